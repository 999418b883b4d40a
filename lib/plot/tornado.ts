import * as Plot from "@observablehq/plot";
import {extent, max, sort} from "d3";
import {decimal} from "../analysis/figures.js";
import {refuse} from "../validation/columns.js";
import {composed, DEFAULT_WIDTH, isFlat, type Chart, type ChartOptions} from "./chart.js";
import {checkRows} from "./checks.js";
import {paint} from "./colours.js";
import type {Key} from "./keys.js";
import {marginFor, shortened, textWidth} from "./text.js";

/** What a result becomes when one input is changed and the others stay. */
export interface Swing {
  /** The input. */
  readonly name: string;
  /** The result with that input at its low value. It may well be the higher result. */
  readonly low: number;
  /** The result with that input at its high value. */
  readonly high: number;
}

/** The options of {@link tornadoMark}. */
export interface TornadoMarkOptions {
  /** The result with no input changed, in the unit of the swings. Default: 0, for swings that are differences. */
  base?: number;
  /** The number of decimals in the value beside each bar. Default: 0. */
  digits?: number;
}

/** The options of {@link tornadoChart}. */
export interface TornadoOptions extends ChartOptions, TornadoMarkOptions {
  /** The result and its unit, written under the axis. Default: none. */
  label?: string;
}

const SIDES: Record<"low" | "high", Key> = {
  low: {label: "Input low", colour: paint("baseline")},
  high: {label: "Input high", colour: paint("variant")}
};
const ROW_HEIGHT = 34;

function widestFirst(swings: readonly Swing[], base: number, caller: string): Swing[] {
  checkRows(swings, `${caller}: swings`, {name: "text", low: "number", high: "number"});
  if (!Number.isFinite(base)) refuse(`${caller}: base`, base, "a number");
  return sort(swings, ({low, high}) => Math.min(base, low, high) - Math.max(base, low, high));
}

/** The bars of `tornadoChart`. `x` is the result, and `y` is the name of the input. */
export function tornadoMark(swings: readonly Swing[], {base = 0, digits = 0}: TornadoMarkOptions = {}): Plot.Markish {
  const sorted = widestFirst(swings, base, "tornadoMark");
  // Each side has its own half of a row, so neither hides the other when both move the result the same way.
  const sides = (["low", "high"] as const).map((side) => {
    const dy = side === "low" ? -6 : 6;
    const value = {x: side, y: "name", dy, text: (swing: Swing) => decimal(swing[side], digits), fontSize: 11};
    return [
      Plot.ruleY(sorted, {x1: base, x2: side, y: "name", dy, stroke: SIDES[side].colour, strokeWidth: 11}),
      Plot.text(sorted, {...value, filter: (swing: Swing) => swing[side] < base, textAnchor: "end", dx: -4}),
      Plot.text(sorted, {...value, filter: (swing: Swing) => swing[side] >= base, textAnchor: "start", dx: 4})
    ];
  });
  return Plot.marks(sides, Plot.ruleX([base]));
}

/** How far each input moves a result from its base, with the input that moves it most on top. */
export function tornadoChart(
  swings: readonly Swing[],
  {base = 0, digits = 0, label, ...options}: TornadoOptions = {}
): Chart {
  const names = widestFirst(swings, base, "tornadoChart").map(({name}) => name);
  const values = [base, ...swings.flatMap(({low, high}) => [low, high])];
  const [least, most] = extent(values) as [number, number];
  const marginLeft = options.marginLeft ?? marginFor(names, options.width ?? DEFAULT_WIDTH);
  const chart: ChartOptions = {
    height: (options.caption ? 74 : 50) + ROW_HEIGHT * names.length,
    marginLeft,
    marginRight: 4,
    marginBottom: 42,
    keys: Object.values(SIDES),
    x: {
      domain: isFlat(least, most) ? [base - 1, base + 1] : [least, most],
      inset: 8 + Math.ceil(max(values, (value) => textWidth(decimal(value, digits), 11))!),
      label: label ?? null,
      labelArrow: "none",
      grid: true,
      ticks: 5
    },
    y: {
      type: "point",
      domain: names,
      label: null,
      tickSize: 0,
      tickFormat: (name: string) => shortened(name, marginLeft - 10)
    },
    marks: [tornadoMark(swings, {base, digits})]
  };
  return composed(chart, options);
}
