import type {TimeGrid} from "../../series/grid.js";

/** The steps `[edges[n], edges[n + 1])` make up slot `n`. The first edge is the present step. */
export type Edges = readonly number[];

/** A quantity through a site's history and its period. Steps count from the period's start, so those before it are negative. */
export class PastRecord {
  /** The earliest step that has a value. */
  readonly first: number;
  /** Steps in a day. It need not be a whole number. */
  readonly perDay: number;
  private readonly sums: Float64Array;

  constructor(grid: TimeGrid, history: ArrayLike<number> = [], period: ArrayLike<number>) {
    this.first = -history.length;
    this.perDay = 1440 / grid.stepMinutes;
    const sums = (this.sums = new Float64Array(history.length + period.length + 1));
    for (let at = 0; at < history.length; at++) sums[at + 1] = sums[at] + history[at];
    for (let at = history.length; at < sums.length - 1; at++) sums[at + 1] = sums[at] + period[at - history.length];
  }

  /** The mean of those of the steps `[from, to)` that are on record, or 0 if none is. */
  mean(from: number, to: number): number {
    const start = Math.max(from, this.first);
    return to > start ? (this.sums[to - this.first] - this.sums[start - this.first]) / (to - start) : 0;
  }

  /** The mean of the steps `[from, to)`, some days earlier. */
  meanBefore(days: number, from: number, to: number): number {
    const shift = Math.round(days * this.perDay);
    return this.mean(from - shift, to - shift);
  }

  /** The fewest days to go back for all steps up to `to` to lie before `now`. */
  fewestDays(now: number, to: number): number {
    return Math.max(1, Math.ceil((to - now) / this.perDay - 1e-9));
  }

  /** The most days that one can go back from a step without leaving the record. */
  mostDays(from: number): number {
    return Math.floor((from - this.first) / this.perDay + 1e-9);
  }

  /** The whole number of steps, at least one, that is nearest to some hours. */
  stepsIn(hours: number): number {
    return Math.max(1, Math.round((hours * this.perDay) / 24));
  }

  /** The hours from the present to the middle of a slot. */
  leadHours(edges: Edges, slot: number): number {
    return (((edges[slot] + edges[slot + 1]) / 2 - edges[0]) * 24) / this.perDay;
  }
}
