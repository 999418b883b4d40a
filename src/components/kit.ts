// Everything that a page needs to draw and explain, under one import.
export * as Plot from "@observablehq/plot";
export * as d3 from "d3";
export {costStacks} from "../lib/plot/costs.js";
export {histograms, spreads} from "../lib/plot/distributions.js";
export {lines} from "../lib/plot/lines.js";
export {powerLegend} from "../lib/plot/power.js";
export {ledgerRows} from "../lib/simulation/ledger-table.js";
export {pick, provenance, where} from "./archive.js";
export {diagram} from "./charts/diagram.js";
export {HOUR_AXIS, monthAxis, seriesRows, stairs, timeAxis} from "./charts/time.js";
export {bars, chargeChart, heatMap, peakFlowKw, powerChart, priceChart, sankeyChart} from "./charts/toolkit.js";
export {byVerdict, claimList, claimOf, keyFindings, verdictCounts} from "./claims.js";
export {experimentList, wayChart} from "./explanations.js";
export {choice, day, panel, several, slider, toggle} from "./controls.js";
export {figure, legendOf, NARROW} from "./figure.js";
export {decimal, euro, percent, points, signed, span, withMargin} from "./format.js";
export {colourOf, labelOf, MONTHS} from "./palette.js";
export {keyFigures, named, table} from "./tables.js";
