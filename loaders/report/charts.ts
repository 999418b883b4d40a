// Which charts a report shows. Charts of the same thing have one scale for all controllers.
import {max, quantile} from "d3";
import {currencySign} from "../../lib/analysis/figures.js";
import {energyFlows} from "../../lib/analysis/flows.js";
import type {Result} from "../../lib/analysis/run-scenario.js";
import * as charts from "../../lib/plot/index.js";
import {sliceLedger, type Ledger} from "../../lib/simulation/ledger.js";
import {halfFigure, wideFigure} from "./figure.js";
import type {Content} from "./markup.js";
import {daysOf, excerptsOf, isLong} from "./period.js";
import {hasCosts, hasOtherCosts, hasPv, type ShownRun} from "./runs.js";

/** Below this many kW, a flow is rounding. */
const LEAST_KW = 1e-6;

/** The bars that set the controllers side by side. */
export function comparisonFigures(runs: readonly ShownRun[]): Content {
  const bars = (title: string, digits: number, valueOf: (result: Result) => number | null, factor = 1): Content => {
    const values = runs.map(({key, result}) => ({key, value: factor * (valueOf(result) ?? NaN)}));
    if (!values.some(({value}) => Math.abs(value) > LEAST_KW)) return false;
    return halfFigure(title, (width) => charts.comparisonChart(values, {digits, width, marginBottom: 24}));
  };
  const costDigits = runs.some(({result}) => Math.abs(result.operatingCostEur) >= 1000) ? 0 : 2;
  const cost = `${hasOtherCosts(runs) ? "Operating cost" : "Bill"}, ${currencySign(runs[0].ledger.tariff?.currency)}`;
  return [
    hasCosts(runs) && bars(cost, costDigits, ({operatingCostEur}) => operatingCostEur),
    bars("Import peak, kW", 1, ({peakImportKw}) => peakImportKw),
    hasPv(runs) && bars("Self-consumption, %", 1, ({selfConsumption}) => selfConsumption, 100),
    bars("Self-sufficiency, %", 1, ({selfSufficiency}) => selfSufficiency, 100)
  ];
}

export function durationFigure(runs: readonly ShownRun[]): Content {
  const series = runs.map(({key, ledger: {importKw, exportKw}}) => ({
    key,
    values: importKw.map((kw, step) => kw - exportKw[step])
  }));
  return wideFigure("Power from the grid, sorted from the highest step to the lowest", (width) =>
    charts.durationChart(series, {width, label: "kW; below zero is export"})
  );
}

/** What is the same for all controllers: the prices, and over a long period the load and the sun. */
export function inputFigures(ledger: Ledger): Content {
  return [
    isLong(ledger) && [
      heatMapFigure("Load", "load", ledger, ledger.loadKw),
      heatMapFigure("Solar power", "pv", ledger, ledger.pvKw)
    ],
    ledger.tariff &&
      wideFigure("Buying and selling price", (width) =>
        charts.priceChart(ledger, {width, height: 180, by: resolutionFor(ledger, width)})
      )
  ];
}

function heatMapFigure(name: string, key: string, ledger: Ledger, values: Float64Array, mostKw?: number): Content {
  if (!values.some((kw) => kw > LEAST_KW)) return false;
  const {grid, timeZone} = ledger;
  const domain = mostKw ? ([0, mostKw] as const) : undefined;
  return halfFigure(`${name}, by day and hour`, (width) =>
    charts.heatMapChart({grid, values, unit: "kW"}, {timeZone, key, domain, width, height: 200, marginRight: 12})
  );
}

/** The finest resolution that has no more points than the chart has pixels. */
function resolutionFor(ledger: Ledger, width: number): charts.Resolution {
  const days = daysOf(ledger);
  const points = {step: ledger.grid.steps, hour: 24 * days, day: days, week: days / 7};
  return (["step", "hour", "day", "week"] as const).find((by) => points[by] <= width) ?? "month";
}

/** Power and charge over time for one of several ledgers, on the scale of them all. */
function overTime(ledgers: readonly Ledger[], index: number, width: number, withPrice: boolean): charts.Chart[] {
  const ledger = ledgers[index];
  const options = {width, by: resolutionFor(ledger, width), marginBottom: 24};
  const pricesMove = ledger.tariff?.buy.some((price, _, [first]) => price !== first);
  return [
    charts.powerChart(ledger, {...options, height: 250, peakKw: charts.peakFlowKw(ledgers, options)}),
    ...(withPrice && pricesMove ? [charts.priceChart(ledger, {...options, height: 110})] : []),
    ...(ledger.stores.length > 0 ? [charts.chargeChart(ledger, {...options, height: 140})] : [])
  ];
}

/** For each controller, the figures of what it did. */
export function runFigures(ledgers: readonly Ledger[]): Content[] {
  const long = isLong(ledgers[0]);
  const excerpts = (long ? excerptsOf(ledgers[0]) : []).map(({title, from, to}) => ({
    title,
    parts: ledgers.map((ledger) => sliceLedger(ledger, from, to))
  }));
  const [mostImportKw, mostExportKw] = (["importKw", "exportKw"] as const).map((column) =>
    max(ledgers, (ledger) => quantile(ledger[column], 0.99) || max(ledger[column]))
  );
  return ledgers.map((ledger, index) => [
    wideFigure("The whole period", (width) => overTime(ledgers, index, width, !long)),
    wideFigure("Where the energy came from and went", (width) => charts.sankeyChart(energyFlows(ledger), {width})),
    excerpts.map(({title, parts}) => halfFigure(title, (width) => overTime(parts, index, width, true))),
    long && [
      heatMapFigure("Import", "import", ledger, ledger.importKw, mostImportKw),
      heatMapFigure("Export", "export", ledger, ledger.exportKw, mostExportKw)
    ]
  ]);
}
