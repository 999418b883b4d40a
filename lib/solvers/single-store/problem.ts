/**
 * Scheduling one store at least cost, in terms of its stored energy alone.
 *
 * In each step the store first loses `drainKwh`. It then changes by `lowestKwh` plus any amount taken, in order, from
 * that step's segments, each of which has a length and a price. It must end the step between its floor and capacity.
 */
export interface StoreProblem {
  readonly steps: number;
  readonly initialKwh: number;
  readonly capacityKwh: number;
  readonly floorKwh: Float64Array;
  readonly drainKwh: Float64Array;
  readonly lowestKwh: Float64Array;
  /** Step `t` has the segments `[firstSegment[t], firstSegment[t + 1])`. */
  readonly firstSegment: Int32Array;
  readonly lengthKwh: Float64Array;
  /** In EUR for each kWh stored. */
  readonly price: Float64Array;
  /** 1 for the segments up to a charger's minimum power. They are taken all or not at all, unless a part fills the store. */
  readonly isJump: Uint8Array;
}

/** Energies this close are equal. */
export const TOLERANCE_KWH = 1e-9;

/** Whether a step's cost is convex: its prices never fall, and it has no jump. */
export function isConvex({firstSegment, price, isJump}: StoreProblem, step: number): boolean {
  for (let segment = firstSegment[step]; segment < firstSegment[step + 1]; segment++) {
    if (isJump[segment] || (segment > firstSegment[step] && price[segment] < price[segment - 1])) return false;
  }
  return true;
}
