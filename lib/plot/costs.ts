import * as Plot from "@observablehq/plot";
import {groups, sum} from "d3";
import {decimal} from "../analysis/figures.js";
import {colourOf, labelOf} from "./keys.js";

interface Part {
  readonly group: string;
  readonly key: string;
  readonly value: number;
}

/** Each group's costs stacked to the right and its incomes to the left, with a mark at the total. */
export function costStacks(
  parts: readonly Part[],
  {label, digits = 0}: {label: string; digits?: number}
): Plot.PlotOptions {
  const totals = groups(parts, ({group}) => group).map(([group, own]) => ({
    group,
    total: sum(own, ({value}) => value),
    end: sum(own, ({value}) => Math.max(0, value))
  }));
  return {
    height: 56 + 34 * totals.length,
    marginLeft: 124,
    marginRight: 52,
    marginTop: 6,
    marginBottom: 42,
    x: {label, labelArrow: "none", grid: true, ticks: 5},
    y: {domain: totals.map(({group}) => group), axis: null, padding: 0.25},
    marks: [
      Plot.axisY({label: null, tickSize: 0, lineWidth: 9.5}),
      Plot.barX(parts, {
        x: "value",
        y: "group",
        fill: ({key}: Part) => colourOf(key),
        title: ({key, value}: Part) => `${labelOf(key)}: ${decimal(value, digits)}`,
        tip: true
      }),
      Plot.ruleX([0], {strokeOpacity: 0.4}),
      Plot.tickX(totals, {x: "total", y: "group", strokeWidth: 2.5, inset: -3}),
      Plot.text(totals, {
        x: "end",
        y: "group",
        text: ({total}: {total: number}) => decimal(total, digits),
        dx: 7,
        textAnchor: "start"
      })
    ]
  };
}
