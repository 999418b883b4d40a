import {plain, type Matrix} from "./matrix.js";
import type {PathArrays} from "./path.js";
import {ENDLESS} from "./column-writer.js";
import type {StandardForm} from "./standard-form.js";
import type {Workspace} from "./wasm/workspace.js";

/** The sizes that are usual in a program. A few penalties, or a few huge bounds, do not move them. */
export interface Scales {
  readonly cost: number;
  readonly range: number;
}

const SAMPLES = 97;
/** The first multiplier of a cap, as a share of the price of exceeding it. */
const CAP_SHARE = 0.9;

/** Sets the reduced costs of a block. The total is the sum of each one's size times its range. */
const PRICE = `function price(
  cost: Float64Array, range: Float64Array, reducedCost: Float64Array, paid: Float64Array, totals: Float64Array,
  from: int, to: int, endlessRange: float
) {
  let worth = 0.0;
  simd: for (let j = from; j < to; j++) {
    reducedCost[j] = cost[j] - paid[j - from];
    worth += abs(reducedCost[j]) * (range[j] === ${ENDLESS} ? endlessRange : range[j]);
  }
  totals[0] += worth;
}`;

/** `near` is the distance from the cheaper bound at which the two multipliers differ by the reduced cost. */
const CENTRE = `function centre(
  reducedCost: Float64Array, range: Float64Array, x: Float64Array, s: Float64Array, z: Float64Array, w: Float64Array,
  count: int, endlessRange: float, product: float
) {
  simd: for (let j = 0; j < count; j++) {
    const width = range[j] === ${ENDLESS} ? endlessRange : range[j];
    const tilt = (abs(reducedCost[j]) * width) / (2 * product);
    const near = width / (1 + tilt + sqrt(1 + tilt * tilt));
    const isNearUpper = (range[j] === ${ENDLESS} ? 0.0 : reducedCost[j]) < 0;
    x[j] = isNearUpper ? width - near : near;
    s[j] = isNearUpper ? near : range[j] - near;
    z[j] = product / x[j];
    w[j] = product / s[j];
  }
}`;

export const START_KERNELS = [PRICE, CENTRE];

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
 * Sets a point that is perfectly centred: each distance times its multiplier is the same. An unknown with a penalty thus
 * starts near its bound, and one with no cost in the middle of its range.
 *
 * The rows' multipliers start at 0, except those of caps. A cap that holds an earlier goal needs a large multiplier, and
 * the method lowers one far more readily than it raises one.
 */
export function setStartingPoint(
  workspace: Workspace,
  form: StandardForm,
  matrix: Matrix,
  arrays: PathArrays,
  scales: Scales
): void {
  const {cost, range, target, y, totals} = arrays;
  // An unknown with no upper bound starts as if it had this range.
  const endlessRange = range.includes(ENDLESS)
    ? 2 * target.reduce((most, value) => Math.max(most, Math.abs(value)), scales.range)
    : 0;
  for (const node of form.capNodes) y[node] = -cost.at(-1)! * CAP_SHARE;
  const price = workspace.bind(PRICE, {...arrays, ...matrix.block});
  matrix.sweep(plain(y))((from, to) => price(from, to, endlessRange));
  const product = Math.max(totals[0] / cost.length, scales.cost * scales.range);
  workspace.bind(CENTRE, arrays)(cost.length, endlessRange, product);
}
