import {powerForKw, type Store} from "../../components/store.js";
import {calendarOf, monthsOf} from "../../series/calendar.js";
import {highest} from "../../series/vectors.js";
import {chooseConvexPieces} from "../../solvers/single-store/branches.js";
import {sweep} from "../../solvers/single-store/sweep.js";
import {limitsOf, type Direction, type Peaks, type Problem, type Schedule} from "./problem.js";
import {StepCosts} from "./step-costs.js";
import {dutiesOf, isFeasible, StepLimits, type Duties} from "./step-limits.js";

const PEAK_PRECISION_KW = 1e-9;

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

interface Setting {
  readonly problem: Problem;
  readonly limits: StepLimits;
  readonly duties: Duties;
}

/** The exact optimum for a site with at most one store, or nothing where this algorithm cannot prove one. */
export function planSingleStore(problem: Problem): Schedule | undefined {
  const {site} = problem;
  const [store = NO_STORE, ...others] = site.stores;
  const {netMetering, peakEurPerKwMonth: peakPrice = 0} = site.tariff;
  if (others.length > 0 || netMetering || (peakPrice > 0 && !hasOneConvexPeakCharge(problem))) return undefined;

  const limits = new StepLimits(problem, store);
  const peaks = limitsOf(site);
  const setting = {problem, limits, duties: dutiesOf(limits, peaks.import)};
  if (!isFeasible(limits, setting.duties, peaks)) return undefined;
  for (const direction of problem.peaks) peaks[direction] = leastPeakKw(setting, peaks, direction);
  if (peakPrice > 0) peaks.import = cheapestPeakKw(setting, peaks, peakPrice);
  const schedule = leastCost(setting, peaks);
  return schedule && {storeKw: site.stores.map(() => schedule.storeKw), curtailKw: schedule.curtailKw};
}

/** Within one month, and with convex steps, the total cost is a convex function of a single peak. */
function hasOneConvexPeakCharge({site: {grid, timeZone, tariff, stores}}: Problem): boolean {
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

/** Bisects on the peak. The other direction's limit stays as it is. */
function leastPeakKw(setting: Setting, peaks: Peaks, direction: Direction): number {
  const allows = (kw: number): boolean => isFeasible(setting.limits, setting.duties, {...peaks, [direction]: kw});
  let low = Math.min(peaks[direction], setting.problem.peakFloorsKw[direction]);
  if (allows(low)) return low;
  let high = loosestKw(setting, peaks, direction);
  while (high - low > PEAK_PRECISION_KW * Math.max(1, high / 1000)) {
    const middle = (low + high) / 2;
    if (allows(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Golden-section search for the import peak at which energy and peak charge together cost least. */
function cheapestPeakKw(setting: Setting, peaks: Peaks, peakPrice: number): number {
  const costAt = (kw: number): number => peakPrice * kw + leastCost(setting, {...peaks, import: kw})!.costEur;
  const shrink = (Math.sqrt(5) - 1) / 2;
  let [near, far] = [leastPeakKw(setting, peaks, "import"), loosestKw(setting, peaks, "import")];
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
): {storeKw: Float64Array; curtailKw: Float64Array; costEur: number} | undefined {
  const {tariff} = problem.site;
  const {store, steps, hours} = limits;
  const costs = new StepCosts(limits, tariff, peaks);
  const storeProblem = costs.asStoreProblem(duties);
  if (!chooseConvexPieces(storeProblem)) return undefined;
  const storeKw = sweep(storeProblem, problem.ties);
  const curtailKw = new Float64Array(steps);
  let costEur = 0;
  for (let step = 0; step < steps; step++) {
    storeKw[step] = Math.abs(storeKw[step]) < 1e-13 ? 0 : powerForKw(store, storeKw[step], hours);
    // Only a charger's minimum can push a step past a peak that the bisection found feasible.
    if (storeKw[step] > limits.highKw(step, peaks.import) + 1e-7) return undefined;
    const gridKw = costs.gridKw(step, storeKw[step]);
    curtailKw[step] = gridKw - (limits.netKw[step] + storeKw[step]);
    costEur += gridKw * hours * (gridKw > 0 ? tariff.buy[step] : tariff.sell[step]);
  }
  return {storeKw, curtailKw, costEur};
}
