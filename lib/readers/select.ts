import {closest} from "fastest-levenshtein";
import {DAY_MS, MINUTE_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {resampleValues, resampleWeather} from "../series/resample.js";
import type {Series, Weather} from "../series/series.js";
import {tabulate} from "../series/vectors.js";
import {InputError, quote} from "../validation/input-error.js";
import {Question, type FoundSeries, type Reading, type Role} from "./reading.js";
import {roleOf} from "./roles.js";
import {sameName} from "./words.js";

export function unitQuestion(column: string): Question {
  const choices = roleOf(column) === "price" ? ["EUR/kWh", "EUR/MWh", "ct/kWh"] : ["kW", "W", "kWh", "Wh"];
  return new Question(`The column ${quote(column)} states no unit.`, "unit", choices, column);
}

/** The series of a name. A tariff register can be had apart from its sum. */
export function seriesNamed({series, unitless}: Reading, name: string): FoundSeries {
  const all = series.flatMap((one) => [one, ...(one.parts ?? [])]);
  const found = all.find((one) => one.name === name) ?? all.find((one) => sameName(one.name, name));
  if (found) return found;
  if (unitless.some((column) => sameName(column, name))) throw unitQuestion(name);
  const names = [...all.map((one) => one.name), ...unitless];
  throw new InputError(
    `there is no column ${quote(name)} with numbers; the nearest is ${quote(closest(name.slice(0, 200), names))}`
  );
}

/** Whether the file has a column of this name, from which no series was made. */
export function isLeftOut({tables}: Reading, name: string): boolean {
  const named = tables.flatMap(({columns}) => columns).filter((column) => sameName(column.name, name));
  return named.length > 0 && named.every(({isUsed}) => !isUsed);
}

/** The one series with a role. */
export function seriesWithRole({series}: Reading, role: Role): FoundSeries {
  const found = series.filter((one) => one.role === role);
  if (found.length === 1) return found[0];
  const names = (found.length > 0 ? found : series)
    .slice(0, 30)
    .map(({name}) => quote(name))
    .join(", ");
  throw new InputError(
    found.length > 0
      ? `several columns hold ${role}: ${names}; name one`
      : `no column is known to hold ${role}; the file has ${names}`
  );
}

/** A file's weather. A typical year stays one until it is put on a grid. */
export interface WeatherRecord extends Weather {
  readonly typicalYear: boolean;
}

export function weatherIn(reading: Reading): WeatherRecord {
  const [irradiance, temperature, wind] = (["irradiance", "temperature", "wind"] as const).map((role): Series => {
    const {unit, grid, values, provenance} = seriesWithRole(reading, role);
    const delayMs = role === "irradiance" ? reading.irradianceDelayMinutes * MINUTE_MS : 0;
    return {name: role, unit, grid: {...grid, startMs: grid.startMs + delayMs}, values, provenance};
  });
  return {irradiance, temperature, wind, typicalYear: reading.typicalYear};
}

/** A record's weather on a grid, which a measured record must cover. */
export function weatherOn({typicalYear, irradiance, temperature, wind}: WeatherRecord, grid: TimeGrid): Weather {
  const onGrid = (series: Series): Series => (typicalYear ? repeatedYearly(series, grid) : series);
  return resampleWeather({irradiance: onGrid(irradiance), temperature: onGrid(temperature), wind: onGrid(wind)}, grid);
}

/** A typical year of 365 days, on the same dates of any other years. 29 February repeats the 28th. */
export function repeatedYearly(series: Series, grid: TimeGrid): Series {
  const {startMs, stepMinutes, steps} = series.grid;
  const stepMs = stepMinutes * MINUTE_MS;
  const year = new Date(startMs + 30 * DAY_MS).getUTCFullYear();
  const first = Math.floor((grid.startMs - startMs) / stepMs);
  const cover = {
    startMs: startMs + first * stepMs,
    stepMinutes,
    steps: Math.ceil((timeAt(grid, grid.steps) - startMs) / stepMs) - first
  };
  const stepsInYear = (365 * DAY_MS) / stepMs;
  const values = tabulate(cover.steps, (step) => {
    const date = new Date(timeAt(cover, step));
    date.setUTCFullYear(
      year,
      date.getUTCMonth(),
      date.getUTCMonth() === 1 ? Math.min(28, date.getUTCDate()) : date.getUTCDate()
    );
    const index = (Math.round((date.getTime() - startMs) / stepMs) + stepsInYear) % stepsInYear;
    return index < steps ? series.values[index] : NaN;
  });
  return {...series, grid, values: resampleValues(values, cover, grid)};
}
