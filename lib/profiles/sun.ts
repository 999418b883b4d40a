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
export interface SunPosition {
  readonly zenithDeg: number;
  readonly azimuthDeg: number;
}

export function sunPosition(timeMs: number, {latitude, longitude}: Location): SunPosition {
  const {altitude, azimuth} = getPosition(new Date(timeMs), latitude, longitude);
  return {zenithDeg: 90 - altitude, azimuthDeg: azimuth};
}

/** Years of weather at one place share the sun's path, which takes a third of their time. So a few paths are kept. */
const PATHS = new Map<string, Float64Array>();
const [MOST_PATHS, MOST_KEPT_POSITIONS] = [4, 150_000];

/** The sun in the middle of each of `parts` equal parts of a grid's steps. */
export function sunAlong(grid: TimeGrid, location: Location, parts = 1): (step: number, part?: number) => SunPosition {
  const positionAt = (step: number, part = 0): SunPosition =>
    sunPosition(timeAt(grid, step + (part + 0.5) / parts), location);
  if (grid.steps * parts > MOST_KEPT_POSITIONS) return positionAt;
  const key = [grid.startMs, grid.stepMinutes, grid.steps, parts, location.latitude, location.longitude].join();
  const path = PATHS.get(key) ?? new Float64Array(2 * grid.steps * parts).fill(NaN);
  PATHS.delete(key);
  if (PATHS.size >= MOST_PATHS) PATHS.delete([...PATHS.keys()][0]);
  PATHS.set(key, path);
  return (step, part = 0) => {
    const at = 2 * (step * parts + part);
    if (Number.isNaN(path[at])) ({zenithDeg: path[at], azimuthDeg: path[at + 1]} = positionAt(step, part));
    return {zenithDeg: path[at], azimuthDeg: path[at + 1]};
  };
}

/**
 * Mean global horizontal irradiance under a cloudless sky in each step, W/m², by Haurwitz's (1945) model.
 * It is the yardstick for cloudiness; the sun is sampled at least every 20 minutes.
 */
export function clearSkyIrradiance(grid: TimeGrid, location: Location): Float64Array {
  const samples = Math.ceil(grid.stepMinutes / 20);
  const sunAt = sunAlong(grid, location, samples);
  return tabulate(grid.steps, (step) => {
    let sum = 0;
    for (let sample = 0; sample < samples; sample++) {
      const {zenithDeg} = sunAt(step, sample);
      const height = Math.cos(zenithDeg * RADIANS_PER_DEGREE);
      if (height > 0) sum += 1098 * height * Math.exp(-0.057 / height);
    }
    return sum / samples;
  });
}
