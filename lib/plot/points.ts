import {colourOf, labelOf, type Key} from "./keys.js";

/** One value of one controller or flow, with its confidence interval if it has one. */
export interface Point {
  /** A controller or a flow such as `min-cost` or `pv`, any other name, or a key of your own. */
  readonly key: string | Key;
  /** In the unit of the chart. */
  readonly value: number;
  /** Half the width of the interval, in the same unit. Default: no interval. */
  readonly margin?: number;
  /** The lower end of an interval that is not symmetric. Default: the value less the margin. */
  readonly low?: number;
  /** Its upper end. Default: the value plus the margin. */
  readonly high?: number;
}

export const nameOf = ({key}: Pick<Point, "key">): string => labelOf(key);
export const fillOf = ({key}: Pick<Point, "key">): string => colourOf(key);
export const lowOf = ({value, margin = NaN, low}: Point): number => low ?? value - margin;
export const highOf = ({value, margin = NaN, high}: Point): number => high ?? value + margin;
export const distinct = <Value>(values: Value[]): Value[] => [...new Set(values)];
