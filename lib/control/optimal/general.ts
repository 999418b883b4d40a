import {nettingYears} from "../../components/tariff.js";
import {calendarOf, monthsOf} from "../../series/calendar.js";
import {total} from "../../series/vectors.js";
import {sliceSite} from "../../simulation/site.js";
import type {Solver} from "../../solvers/solver.js";
import {finalKwh, type Problem, type Schedule} from "./problem.js";
import {solveInStages, type Outcome, type StageOptions} from "./stages.js";

/** Up to this many steps, a problem that needs binaries is solved in one piece. */
const MOST_STEPS_IN_ONE_PIECE = 700;
/** A window is carried out for this long, and looks half as far again. */
const WINDOW_HOURS = 24;
/** Bounds a window's search by work, so that the result does not depend on the machine unless time runs out. */
const NODES_IN_A_WINDOW = 20;

export interface GeneralPlan extends Schedule {
  readonly isProven: boolean;
  readonly boundEur: number;
  readonly peakBoundsKw: number[];
}

/**
 * Plans any number of stores with a general solver. The linear relaxation comes first; where that is physically
 * possible, it is the optimum. Otherwise the offending steps get binaries: all at once on a short horizon, and in
 * overlapping windows on a long one, for which the relaxation gives the bound.
 */
export function planGenerally(problem: Problem, solver: Solver, timeLimitSeconds: number): GeneralPlan {
  const startMs = Date.now();
  const deadlineMs = startMs + 1000 * timeLimitSeconds;
  const isLong = problem.site.grid.steps > MOST_STEPS_IN_ONE_PIECE;
  const relaxed = solveInStages(problem, {solver, deadlineMs: isLong ? (startMs + 3 * deadlineMs) / 4 : deadlineMs});
  if (relaxed?.impossibleSteps.length === 0 && relaxed.boundEur > -Infinity) return relaxed;
  const whole = relaxed && !isLong ? solveExactly(problem, relaxed, {solver, deadlineMs}) : undefined;
  const {boundEur = -Infinity, peakBoundsKw = problem.peaks.map(() => 0)} = relaxed ?? {};
  if (whole) return {...whole, boundEur: Math.max(whole.boundEur, boundEur)};
  return {
    ...planInWindows(problem, boundEur > -Infinity ? relaxed : undefined, solver, deadlineMs),
    isProven: false,
    boundEur,
    peakBoundsKw
  };
}

/** Adds binaries where prices invite the impossible or the relaxation did it, and everywhere if it then moves on. */
function solveExactly(problem: Problem, relaxed: Outcome, options: StageOptions): Outcome | undefined {
  const {buy, sell} = problem.site.tariff;
  const offending = new Set(relaxed.impossibleSteps);
  const isSuspect = (step: number): boolean =>
    offending.has(step) || Math.min(buy[step], sell[step]) < 0 || sell[step] > buy[step];
  if (!problem.site.stores.some(({minChargeKw}) => minChargeKw)) {
    const first = solveInStages(problem, {
      ...options,
      exact: isSuspect,
      deadlineMs: (Date.now() + 3 * options.deadlineMs) / 4
    });
    if (first?.impossibleSteps.length === 0) return first;
  }
  return solveInStages(problem, {...options, exact: () => true});
}

/** Goes through the period a day at a time. The relaxation, if there is one, says where each window should end. */
function planInWindows(problem: Problem, guide: Outcome | undefined, solver: Solver, deadlineMs: number): Schedule {
  const {grid, stores} = problem.site;
  const length = Math.max(1, Math.min(96, Math.round((WINDOW_HOURS * 60) / grid.stepMinutes)));
  const schedule = {storeKw: stores.map(() => new Float64Array(grid.steps)), curtailKw: new Float64Array(grid.steps)};
  const cut = windowCutter(problem, guide);
  const hardWindows = new Set(guide?.impossibleSteps.map((step) => Math.floor(step / length) * length));
  const peakFloorsKw = {...problem.peakFloorsKw};
  problem.peaks.forEach(
    (direction, index) => (peakFloorsKw[direction] = guide?.peaksKw[index] ?? peakFloorsKw[direction])
  );
  let energyKwh = stores.map(({initialSoc, capacityKwh}) => initialSoc * capacityKwh);

  for (let from = 0; from < grid.steps; from += length) {
    const to = Math.min(grid.steps, from + length);
    const isOnGuide =
      guide && energyKwh.every((kwh, store) => from === 0 || Math.abs(kwh - guide.energyKwh[store][from - 1]) < 1e-6);
    let [source, offset] = [guide!, from];
    if (hardWindows.delete(from) || !isOnGuide) {
      const window = {...cut(from, Math.min(grid.steps, to + Math.ceil(length / 2)), energyKwh), peakFloorsKw};
      const relaxed = solveInStages(window, {solver, deadlineMs: Infinity});
      if (!relaxed) throw new Error(`the ${solver.name} solver found no schedule from step ${from} on`);
      const shareMs = Math.max(100, (2 * (deadlineMs - Date.now())) / (hardWindows.size + 2));
      const options = {solver, deadlineMs: Date.now() + shareMs, nodeLimit: NODES_IN_A_WINDOW};
      // If the search finds nothing in its time, the relaxed set-points stand, and the plant makes them possible.
      source = (relaxed.impossibleSteps[0] < length && solveExactly(window, relaxed, options)) || relaxed;
      offset = 0;
      problem.peaks.forEach((direction, index) => (peakFloorsKw[direction] = source.peaksKw[index]));
    }
    schedule.storeKw.forEach((kw, store) => kw.set(source.storeKw[store].subarray(offset, offset + to - from), from));
    schedule.curtailKw.set(source.curtailKw.subarray(offset, offset + to - from), from);
    energyKwh = source.energyKwh.map((kwh) => kwh[offset + to - from - 1]);
  }
  return schedule;
}

/** Returns a function that cuts a window from the problem. Terms that span the year take their value from the guide. */
function windowCutter(problem: Problem, guide?: Outcome): (from: number, to: number, startKwh: number[]) => Problem {
  const {site} = problem;
  const calendar = calendarOf(site.grid, site.timeZone);
  const tariff = {...site.tariff, buy: site.tariff.buy.slice(), sell: site.tariff.sell.slice(), netMetering: false};
  for (const {from, to, refundEurPerKwh} of nettingYears(site.tariff, calendar)) {
    // The smaller of the year's import and export sets the refund, so only that side's price moves.
    const netKw = total(
      guide?.gridKw.subarray(from, to) ?? site.loadKw.subarray(from, to).map((kw, step) => kw - site.pvKw[from + step])
    );
    for (let step = from; step < to; step++) {
      if (netKw > 0) tariff.sell[step] += refundEurPerKwh;
      else tariff.buy[step] -= refundEurPerKwh;
    }
  }
  const months = monthsOf(calendar);
  return (from, to, startKwh) => {
    const part = sliceSite({...site, tariff}, from, to);
    const stores = part.stores.map((store, index) => ({
      ...store,
      initialSoc: Math.min(1, Math.max(0, startKwh[index] / store.capacityKwh)),
      finalSoc: (guide?.energyKwh[index][to - 1] ?? finalKwh(store)) / store.capacityKwh
    }));
    const paidPeaksKw = months.flatMap((month, index) =>
      month.from < to && month.to > from ? (guide?.monthlyPeaksKw[index] ?? 0) : []
    );
    return {...problem, site: {...part, tariff: part.tariff!, stores}, paidPeaksKw};
  };
}
