// The home of the page on foresight, and its chart of a forecast's cases.
import * as Plot from "@observablehq/plot";
import type {Forecast} from "../../lib/control/forecast.js";
import {fromZero} from "../../lib/plot/chart.js";
import {stepDates, timeScale} from "../../lib/plot/time.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import type {TimeGrid} from "../../lib/series/grid.js";
import {indices} from "../../lib/series/vectors.js";
import {colourOf} from "../palette.js";
import {startWorker, type Remote} from "../remote.js";
import type {Api} from "./foresight-worker.js";
import {IN_UTRECHT, YEAR} from "./scenarios.js";

/** What the reader cannot change. */
export const HOME = {
  yearlyKwh: 3500,
  battery: {name: "Battery", capacityKwh: 5, chargeKw: 2.5},
  car: {name: "Car", capacityKwh: 60, chargeKw: 11},
  trip: {leave: "08:00", back: "18:00", energyKwh: 10},
  flat: {buy: 0.3, sell: 0.08},
  dayEur: 0.34,
  night: {from: "23:00", to: "07:00", price: 0.2},
  markUpEur: 0.17
};

const market = {model: "dutch2023"} as const;
export const TARIFFS = {
  dynamic: {buy: {market, markUp: HOME.markUpEur}, sell: {market}},
  "day and night": {buy: {timeOfUse: [HOME.night], otherwise: HOME.dayEur}, sell: HOME.flat.sell},
  flat: HOME.flat
};

const FROM_THE_PAST = {name: "predictive", forecast: "past"};

export interface Settings {
  readonly steered: "battery" | "car" | "car and battery";
  readonly tariff: keyof typeof TARIFFS;
  readonly pvKwp: number;
  /** Whether export is capped at half of the panels' rating. */
  readonly isCapped: boolean;
}

export function scenarioOf({steered, tariff, pvKwp, isCapped}: Settings): ScenarioInput {
  return {
    ...IN_UTRECHT,
    period: {...YEAR, stepMinutes: 60},
    load: {model: "dutch-household", yearlyKwh: HOME.yearlyKwh},
    pvArrays: [{kwp: pvKwp}],
    tariff: TARIFFS[tariff],
    ...(isCapped && {grid: {exportKw: pvKwp / 2}}),
    batteries: steered.includes("battery") ? [HOME.battery] : [],
    vehicles: steered.includes("car")
      ? [{...HOME.car, routine: [{...HOME.trip, days: ["mon", "tue", "thu", "fri"]}]}]
      : [],
    controllers: ["solar-charge", FROM_THE_PAST, "min-cost"]
  };
}

export function startForesight(until: Promise<unknown>): Remote<Api> {
  return startWorker<Api>(import.meta.resolve("./foresight-worker.js"), ["year", "days"], until);
}

/** The PV and then the load: each case as a thin line, and what happened as a thick one. */
export function caseCharts(
  {cases, outcome, grid}: {cases: readonly Forecast[]; outcome: Forecast; grid: TimeGrid},
  width: number
): Plot.PlotOptions[] {
  const at = stepDates(grid);
  const middle = (step: number): Date => new Date((+at(step) + +at(step + 1)) / 2);
  const line = (values: Float64Array, style: Plot.LineOptions): Plot.Markish =>
    Plot.line(indices(grid.steps), {x: middle, y: (step: number) => values[step], ...style});
  const chart = (column: "pvKw" | "loadKw", key: string, label: string): Plot.PlotOptions => ({
    height: 190,
    marginTop: 28,
    x: timeScale(grid, IN_UTRECHT.timeZone, width),
    y: {...fromZero([...outcome[column]]), label, labelArrow: "none", grid: true, ticks: 4, nice: true},
    marks: [
      ...cases.map((one) => line(one[column], {stroke: colourOf("predictive"), strokeWidth: 1, strokeOpacity: 0.5})),
      line(outcome[column], {stroke: colourOf(key), strokeWidth: 3})
    ]
  });
  return [chart("pvKw", "pv", "Solar power, kW"), chart("loadKw", "load", "Load, kW")];
}
