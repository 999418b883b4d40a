// The charts of `sunshift/plot`, with the arguments that pages and stored notebooks give them.
import * as toolkit from "../../lib/plot/index.js";
import type {Flow} from "../../lib/analysis/flows.js";
import {drawPanel} from "../../lib/plot/panel.js";
import type {Ledger} from "../../lib/simulation/ledger.js";

export function bars(points: readonly toolkit.Bar[], options: toolkit.ComparisonOptions): toolkit.Chart {
  return toolkit.comparisonChart(points, {marginLeft: 112, ...options});
}

/** The most power that flows in any step, or 1 kW if that is more. Pass it to several charts to give them one scale. */
export function peakFlowKw(...ledgers: Ledger[]): number {
  return Math.max(1, toolkit.peakFlowKw(ledgers, {by: "step"}));
}

export function powerChart(ledger: Ledger, width: number, options: toolkit.PowerOptions = {}): toolkit.Chart {
  return toolkit.powerChart(ledger, {width, by: "step", ...options, peakKw: options.peakKw ?? peakFlowKw(ledger)});
}

export function chargeChart(ledger: Ledger, width: number, {height}: toolkit.ChargeOptions = {}): toolkit.Chart {
  return toolkit.chargeChart(ledger, {width, height, by: "step"});
}

export function priceChart(ledger: Ledger, width: number): toolkit.Chart {
  return toolkit.priceChart(ledger, {width, by: "step", selling: false});
}

export function heatMap(series: toolkit.HeatMapSeries, timeZone: string, key: string, width: number): toolkit.Chart {
  return toolkit.heatMapChart(series, {timeZone, key, width});
}

/** Unlike the others, this is a drawn picture. */
export function sankeyChart(flows: readonly Flow[], width: number): Element {
  const picture = drawPanel(toolkit.sankeyChart(flows, {width}), {width, document, label: "No energy flows."});
  picture.style.fontFamily = "var(--sans-serif)";
  return picture;
}
