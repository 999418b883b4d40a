import {z} from "zod";
import {clamp} from "../series/vectors.js";
import {argumentCheck, callback, numberList} from "../validation/arguments.js";
import {refuse} from "../validation/columns.js";
import {InputError} from "../validation/input-error.js";
import {fraction} from "../validation/quantities.js";

/** The thesis's margin for losses in an energy balance. */
export const SIZING_FACTOR = 1.1;

const checkBalance = argumentCheck("panelsForBalance", {
  loadKwh: z.number().min(0),
  panelKwh: z.number().gt(0),
  sizingFactor: z.number().gt(0)
});
const checkRoof = argumentCheck("panelsOnRoof", {
  roofM2: z.number().min(0),
  panelM2: z.number().gt(0),
  options: z.object({groundCover: fraction.default(0.664), access: fraction.default(0.65)})
});
const checkKnee = argumentCheck("knee", {x: numberList(2), y: numberList(2)});
const checkFront = argumentCheck("paretoFront", {
  items: z.custom((items) => typeof items === "object" && items !== null && Symbol.iterator in items, "a list"),
  cost: callback,
  benefit: callback
});

/** The options of {@link panelsOnRoof}. */
export interface RoofOptions {
  /** The panels' area as a share of the roof that they take up, with the gaps between rows. 0.664 by default. */
  readonly groundCover?: number;
  /** The share of the roof that can be used. 0.65 by default. */
  readonly access?: number;
}

/**
 * The panels whose yield is a load and a margin for losses. Source: equation 2.9 of Kota (2021), with the area counted
 * once.
 *
 * @param loadKwh The energy used in a year, in kWh.
 * @param panelKwh What one panel yields in a year, in kWh.
 * @param sizingFactor The ratio of the yield to the load. 1.1 by default.
 */
export function panelsForBalance(loadKwh: number, panelKwh: number, sizingFactor = SIZING_FACTOR): number {
  checkBalance({loadKwh, panelKwh, sizingFactor});
  return Math.ceil((sizingFactor * loadKwh) / panelKwh);
}

/**
 * The panels that fit on a flat roof. Source: equation 2.10 of Kota (2021), whose defaults are for a tilt of 10°.
 *
 * @param roofM2 The area of the roof, in m².
 * @param panelM2 The area of one panel, in m².
 */
export function panelsOnRoof(roofM2: number, panelM2: number, options: RoofOptions = {}): number {
  const {groundCover, access} = checkRoof({roofM2, panelM2, options}).options;
  return Math.floor((roofM2 * groundCover * access) / panelM2);
}

/**
 * Where the tangents at the two ends of a saturating curve meet (Kota 2021, §4.1.2). It depends on how far the curve is
 * drawn. A curve that does not bend has its knee at its start.
 *
 * @example knee([0, 1, 3, 4], [0, 1, 2, 2]); // 2
 */
export function knee(x: readonly number[], y: readonly number[]): number {
  checkKnee({x, y});
  if (y.length !== x.length)
    throw new InputError(`knee: y has ${y.length} values; allowed: as many as x, which has ${x.length}`);
  if (x.some((value, index) => value <= x[index - 1])) refuse("knee: x", [...x], "rising numbers");
  const last = x.length - 1;
  const [first, final] = [0, last - 1].map((index) => (y[index + 1] - y[index]) / (x[index + 1] - x[index]));
  if (!(first - final > 1e-9 * Math.abs(first))) return x[0];
  return clamp((y[last] - y[0] + first * x[0] - final * x[last]) / (first - final), x[0], x[last]);
}

/**
 * The items that no other beats on both counts, from the cheapest up.
 *
 * @example
 * const designs = [{eur: 3, kwh: 4}, {eur: 1, kwh: 2}, {eur: 2, kwh: 1}];
 * paretoFront(designs, ({eur}) => eur, ({kwh}) => kwh); // [{eur: 1, kwh: 2}, {eur: 3, kwh: 4}]
 */
export function paretoFront<Item>(
  items: readonly Item[],
  cost: (item: Item) => number,
  benefit: (item: Item) => number
): Item[] {
  checkFront({items, cost, benefit});
  const score = (name: string, value: number, index: number): number =>
    typeof value === "number" && !Number.isNaN(value)
      ? value
      : refuse(`paretoFront: ${name} of items[${index}]`, value, "a number");
  const ranked = [...items]
    .map((item, index) => ({
      item,
      cost: score("cost", cost(item), index),
      benefit: score("benefit", benefit(item), index)
    }))
    .sort((a, b) => a.cost - b.cost || b.benefit - a.benefit);
  const front: typeof ranked = [];
  for (const entry of ranked) if (entry.benefit > (front.at(-1)?.benefit ?? -Infinity)) front.push(entry);
  return front.map(({item}) => item);
}
