import {errorFunction} from "simple-statistics";
import {calendarOf} from "../series/calendar.js";
import {HOUR_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {resampleWeather} from "../series/resample.js";
import {weatherOf, type Weather} from "../series/series.js";
import {clamp, tabulate, total} from "../series/vectors.js";
import {logNormalFactor, persistentNoise, randomStream} from "./random.js";
import {waveAt, type YearlyWave} from "./seasons.js";
import {clearSkyIrradiance, type Location} from "./sun.js";

/** The statistics of a place's weather. The clear-sky index is irradiance over that of a cloudless sky. */
export interface Climate extends Location {
  /** The record that the statistics were fitted to. */
  readonly fittedTo: string;
  /** For each month, evenly spaced quantiles of a day's clear-sky index, from lowest to highest. */
  readonly clearnessQuantiles: readonly (readonly number[])[];
  /** Correlation of one day's clearness with the next. */
  readonly dailyPersistence: number;
  /** Deviation of an hour's index from its day's, for days with an index of 0–0.1, 0.1–0.2, and so on. */
  readonly hourlySpread: readonly number[];
  readonly hourlyPersistence: number;
  /** The highest hourly index. It passes 1 because clouds beside the sun add light. */
  readonly clearnessCeiling: number;
  readonly temperatureC: YearlyWave;
  readonly temperatureSpreadC: number;
  readonly temperaturePersistence: number;
  /** Half the daily swing of temperature is `swingC[0] + swingC[1] × the day's irradiation in kWh/m²`. */
  readonly swingC: readonly number[];
  readonly windMs: YearlyWave;
  readonly windSpread: number;
  readonly windPersistence: number;
}

/** Local solar time of the warmest hour. */
export const WARMEST_HOUR = 14.5;

/**
 * Hourly weather with sunny and cloudy spells, placed on any grid. A day's clearness is drawn from its month's
 * distribution and resembles the day before; hours vary around it. Nothing varies within the hour.
 */
export function modelWeather(grid: TimeGrid, climate: Climate, seed: number): Weather {
  const hourly = wholeSolarDays(grid, climate);
  const clearSky = clearSkyIrradiance(hourly, climate);
  const noise = (name: string, persistence: number): (() => number) =>
    persistentNoise(randomStream(seed, "weather", name), persistence);
  const nextDay = noise("days", climate.dailyPersistence);
  const nextHour = noise("hours", climate.hourlyPersistence);
  const nextAnomaly = noise("temperature", climate.temperaturePersistence);
  const nextGust = noise("wind", climate.windPersistence);
  const [irradiance, temperature, wind] = [0, 1, 2].map(() => new Float64Array(hourly.steps));

  let anomaly = nextAnomaly();
  const local = calendarOf({...hourly, startMs: hourly.startMs + solarOffsetMs(climate)}, "UTC");
  for (const {from, to, month, dayOfYear} of local.days) {
    const rank = (1 + errorFunction(nextDay() / Math.SQRT2)) / 2;
    const clearness = interpolate(climate.clearnessQuantiles[month - 1], rank);
    irradiance.set(cloudedDay(clearSky.subarray(from, to), clearness, climate, nextHour), from);

    const swingC = climate.swingC[0] + (climate.swingC[1] * total(irradiance.subarray(from, to))) / 1000;
    const tomorrow = nextAnomaly();
    for (let hour = 0; hour < 24; hour++) {
      temperature[from + hour] =
        waveAt(climate.temperatureC, dayOfYear) +
        climate.temperatureSpreadC * (anomaly + ((tomorrow - anomaly) * hour) / 24) +
        swingC * Math.cos((2 * Math.PI * (hour + 0.5 - WARMEST_HOUR)) / 24);
      wind[from + hour] = waveAt(climate.windMs, dayOfYear) * logNormalFactor(nextGust(), climate.windSpread);
    }
    anomaly = tomorrow;
  }
  const source = `generator fitted to ${climate.fittedTo}`;
  return resampleWeather(weatherOf(hourly, {irradiance, temperature, wind}, {kind: "modelled", source}), grid);
}

/** Solar time less UTC, to the nearest hour. */
export function solarOffsetMs({longitude}: Location): number {
  return Math.round(longitude / 15) * HOUR_MS;
}

/** The hourly grid of whole solar days that covers `grid`. */
function wholeSolarDays(grid: TimeGrid, location: Location): TimeGrid {
  const offset = solarOffsetMs(location);
  const dayOf = (timeMs: number): number => (timeMs + offset) / (24 * HOUR_MS);
  const first = Math.floor(dayOf(grid.startMs));
  const last = Math.ceil(dayOf(timeAt(grid, grid.steps)));
  return {startMs: first * 24 * HOUR_MS - offset, stepMinutes: 60, steps: (last - first) * 24};
}

function interpolate(quantiles: readonly number[], rank: number): number {
  const position = clamp(rank, 0, 1) * (quantiles.length - 1);
  const below = Math.min(Math.floor(position), quantiles.length - 2);
  return quantiles[below] + (position - below) * (quantiles[below + 1] - quantiles[below]);
}

/** A day's hours, varied around its clearness and rescaled towards its sum. */
function cloudedDay(clearSky: Float64Array, clearness: number, climate: Climate, noise: () => number): Float64Array {
  const spread = climate.hourlySpread[Math.min(Math.floor(clearness * 10), climate.hourlySpread.length - 1)];
  const hours = tabulate(24, (hour) => clearSky[hour] * Math.max(0.2 * clearness, clearness + spread * noise()));
  const wanted = clearness * total(clearSky);
  // Hours that hit the ceiling give up their excess, so a few rounds are needed.
  for (let round = 0; round < 4 && wanted > 0; round++) {
    const factor = wanted / total(hours);
    for (let hour = 0; hour < 24; hour++) {
      hours[hour] = Math.min(hours[hour] * factor, clearSky[hour] * climate.clearnessCeiling);
    }
  }
  return hours;
}
