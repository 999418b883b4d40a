import {z} from "zod";
import {persistentNoise, randomStream} from "../profiles/random.js";
import {timeAt, timeGridSchema} from "../series/grid.js";
import type {Site} from "../simulation/site.js";
import {argumentCheck} from "../validation/arguments.js";
import {checkNumbers} from "../validation/columns.js";
import {checkForecastSteps, type Forecaster} from "./forecast.js";
import {noisyOutside} from "./outside-forecast.js";

export const forecastErrorsSchema = z.strictObject({
  nowError: z
    .number()
    .min(0)
    .max(2)
    .default(0.15)
    .describe("The standard deviation of the PV forecast for the coming hour, as a share of the true output."),
  dayAheadError: z
    .number()
    .min(0)
    .max(2)
    .default(0.45)
    .describe("The same share many hours ahead. The default is the most that Vermeer and others (2020) report."),
  outsideErrorK: z
    .number()
    .min(0)
    .max(20)
    .optional()
    .describe("The standard deviation of the outside temperature's forecast a day ahead, in kelvin. 1.5 by default."),
  seed: z.int().default(1).describe("The number from which the errors are drawn.")
});
/** How far the PV forecasts of {@link realisticForecast} are off. */
export type ForecastErrors = z.input<typeof forecastErrorsSchema>;

const checkArguments = argumentCheck("realisticForecast", {
  site: z.object({grid: timeGridSchema.strip()}),
  errors: forecastErrorsSchema
});

/** Assumed: satellite images help for about this long, and an hour's error is much like the last one's. */
const ERROR_GROWTH_HOURS = 3;
const ERROR_PERSISTENCE = 0.8;
const PROFILE_DAYS = 7;

/**
 * Forecasts of the quality that a real controller has.
 *
 * Load is the mean of the hour around the same time on the last seven days, so it uses the past only. So does PV that
 * is inferred from a meter, because it depends on the load. Other PV stands in for a weather service: the true mean of
 * the surrounding hour, within the steps asked for, with a random error that grows with the lead time.
 */
export function realisticForecast(site: Site, errors: ForecastErrors = {}): Forecaster {
  const {nowError, dayAheadError, outsideErrorK = 1.5, seed} = checkArguments({site, errors}).errors;
  const {grid, loadKw, pvKw} = site;
  for (const column of ["loadKw", "pvKw", ...(site.inferredPvKw ? (["inferredPvKw"] as const) : [])] as const)
    checkNumbers(`realisticForecast: site.${column}`, site[column], grid.steps, 0);
  const perHour = 60 / grid.stepMinutes;
  const perDay = Math.max(1, Math.round(24 * perHour));
  const block = Math.max(1, Math.round(perHour / 4));
  const reach = Math.max(0, Math.floor((perHour - block) / 2));
  const inferredKw = site.inferredPvKw?.map((kw, step) => Math.min(kw, pvKw[step]));
  const outside = noisyOutside(site, outsideErrorK, seed);
  const meanLoad = windowMeans(loadKw);
  const meanInferredPv = inferredKw && windowMeans(inferredKw);
  const meanPanelPv = windowMeans(inferredKw ? pvKw.map((kw, step) => kw - inferredKw[step]) : pvKw);

  /** What the days before step `from` suggest for the block that starts at `step`. */
  const fromPast = (mean: WindowMean, from: number, step: number): number => {
    const latest = step - perDay * (Math.floor((step - from) / perDay) + 1);
    let [sum, days] = [0, 0];
    for (let earlier = latest; earlier >= 0 && days < PROFILE_DAYS; earlier -= perDay, days++) {
      sum += mean(earlier - reach, Math.min(from, earlier + block + reach));
    }
    // Before a whole day has passed, all that has been seen so far must do.
    return days > 0 ? sum / days : mean(0, from + 1);
  };

  return (from, to) => {
    checkForecastSteps(grid, from, to);
    const forecast = {loadKw: new Float64Array(to - from), pvKw: new Float64Array(to - from)};
    const noise = persistentNoise(
      randomStream(seed, "pv forecast", timeAt(grid, from)),
      ERROR_PERSISTENCE ** (block / perHour)
    );
    for (let step = from; step < to; step += block) {
      const lead = step - from;
      const error = dayAheadError + (nowError - dayAheadError) * Math.exp(-lead / perHour / ERROR_GROWTH_HOURS);
      const panelKw = meanPanelPv(step - reach, Math.min(to, step + block + reach)) * (1 + error * noise());
      const expectedKw = Math.max(0, panelKw) + (meanInferredPv ? fromPast(meanInferredPv, from, step) : 0);
      forecast.loadKw.fill(fromPast(meanLoad, from, step), lead, lead + block);
      forecast.pvKw.fill(expectedKw, lead, lead + block);
    }
    return {...forecast, ...outside(from, to)};
  };
}

/** The mean of the steps `[from, to)` that lie in the period, or 0 if none does. */
type WindowMean = (from: number, to: number) => number;

/** Sums a column once, so that any mean takes no more than a subtraction. */
function windowMeans(values: Float64Array): WindowMean {
  const sums = new Float64Array(values.length + 1);
  for (let step = 0; step < values.length; step++) sums[step + 1] = sums[step] + values[step];
  return (from, to) => {
    const [first, last] = [Math.max(0, from), Math.min(values.length, to)];
    return last > first ? (sums[last] - sums[first]) / (last - first) : 0;
  };
}
