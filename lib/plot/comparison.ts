import * as Plot from "@observablehq/plot";
import {max} from "d3";
import {decimal} from "../analysis/figures.js";
import {composed, DEFAULT_WIDTH, fromZero, type Chart, type ChartOptions} from "./chart.js";
import {checkRows} from "./checks.js";
import {BACKGROUND} from "./colours.js";
import {keyOf, uniqueKeys} from "./keys.js";
import {distinct, fillOf, highOf, lowOf, nameOf, type Point} from "./points.js";
import {marginFor, shortened, textWidth} from "./text.js";

/** One bar. A value that is null or `NaN` is written as a dash. */
export interface Bar extends Omit<Point, "value"> {
  /** In the unit of the chart. */
  readonly value: number | null;
  /** Bars of one group stand together under its name. Default: none. */
  readonly group?: string;
}

/** The options of {@link comparisonMark}. */
export interface ComparisonMarkOptions {
  /** The number of decimals in the value beside each bar. Default: 0. */
  digits?: number;
}

/** The options of {@link comparisonChart}. */
export interface ComparisonOptions extends ChartOptions, ComparisonMarkOptions {
  /** The quantity and its unit, written under the axis. Default: none. */
  label?: string;
  /** Whether each bar is named on the axis, rather than in the legend. Default: true if there are no groups. */
  named?: boolean;
}

type KnownBar = Bar & Point;

function checked(bars: readonly Bar[], caller: string): KnownBar[] {
  checkRows(bars, `${caller}: bars`, {key: "key", value: "number or null"});
  return bars.map((bar) => ({...bar, value: bar.value ?? NaN}));
}

const groupsOf = (bars: readonly Bar[]): string[] => distinct(bars.flatMap(({group}) => group ?? []));
const valueText = ({value}: KnownBar, digits: number): string => (Number.isNaN(value) ? "–" : decimal(value, digits));

/** The bars of `comparisonChart`. `x` is the value, `y` the label of the key, and `fy` the group if there is one. */
export function comparisonMark(bars: readonly Bar[], {digits = 0}: ComparisonMarkOptions = {}): Plot.Markish {
  const known = checked(bars, "comparisonMark");
  const place = {y: nameOf, ...(groupsOf(known).length > 0 && {fy: "group"})};
  const interval = {...place, x1: lowOf, x2: highOf};
  return Plot.marks(
    Plot.barX(known, {...place, x: "value", fill: fillOf}),
    Plot.ruleY(known, {...interval, stroke: BACKGROUND, strokeWidth: 3.5}),
    Plot.ruleY(known, interval),
    Plot.text(known, {
      ...place,
      x: (bar: KnownBar) => max([0, bar.value, highOf(bar)]),
      text: (bar: KnownBar) => valueText(bar, digits),
      dx: 5,
      textAnchor: "start",
      fontSize: 11
    }),
    Plot.ruleX([0])
  );
}

/** Horizontal bars with their values and confidence intervals, as for one result of several controllers. */
export function comparisonChart(
  bars: readonly Bar[],
  {label, digits = 0, named, ...options}: ComparisonOptions = {}
): Chart {
  const known = checked(bars, "comparisonChart");
  const groups = groupsOf(known);
  const names = distinct(known.map(nameOf));
  const isGrouped = groups.length > 0;
  const isNamed = named ?? !isGrouped;
  const marginLeft = options.marginLeft ?? marginFor(isNamed ? names : groups, options.width ?? DEFAULT_WIDTH);
  const widestValue = max(known, (bar) => textWidth(valueText(bar, digits), 11)) ?? 0;
  const tickFormat = options.marginLeft ? undefined : (name: string) => shortened(name, marginLeft - 10);
  const chart: ChartOptions = {
    height: (options.caption ? 74 : 50) + Math.max(1, groups.length) * (names.length * (isGrouped ? 15 : 26) + 12),
    marginLeft,
    marginRight: Math.max(44, Math.ceil(widestValue) + 6),
    marginBottom: 42,
    keys: isNamed ? [] : uniqueKeys(known.map(({key}) => keyOf(key))),
    x: {
      ...fromZero(known.flatMap((bar) => [bar.value, lowOf(bar), highOf(bar)])),
      label: label ?? null,
      labelArrow: "none",
      grid: true,
      ticks: 5
    },
    y: {type: "band", domain: names, label: null, tickSize: 0, tickFormat, axis: isNamed ? "left" : null},
    fy: {domain: groups, label: null, axis: null},
    marks: [
      isGrouped ? Plot.axisFy({anchor: isNamed ? "right" : "left", label: null, lineWidth: marginLeft / 13}) : null,
      comparisonMark(known, {digits})
    ]
  };
  return composed(chart, options);
}
