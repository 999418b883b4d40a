import {isoTime, stepHours} from "../series/grid.js";
import {missingSteps, type Unit} from "../series/series.js";
import type {FoundSeries, Role} from "./reading.js";

/** What `sunshift inspect` says of a series. */
export interface Summary {
  readonly name: string;
  readonly role: Role;
  readonly start: string;
  readonly stepMinutes: number;
  readonly steps: number;
  readonly missingSteps: number;
  /** For energy; for irradiance it is per square metre. */
  readonly totalKwh?: number;
  readonly meanEurPerKwh?: number | null;
  /** The mean of the known steps, in `unit`. */
  readonly mean: number | null;
  readonly unit: Unit;
  readonly fileUnit: string;
  readonly counter: boolean;
}

/** The sum of the values that are not missing. */
export function knownSum(values: Float64Array): number {
  let sum = 0;
  for (let step = 0; step < values.length; step++) sum += values[step] || 0;
  return sum;
}

export function summaryOf(series: FoundSeries): Summary {
  const {name, role, grid, values, unit, fileUnit, counter} = series;
  const missing = missingSteps(series);
  const sum = knownSum(values);
  const mean = missing < grid.steps ? sum / (grid.steps - missing) : null;
  return {
    name,
    role,
    start: isoTime(grid.startMs),
    stepMinutes: grid.stepMinutes,
    steps: grid.steps,
    missingSteps: missing,
    ...(unit === "kW" && {totalKwh: sum * stepHours(grid)}),
    ...(unit === "W/m²" && {totalKwh: (sum * stepHours(grid)) / 1000}),
    ...(unit === "EUR/kWh" && {meanEurPerKwh: mean}),
    mean,
    unit,
    fileUnit,
    counter
  };
}
