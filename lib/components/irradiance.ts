import {RADIANS_PER_DEGREE, sunAlong, type Location, type SunPosition} from "../profiles/sun.js";
import {DAY_MS, timeAt} from "../series/grid.js";
import type {Series} from "../series/series.js";
import {clamp, tabulate} from "../series/vectors.js";
import {NO_REFLECTION, type Glass} from "./glass.js";

const SOLAR_CONSTANT = 1361;
/** Below about 4° the sun's height is too uncertain to divide by. */
const LOWEST_SUN_COSINE = 0.065;
/** The share of light that the ground reflects: the usual value for grass and weathered roofs. */
const ALBEDO = 0.2;
/** The inverse is sought in this many even strides, and then by halving down to this share of the range. */
const SEARCH_STRIDES = 20;
const SEARCH_PRECISION = 1e-7;

/** Which way a flat surface faces. */
export interface Plane {
  /** Degrees from horizontal. */
  readonly tiltDeg: number;
  /** Degrees clockwise from north: 180 faces south. */
  readonly azimuthDeg: number;
}

/**
 * The diffuse share of global irradiance, from the clearness index (global over extraterrestrial).
 * Source: D. G. Erbs, S. A. Klein and J. A. Duffie (1982), "Estimation of the diffuse radiation fraction for hourly,
 * daily and monthly-average global radiation", Solar Energy 28(4), 293–302, doi:10.1016/0038-092X(82)90302-4.
 */
export function diffuseFraction(clearness: number): number {
  const k = clearness;
  if (k <= 0.22) return 1 - 0.09 * k;
  if (k <= 0.8) return 0.9511 - 0.1604 * k + 4.388 * k ** 2 - 16.638 * k ** 3 + 12.336 * k ** 4;
  return 0.165;
}

/** The cosine of the angle between the sun and a plane's normal. */
export function incidenceCosine(sun: SunPosition, plane: Plane): number {
  const zenith = sun.zenithDeg * RADIANS_PER_DEGREE;
  const tilt = plane.tiltDeg * RADIANS_PER_DEGREE;
  const bearing = (sun.azimuthDeg - plane.azimuthDeg) * RADIANS_PER_DEGREE;
  return Math.cos(zenith) * Math.cos(tilt) + Math.sin(zenith) * Math.sin(tilt) * Math.cos(bearing);
}

/**
 * Irradiance on a tilted plane, W/m², from global horizontal irradiance, with the sun at the middle of each step.
 * With a `glass`, it is the part that reaches the cells.
 */
export function planeIrradiance(
  horizontal: Series,
  location: Location,
  plane: Plane,
  glass = NO_REFLECTION
): Float64Array {
  const sunAt = sunAlong(horizontal.grid, location);
  return tabulate(horizontal.grid.steps, (step) => {
    const global = horizontal.values[step];
    if (global <= 0) return 0;
    return lightOnPlane(global, geometryAt(timeAt(horizontal.grid, step + 0.5), sunAt(step), plane), glass);
  });
}

/**
 * The inverse of {@link planeIrradiance}: the global horizontal irradiance that puts the given light on a plane. When
 * the sun grazes the plane, a dull sky and a clear one may both do so, and the duller is taken.
 */
export function horizontalIrradiance(inPlane: Series, location: Location, plane: Plane): Float64Array {
  const sunAt = sunAlong(inPlane.grid, location);
  return tabulate(inPlane.grid.steps, (step) => {
    const wanted = inPlane.values[step];
    if (!(wanted > 0)) return Math.max(0, wanted);
    const geometry = geometryAt(timeAt(inPlane.grid, step + 0.5), sunAt(step), plane);
    const lightFrom = (global: number): number => lightOnPlane(global, geometry, NO_REFLECTION);
    const brightest = Math.max(geometry.extraterrestrial, 2 * wanted);
    return firstToReach(wanted, lightFrom, brightest);
  });
}

/** The least argument up to `highest` at which a function reaches a value, or else the one that comes nearest. */
function firstToReach(wanted: number, valueAt: (argument: number) => number, highest: number): number {
  const stride = highest / SEARCH_STRIDES;
  const values = tabulate(SEARCH_STRIDES + 1, (index) => valueAt(index * stride));
  const reached = values.findIndex((value) => value >= wanted);
  if (reached < 0) return stride * values.indexOf(Math.max(...values));
  let low = stride * (reached - 1);
  let high = stride * reached;
  while (high - low > SEARCH_PRECISION * highest) {
    const middle = (low + high) / 2;
    if (valueAt(middle) < wanted) low = middle;
    else high = middle;
  }
  return high;
}

/** How the sun and the sky stand to a plane at one moment. */
interface Geometry {
  /** The cosines of the sun's angle to the zenith, and to the plane's normal. */
  readonly height: number;
  readonly incidence: number;
  /** The share of the sky's dome that the plane sees. */
  readonly skyView: number;
  /** Horizontal irradiance above the atmosphere, W/m². */
  readonly extraterrestrial: number;
}

function geometryAt(timeMs: number, sun: SunPosition, plane: Plane): Geometry {
  const height = Math.cos(sun.zenithDeg * RADIANS_PER_DEGREE);
  const nearness = 1 + 0.033 * Math.cos((2 * Math.PI * timeMs) / (365.2422 * DAY_MS));
  return {
    height,
    incidence: Math.max(0, incidenceCosine(sun, plane)),
    skyView: (1 + Math.cos(plane.tiltDeg * RADIANS_PER_DEGREE)) / 2,
    extraterrestrial: SOLAR_CONSTANT * nearness * height
  };
}

/**
 * Part of the sky's light comes from around the sun, and the rest evenly from the dome.
 * Source: J. E. Hay and J. A. Davies (1980), "Calculation of the solar radiation incident on an inclined surface",
 * Proceedings of the First Canadian Solar Radiation Data Workshop, 59–72.
 */
function lightOnPlane(global: number, {height, incidence, skyView, extraterrestrial}: Geometry, glass: Glass): number {
  const fromGround = global * ALBEDO * (1 - skyView) * glass.ground;
  if (height < LOWEST_SUN_COSINE) return global * skyView * glass.sky + fromGround;

  const diffuse = global * diffuseFraction(global / extraterrestrial);
  const beam = global - diffuse;
  const circumsolar = diffuse * clamp(beam / extraterrestrial, 0, 1);
  const fromSun = (beam + circumsolar) * (incidence / height) * glass.direct(incidence);
  const fromSky = (diffuse - circumsolar) * skyView * glass.sky;
  return fromSun + fromSky + fromGround;
}
