// A fitted climate, moved to another place and held to that place's long-term means.
import {average, indices, total} from "../series/vectors.js";
import {waveAt} from "./seasons.js";
import {clearSkyIrradiance, type Location} from "./sun.js";
import type {Climate} from "./weather.js";

export interface ClimateMeans extends Location {
  readonly name: string;
  readonly sunKwhPerM2: number;
  readonly meanC: number;
  readonly januaryC: number;
}

const MID_JANUARY = 16;
const DAYS_A_MONTH = 365.25 / 12;

/**
 * Keeps a climate's spells and spreads. Each day's clearness is raised to the one power that gives the place's yearly
 * sunlight, which keeps clear days clear. The wave of temperature is shifted and stretched to its two means.
 */
export function localClimate(
  base: Climate,
  {name, sunKwhPerM2, meanC, januaryC, latitude, longitude}: ClimateMeans
): Climate {
  const clearKwh = indices(12).map((month) => {
    const day = {startMs: Date.UTC(2001, month, 15), stepMinutes: 60, steps: 24};
    return (DAYS_A_MONTH * total(clearSkyIrradiance(day, {latitude, longitude}))) / 1000;
  });
  const raised = (power: number): number[][] =>
    base.clearnessQuantiles.map((quantiles) => quantiles.map((clearness) => clearness ** power));
  let [low, high] = [0.01, 10];
  while (high - low > 1e-4) {
    const power = (low + high) / 2;
    const kwh = total(raised(power).map((quantiles, month) => clearKwh[month] * meanOf(quantiles)));
    [low, high] = kwh > sunKwhPerM2 ? [power, high] : [low, power];
  }
  const [baseMeanC, cosine, sine] = base.temperatureC;
  const stretch = (meanC - januaryC) / (baseMeanC - waveAt(base.temperatureC, MID_JANUARY));
  return {
    ...base,
    fittedTo: `${base.fittedTo}, and scaled to the usual sun and temperature of ${name}`,
    latitude,
    longitude,
    clearnessQuantiles: raised(low),
    temperatureC: [meanC, stretch * cosine, stretch * sine]
  };
}

/** The mean of a distribution that is linear between evenly spaced quantiles. */
function meanOf(quantiles: readonly number[]): number {
  return average(quantiles.slice(1).map((upper, index) => (quantiles[index] + upper) / 2));
}
