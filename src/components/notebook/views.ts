// How a cell's value is shown.
import type {Table} from "apache-arrow";
import {html} from "npm:htl";
import {Inspector} from "observablehq:runtime";
import {indicators, type Indicators} from "../../lib/analysis/indicators.js";
import type {Result, ScenarioOutcome} from "../../lib/analysis/run-scenario.js";
import {chargeChart, heatMapChart, plot, powerChart, priceChart, type Chart} from "../../lib/plot/index.js";
import type {Reading} from "../../lib/readers/reading.js";
import {summaryOf} from "../../lib/readers/summary.js";
import type {Series} from "../../lib/series/series.js";
import {ledgerRows} from "../../lib/simulation/ledger-table.js";
import type {Ledger} from "../../lib/simulation/ledger.js";
import {describeInputs} from "../archive.js";
import {seriesRows} from "../charts/time.js";
import {dataTable} from "../data-table.js";
import {describePicture} from "../figure.js";
import {capitalised, decimal, euro, percent} from "../format.js";
import {labelOf} from "../palette.js";
import {keyFigures, named, table} from "../tables.js";

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const has = (value: unknown, ...fields: string[]): boolean => isObject(value) && fields.every((name) => name in value);
const isLedger = (value: unknown): boolean => has(value, "controller", "grid", "importKw", "stores");
const isSeries = (value: unknown): boolean => has(value, "name", "grid", "values", "unit");
const isChart = (value: unknown): boolean => isObject(value) && Array.isArray(value.marks);
const isRow = (value: unknown): boolean => isObject(value) && Object.getPrototypeOf(value) === Object.prototype;
const isListOf = (test: (item: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.length > 0 && value.every(test);

/** The first that recognises a value shows it. */
const VIEWS: [recognises: (value: unknown) => boolean, view: (value: never) => Node][] = [
  [(value) => value instanceof Node, describedNode],
  [(value) => typeof value === "string", (text: string) => html`<div class="text-output">${text}</div>`],
  [(value) => isChart(value) || isListOf(isChart)(value), drawn],
  [(value) => has(value, "results", "ledgers", "inputs", "warnings"), outcomeView],
  [isLedger, ledgerView],
  [isListOf(isLedger), (ledgers: Ledger[]) => html`<div>${ledgers.map(folded)}</div>`],
  [(value) => has(value, "controller", "costEur", "unservedTrips"), (result: Result) => headline(result)],
  [(value) => has(value, "series", "notes", "unitless"), readingView],
  [isSeries, seriesView],
  [(value) => has(value, "schema", "numRows", "getChildAt"), (rows: Table) => dataTable(rows)],
  [isListOf(isRow), (rows: Fields[]) => dataTable(rows)]
];

/** Any value as an element: rows as a table, a chart drawn, and a run, a ledger, a file or a series summed up. */
export function show(value: unknown): Node {
  const [, view = inspected] = VIEWS.find(([recognises]) => recognises(value)) ?? [];
  return view(value as never);
}

const inspectPlainly = Reflect.get(Inspector.prototype, "fulfilled");

/**
 * Makes a Framework page show values as the notebook does, so that a saved notebook's code can stay as it is.
 * Framework has no setting for that, but gives every value that is no element to the inspector.
 */
export function useViewsOnPage(): void {
  Inspector.prototype.fulfilled = function (value) {
    inspectPlainly.call(this, show(value));
  };
}

function inspected(value: unknown): Node {
  const holder = html`<div></div>`;
  inspectPlainly.call(new Inspector(holder), value);
  return holder;
}

function describedNode(node: Node): Node {
  const pictures = node instanceof Element ? [node, ...node.querySelectorAll("svg")] : [];
  for (const picture of pictures.filter((one) => one.matches('svg[class^="plot-"]:not([role])')))
    describePicture(picture, picture.getAttribute("aria-label") ?? "The cell's chart");
  return node;
}

function drawn(charts: Chart | Chart[]): Node {
  const width = [charts].flat()[0].width ?? document.querySelector("main")!.clientWidth;
  return plot(charts, {width});
}

/** Its content is made only when the reader opens it. */
function more(summary: string, content: () => Node): HTMLElement {
  const details = html`<details><summary>${summary}</summary></details>`;
  details.addEventListener("toggle", () => details.append(content()), {once: true});
  return details;
}

function noteList(notes: readonly string[]): HTMLElement {
  return html`<ul class="warnings">
    ${notes.map((note) => html`<li>${capitalised(note)}</li>`)}
  </ul>`;
}

const share = (value: number | null): string => (value === null ? "–" : percent(value, 0));

type Summary = Result | Indicators;

const HEADLINES: Record<string, (summary: Summary) => string> = {
  Bill: ({costEur}) => euro(costEur, 2),
  "Import, kWh": ({importKwh}) => decimal(importKwh, 1),
  "Export, kWh": ({exportKwh}) => decimal(exportKwh, 1),
  "Self-consumption": ({selfConsumption}) => share(selfConsumption),
  "Self-sufficiency": ({selfSufficiency}) => share(selfSufficiency),
  "Peak in, kW": ({peakImportKw}) => decimal(peakImportKw, 1)
};

function headline(summary: Summary): Node {
  const figures = Object.entries(HEADLINES).map(([label, textOf]) => [label, textOf(summary)] as const);
  return html`<div>${keyFigures(Object.fromEntries(figures))}${more("All fields", () => inspected(summary))}</div>`;
}

function outcomeView({results, ledgers, inputs, warnings}: ScenarioOutcome): Node {
  return html`<div>
    ${table(results, {Controller: ({controller}) => named(controller), ...HEADLINES})}
    ${noteList([describeInputs({inputs}), ...warnings].filter(Boolean))} ${ledgers.map(folded)}
    ${more("All fields of the results", () => dataTable(results))}
  </div>`;
}

function folded(ledger: Ledger): HTMLElement {
  return more(`${labelOf(ledger.controller)}, step by step`, () => ledgerView(ledger));
}

function ledgerView(ledger: Ledger): Node {
  const charts = [powerChart(ledger)];
  if (ledger.tariff) charts.push(priceChart(ledger));
  if (ledger.stores.length > 0) charts.push(chargeChart(ledger));
  return html`<div>
    ${headline(indicators(ledger))}${drawn(charts)}${more("The ledger's rows", () => dataTable(ledgerRows(ledger)))}
  </div>`;
}

function readingView({series, notes}: Reading): Node {
  return html`<div>
    ${dataTable(series.map(summaryOf))}${noteList(notes)}${series.map((one) => more(one.name, () => seriesView(one)))}
  </div>`;
}

function seriesView(series: Series): Node {
  const chart = heatMapChart(series, {caption: `${series.name}, ${series.unit}, by day and hour in UTC`});
  return html`<div>${drawn(chart)}${more("The series' rows", () => dataTable(seriesRows([series])))}</div>`;
}
