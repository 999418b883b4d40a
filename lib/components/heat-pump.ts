import {z} from "zod";
import type {Calendar} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import {clamp} from "../series/vectors.js";
import {hourOfDay, interval, nonNegative} from "../validation/quantities.js";
import {copOf, type CopTerms} from "./cop.js";

const roomC = z.number().min(5).max(30);

/** A heated building and its air-source heat pump. The two set-points are those of Vermeer and others (2020). */
export const heatPumpSchema = z.strictObject({
  heatLossKwPerK: nonNegative.describe(
    "Heat lost, in kW for each kelvin between inside and outside. About 0.2 for a fairly well insulated house."
  ),
  dayC: roomC.default(20.5).describe("The room temperature to keep in the day hours, in °C."),
  nightC: roomC.default(18).describe("The room temperature to keep outside them, in °C."),
  dayHours: interval(hourOfDay)
    .default([7, 23])
    .describe("The hours of the day at which the day's set-point starts and ends."),
  gainsK: z
    .number()
    .min(0)
    .max(15)
    .default(3)
    .describe("How much warmer people, appliances and the sun keep the building, in kelvin."),
  warmUpKwhPerK: nonNegative
    .default(0)
    .describe("Heat that the building's mass takes each morning, in kWh for each kelvin that it cooled."),
  tapWaterKw: nonNegative.default(0).describe("Mean heat for hot water, in kW. It is drawn in the day hours."),
  cop: z
    .number()
    .min(1)
    .max(10)
    .optional()
    .describe(
      "A fixed coefficient of performance: the ratio of heat to electricity. If left out, it follows the weather."
    )
});
export type HeatPump = z.output<typeof heatPumpSchema>;

const WARM_UP_HOURS = 2;

/** Heat demand in each step, in kW. On `closed` days the night's set-point holds throughout. */
export function heatDemandKw(
  pump: HeatPump,
  {days, hour, grid}: Calendar,
  outsideC: Float64Array,
  closed?: (day: Calendar["days"][number]) => boolean
): Float64Array {
  const [from, to] = pump.dayHours;
  const heatKw = new Float64Array(grid.steps);
  for (const day of days) {
    const isOpen = !closed?.(day);
    for (let step = day.from; step < day.to; step++) {
      const now = hour[step] + stepHours(grid) / 2;
      const isDay = isOpen && now >= from && now < to;
      const shortK = Math.max(0, (isDay ? pump.dayC : pump.nightC) - pump.gainsK - outsideC[step]);
      const cooledK = isDay && now < from + WARM_UP_HOURS ? Math.min(shortK, Math.max(0, pump.dayC - pump.nightC)) : 0;
      heatKw[step] =
        pump.heatLossKwPerK * shortK +
        (pump.warmUpKwhPerK * cooledK) / WARM_UP_HOURS +
        (isDay ? (pump.tapWaterKw * 24) / (to - from) : 0);
    }
  }
  return heatKw;
}

/** The heat for hot water in each step, in kW: a mean of `tapWaterKw`, drawn evenly between two hours of the clock. */
export function tapHeatKw(
  tapWaterKw: number,
  [from, to]: readonly [number, number],
  {hour, grid}: Calendar
): Float64Array {
  const hours = stepHours(grid);
  const drawnUntil = (clock: number): number =>
    Math.floor(clock / 24) + clamp(((clock % 24) - from) / (to - from), 0, 1);
  const heatKw = new Float64Array(grid.steps);
  for (let step = 0; to > from && step < grid.steps; step++)
    heatKw[step] = ((24 * tapWaterKw) / hours) * (drawnUntil(hour[step] + hours) - drawnUntil(hour[step]));
  return heatKw;
}

/** The electric load of a heat pump that is not steered, in kW. */
export function heatPumpKw(pump: HeatPump & CopTerms, calendar: Calendar, outsideC: Float64Array): Float64Array {
  return heatDemandKw(pump, calendar, outsideC).map((heatKw, step) => heatKw / copOf(pump, outsideC[step]));
}
