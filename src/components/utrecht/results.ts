import {FileAttachment} from "observablehq:stdlib";
import type {Outcome} from "../../lib/studies/utrecht/outcomes.js";
import type {Parameters} from "../../lib/studies/utrecht/parameters.js";
import {openArchive, type Archive} from "../archive.js";
import type {Point} from "../charts/comparison.js";

export function openResults(): Promise<Archive<Parameters>> {
  return openArchive(FileAttachment("../../data/utrecht.zip").arrayBuffer());
}

/** The thesis's three indicators, and how each is shown. */
export const INDICATORS = {
  selfConsumption: {name: "Self-consumption", unit: "%", changeUnit: "points", factor: 100},
  exportKwh: {name: "Energy to the grid", unit: "MWh", changeUnit: "MWh", factor: 0.001},
  peakReduction: {name: "Relative peak reduction", unit: "%", changeUnit: "points", factor: 100}
};
type Indicator = keyof typeof INDICATORS;

export function nameOf(indicator: Indicator): string {
  return INDICATORS[indicator].name;
}

export function axisLabel(indicator: Indicator, kind: "" | "Change" = ""): string {
  const {name, unit, changeUnit} = INDICATORS[indicator];
  return kind ? `Change in ${name.toLowerCase()}, ${changeUnit}` : `${name}, ${unit}`;
}

/** An outcome as a chart's point, in the indicator's display unit. */
export function pointOf(outcome: Outcome, indicator: Indicator, kind: "" | "Change" = ""): Point {
  const {factor} = INDICATORS[indicator];
  return {
    key: outcome.controller,
    value: factor * outcome[`${indicator}${kind}`],
    margin: factor * outcome[`${indicator}${kind}Margin`]
  };
}
