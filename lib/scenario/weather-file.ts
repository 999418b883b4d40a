// From what was read in a weather file to the weather of a scenario's period.
import {z} from "zod";
import {horizontalIrradiance} from "../components/irradiance.js";
import type {Location} from "../profiles/sun.js";
import type {FoundSeries, Reading} from "../readers/reading.js";
import {seriesWithRole, weatherIn, weatherOn, type WeatherRecord} from "../readers/select.js";
import {withGapsFilled} from "../series/gaps.js";
import {HOUR_MS, isoTime, MINUTE_MS, timeAt, withStep, type TimeGrid} from "../series/grid.js";
import {refineSmoothly, resampleValues, resampleWhole} from "../series/resample.js";
import {missingSteps, type Series, type Weather} from "../series/series.js";
import {clamp, tabulate} from "../series/vectors.js";
import {InputError} from "../validation/input-error.js";
import {fileSchema} from "./series-schema.js";

export const weatherFileSchema = fileSchema.extend({
  gaps: z.enum(["refuse", "fill"]).optional().describe("What to do with missing steps; refuse if left out.")
});

/** A download of a year in another time zone, or stamped at the end of each hour, ends this much short at most. */
const LONGEST_HOLD_MINUTES = 180;

interface Setting {
  readonly location?: Location;
  readonly gaps?: "refuse" | "fill";
  readonly warn: (message: string) => void;
}

/** A file's weather on an hourly grid. Its irradiance comes in quarters if its hours do not start at full ones. */
export function weatherFromFile(reading: Reading, hourly: TimeGrid, setting: Setting): Weather {
  const found = weatherIn(withHorizontalLight(reading, setting));
  const mended = (series: Series): Series => {
    const whole = withoutGaps(series, found.typicalYear ? series.grid : hourly, setting);
    return found.typicalYear ? whole : withEndsHeld(whole, hourly, setting.warn);
  };
  const record = {
    irradiance: mended(found.irradiance),
    temperature: mended(found.temperature),
    wind: mended(found.wind),
    typicalYear: found.typicalYear
  };
  const weather = weatherOn(record, hourly);
  const {startMs, stepMinutes} = record.irradiance.grid;
  const isOffTheHour = stepMinutes === 60 && startMs % HOUR_MS !== 0;
  return isOffTheHour ? {...weather, irradiance: lightInQuarters(record, hourly)} : weather;
}

/** Sharing each hour's light between two full hours would blur the day, so the record's own hours are split. */
function lightInQuarters(record: WeatherRecord, hourly: TimeGrid): Series {
  const ownStartMs = record.irradiance.grid.startMs;
  const startMs = ownStartMs + Math.floor((hourly.startMs - ownStartMs) / HOUR_MS) * HOUR_MS;
  const {irradiance} = weatherOn(record, {startMs, stepMinutes: 60, steps: hourly.steps + 1});
  const quarters = {...irradiance, grid: withStep(irradiance.grid, 15), values: refineSmoothly(irradiance.values, 4)};
  return resampleWhole(quarters, withStep(hourly, 15));
}

/** A file that has only the light on a known plane gets the horizontal irradiance that would give that light. */
function withHorizontalLight(reading: Reading, {location, warn}: Setting): Reading {
  const plane = reading.irradiancePlane;
  const roles = reading.series.map(({role}) => role);
  if (!plane || !location || roles.includes("irradiance") || !roles.includes("plane-irradiance")) return reading;
  const inPlane = seriesWithRole(reading, "plane-irradiance");
  const values = horizontalIrradiance({...inPlane, grid: gridOfTheSun(inPlane, reading)}, location, plane);
  if (plane.tiltDeg > 0)
    warn(
      `the weather file has the light on a plane with tilt ${plane.tiltDeg}° and azimuth ${plane.azimuthDeg}°; ` +
        "for panels that face another way it is only an estimate"
    );
  return {...reading, series: [...reading.series, {...inPlane, role: "irradiance", values}]};
}

function gridOfTheSun({grid}: Series, {irradianceDelayMinutes}: Reading): TimeGrid {
  return {...grid, startMs: grid.startMs + irradianceDelayMinutes * MINUTE_MS};
}

/** PV output from a weather service follows that service's sun, which may run off its stamps. */
export function withSunOnTime(series: FoundSeries, reading: Reading): FoundSeries {
  if (series.role !== "pv" || reading.irradianceDelayMinutes === 0) return series;
  const moved = resampleValues(series.values, gridOfTheSun(series, reading), series.grid);
  // A step at the file's end, or beside a gap, has no neighbour to share with.
  return {...series, values: moved.map((value, step) => (Number.isNaN(value) ? series.values[step] : value))};
}

/** Fills a series' gaps, unless some lie within the period and the scenario does not allow that. */
function withoutGaps(series: Series, period: TimeGrid, {gaps = "refuse", warn}: Setting): Series {
  const {name, grid} = series;
  if (missingSteps(series) === 0) return series;
  const endMs = timeAt(period, period.steps);
  const isNeeded = (step: number): boolean => timeAt(grid, step + 1) > period.startMs && timeAt(grid, step) < endMs;
  const needed = series.values.map((value, step) => (isNeeded(step) ? value : 0));
  const missing = missingSteps({values: needed});
  if (missing > 0) {
    const firstMs = timeAt(grid, needed.findIndex(Number.isNaN));
    const problem = `${name} has no value for ${missing} of its steps, the first at ${isoTime(firstMs)}`;
    if (gaps === "refuse") throw new InputError(`${problem}; mend the file, or set "gaps" to "fill"`);
    warn(`weather: ${problem}; filled from the hours and days around`);
  }
  return {...series, values: withGapsFilled(series.values, grid)};
}

/** Lets a series' first and last values hold a little longer. */
function withEndsHeld(series: Series, period: TimeGrid, warn: Setting["warn"]): Series {
  const {name, grid, values} = series;
  const shortMs = Math.max(grid.startMs - period.startMs, timeAt(period, period.steps) - timeAt(grid, grid.steps));
  if (shortMs > LONGEST_HOLD_MINUTES * MINUTE_MS) {
    const covered = `${isoTime(grid.startMs)} to ${isoTime(timeAt(grid, grid.steps))}`;
    throw new InputError(`${name} covers ${covered}, not the whole period`);
  }
  if (shortMs >= HOUR_MS && name === "irradiance")
    warn(`weather: the file is ${shortMs / MINUTE_MS} minutes short of the period, so its nearest values are held`);
  // One hour more serves hours that do not start at full ones.
  const extra = Math.ceil((LONGEST_HOLD_MINUTES + 60) / grid.stepMinutes);
  const steps = grid.steps + 2 * extra;
  return {
    ...series,
    grid: {...grid, startMs: timeAt(grid, -extra), steps},
    values: tabulate(steps, (step) => values[clamp(step - extra, 0, grid.steps - 1)])
  };
}
