import * as Plot from "@observablehq/plot";
import {decimal} from "../../lib/analysis/figures.js";
import {presenceOf} from "../../lib/components/store.js";
import {added, highest, indices, tabulate} from "../../lib/series/vectors.js";
import type {Ledger} from "../../lib/simulation/ledger.js";
import {KEYS, storeKeys, type Key} from "../palette.js";
import {timeAxis} from "./time.js";

interface Layer extends Key {
  /** 1 for supply, drawn upwards; −1 for use, drawn downwards. */
  readonly side: number;
  readonly kw: Float64Array;
}

function layersOf(ledger: Ledger): Layer[] {
  const keys = storeKeys(ledger.stores);
  const layers = [
    {...KEYS.pv, side: 1, kw: ledger.pvKw},
    ...ledger.stores.map(({dischargeKw}, index) => ({...keys[index], side: 1, kw: dischargeKw})),
    {...KEYS.hydrogen, side: 1, kw: ledger.fuelCellKw ?? new Float64Array(0)},
    {...KEYS.import, side: 1, kw: ledger.importKw},
    {
      ...KEYS.load,
      side: -1,
      kw: tabulate(ledger.grid.steps, (step) => ledger.loadKw[step] - ledger.unservedLoadKw[step])
    },
    ...ledger.stores.map(({chargeKw}, index) => ({...keys[index], side: -1, kw: chargeKw})),
    {...KEYS.export, side: -1, kw: ledger.exportKw},
    {...KEYS.loss, side: -1, kw: added(ledger.curtailedKw, ledger.wiringLossKw)}
  ];
  return layers.filter(({kw}) => highest(kw) > 1e-6);
}

/** The legend for the charts of one or more ledgers of a site. */
export function powerLegend(...ledgers: Ledger[]): Key[] {
  const keys = [...ledgers.flatMap(layersOf), ...storeKeys(ledgers[0].stores)];
  return [...new Map(keys.map(({label, colour}) => [label, {label, colour}])).values()];
}

/** The most power that flows in any step. Pass it to several charts to give them one scale. */
export function peakFlowKw(...ledgers: Ledger[]): number {
  return Math.max(
    1,
    ...ledgers.map((ledger) =>
      highest(
        added(
          ledger.pvKw,
          ...layersOf(ledger)
            .filter(({side, label}) => side > 0 && label !== KEYS.pv.label)
            .map(({kw}) => kw)
        )
      )
    )
  );
}

export interface PowerOptions {
  readonly height?: number;
  readonly peakKw?: number;
  /** Written in the corner. */
  readonly caption?: string;
}

/** Where power comes from, above the line, and where it goes, below. The two sides mirror each other. */
export function powerChart(
  ledger: Ledger,
  width: number,
  {height = 320, peakKw = peakFlowKw(ledger), caption}: PowerOptions = {}
): Plot.PlotOptions {
  const {steps} = ledger.grid;
  const {x, at} = timeAxis(ledger.grid, ledger.timeZone, width);
  const layers = layersOf(ledger);
  const reached = new Map([1, -1].map((side): [number, Float64Array] => [side, new Float64Array(steps)]));
  const areas = layers.map(({side, kw, colour}) => {
    const from = reached.get(side)!;
    const to = added(from, kw);
    reached.set(side, to);
    const edge = (values: Float64Array) => (step: number) => side * values[Math.min(step, steps - 1)];
    return Plot.areaY(indices(steps + 1), {x: at, y1: edge(from), y2: edge(to), fill: colour, curve: "step-after"});
  });
  const describe = (step: number): string =>
    layers
      .filter(({kw}) => kw[step] > 0.005)
      .map(({label, side, kw}) => `${side > 0 ? "▲" : "▼"} ${label}: ${decimal(kw[step], 1)} kW`)
      .join("\n");
  return {
    height,
    x,
    y: {
      domain: [-peakKw, peakKw],
      label: null,
      grid: true,
      ticks: height / 45,
      tickFormat: (kw: number) => Math.abs(kw).toLocaleString("en")
    },
    marks: [
      ...areas,
      Plot.ruleY([0], {stroke: "var(--theme-background)"}),
      Plot.text([caption ?? "kW supplied, above, and used, below"], {
        frameAnchor: "top-left",
        dy: -16,
        fontWeight: caption ? 600 : 400
      }),
      Plot.tip(
        indices(steps),
        Plot.pointerX({x: (step: number) => at(step + 0.5), title: describe, frameAnchor: "middle"})
      )
    ]
  };
}

/** Each store's state of charge, dotted while it is away. A trip's energy is taken as the car leaves. */
export function chargeChart(ledger: Ledger, width: number, {height = 170}: PowerOptions = {}): Plot.PlotOptions {
  const {steps} = ledger.grid;
  const {x, at} = timeAxis(ledger.grid, ledger.timeZone, width);
  const keys = storeKeys(ledger.stores);
  const lines = ledger.stores.flatMap(({energyKwh, initialKwh, capacityKwh, trips}, index) => {
    const {present} = presenceOf(trips, steps);
    const level = (step: number): number => (100 * (energyKwh[step - 1] ?? initialKwh)) / capacityKwh;
    const atHome = (step: number): number => (present[step] || present[step - 1] ? level(step) : NaN);
    const line = {x: at, stroke: keys[index].colour, strokeWidth: 2};
    return [
      Plot.line(indices(steps + 1), {...line, y: level, strokeDasharray: "0.5 4"}),
      Plot.line(indices(steps + 1), {...line, y: atHome})
    ];
  });
  const caption = `State of charge, %${ledger.stores.some(({trips}) => trips.length > 0) ? "; dotted while away" : ""}`;
  return {
    height,
    x,
    y: {domain: [0, 100], label: null, grid: true, ticks: 4},
    marks: [...lines, Plot.text([caption], {frameAnchor: "top-left", dy: -16})]
  };
}
