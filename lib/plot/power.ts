import * as Plot from "@observablehq/plot";
import {decimal} from "../analysis/figures.js";
import {servedLoadKw} from "../analysis/flows.js";
import {added, highest, indices} from "../series/vectors.js";
import type {Ledger} from "../simulation/ledger.js";
import {checkLedger} from "../validation/ledger.js";
import {composed, type Chart, type ChartOptions} from "./chart.js";
import {BACKGROUND} from "./colours.js";
import {KEYS, storeGroups, uniqueKeys, type Key} from "./keys.js";
import {spansOf, type ResolutionOptions, type Spans} from "./spans.js";
import {timeScale} from "./time.js";

/** The options of {@link powerChart}. */
export interface PowerOptions extends ChartOptions, ResolutionOptions {
  /** Where the scale ends on both sides, in kW. Default: the most that flows. See `peakFlowKw`. */
  peakKw?: number;
}

interface Layer extends Key {
  /** 1 for supply, drawn upwards; −1 for use, drawn downwards. */
  readonly side: number;
  readonly kw: Float64Array;
}

function layersOf(ledger: Ledger, {gather}: Spans): Layer[] {
  const none = new Float64Array(ledger.grid.steps);
  const ofStores = (side: number, column: "chargeKw" | "dischargeKw"): Layer[] =>
    storeGroups(ledger.stores).map(({stores, ...key}) => ({
      ...key,
      side,
      kw: added(none, ...stores.map((store) => store[column]))
    }));
  const layers = [
    {...KEYS.pv, side: 1, kw: ledger.pvKw},
    ...ofStores(1, "dischargeKw"),
    {...KEYS.hydrogen, side: 1, kw: ledger.fuelCellKw ?? none},
    {...KEYS.import, side: 1, kw: ledger.importKw},
    {...KEYS.load, side: -1, kw: servedLoadKw(ledger)},
    {...KEYS.heat, side: -1, kw: ledger.heatPumpKw ?? none},
    ...ofStores(-1, "chargeKw"),
    {...KEYS.export, side: -1, kw: ledger.exportKw},
    {...KEYS.loss, side: -1, kw: added(ledger.curtailedKw, ledger.wiringLossKw)}
  ];
  return layers.filter(({kw}) => highest(kw) > 1e-6).map((layer) => ({...layer, kw: gather(layer.kw)}));
}

/** The legend for the charts of one or more ledgers of a site. */
export function powerLegend(...ledgers: Ledger[]): Key[] {
  const layers = ledgers.flatMap((ledger) => layersOf(ledger, spansOf(ledger, "step")));
  return uniqueKeys([...layers, ...storeGroups(ledgers[0].stores)]);
}

function peakOf(layers: readonly Layer[], {count}: Spans): number {
  const supplies = layers.filter(({side}) => side > 0).map(({kw}) => kw);
  return highest(added(new Float64Array(count), ...supplies));
}

/** The most power that flows in any of these runs, in kW. As the `peakKw` of their charts, it gives them one scale. */
export function peakFlowKw(ledgers: readonly Ledger[], {by}: ResolutionOptions = {}): number {
  const peaks = ledgers.map((ledger) => {
    checkLedger(ledger, "peakFlowKw");
    const spans = spansOf(ledger, by);
    return peakOf(layersOf(ledger, spans), spans);
  });
  return Math.max(0, ...peaks);
}

function stackOf(layers: readonly Layer[], {count, at}: Spans): Plot.Markish {
  const reached = new Map([1, -1].map((side): [number, Float64Array] => [side, new Float64Array(count)]));
  const areas = layers.map(({side, kw, colour}) => {
    const from = reached.get(side)!;
    const to = added(from, kw);
    reached.set(side, to);
    const edge = (values: Float64Array) => (span: number) => side * values[Math.min(span, count - 1)];
    return Plot.areaY(indices(count + 1), {x: at, y1: edge(from), y2: edge(to), fill: colour, curve: "step-after"});
  });
  const middle = (span: number): Date => new Date((at(span).getTime() + at(span + 1).getTime()) / 2);
  const describe = (span: number): string =>
    layers
      .filter(({kw}) => kw[span] > 0.005)
      .map(({label, side, kw}) => `${side > 0 ? "▲" : "▼"} ${label}: ${decimal(kw[span], 1)} kW`)
      .join("\n");
  return Plot.marks(
    areas,
    Plot.ruleY([0], {stroke: BACKGROUND}),
    Plot.tip(indices(count), Plot.pointerX({x: middle, title: describe, frameAnchor: "middle"}))
  );
}

/** The stacked areas of `powerChart`. `x` is time, and `y` is kW: positive for supply and negative for use. */
export function powerMark(ledger: Ledger, {by}: ResolutionOptions = {}): Plot.Markish {
  checkLedger(ledger, "powerMark");
  const spans = spansOf(ledger, by);
  return stackOf(layersOf(ledger, spans), spans);
}

/** Where a run's power comes from, above the line, and where it goes, below. The two sides mirror each other. */
export function powerChart(ledger: Ledger, {by, peakKw, ...options}: PowerOptions = {}): Chart {
  checkLedger(ledger, "powerChart");
  const spans = spansOf(ledger, by);
  const layers = layersOf(ledger, spans);
  const endKw = peakKw || peakOf(layers, spans) || 1;
  const height = options.height ?? 320;
  const chart: ChartOptions = {
    height,
    caption: spans.note ? `kW supplied and used${spans.note}` : "kW supplied, above, and used, below",
    keys: uniqueKeys(layers),
    x: timeScale(ledger.grid, ledger.timeZone, options.width),
    y: {
      domain: [-endKw, endKw],
      label: null,
      grid: true,
      ticks: height / 45,
      tickFormat: (kw: number) => Math.abs(kw).toLocaleString("en", {maximumSignificantDigits: 6})
    },
    marks: [stackOf(layers, spans)]
  };
  return composed(chart, options);
}
