import {RADIANS_PER_DEGREE, sunPosition, type Location} from "../profiles/sun.js";
import {DAY_MS, timeAt} from "../series/grid.js";
import type {Series} from "../series/series.js";
import {clamp, tabulate} from "../series/vectors.js";

const SOLAR_CONSTANT = 1361;
/** Below about 4° the sun's height is too uncertain to divide by. */
const LOWEST_SUN_COSINE = 0.065;

/** Tilt from horizontal, and azimuth clockwise from north: 180 faces south. */
export interface Plane {
  readonly tiltDeg: number;
  readonly azimuthDeg: number;
}

/**
 * The diffuse share of global irradiance, from the clearness index (global over extraterrestrial).
 * Source: Erbs, Klein and Duffie (1982).
 */
export function diffuseFraction(clearness: number): number {
  const k = clearness;
  if (k <= 0.22) return 1 - 0.09 * k;
  if (k <= 0.8) return 0.9511 - 0.1604 * k + 4.388 * k ** 2 - 16.638 * k ** 3 + 12.336 * k ** 4;
  return 0.165;
}

/** The cosine of the angle between the sun and a plane's normal. */
export function incidenceCosine(sun: {zenithDeg: number; azimuthDeg: number}, plane: Plane): number {
  const zenith = sun.zenithDeg * RADIANS_PER_DEGREE;
  const tilt = plane.tiltDeg * RADIANS_PER_DEGREE;
  const bearing = (sun.azimuthDeg - plane.azimuthDeg) * RADIANS_PER_DEGREE;
  return Math.cos(zenith) * Math.cos(tilt) + Math.sin(zenith) * Math.sin(tilt) * Math.cos(bearing);
}

/**
 * Irradiance on a tilted plane, W/m², from global horizontal irradiance, with the sun at the middle of each step.
 * Sky light follows Hay and Davies (1980): part of it comes from around the sun, the rest evenly from the dome.
 * The default albedo of 0.2 is the usual value for grass and weathered roofs.
 */
export function planeIrradiance(horizontal: Series, location: Location, plane: Plane, albedo = 0.2): Float64Array {
  const skyView = (1 + Math.cos(plane.tiltDeg * RADIANS_PER_DEGREE)) / 2;
  return tabulate(horizontal.grid.steps, (step) => {
    const global = horizontal.values[step];
    if (global <= 0) return 0;
    const timeMs = timeAt(horizontal.grid, step + 0.5);
    const sun = sunPosition(timeMs, location);
    const height = Math.cos(sun.zenithDeg * RADIANS_PER_DEGREE);
    const reflected = global * albedo * (1 - skyView);
    if (height < LOWEST_SUN_COSINE) return global * skyView + reflected;

    const extraterrestrial =
      SOLAR_CONSTANT * (1 + 0.033 * Math.cos((2 * Math.PI * timeMs) / (365.2422 * DAY_MS))) * height;
    const diffuse = global * diffuseFraction(global / extraterrestrial);
    const beam = global - diffuse;
    const circumsolar = diffuse * clamp(beam / extraterrestrial, 0, 1);
    const beamGain = Math.max(0, incidenceCosine(sun, plane)) / height;
    return (beam + circumsolar) * beamGain + (diffuse - circumsolar) * skyView + reflected;
  });
}
