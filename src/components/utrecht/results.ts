import {FileAttachment} from "observablehq:stdlib";
import type {Growth} from "../../lib/studies/utrecht/growth.js";
import type {Outcome} from "../../lib/studies/utrecht/outcomes.js";
import type {Parameters} from "../../lib/studies/utrecht/parameters.js";
import {openArchive, pick, type Archive} from "../archive.js";
import type {Point} from "../../lib/plot/points.js";
import {decimal, percent} from "../format.js";

export function openResults(): Promise<Archive<Parameters>> {
  return openArchive(FileAttachment("../../data/utrecht.zip").arrayBuffer());
}

/** Our figure for a claim in one of the experiments that explain the differences. */
export function figureUnder(study: Archive, experiment: string, claim: string): number {
  return pick(study.table("explanations"), {experiment, claim}).computed as number;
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

/** An outcome's self-consumption with its 95% interval, which a single draw does not have. */
export function shareWithInterval({selfConsumption, selfConsumptionLow, selfConsumptionHigh}: Outcome): string {
  const interval = ` (${decimal(100 * selfConsumptionLow)} to ${decimal(100 * selfConsumptionHigh)})`;
  return percent(selfConsumption) + (Number.isFinite(selfConsumptionLow) ? interval : "");
}

/** A change in an indicator as a chart's point, in the indicator's display unit. */
export function changeOf(row: Outcome | Growth, indicator: Indicator): Point {
  const {factor} = INDICATORS[indicator];
  return {
    key: row.controller,
    value: factor * row[`${indicator}Change`],
    margin: factor * row[`${indicator}ChangeMargin`]
  };
}

/** An outcome as a chart's point, in the indicator's display unit. */
export function pointOf(outcome: Outcome, indicator: Indicator, kind: "" | "Change" = ""): Point {
  if (kind === "Change") return changeOf(outcome, indicator);
  const {factor} = INDICATORS[indicator];
  return {
    key: outcome.controller,
    value: factor * outcome[indicator],
    margin: factor * outcome[`${indicator}Margin`],
    ...(indicator === "selfConsumption" && {
      low: factor * outcome.selfConsumptionLow,
      high: factor * outcome.selfConsumptionHigh
    })
  };
}

/** On fewer days, a single month's interval spans the whole chart. */
const FEWEST_DAYS_FOR_BANDS = 5;

/** One month's outcome as a point of a line, with its band if it rests on enough days. */
export function monthPointOf(outcome: Outcome, indicator: Indicator): Point & {x: number} {
  const point = pointOf(outcome, indicator);
  return {...(outcome.draws < FEWEST_DAYS_FOR_BANDS ? {key: point.key, value: point.value} : point), x: outcome.month};
}

export function noteOnBands({draws}: Outcome): string {
  return draws < FEWEST_DAYS_FOR_BANDS
    ? `With ${draws} days for each month, a single month is mostly chance, and its interval is too wide to draw.`
    : `Each month rests on ${draws} days. Bands are 95% confidence intervals.`;
}
