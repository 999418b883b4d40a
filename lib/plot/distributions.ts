import * as Plot from "@observablehq/plot";
import {decimal} from "../analysis/figures.js";
import {labelOf} from "./keys.js";
import {distinct, fillOf, type Point} from "./points.js";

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
        Plot.binX<Plot.RectYOptions>({y: "count"}, {x: "value", fy: "key", z: "key", fill: fillOf, thresholds})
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
  {label, digits = 1, marginLeft = 130}: {label: string; digits?: number; marginLeft?: number}
): Plot.PlotOptions {
  const groupNames = distinct(rows.map(({group}) => group));
  const place = {fy: "group", y: "key"};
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
      Plot.ruleY(rows, {...place, x1: "p5", x2: "p95", stroke: fillOf, strokeWidth: 2.5}),
      Plot.dot(rows, {...place, x: "mean", fill: fillOf, r: 4.5}),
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
