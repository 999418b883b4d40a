import {getPosition} from "suncalc";
import {timeAt, type TimeGrid} from "../series/grid.js";
import {tabulate} from "../series/vectors.js";

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** A place on the earth. */
export interface Location {
  /** Degrees north of the equator. */
  readonly latitude: number;
  /** Degrees east of Greenwich. */
  readonly longitude: number;
}

/** Apparent zenith angle (refraction included) and azimuth clockwise from north, in degrees. */
export function sunPosition(timeMs: number, {latitude, longitude}: Location): {zenithDeg: number; azimuthDeg: number} {
  const {altitude, azimuth} = getPosition(new Date(timeMs), latitude, longitude);
  return {zenithDeg: 90 - altitude, azimuthDeg: azimuth};
}

/**
 * Mean global horizontal irradiance under a cloudless sky in each step, W/m², by Haurwitz's (1945) model.
 * It is the yardstick for cloudiness; the sun is sampled at least every 20 minutes.
 */
export function clearSkyIrradiance(grid: TimeGrid, location: Location): Float64Array {
  const samples = Math.ceil(grid.stepMinutes / 20);
  return tabulate(grid.steps, (step) => {
    let sum = 0;
    for (let sample = 0; sample < samples; sample++) {
      const {zenithDeg} = sunPosition(timeAt(grid, step + (sample + 0.5) / samples), location);
      const height = Math.cos(zenithDeg * RADIANS_PER_DEGREE);
      if (height > 0) sum += 1098 * height * Math.exp(-0.057 / height);
    }
    return sum / samples;
  });
}
