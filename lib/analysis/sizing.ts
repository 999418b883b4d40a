import {clamp} from "../series/vectors.js";

/** The thesis's margin for losses in an energy balance. */
export const SIZING_FACTOR = 1.1;

/** The panels whose yield is a load and a margin for losses. Source: equation 2.9 of Kota (2021), with the area counted once. */
export function panelsForBalance(loadKwh: number, panelKwh: number, sizingFactor = SIZING_FACTOR): number {
  return Math.ceil((sizingFactor * loadKwh) / panelKwh);
}

/** The panels that fit on a flat roof. Source: equation 2.10; the defaults are the thesis's for a tilt of 10°. */
export function panelsOnRoof(roofM2: number, panelM2: number, {groundCover = 0.664, access = 0.65} = {}): number {
  return Math.floor((roofM2 * groundCover * access) / panelM2);
}

/**
 * Where the tangents at the two ends of a saturating curve meet (§4.1.2). It depends on how far the curve is drawn.
 * A curve that does not bend has its knee at its start.
 *
 * @example knee([0, 1, 3, 4], [0, 1, 2, 2]); // 2
 */
export function knee(x: readonly number[], y: readonly number[]): number {
  const last = x.length - 1;
  const [first, final] = [0, last - 1].map((index) => (y[index + 1] - y[index]) / (x[index + 1] - x[index]));
  if (!(first - final > 1e-9 * Math.abs(first))) return x[0];
  return clamp((y[last] - y[0] + first * x[0] - final * x[last]) / (first - final), x[0], x[last]);
}

/** The items that no other beats on both counts, from the cheapest up. */
export function paretoFront<Item>(
  items: readonly Item[],
  cost: (item: Item) => number,
  benefit: (item: Item) => number
): Item[] {
  let best = -Infinity;
  return [...items]
    .sort((a, b) => cost(a) - cost(b) || benefit(b) - benefit(a))
    .filter((item) => benefit(item) > best && ((best = benefit(item)), true));
}
