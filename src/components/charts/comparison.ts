import * as Plot from "@observablehq/plot";
import {groups, max} from "d3";
import {decimal} from "../format.js";
import {colourOf, labelOf, MONTHS, type Key} from "../palette.js";
import {lineLabels} from "./line-labels.js";

/** One value of one controller or flow, with the half-width of its confidence interval if it has one. */
export interface Point {
  readonly key: string | Key;
  readonly value: number;
  readonly margin?: number;
  /** In place of the margin, for an interval that is not symmetric. */
  readonly low?: number;
  readonly high?: number;
}

const nameOf = ({key}: Point): string => labelOf(key);
const fill = ({key}: Point): string => colourOf(key);
const low = ({value, margin = NaN, low}: Point): number => low ?? value - margin;
const high = ({value, margin = NaN, high}: Point): number => high ?? value + margin;
const distinct = <Value>(values: Value[]): Value[] => [...new Set(values)];

export interface BarOptions {
  readonly label: string;
  readonly digits?: number;
  /** Room for the names of the groups. */
  readonly marginLeft?: number;
  /** Name each bar on the axis; by default only when there are no groups. */
  readonly named?: boolean;
  /** A heading, for one of several panels. */
  readonly caption?: string;
}

/** Horizontal bars with their values and confidence intervals, in groups if the points have a `group`. */
export function bars(
  points: readonly (Point & {group?: string})[],
  {label, digits = 0, marginLeft = 112, named, caption}: BarOptions
): Plot.PlotOptions {
  const groupNames = distinct(points.flatMap(({group}) => group ?? []));
  const keys = distinct(points.map(nameOf));
  const isGrouped = groupNames.length > 0;
  const place = {y: nameOf, ...(isGrouped && {fy: "group"})};
  const tip = (point: Point): number => max([0, point.value, high(point)])!;
  return {
    height: (caption ? 74 : 50) + Math.max(1, groupNames.length) * (keys.length * (isGrouped ? 15 : 26) + 12),
    marginLeft,
    marginRight: 44,
    marginTop: caption ? 30 : 6,
    marginBottom: 42,
    x: {label, labelArrow: "none", grid: true, ticks: 5},
    y: {domain: keys, label: null, tickSize: 0, axis: (named ?? !isGrouped) ? "left" : null},
    fy: {domain: groupNames, label: null, axis: null},
    marks: [
      isGrouped ? Plot.axisFy({anchor: named ? "right" : "left", label: null, lineWidth: marginLeft / 13}) : null,
      Plot.barX(points, {...place, x: "value", fill}),
      Plot.ruleY(points, {...place, x1: low, x2: high, stroke: "var(--theme-background)", strokeWidth: 3.5}),
      Plot.ruleY(points, {...place, x1: low, x2: high}),
      Plot.text(points, {
        ...place,
        x: tip,
        text: ({value}: Point) => decimal(value, digits),
        dx: 5,
        textAnchor: "start",
        fontSize: 11
      }),
      Plot.ruleX([0]),
      caption ? Plot.text([caption], {frameAnchor: "top-left", facet: "super", dy: -18, fontWeight: 600}) : null
    ]
  };
}

/** A line for each key over `x`, with its name beside it and a band for its confidence interval. */
export function lines(
  points: readonly (Point & {x: number})[],
  {x, y, height = 260}: Pick<Plot.PlotOptions, "x" | "y" | "height">
): Plot.PlotOptions {
  const title = ({key, value}: Point): string =>
    `${labelOf(key)}: ${Number(value.toPrecision(4)).toLocaleString("en")}`;
  const named = groups(points, nameOf).map(([label, own]) => ({
    label,
    colour: fill(own[0]),
    spots: own.map(({x, value}) => [x, value] as const).sort(([a], [b]) => a - b)
  }));
  return {
    height,
    marginTop: 28,
    marginBottom: x?.label ? 44 : 32,
    x: {labelArrow: "none", ...x},
    y: {grid: true, label: null, labelArrow: "none", ticks: 5, ...y},
    marks: [
      Plot.areaY(points, {x: "x", y1: low, y2: high, z: nameOf, fill, fillOpacity: 0.15, clip: true}),
      Plot.line(points, {x: "x", y: "value", z: nameOf, stroke: fill, strokeWidth: 2}),
      Plot.dot(points, {x: "x", y: "value", fill, r: points.length > 150 ? 0 : 2.5, title, tip: true}),
      named.length > 1 ? lineLabels(named) : null
    ]
  };
}

/** An axis for months numbered from 1. */
export function monthAxis(width: number): Plot.ScaleOptions {
  return {
    ticks: MONTHS.map((_, index) => index + 1),
    tickFormat: (month: number) => MONTHS[month - 1].slice(0, width < 520 ? 1 : 3),
    label: null,
    inset: 10
  };
}

/** How a value is distributed, with one histogram for each key and a line at its mean. */
export function histograms(
  points: readonly (Point & {key: string})[],
  {label, thresholds = 40}: {label: string; thresholds?: number}
): Plot.PlotOptions {
  const keys = distinct(points.map(({key}) => key));
  return {
    height: 50 + 84 * keys.length,
    marginLeft: 12,
    marginBottom: 42,
    x: {label, labelArrow: "none", nice: true},
    y: {axis: null, insetTop: 14},
    fy: {domain: keys, axis: null},
    marks: [
      Plot.rectY(
        points,
        Plot.binX<Plot.RectYOptions>({y: "count"}, {x: "value", fy: "key", z: "key", fill, thresholds})
      ),
      Plot.ruleX(points, Plot.groupZ({x: "mean"}, {x: "value", fy: "key", strokeDasharray: "3 3", insetTop: 14})),
      Plot.text(keys, {fy: (key: string) => key, text: labelOf, frameAnchor: "top-left", fontWeight: 600}),
      Plot.ruleY([0], {strokeOpacity: 0.3})
    ]
  };
}

/** For each group, a line from the 5th to the 95th percentile and a dot at the mean. */
export function spreads(
  rows: readonly {key: string; group: string; p5: number; p95: number; mean: number}[],
  {label, digits = 1, marginLeft = 130}: BarOptions
): Plot.PlotOptions {
  const groupNames = distinct(rows.map(({group}) => group));
  const place = {fy: "group", y: "key"};
  const colour = ({key}: {key: string}): string => colourOf(key);
  return {
    height: 56 + groupNames.length * (14 + 14 * distinct(rows.map(({key}) => key)).length),
    marginLeft,
    marginRight: 40,
    marginTop: 6,
    marginBottom: 42,
    x: {label, labelArrow: "none", grid: true, nice: true, ticks: 5},
    y: {domain: distinct(rows.map(({key}) => key)), axis: null},
    fy: {domain: groupNames, axis: null},
    marks: [
      Plot.axisFy({anchor: "left", label: null, lineWidth: marginLeft / 13}),
      Plot.ruleY(rows, {...place, x1: "p5", x2: "p95", stroke: colour, strokeWidth: 2.5}),
      Plot.dot(rows, {...place, x: "mean", fill: colour, r: 4.5}),
      Plot.text(rows, {
        ...place,
        x: ({p95, mean}: (typeof rows)[number]) => Math.max(p95, mean),
        text: ({mean}: {mean: number}) => decimal(mean, digits),
        dx: 9,
        textAnchor: "start",
        fontSize: 11
      })
    ]
  };
}

/** An axis for the hours of a day. */
export const HOUR_AXIS: Plot.ScaleOptions = {
  domain: [0, 24],
  ticks: [0, 6, 12, 18, 24],
  tickFormat: (hour: number) => `${hour}:00`,
  label: null
};
