import {annuity, paybackYears} from "./economics.js";
import type {Result} from "./run-scenario.js";

/** A controller that needs this much less than a simpler one, in EUR a year, is worth its trouble. */
const WORTHWHILE_EUR = 5;

/** Assumed for sizing a battery. */
export const BATTERY_LIFE = {years: 15, rate: 0.03};

type Compared = Pick<Result, "operatingCostEur" | "storedChangeEur" | "unservedTripKwh">;

/** What a result saves in a year against another, wear included, with no credit for ending on emptier stores. */
export function yearlySavingEur(result: Compared, reference: Compared, days: number): number {
  const cost = ({operatingCostEur, storedChangeEur}: Compared): number => operatingCostEur - storedChangeEur;
  return ((cost(reference) - cost(result)) * 365) / days;
}

/**
 * The candidate to recommend: the one that saves most, of those that leave no more trips short than the reference.
 * List them from the simplest up; a later one must be clearly better.
 */
export function recommend<Candidate extends Compared>(
  candidates: readonly Candidate[],
  reference: Compared,
  {days, investmentEur}: {days: number; investmentEur: number}
): {best: Candidate; savingEur: number; paybackYears: number} | undefined {
  const saving = (result: Compared): number => yearlySavingEur(result, reference, days);
  const reliable = candidates.filter(({unservedTripKwh}) => unservedTripKwh <= reference.unservedTripKwh + 0.1);
  if (reliable.length === 0) return undefined;
  const best = reliable.reduce((lead, next) => (saving(next) > saving(lead) + WORTHWHILE_EUR ? next : lead));
  return {best, savingEur: saving(best), paybackYears: paybackYears(investmentEur, saving(best))};
}

/** What a battery costs in a year, as an annuity over its life. */
export function batteryYearlyEur(kwh: number, eurPerKwh: number): number {
  return kwh * eurPerKwh * annuity(BATTERY_LIFE.rate, BATTERY_LIFE.years);
}
