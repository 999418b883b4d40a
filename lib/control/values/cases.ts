// What every store keeps from working backwards through the cases, whether it holds electricity or heat.
import {clamp} from "../../series/vectors.js";
import type {Forecast} from "../forecast.js";
import type {Edges} from "../past/record.js";
import {ValueCurve} from "./curve.js";
import type {GridTerms} from "./supply.js";

/** The worth of what is left at the horizon falls from the buying to the selling price in this many pieces. */
const END_PIECES = 4;
/** No slot has more offers than this. */
const MOST_OFFERS = 16;

/** The slots of a plan. */
export interface Slots {
  readonly edges: Edges;
  readonly terms: readonly GridTerms[];
  /** How many of them lie before the next plan. */
  readonly near: number;
  readonly cases: readonly Forecast[];
}

/** The mean of a price over the time of a plan. */
export function meanPrice({edges, terms}: Slots, side: "buy" | "sell"): number {
  return (
    terms.reduce((sum, slot, at) => sum + slot[side] * (edges[at + 1] - edges[at]), 0) / (edges.at(-1)! - edges[0])
  );
}

/** A curve over `roomKwh` whose values fall evenly from `high` to `low`. */
export function slopingCurve(roomKwh: number, low: number, high: number): ValueCurve {
  const curve = new ValueCurve();
  for (let piece = 0; piece < END_PIECES; piece++)
    curve.insert(roomKwh / END_PIECES, low + ((high - low) * (piece + 0.5)) / END_PIECES);
  return curve;
}

/** For each near slot and case, the curve at the end of that slot. */
export class CaseCurves {
  private readonly curves: ValueCurve[][] = [];

  keep(slot: number, index: number, curve: ValueCurve): void {
    ((this.curves[slot] ??= [])[index] ??= new ValueCurve()).copyFrom(curve);
  }

  /** Sets `eur[n]` to the mean worth at the end of a near slot of holding `levelsKwh[n]`, beyond the first level. */
  worth(slot: number, levelsKwh: Float64Array, levels: number, eur: Float64Array): void {
    const curves = this.curves[slot];
    for (let level = 0; level < levels; level++) eur[level] = 0;
    for (let index = 0; index < curves.length; index++) curves[index].addWorth(levelsKwh, levels, eur);
    for (let level = 0; level < levels; level++) eur[level] /= curves.length;
  }
}

/** The offers of each slot in one case, with the level up to which each is worth taking. They run that case forwards. */
export class Moves {
  private readonly counts: number[] = [];
  private readonly kwh: number[] = [];
  private readonly targetKwh: number[] = [];

  clear(slot: number): void {
    this.counts[slot] = 0;
  }

  add(slot: number, kwh: number, targetKwh: number): void {
    const at = MOST_OFFERS * slot + this.counts[slot]++;
    this.kwh[at] = kwh;
    this.targetKwh[at] = targetKwh;
  }

  /** The level at the end of a slot, given the level that it would end at if no offer were taken. */
  levelAfter(slot: number, kwh: number): number {
    for (let at = MOST_OFFERS * slot; at < MOST_OFFERS * slot + this.counts[slot]; at++)
      kwh += clamp(this.targetKwh[at] - kwh, 0, this.kwh[at]);
    return kwh;
  }
}
