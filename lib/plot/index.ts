// The charts: `import {…} from "sunshift/plot"`. They draw in browsers and in Node. What is not named here may change.
/** Observable Plot itself, in the version that these charts use. */
export * as Plot from "@observablehq/plot";
export type {Verdict} from "../analysis/claims.js";
export {chargeChart, chargeMark, type ChargeOptions} from "./charge.js";
export type {Chart, ChartOptions} from "./chart.js";
export {claimsChart, claimsMark, type ChartedClaim} from "./claims.js";
export type {Theme} from "./colours.js";
export {
  comparisonChart,
  comparisonMark,
  type Bar,
  type ComparisonMarkOptions,
  type ComparisonOptions
} from "./comparison.js";
export {plot, toSvg, type DrawOptions} from "./draw.js";
export {durationChart, durationMark, type DurationOptions, type DurationSeries} from "./duration.js";
export {
  heatMapChart,
  heatMapMark,
  type HeatMapMarkOptions,
  type HeatMapOptions,
  type HeatMapSeries
} from "./heat-map.js";
export {colourOf, labelOf, type Key} from "./keys.js";
export type {Point} from "./points.js";
export {peakFlowKw, powerChart, powerMark, type PowerOptions} from "./power.js";
export {priceChart, priceMark, type PriceMarkOptions, type PriceOptions} from "./price.js";
export {sankeyChart, sankeyMark} from "./sankey.js";
export type {Resolution, ResolutionOptions} from "./spans.js";
export {timeScale} from "./time.js";
export {tornadoChart, tornadoMark, type Swing, type TornadoMarkOptions, type TornadoOptions} from "./tornado.js";
