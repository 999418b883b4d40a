// Everything that a page needs to draw and explain, under one import.
export * as Plot from "@observablehq/plot";
export * as d3 from "d3";
export {ledgerRows} from "../lib/simulation/ledger-table.js";
export {pick, provenance, where} from "./archive.js";
export {bars, histograms, HOUR_AXIS, lines, monthAxis, spreads} from "./charts/comparison.js";
export {costStacks, priceChart} from "./charts/costs.js";
export {diagram} from "./charts/diagram.js";
export {heatMap} from "./charts/heat-map.js";
export {chargeChart, peakFlowKw, powerChart, powerLegend} from "./charts/power.js";
export {sankeyChart} from "./charts/sankey.js";
export {seriesRows, stairs, timeAxis} from "./charts/time.js";
export {byVerdict, claimList, claimOf, keyFindings, verdictCounts} from "./claims.js";
export {experimentList, wayChart} from "./explanations.js";
export {choice, day, panel, several, slider, toggle} from "./controls.js";
export {figure, legendOf, NARROW} from "./figure.js";
export {decimal, euro, percent, points, signed, span, withMargin} from "./format.js";
export {colourOf, labelOf, MONTHS} from "./palette.js";
export {keyFigures, named, table} from "./tables.js";
