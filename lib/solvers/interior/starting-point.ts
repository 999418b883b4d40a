import {ENDLESS, type StandardForm} from "./standard-form.js";

/** An iterate of the interior-point method. All but `y` are positive. */
export interface Point {
  /** Each unknown's distance from its lower bound, and from its upper bound. */
  readonly x: Float64Array;
  readonly s: Float64Array;
  /** The multipliers of those two bounds. */
  readonly z: Float64Array;
  readonly w: Float64Array;
  /** The multipliers of the rows. */
  readonly y: Float64Array;
}

/** The sizes that are usual in a program. A few penalties, or a few huge bounds, do not move them. */
export interface Scales {
  readonly cost: number;
  readonly range: number;
  /** The largest right-hand side, which an unknown with no upper bound may have to reach. */
  readonly target: number;
}

const SAMPLE_SIZE = 255;
/** The first product of a distance and its multiplier, over the mean worth of an unknown. */
const START_SIZE = 1;

export function scalesOf({cost, range, target}: StandardForm): Scales {
  let largest = 0;
  for (let node = 0; node < target.length; node++) largest = Math.max(largest, Math.abs(target[node]));
  return {cost: typicalSize(cost), range: typicalSize(range), target: largest};
}

/** The median size of an even sample of the values that are neither 0 nor endless, or 1 if there are none. */
function typicalSize(values: Float64Array): number {
  const counts = (value: number): boolean => value !== 0 && value !== ENDLESS;
  let count = 0;
  for (let at = 0; at < values.length; at++) if (counts(values[at])) count++;
  if (count === 0) return 1;
  const sample = new Float64Array(Math.min(count, SAMPLE_SIZE));
  for (let at = 0, seen = 0; at < values.length; at++)
    if (counts(values[at])) sample[Math.floor((seen++ * sample.length) / count)] = Math.abs(values[at]);
  return sample.sort()[sample.length >> 1];
}

/**
 * A point that is perfectly centred for row multipliers of 0: each distance times its multiplier is the same. An
 * unknown with a penalty thus starts near its bound, and one with no cost in the middle of its range.
 */
export function startingPoint({cost, range, nodes}: StandardForm, scales: Scales): Point {
  const [x, s, z, w] = [0, 1, 2, 3].map(() => new Float64Array(cost.length));
  const endlessRange = 2 * Math.max(scales.range, scales.target);
  let worth = 0;
  for (let unknown = 0; unknown < cost.length; unknown++)
    worth += Math.abs(cost[unknown]) * (range[unknown] === ENDLESS ? endlessRange : range[unknown]);
  const product = START_SIZE * Math.max(worth / cost.length, scales.cost * scales.range);
  for (let unknown = 0; unknown < cost.length; unknown++) {
    const width = range[unknown] === ENDLESS ? endlessRange : range[unknown];
    // The distance from the cheaper bound at which `product / near − product / (width − near)` is the cost's size.
    const tilt = (Math.abs(cost[unknown]) * width) / (2 * product);
    const near = width / (1 + tilt + Math.sqrt(1 + tilt * tilt));
    const isNearUpper = cost[unknown] < 0 && range[unknown] !== ENDLESS;
    x[unknown] = isNearUpper ? width - near : near;
    s[unknown] = isNearUpper ? near : range[unknown] - near;
    z[unknown] = product / x[unknown];
    w[unknown] = product / s[unknown];
  }
  return {x, s, z, w, y: new Float64Array(nodes.length)};
}
