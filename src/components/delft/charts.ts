import * as Plot from "@observablehq/plot";
import {highest, indices, tabulate} from "../../lib/series/vectors.js";
import type {Ledger} from "../../lib/simulation/ledger.js";
import type {DayRun} from "../../lib/studies/delft/explorer.js";
import {stairs, timeAxis} from "../charts/time.js";
import {colourOf, storeKeys} from "../palette.js";

const PLAN_MINUTES = 15;

/** A quantity by the minute, and what one plan expected of it by the quarter hour. */
export interface Comparison {
  readonly name: string;
  readonly colour: string;
  readonly actual: Float64Array;
  readonly planned: Float64Array;
}

/** Power from the grid, which is negative for an export. */
export function gridKwOf({grid, importKw, exportKw}: Ledger): Float64Array {
  return tabulate(grid.steps, (step) => importKw[step] - exportKw[step]);
}

/** Power from the grid with the one-minute rule and without it, and the difference, in three panels on one scale. */
export function gridChart(withRule: Ledger, without: Ledger, width: number): Plot.PlotOptions[] {
  const {x, at} = timeAxis(withRule.grid, withRule.timeZone, width);
  const [ruledKw, plannedKw] = [gridKwOf(withRule), gridKwOf(without)];
  const panels = [
    {name: "With the rule, kW", colour: colourOf("predictive"), kw: ruledKw},
    {name: "Without the rule, kW", colour: colourOf("plan-only"), kw: plannedKw},
    {name: "Difference, kW", colour: "currentColor", kw: ruledKw.map((kw, step) => kw - plannedKw[step])}
  ];
  const mostKw = Math.max(...panels.map(({kw}) => highest(kw.map(Math.abs))));
  return panels.map(({name, colour, kw}) => ({
    height: 150,
    marginBottom: 24,
    marginTop: 26,
    x,
    y: {label: null, grid: true, ticks: 3, domain: [-mostKw, mostKw]},
    marks: [
      Plot.line(indices(kw.length), {x: at, y: kw, stroke: colour, strokeWidth: 1.2}),
      Plot.text([name], {frameAnchor: "top-left", dy: -16, fontWeight: 600})
    ]
  }));
}

export function comparisons({ledger}: DayRun, plan: DayRun["plans"][number]): Comparison[] {
  const keys = storeKeys(ledger.stores);
  return [
    {name: "PV, kW", colour: colourOf("pv"), actual: ledger.pvKw, planned: plan.pvKw},
    {name: "From the grid, kW", colour: colourOf("import"), actual: gridKwOf(ledger), planned: plan.gridKw},
    ...ledger.stores.map(({name, energyKwh}, store) => ({
      name: `${name}, kWh`,
      colour: keys[store].colour,
      actual: energyKwh,
      planned: plan.energyKwh[store]
    }))
  ];
}

/** What happened in colour, and over it the plan that was made at `minute`, up to midnight. */
export function planChart(
  {ledger}: DayRun,
  minute: number,
  {name, colour, actual, planned}: Comparison,
  width: number
): Plot.PlotOptions {
  const {x, at} = timeAxis(ledger.grid, ledger.timeZone, width);
  const shown = planned.subarray(0, (ledger.grid.steps - minute) / PLAN_MINUTES);
  const atPlan = (step: number): Date => at(minute + PLAN_MINUTES * step);
  const style = {stroke: colourOf("plan"), strokeWidth: 1.5};
  return {
    height: 135,
    marginBottom: 24,
    marginTop: 26,
    x,
    y: {label: null, grid: true, ticks: 3},
    marks: [
      Plot.rect([0], {x1: at(0), x2: at(minute), fill: "currentColor", fillOpacity: 0.05}),
      Plot.line(indices(actual.length), {x: at, y: actual, stroke: colour, strokeWidth: 1.5}),
      name.endsWith("kWh")
        ? Plot.line(indices(shown.length), {x: (step: number) => atPlan(step + 1), y: shown, ...style})
        : stairs(shown, atPlan, style),
      Plot.ruleX([at(minute)], {strokeOpacity: 0.5}),
      Plot.text([name], {frameAnchor: "top-left", dy: -16, fontWeight: 600})
    ]
  };
}
