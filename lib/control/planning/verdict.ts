// Whether a run was optimal is judged from its ledger, against what the planner has proven.
import {stepHours} from "../../series/grid.js";
import {highest, total} from "../../series/vectors.js";
import {billOf} from "../../simulation/bill.js";
import type {PlanReport} from "../../simulation/controller.js";
import {costsOf} from "../../simulation/costs.js";
import {emissionsOf} from "../../simulation/emissions.js";
import type {Ledger} from "../../simulation/ledger.js";
import {SHORTFALLS, type Goal, type Shortfall} from "../model/goals.js";
import {heatShortfallsKwh} from "../model/heat-pump.js";
import type {Outlook} from "../model/problem.js";
import type {Proof} from "./period.js";

/** A run that is within these of a bound has met it. Each grows by a millionth of the figure. */
const TOLERANCE = {eur: 1e-3, kw: 1e-4, kwh: 1e-3, kg: 1e-3};
/** A store that stays this near to its planned energy has followed the plan. */
const FOLLOWED_KWH = 0.01;

type Verdict = Pick<PlanReport, "optimal" | "gapEur" | "gapKw">;
export const UNPROVEN: Verdict = {optimal: false, gapEur: null, gapKw: null};

/** How far a figure is above its bound, or 0 if that is within the tolerance. */
function excess(figure: number, bound: number, tolerance: number): number {
  return figure - bound <= tolerance + 1e-6 * Math.abs(figure) ? 0 : figure - bound;
}

export function verdictOn(
  ledger: Ledger,
  {goal, outlook, proof, plannedKwh}: {goal: Goal; outlook: Outlook; proof: Proof; plannedKwh: readonly Float64Array[]}
): Verdict {
  if (outlook.heat?.outsideC.some((expectedC, step) => expectedC !== ledger.outsideC![step])) return UNPROVEN;
  const shortKwh = shortfallsOf(ledger, outlook);
  // Less service can be cheaper than the bound, which then says nothing.
  if (SHORTFALLS.some((kind) => excess(shortKwh[kind], proof.shortfallsKwh[kind], TOLERANCE.kwh) > 0)) return UNPROVEN;
  const gapsKw = goal.peaks.map((direction, at) =>
    excess(highest(ledger[`${direction}Kw`]), proof.peaksKw[at], TOLERANCE.kw)
  );
  const emitsMore =
    goal.minimisesEmissions && excess(emissionsOf(ledger).emissionsKg, proof.peaksKw.at(-1)!, TOLERANCE.kg) > 0;
  const bill = billOf(ledger);
  const costEur = goal.costs.wear > 0 ? costsOf(ledger).totalEur : bill.totalEur;
  // No schedule changes the standing charges, so the bound leaves them out.
  const netEur = costEur - bill.standingEur - finalValueEur(ledger);
  const gapEur =
    gapsKw.some(Boolean) || emitsMore || proof.costEur === -Infinity
      ? null
      : excess(netEur, proof.costEur, TOLERANCE.eur);
  const wasFollowed = plannedKwh.every((planned, store) =>
    ledger.stores[store].energyKwh.every((kwh, step) => Math.abs(kwh - planned[step]) <= FOLLOWED_KWH)
  );
  return {optimal: gapEur === 0 && wasFollowed, gapEur, gapKw: gapsKw[0] ?? null};
}

function finalValueEur({stores}: Ledger): number {
  return total(stores.map(({finalValueEurPerKwh = 0, energyKwh}) => finalValueEurPerKwh * energyKwh.at(-1)!));
}

function shortfallsOf(ledger: Ledger, outlook: Outlook): Record<Shortfall, number> {
  const {steps} = ledger.grid;
  const kwh = {trips: 0, ...heatShortfallsKwh(ledger)};
  kwh.load += total(ledger.unservedLoadKw) * stepHours(ledger.grid);
  for (const {unservedTripKwh} of ledger.stores) kwh.trips += total(unservedTripKwh);
  outlook.stores.forEach(({leastKwh}, store) => {
    const {energyKwh} = ledger.stores[store];
    for (let step = 0; step < steps - 1; step++) kwh.minimum += Math.max(0, leastKwh[step] - energyKwh[step] - 1e-6);
    kwh.final += Math.max(0, leastKwh[steps - 1] - energyKwh[steps - 1]);
  });
  return kwh;
}
