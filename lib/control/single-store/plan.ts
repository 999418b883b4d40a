// The fast path for a site with at most one store. It takes only what it can plan exactly, and leaves the rest to the model.
import {peakMonths} from "../../components/billing-periods.js";
import {floorKwh, type Store} from "../../components/store.js";
import {calendarOf, monthsOf} from "../../series/calendar.js";
import {highest} from "../../series/vectors.js";
import type {Ledger} from "../../simulation/ledger.js";
import type {SiteOutline} from "../../simulation/site.js";
import {chooseConvexPieces} from "../../solvers/single-store/branches.js";
import {sweep} from "../../solvers/single-store/sweep.js";
import type {Forecast} from "../forecast.js";
import {fieldsOf} from "../model/assemble.js";
import {dutiesOf, type Duties} from "../model/duties.js";
import type {Direction, Goal} from "../model/goals.js";
import type {Plan} from "../model/problem.js";
import {isFeasible, leastPeakKw} from "./least-peak.js";
import {StepCosts} from "./step-costs.js";
import {StepLimits, type Peaks, type SweptProblem} from "./step-limits.js";

/**
 * The optional fields that this algorithm knows. Standby is part of the load that it is given, and it leaves the
 * kinetic limits out, as the model does.
 */
const KNOWN_FIELDS = new Set([
  "connection",
  "tariff",
  "peakEurPerKwMonth",
  "peakFloorKw",
  "standbyKw",
  "finalSoc",
  "departureSoc",
  "minChargeKw",
  "kinetic"
]);

/** Stands in on a site without stores, where only curtailment is left to choose. */
const NO_STORE: Store = {
  name: "",
  kind: "battery",
  capacityKwh: 1,
  chargeKw: 0,
  dischargeKw: 0,
  chargeEfficiency: 1,
  dischargeEfficiency: 1,
  minSoc: 0,
  initialSoc: 0,
  trips: []
};

/** It has no `curtailKw` on a site with no PV to spare. */
export type Schedule = Pick<Plan, "storeKw"> & Partial<Pick<Plan, "curtailKw">>;

interface Setting {
  readonly problem: SweptProblem;
  readonly limits: StepLimits;
  readonly duties: Duties;
}

/** The exact optimum for a site with at most one store, or nothing where this algorithm cannot prove one. */
export function planSingleStore(
  outline: SiteOutline,
  forecast: Forecast,
  goal: Goal,
  {ties, goesOn}: Pick<SweptProblem, "ties" | "goesOn">
): Schedule | undefined {
  const [store = NO_STORE, ...others] = outline.stores;
  const isKnown = ({field}: {field: string}): boolean =>
    KNOWN_FIELDS.has(field) || (field === "pvCost" && goal.costs.pv === 0);
  if (others.length > 0 || goal.minimisesEmissions || !fieldsOf(outline).every(isKnown)) return undefined;
  const {steps} = outline.grid;
  const tariff = outline.tariff ?? {buy: new Float64Array(steps), sell: new Float64Array(steps)};
  const problem: SweptProblem = {site: {...outline, ...forecast, tariff}, goal, ties, goesOn};
  const peakPrice = tariff.peakEurPerKwMonth ?? 0;
  const peaks = {import: outline.connection?.importKw ?? Infinity, export: outline.connection?.exportKw ?? Infinity};
  const limits = new StepLimits(problem, store);
  if ((peakPrice > 0 && !hasOneConvexPeakCharge(problem)) || !hasPlainLimits(problem, limits, peaks)) return undefined;

  const duties = dutiesWithin(limits, peaks.import);
  const setting = {problem, limits, duties};
  if (!isFeasible(limits, duties, peaks)) return undefined;
  for (const direction of goal.peaks)
    peaks[direction] = lowestPeakKw(setting, peaks, direction, goal.peakFloorsKw[direction]);
  if (peakPrice > 0) {
    const [{share}] = peakMonths(tariff, calendarOf(outline.grid, outline.timeZone));
    peaks.import = cheapestPeakKw(setting, peaks, share * peakPrice);
  }
  const schedule = leastCost(setting, peaks);
  return schedule && {storeKw: outline.stores.map(() => schedule.storeKw), curtailKw: schedule.curtailKw};
}

function dutiesWithin(limits: StepLimits, importKw: number): Duties {
  const {store, hours} = limits;
  return dutiesOf(limits.routine, store.initialSoc * store.capacityKwh, floorKwh(store), (step, kwh) => {
    const kw = limits.highKw(step, importKw);
    return Math.min(
      limits.capacityKwh,
      kwh + kw * hours * (kw > 0 ? limits.chargeEfficiency : 1 / limits.dischargeEfficiency)
    );
  });
}

/** Whether the plant ran the store as a schedule says. */
export function wasFollowed({storeKw}: Schedule, {stores, unservedLoadKw}: Ledger): boolean {
  for (const [index, {chargeKw, dischargeKw}] of stores.entries()) {
    const plannedKw = storeKw[index];
    for (let step = 0; step < plannedKw.length; step++)
      if (Math.abs(chargeKw[step] - dischargeKw[step] - plannedKw[step]) > 1e-5 || unservedLoadKw[step] > 1e-5)
        return false;
  }
  return true;
}

/**
 * The search for a peak takes every power up to a limit to be possible, which a charger's minimum makes untrue. A car
 * must not be emptied for a load beyond the import limit. And where the plant clips PV that a controller may not drop,
 * the two are the same only as long as nothing rewards dropping it.
 */
function hasPlainLimits(
  {site: {tariff, connection}, goal}: SweptProblem,
  {store, netKw}: StepLimits,
  peaks: Peaks
): boolean {
  const {minChargeKw = 0, trips} = store;
  const headroomKw = peaks.import === Infinity ? Infinity : peaks.import - highest(netKw);
  if (minChargeKw > 0 && (goal.peaks.length > 0 || headroomKw < minChargeKw)) return false;
  if (trips.length > 0 && headroomKw < 0) return false;
  const clips = !connection?.curtailPv && peaks.export < Infinity && netKw.some((kw) => -kw > peaks.export);
  const hasNegativePrice = (): boolean => tariff.buy.some((buy, step) => buy < 0 || tariff.sell[step] < 0);
  return !clips || !(minChargeKw > 0 || goal.peaks.includes("export") || hasNegativePrice());
}

/** Within one month, and with convex steps, the total cost is a convex function of a single peak. */
function hasOneConvexPeakCharge({site: {grid, timeZone, tariff, stores}}: SweptProblem): boolean {
  const isConvex = tariff.sell.every((sell, step) => sell >= 0 && sell <= tariff.buy[step]) && !stores[0]?.minChargeKw;
  return isConvex && monthsOf(calendarOf(grid, timeZone)).length === 1;
}

function loosestKw({problem: {site}, limits}: Setting, peaks: Peaks, direction: Direction): number {
  const {chargeKw, dischargeKw} = limits.store;
  return Math.min(
    peaks[direction],
    direction === "import" ? highest(site.loadKw) + chargeKw : highest(site.pvKw) + dischargeKw
  );
}

function lowestPeakKw(setting: Setting, peaks: Peaks, direction: Direction, floorKw = 0): number {
  const lowKw = Math.min(peaks[direction], floorKw);
  return leastPeakKw(setting.limits, setting.duties, peaks, direction, [lowKw, loosestKw(setting, peaks, direction)]);
}

/** Golden-section search for the import peak at which energy and peak charge together cost least. */
function cheapestPeakKw(setting: Setting, peaks: Peaks, peakPrice: number): number {
  const costAt = (kw: number): number => peakPrice * kw + leastCost(setting, {...peaks, import: kw})!.costEur;
  const shrink = (Math.sqrt(5) - 1) / 2;
  let near = lowestPeakKw(setting, peaks, "import", setting.problem.site.tariff.peakFloorKw);
  let far = loosestKw(setting, peaks, "import");
  // Where peaks are dear, the least one wins, and two sweeps show it.
  if (far - near < 1e-6 || costAt(near + 1e-6) >= costAt(near)) return near;
  let best = near + shrink * (far - near);
  let bestEur = costAt(best);
  while (Math.abs(far - near) > 1e-8 * Math.max(1, best / 1000)) {
    const probe = near + shrink * (best - near);
    const probeEur = costAt(probe);
    if (probeEur < bestEur) [far, best, bestEur] = [best, probe, probeEur];
    else [near, far] = [far, probe];
  }
  return best;
}

function leastCost(
  {problem, limits, duties}: Setting,
  peaks: Peaks
): {storeKw: Float64Array; curtailKw?: Float64Array; costEur: number} | undefined {
  const costs = new StepCosts(limits, problem.site.tariff, peaks);
  const storeProblem = costs.asStoreProblem(duties);
  if (costs.mayBeConcave && !chooseConvexPieces(storeProblem, problem.goesOn)) return undefined;
  const storeKw = sweep(storeProblem, problem.ties);
  const curtailKw = limits.hasSparePv ? new Float64Array(limits.steps) : undefined;
  return {storeKw, curtailKw, costEur: costs.carryOut(storeKw, curtailKw)};
}
