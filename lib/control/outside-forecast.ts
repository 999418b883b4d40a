// Forecasts of the outside temperature, for a site with a steered heat pump.
import {persistentNoise, randomStream} from "../profiles/random.js";
import {stepHours} from "../series/grid.js";
import {tabulate} from "../series/vectors.js";
import type {Site} from "../simulation/site.js";
import type {Forecast} from "./forecast.js";

/** Assumed: the time in which an error, or a difference from the day before, fades to 1/e. */
const MEMORY_HOURS = 12;

/** The part of the forecast for the steps `[from, to)` that is about the weather. It is empty where there is none. */
type OutsideForecaster = (from: number, to: number) => Pick<Forecast, "outsideC">;

/** The true temperature with an error that drifts slowly, and grows from 0 now to `errorK` a day ahead. */
export function noisyOutside({outsideC, grid}: Site, errorK: number, seed: number): OutsideForecaster {
  if (!outsideC) return () => ({});
  const hours = stepHours(grid);
  const noise = persistentNoise(randomStream(seed, "outside temperature forecast"), Math.exp(-hours / MEMORY_HOURS));
  const errors = tabulate(grid.steps, noise);
  return (from, to) => ({
    outsideC: tabulate(to - from, (lead) => {
      const step = Math.min(grid.steps - 1, from + lead);
      return outsideC[step] + errorK * Math.sqrt(Math.min(1, (lead * hours) / 24)) * errors[step];
    })
  });
}

/**
 * The last day over again, shifted at first by how the latest step differed from the day before. Within the first day
 * the latest temperature stays, and at the very start there is no forecast.
 */
export function pastOutside({outsideC, grid}: Site): OutsideForecaster {
  const hours = stepHours(grid);
  const perDay = Math.max(1, Math.round(24 / hours));
  return (from, to) => {
    if (!outsideC || from === 0) return {};
    const latestC = outsideC[from - 1];
    if (from <= perDay) return {outsideC: new Float64Array(to - from).fill(latestC)};
    const shiftK = latestC - outsideC[from - 1 - perDay];
    return {
      outsideC: tabulate(
        to - from,
        (lead) => outsideC[from - perDay + (lead % perDay)] + shiftK * Math.exp((-lead * hours) / MEMORY_HOURS)
      )
    };
  };
}
