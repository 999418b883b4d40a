import type {PathArrays} from "./path.js";
import {ENDLESS, type StandardForm} from "./standard-form.js";
import type {Workspace} from "./wasm/workspace.js";

/** The sizes that are usual in a program. A few penalties, or a few huge bounds, do not move them. */
export interface Scales {
  readonly cost: number;
  readonly range: number;
}

const SAMPLES = 97;
/** The first product of a distance and its multiplier, over the mean worth of an unknown. */
const START_SIZE = 1;

/** An unknown with no upper bound is started as if it had this range. The total is the sum of each cost over its range. */
const ADD_WORTH = `function addWorth(
  cost: Float64Array, range: Float64Array, totals: Float64Array, count: int, endlessRange: float
) {
  let worth = 0.0;
  simd: for (let j = 0; j < count; j++) worth += abs(cost[j]) * (range[j] === ${ENDLESS} ? endlessRange : range[j]);
  totals[0] = worth;
}`;

/** `near` is the distance from the cheaper bound at which the two multipliers differ by the cost. */
const CENTRE = `function centre(
  cost: Float64Array, range: Float64Array, x: Float64Array, s: Float64Array, z: Float64Array, w: Float64Array,
  count: int, endlessRange: float, product: float
) {
  simd: for (let j = 0; j < count; j++) {
    const width = range[j] === ${ENDLESS} ? endlessRange : range[j];
    const tilt = (abs(cost[j]) * width) / (2 * product);
    const near = width / (1 + tilt + sqrt(1 + tilt * tilt));
    const isNearUpper = (range[j] === ${ENDLESS} ? 0.0 : cost[j]) < 0;
    x[j] = isNearUpper ? width - near : near;
    s[j] = isNearUpper ? near : range[j] - near;
    z[j] = product / x[j];
    w[j] = product / s[j];
  }
}`;

export const START_KERNELS = [ADD_WORTH, CENTRE];

export function scalesOf({cost, range}: StandardForm): Scales {
  return {cost: typicalSize(cost), range: typicalSize(range)};
}

/** The median size in a sample of the values that are neither 0 nor endless, or 1 if there are none. */
function typicalSize(values: Float64Array): number {
  const sample: number[] = [];
  const stretch = Math.ceil(values.length / SAMPLES);
  for (let from = 0; from < values.length; from += stretch) {
    const to = Math.min(values.length, from + stretch);
    let at = from;
    while (at < to && (values[at] === 0 || values[at] === ENDLESS)) at++;
    if (at < to) sample.push(Math.abs(values[at]));
  }
  return Float64Array.from(sample).sort()[sample.length >> 1] ?? 1;
}

/**
 * Sets a point that is perfectly centred for row multipliers of 0: each distance times its multiplier is the same. An
 * unknown with a penalty thus starts near its bound, and one with no cost in the middle of its range.
 */
export function setStartingPoint(workspace: Workspace, arrays: PathArrays, scales: Scales): void {
  const {cost, range, target, totals} = arrays;
  const endlessRange = range.includes(ENDLESS)
    ? 2 * target.reduce((most, value) => Math.max(most, Math.abs(value)), scales.range)
    : 0;
  workspace.bind(ADD_WORTH, arrays)(cost.length, endlessRange);
  const product = START_SIZE * Math.max(totals[0] / cost.length, scales.cost * scales.range);
  workspace.bind(CENTRE, arrays)(cost.length, endlessRange, product);
}
