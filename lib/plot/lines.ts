import * as Plot from "@observablehq/plot";
import {groups} from "d3";
import {labelOf} from "./keys.js";
import {lineLabels} from "./line-labels.js";
import {fillOf, highOf, lowOf, nameOf, type Point} from "./points.js";

/** A line for each key over `x`, with its name beside it and a band for its confidence interval. */
export function lines(
  points: readonly (Point & {x: number})[],
  {x, y, height = 260}: Pick<Plot.PlotOptions, "x" | "y" | "height">
): Plot.PlotOptions {
  const title = ({key, value}: Point): string =>
    `${labelOf(key)}: ${Number(value.toPrecision(4)).toLocaleString("en")}`;
  const named = groups(points, nameOf).map(([label, own]) => ({
    label,
    colour: fillOf(own[0]),
    spots: own.map(({x, value}) => [x, value] as const).sort(([a], [b]) => a - b)
  }));
  return {
    height,
    marginTop: 28,
    marginBottom: x?.label ? 44 : 32,
    x: {labelArrow: "none", ...x},
    y: {grid: true, label: null, labelArrow: "none", ticks: 5, ...y},
    marks: [
      Plot.areaY(points, {x: "x", y1: lowOf, y2: highOf, z: nameOf, fill: fillOf, fillOpacity: 0.15, clip: true}),
      Plot.line(points, {x: "x", y: "value", z: nameOf, stroke: fillOf, strokeWidth: 2}),
      Plot.dot(points, {x: "x", y: "value", fill: fillOf, r: points.length > 150 ? 0 : 2.5, title, tip: true}),
      named.length > 1 ? lineLabels(named) : null
    ]
  };
}
