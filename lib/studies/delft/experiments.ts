import type {Size} from "../../analysis/study.js";
import {indices} from "../../series/vectors.js";
import {changesOf, lineOf} from "./causes.js";
import {CASES, YEAR, type Case, type Parameters, type Period, type Variant} from "./parameters.js";

export interface Experiment {
  /** The series of runs that it belongs to, and its place in that series. */
  readonly name: string;
  readonly setting: number | null;
  readonly which: Case;
  readonly variant: Variant;
  readonly periods: readonly Period[];
}

export const MAIN = "main";
/** The names of a change's runs: on the paired days, and of the uncontrolled case on the whole half year. */
export const paired = (id: string): string => `paired, ${id}`;
export const whole = (id: string): string => `whole, ${id}`;
/** The runs that show what the random draws do. The first is of the uncontrolled case alone. */
export const OTHER_DRAWS = {first: "first draws", second: "second draws"};

/** Runs on the paired days plan this often, both with a change and without it. */
export const PAIRED_REPLAN_MINUTES = 180;
const PAIRED_DAYS = 2;
const FORTNIGHT = 14;
const DAY_MS = 86_400_000;

function dayOfYear(date: string): number {
  return (Date.parse(date) - Date.UTC(YEAR, 0, 1)) / DAY_MS;
}

function dateOf(day: number): string {
  return new Date(Date.UTC(YEAR, 0, 1 + day)).toISOString().slice(0, 10);
}

/** Two days of every fortnight. They move on by two days each time, so that all weekdays take their turn. */
export function pairedPeriods(periods: readonly Period[]): Period[] {
  return periods.flatMap(({start, days}) =>
    indices(Math.ceil(days / FORTNIGHT)).flatMap((fortnight) => {
      const offset = FORTNIGHT * fortnight + ((PAIRED_DAYS * fortnight) % FORTNIGHT);
      return offset < days
        ? {start: dateOf(dayOfYear(start) + offset), days: Math.min(PAIRED_DAYS, days - offset)}
        : [];
    })
  );
}

/** The same weekdays, 26 weeks away. */
function inOtherHalf({start, days}: Period): Period {
  return {start: dateOf((dayOfYear(start) + 182) % 364), days};
}

function over(periods: readonly Period[], shared: Variant = {}) {
  return (name: string, variant: Variant, cases: readonly Case[], setting: number | null = null): Experiment[] =>
    cases.map((which) => ({
      name,
      setting,
      which,
      variant: {...shared, ...variant},
      periods: variant.otherHalf ? periods.map(inOtherHalf) : periods
    }));
}

/** The longest come first. Readers' notebooks pick runs by their names, so a run that was released stays. */
export function experiments(parameters: Parameters, size: Size): Experiment[] {
  const onMainDays = over(parameters.periods[size].cases);
  return [
    ...onMainDays("shifted", {prices: "shifted"}, ["predictive", "uncontrolled"]),
    ...onMainDays(MAIN, {}, CASES),
    ...onMainDays("more load", {loadFactor: 1.25}, ["uncontrolled"]),
    ...beyondThePaper(parameters, size),
    ...forTheClaims(parameters, size)
  ];
}

/** The runs behind the explanations and the intervals. */
function forTheClaims(parameters: Parameters, size: Size): Experiment[] {
  const {periods} = parameters;
  const rarely = {replanMinutes: PAIRED_REPLAN_MINUTES};
  const [onMainDays, onHalfYear] = [over(periods[size].cases), over(periods.full.cases)];
  const onPairedDays = over(
    pairedPeriods(size === "full" ? periods.full.cases : periods.quick.cases.slice(-1)),
    rarely
  );
  const onAllPairedDays = over(pairedPeriods(periods.full.cases), rarely);
  const changes = changesOf(parameters);
  return [
    ...[{id: MAIN, variant: {}, cases: CASES, isOnAllDays: false}, ...changes].flatMap((change) => {
      const {id, cases} = change;
      const variant = lineOf(change, changes).reduce<Variant>((later, {variant}) => ({...variant, ...later}), {});
      if (change.isOnAllDays) return onMainDays(id, variant, cases);
      const uncontrolled = cases.filter((which) => which === "uncontrolled");
      return [...onPairedDays(paired(id), variant, cases), ...onHalfYear(whole(id), variant, uncontrolled)];
    }),
    ...onAllPairedDays(OTHER_DRAWS.first, {}, ["uncontrolled"]),
    ...onAllPairedDays(OTHER_DRAWS.second, {otherDraws: true}, size === "full" ? CASES : ["uncontrolled"])
  ];
}

function beyondThePaper({periods, batteryEurPerKwh}: Parameters, size: Size): Experiment[] {
  const sample = over(periods[size].beyond);
  const trading: Case[] = ["uncontrolled", "predictive", "no-v2g", "no-reserve"];
  return [
    ...sample("sample", {}, CASES),
    ...sample("sample, shifted", {prices: "shifted"}, CASES),
    ...sample("sample, more load", {loadFactor: 1.25}, ["uncontrolled", "predictive"]),
    ...sample("sample, 2023", {prices: "2023"}, trading),
    ...sample("foresight", {foresight: true}, ["predictive"]),
    ...[12, 48].flatMap((horizonHours) => sample("horizon", {horizonHours}, ["predictive"], horizonHours)),
    ...[0, 2].flatMap((errorFactor) => sample("error", {errorFactor}, ["predictive", "plan-only"], errorFactor)),
    ...[0.25, 2, 4].flatMap((factor) => {
      const price = factor * batteryEurPerKwh;
      return sample("battery price", {batteryEurPerKwh: price}, ["uncontrolled", "predictive", "no-v2g"], price);
    })
  ];
}
