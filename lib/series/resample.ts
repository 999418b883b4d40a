import {InputError} from "../validation/input-error.js";
import {isoTime, stepAt, timeAt, type TimeGrid} from "./grid.js";
import {missingSteps, type Series, type Weather} from "./series.js";
import {average, clamp} from "./vectors.js";

/**
 * Moves a column of means to another grid. Each new step is the time-weighted mean of the steps it overlaps, so
 * energy is conserved. A step that overlaps a missing one, or reaches outside the source, is missing.
 */
export function resampleValues(values: Float64Array, source: TimeGrid, target: TimeGrid): Float64Array {
  const result = new Float64Array(target.steps);
  for (let step = 0; step < target.steps; step++) {
    const from = stepAt(source, timeAt(target, step));
    const to = stepAt(source, timeAt(target, step + 1));
    let sum = from < 0 || to > source.steps ? NaN : 0;
    for (let i = Math.floor(from); i < to && !Number.isNaN(sum); i++) {
      sum += values[i] * (Math.min(to, i + 1) - Math.max(from, i));
    }
    result[step] = sum / (to - from);
  }
  return result;
}

export function resample(series: Series, grid: TimeGrid): Series {
  return {...series, grid, values: resampleValues(series.values, series.grid, grid)};
}

/** Resamples, and refuses a series that does not cover the whole grid. */
export function resampleWhole(series: Series, grid: TimeGrid): Series {
  const result = resample(series, grid);
  const missing = missingSteps(result);
  if (missing === 0) return result;
  const first = isoTime(timeAt(grid, result.values.findIndex(Number.isNaN)));
  throw new InputError(
    `${series.name} (${series.provenance.source}) has no value for ${missing} of ${grid.steps} steps, the first at ${first}`
  );
}

export function resampleWeather({irradiance, temperature, wind}: Weather, grid: TimeGrid): Weather {
  return {
    irradiance: resampleWhole(irradiance, grid),
    temperature: resampleWhole(temperature, grid),
    wind: resampleWhole(wind, grid)
  };
}

/**
 * Splits each step of a non-negative column into `parts` along straight lines between the steps' middles, then
 * rescales so that every original step keeps its mean. For PV, this turns hourly stairs into ramps.
 */
export function refineSmoothly(values: Float64Array, parts: number): Float64Array {
  const result = new Float64Array(values.length * parts);
  for (let step = 0; step < values.length; step++) {
    const block = result.subarray(step * parts, (step + 1) * parts);
    for (let part = 0; part < parts; part++) {
      const offset = (part + 0.5) / parts - 0.5;
      const neighbour = values[clamp(step + Math.sign(offset), 0, values.length - 1)];
      block[part] = values[step] + Math.abs(offset) * (neighbour - values[step]);
    }
    const mean = average(block);
    for (let part = 0; part < parts; part++) block[part] *= mean > 0 ? values[step] / mean : 0;
  }
  return result;
}
