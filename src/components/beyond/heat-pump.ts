// The house of the page on a heat pump, and its chart of temperatures.
import * as Plot from "@observablehq/plot";
import {fromZero} from "../../lib/plot/chart.js";
import {stairs, stepDates, timeScale} from "../../lib/plot/time.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import {indices} from "../../lib/series/vectors.js";
import type {Ledger} from "../../lib/simulation/ledger.js";
import {colourOf} from "../palette.js";
import {IN_UTRECHT} from "./scenarios.js";

/**
 * The first is the average Dutch home of Windesheim's NeedForHeat project. The others are the TABULA type DE.N.SFH.06
 * after a usual and after a deep renovation, as given in the i4b project. Each heat pump's rating is ours.
 */
export const HOUSES = {
  average: {label: "Average Dutch home", heatLossKwPerK: 0.25, capacityKwhPerK: 12.5},
  renovated: {label: "1970s house, renovated", heatLossKwPerK: 0.286, capacityKwhPerK: 7.79},
  insulated: {label: "1970s house, well insulated", heatLossKwPerK: 0.187, capacityKwhPerK: 7.79}
};

/** What the reader cannot change. */
export const HOME = {
  roomC: 20,
  maxKw: 4,
  yearlyKwh: 3000,
  tapWaterKw: 0.25,
  tank: {litres: 200, minC: 45, maxC: 55},
  markUpEur: 0.17,
  flat: {buy: 0.3, sell: 0.08}
};

export interface Settings {
  readonly house: keyof typeof HOUSES;
  readonly flowC: "floor" | "radiators";
  readonly pvKwp: number;
  readonly prices: "dynamic" | "flat";
  /** How far above `roomC` the rooms may be heated. */
  readonly bandK: number;
}

export function scenarioOf(
  {house, flowC, pvKwp, prices, bandK}: Settings,
  period: {start: string; end: string},
  controllers: ScenarioInput["controllers"]
): ScenarioInput {
  const {heatLossKwPerK, capacityKwhPerK} = HOUSES[house];
  const {roomC, maxKw, yearlyKwh, tapWaterKw, tank} = HOME;
  const market = {model: "dutch2023"} as const;
  const steer = {capacityKwhPerK, minC: roomC, maxC: roomC + bandK, initialC: roomC, maxKw};
  return {
    ...IN_UTRECHT,
    period: {...period, stepMinutes: 60},
    load: {model: "dutch-household", yearlyKwh},
    pvArrays: pvKwp > 0 ? [{kwp: pvKwp}] : [],
    tariff: prices === "flat" ? HOME.flat : {buy: {market, markUp: HOME.markUpEur}, sell: {market}},
    heatPump: {heatLossKwPerK, copFit: "when2heat", flowC, tapWaterKw, steer, tank},
    controllers
  };
}

/** The rooms and the tank, each over its band, and then the air outside. */
export function temperatureCharts(ledger: Ledger, width: number): Plot.PlotOptions[] {
  const {grid, timeZone, heatPump, roomC, tankC, outsideC} = ledger;
  const at = stepDates(grid);
  const frame = (label: string, y: Plot.ScaleOptions, ...marks: Plot.Markish[]): Plot.PlotOptions => ({
    height: 130,
    marginTop: 28,
    x: timeScale(grid, timeZone, width),
    y: {label, labelArrow: "none", grid: true, ticks: 3, ...y},
    marks
  });
  const stored = (label: string, levelsC: Float64Array, band: {minC: number; maxC: number}): Plot.PlotOptions =>
    frame(
      label,
      {inset: 6},
      Plot.rect([band], {y1: "minC", y2: "maxC", fill: colourOf("heat"), fillOpacity: 0.12}),
      Plot.line(indices(grid.steps + 1), {
        x: at,
        // A ledger holds the end of each step, and both stores start at the bottom of their band.
        y: (step: number) => Number((levelsC[step - 1] ?? band.minC).toFixed(3)),
        stroke: colourOf("heat"),
        strokeWidth: 2
      })
    );
  return [
    stored("Rooms, °C", roomC!, heatPump!.steer),
    stored("Tank, °C", tankC!, heatPump!.tank!),
    frame("Outside, °C", {...fromZero([...outsideC!]), nice: true}, stairs(outsideC!, at, {}))
  ];
}
