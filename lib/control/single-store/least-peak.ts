// The lowest peak under which one store can meet its duties.
import {TOLERANCE_KWH} from "../../solvers/single-store/problem.js";
import type {Duties} from "../model/duties.js";
import type {Direction} from "../model/goals.js";
import type {Peaks, StepLimits} from "./step-limits.js";

const PRECISION_KW = 1e-9;
/** After this many estimates, the search turns to bisection. */
const MOST_ESTIMATES = 20;

/** Whether some schedule meets the duties within the peaks. */
export function isFeasible(limits: StepLimits, duties: Duties, peaks: Peaks): boolean {
  // Duties ask no more than a store can do with no limits.
  if (peaks.import === Infinity && peaks.export === Infinity) return true;
  return lackingKw(limits, duties, peaks, "import") === 0;
}

/**
 * The least peak in one direction between `lowKw` and `highKw`, of which the second is known to be feasible. The other
 * direction's limit stays as it is. This is Newton's method, from below. It is mostly exact after a few passes, since
 * what a store lacks is piecewise linear in the peak.
 */
export function leastPeakKw(
  limits: StepLimits,
  duties: Duties,
  peaks: Peaks,
  direction: Direction,
  [lowKw, highKw]: [number, number]
): number {
  const lackingAt = (kw: number): number => lackingKw(limits, duties, {...peaks, [direction]: kw}, direction);
  const precisionAt = (kw: number): number => PRECISION_KW * Math.max(1, kw / 1000);
  for (let round = 0; round < MOST_ESTIMATES; round++) {
    const lackKw = lackingAt(lowKw);
    if (lackKw === 0) return lowKw;
    // Each estimate is raised a little, so that rounding cannot leave it short.
    lowKw += lackKw + precisionAt(lowKw + lackKw) / 10;
    if (lowKw >= highKw) return highKw;
  }
  while (highKw - lowKw > precisionAt(highKw)) {
    const middleKw = (lowKw + highKw) / 2;
    if (lackingAt(middleKw) === 0) highKw = middleKw;
    else lowKw = middleKw;
  }
  return highKw;
}

/**
 * The least by which one direction's peak must rise for the duties to be met. It is 0 if, and only if, they can be
 * met already. One pass follows the lowest and highest reachable level, and how fast, at most, a higher peak parts them.
 */
function lackingKw(limits: StepLimits, {servedKwh, floorKwh}: Duties, peaks: Peaks, direction: Direction): number {
  const {store, steps, hours, capacityKwh, netKw, sparePvKw, mostChargeKw, mostDischargeKw} = limits;
  const {import: importKw, export: exportKw} = peaks;
  const isImport = direction === "import";
  const gain = hours * store.chargeEfficiency;
  const drain = hours / store.dischargeEfficiency;
  let lowKwh = store.initialSoc * capacityKwh;
  let highKwh = lowKwh;
  let lowKwhPerKw = 0;
  let highKwhPerKw = 0;
  let mostKw = 0;
  for (let step = 0; step < steps; step++) {
    let lowKw = -exportKw - netKw[step] - sparePvKw[step];
    if (lowKw > -mostDischargeKw[step]) lowKwhPerKw += mostDischargeKw[step] > 0 ? drain : gain;
    else lowKw = -mostDischargeKw[step];
    let highKw = importKw - netKw[step];
    if (highKw < mostChargeKw[step]) highKwhPerKw += highKw >= 0 ? gain : drain;
    else highKw = mostChargeKw[step];

    lowKwh += lowKw * (lowKw > 0 ? gain : drain) - servedKwh[step];
    highKwh += highKw * (highKw > 0 ? gain : drain) - servedKwh[step];
    if (lowKwh < floorKwh[step]) {
      lowKwh = floorKwh[step];
      lowKwhPerKw = 0;
    }
    if (highKwh > capacityKwh) {
      highKwh = capacityKwh;
      highKwhPerKw = 0;
    }
    if (lowKw - highKw > mostKw) mostKw = lowKw - highKw;
    if (lowKwh > highKwh + TOLERANCE_KWH / 100)
      mostKw = Math.max(mostKw, (lowKwh - highKwh) / (isImport ? highKwhPerKw : lowKwhPerKw));
  }
  return mostKw;
}
