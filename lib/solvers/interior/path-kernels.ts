// The arithmetic of one iteration. For unknown `j`, `x` and `s` are its distances from its lower and upper bound, and
// `z` and `w` are the multipliers of those bounds. `y` has the multipliers of the rows. A name that starts with `d` is
// the direction of change. `paid`, `first` and `second` belong to one block of the matrix, and start at unknown `from`.
import {ENDLESS} from "./column-writer.js";

/** A step that would leave less than this share of a distance or a multiplier is cut short for that one alone. */
export const LEAST_KEPT = 4e-4;
/** The share that it then keeps. */
const KEPT_WHEN_CUT = 0.1;
/** For the proof, an unknown with no upper bound is taken to stay below this many times one more than its value. */
export const REACH = 100;
/** Steps between 0 and 1 are told apart to one part in this many. */
export const STEP_CLASSES = 64;

/**
 * Takes the step, and prepares the next. `first` gets what the unknown takes from the rows, and `second` its part of the
 * predictor's right-hand side. The totals are the complementarity, the objective and twice the gap.
 */
export const MOVE = `function move(
  cost: Float64Array, x: Float64Array, s: Float64Array, z: Float64Array, w: Float64Array,
  dx: Float64Array, dz: Float64Array, dw: Float64Array, reducedCost: Float64Array, weight: Float64Array,
  paid: Float64Array, first: Float64Array, second: Float64Array, totals: Float64Array,
  from: int, to: int, primalStep: float, dualStep: float, damping: float
) {
  let complementarity = 0.0;
  let objective = 0.0;
  let gap = 0.0;
  simd: for (let j = from; j < to; j++) {
    let change = primalStep * dx[j];
    change = change < ${LEAST_KEPT - 1} * x[j] ? ${KEPT_WHEN_CUT - 1} * x[j] : change;
    change = change > ${1 - LEAST_KEPT} * s[j] ? ${1 - KEPT_WHEN_CUT} * s[j] : change;
    const xj = x[j] + change;
    const sj = s[j] - change;
    let zj = z[j] + dualStep * dz[j];
    let wj = w[j] + dualStep * dw[j];
    zj = zj < ${LEAST_KEPT} * z[j] ? ${KEPT_WHEN_CUT} * z[j] : zj;
    wj = wj < ${LEAST_KEPT} * w[j] ? ${KEPT_WHEN_CUT} * w[j] : wj;
    const reduced = cost[j] - paid[j - from];
    const freedom = (xj * sj) / (zj * sj + wj * xj + damping * xj * sj);
    const above = sj > ${ENDLESS / 2} ? ${REACH} * (1 + xj) : sj;
    complementarity += xj * zj + sj * wj;
    objective += cost[j] * xj;
    gap += (abs(reduced) + reduced) * xj + (abs(reduced) - reduced) * above;
    x[j] = xj;
    s[j] = sj;
    z[j] = zj;
    w[j] = wj;
    reducedCost[j] = reduced;
    weight[j] = freedom;
    first[j - from] = -xj;
    second[j - from] = freedom * reduced;
  }
  totals[0] += complementarity;
  totals[1] += objective;
  totals[2] += gap;
}`;

/**
 * Finds the predictor: the direction that aims straight at the optimum. `first` gets the second-order terms of the
 * corrector's right-hand side, and `second` what each unit of centring adds to it. The totals are how the
 * complementarity changes with the primal step and with the product of both steps.
 *
 * A second-order term is scaled down where the predictor overshoots, since such a step cannot be taken. `dz` and `dw`
 * keep the terms, each over its distance.
 */
export const PREDICT = `function predict(
  x: Float64Array, s: Float64Array, z: Float64Array, w: Float64Array,
  dx: Float64Array, dz: Float64Array, dw: Float64Array, reducedCost: Float64Array, weight: Float64Array,
  paid: Float64Array, first: Float64Array, second: Float64Array, totals: Float64Array, falls: Float64Array,
  from: int, to: int
) {
  let primalTerm = 0.0;
  let crossTerm = 0.0;
  let primalFall = falls[0];
  let dualFall = falls[1];
  simd: for (let j = from; j < to; j++) {
    const change = weight[j] * (paid[j - from] - reducedCost[j]);
    const perBoth = 1 / (x[j] * s[j]);
    const xShare = change * perBoth * s[j];
    const sShare = -change * perBoth * x[j];
    const lowerTerm = -xShare * z[j] * (1 + xShare);
    const upperTerm = -sShare * w[j] * (1 + sShare);
    const trust = 1 / max(1, max(abs(xShare), abs(sShare)));
    primalFall = max(primalFall, -min(xShare, sShare));
    dualFall = max(dualFall, 1 + max(xShare, sShare));
    primalTerm += change * (z[j] - w[j]);
    crossTerm += lowerTerm * x[j] + upperTerm * s[j];
    first[j - from] = weight[j] * trust * (lowerTerm - upperTerm);
    second[j - from] = weight[j] * perBoth * (x[j] - s[j]);
    dx[j] = change;
    dz[j] = trust * lowerTerm;
    dw[j] = trust * upperTerm;
  }
  totals[0] += primalTerm;
  totals[1] += crossTerm;
  falls[0] = primalFall;
  falls[1] = dualFall;
}`;

/**
 * Finds the direction that aims at a product of `centring` for each distance and its multiplier. `falls` gets the most
 * by which a distance, and a multiplier, would fall as a share of itself.
 */
export const CORRECT = `function correct(
  x: Float64Array, s: Float64Array, z: Float64Array, w: Float64Array,
  dx: Float64Array, dz: Float64Array, dw: Float64Array, reducedCost: Float64Array, weight: Float64Array,
  paid: Float64Array, falls: Float64Array, from: int, to: int, centring: float
) {
  let primalFall = falls[0];
  let dualFall = falls[1];
  simd: for (let j = from; j < to; j++) {
    const perBoth = 1 / (x[j] * s[j]);
    const perX = perBoth * s[j];
    const perS = perBoth * x[j];
    const zAim = centring * perX - dz[j];
    const wAim = centring * perS - dw[j];
    const change = weight[j] * (paid[j - from] - reducedCost[j] + zAim - wAim);
    const zChange = zAim - z[j] * (1 + change * perX);
    const wChange = wAim - w[j] * (1 - change * perS);
    primalFall = max(primalFall, max(-change * perX, change * perS));
    dualFall = max(dualFall, -min(zChange * w[j], wChange * z[j]) / (z[j] * w[j]));
    dx[j] = change;
    dz[j] = zChange;
    dw[j] = wChange;
  }
  falls[0] = primalFall;
  falls[1] = dualFall;
}`;

/** Counts, in a sample of the unknowns, how many allow each class of primal step and then of dual step. */
export const CLASSIFY = `function classify(
  x: Float64Array, s: Float64Array, z: Float64Array, w: Float64Array,
  dx: Float64Array, dz: Float64Array, dw: Float64Array, classes: Int32Array,
  from: int, to: int, stride: int, isPredictor: int
) {
  for (let j = from; j < to; j += stride) {
    const xShare = dx[j] / x[j];
    const sShare = -dx[j] / s[j];
    const primalFall = -min(xShare, sShare);
    let dualFall = 1 + max(xShare, sShare);
    if (isPredictor === 0) dualFall = -min(dz[j] / z[j], dw[j] / w[j]);
    if (primalFall > 1) classes[trunc(${STEP_CLASSES} / primalFall)]++;
    if (dualFall > 1) classes[${STEP_CLASSES + 1} + trunc(${STEP_CLASSES} / dualFall)]++;
  }
}`;

/** `result = base + multiple · change`. */
export const COMBINE = `function combine(
  result: Float64Array, base: Float64Array, change: Float64Array, count: int, multiple: float
) {
  simd: for (let i = 0; i < count; i++) result[i] = base[i] + multiple * change[i];
}`;

/** Gives what the residuals of the rows are worth, the largest of them, and their worth with each taken as positive. */
export const WEIGH_ROWS = `function weighRows(y: Float64Array, residual: Float64Array, rowTotals: Float64Array, count: int) {
  let worth = 0.0;
  let largest = 0.0;
  let size = 0.0;
  simd: for (let i = 0; i < count; i++) {
    worth += y[i] * residual[i];
    size += abs(y[i] * residual[i]);
    largest = max(largest, abs(residual[i]));
  }
  rowTotals[0] = worth;
  rowTotals[1] = largest;
  rowTotals[2] = size;
}`;

export const PATH_KERNELS = [MOVE, PREDICT, CORRECT, CLASSIFY, COMBINE, WEIGH_ROWS];
