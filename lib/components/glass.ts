// Light that meets a module's glass at a low angle is partly reflected.
// Source: N. Martin and J. M. Ruiz (2001), "Calculation of the PV modules angular losses under field conditions by means
// of an analytical model", Solar Energy Materials and Solar Cells 70(1), 25–38, doi:10.1016/S0927-0248(00)00408-6,
// with its corrigendum, doi:10.1016/j.solmat.2012.11.002.
import {RADIANS_PER_DEGREE} from "../profiles/sun.js";

/** The angular loss coefficient of a clean crystalline silicon module. It is pvlib's default too. */
export const USUAL_ANGULAR_LOSS = 0.16;

/** The share of each kind of light that passes the glass, relative to light that meets it squarely. */
export interface Glass {
  /** For direct sun, by the cosine of its angle to the module's normal. */
  direct(incidenceCosine: number): number;
  readonly sky: number;
  readonly ground: number;
}

export const NO_REFLECTION: Glass = {direct: () => 1, sky: 1, ground: 1};

/** The glass of a module at a tilt. An `angularLoss` of 0 reflects nothing. */
export function glassAt(tiltDeg: number, angularLoss: number): Glass {
  if (angularLoss === 0) return NO_REFLECTION;
  return {
    direct: (incidenceCosine) => Math.expm1(-incidenceCosine / angularLoss) / Math.expm1(-1 / angularLoss),
    sky: diffuseShare(180 - tiltDeg, angularLoss),
    ground: diffuseShare(tiltDeg, angularLoss)
  };
}

/** For even light from a wedge that opens this far from the module's surface: the paper's fit to the integral. */
function diffuseShare(wedgeDeg: number, angularLoss: number): number {
  const wedge = wedgeDeg * RADIANS_PER_DEGREE;
  const view = 1 - Math.cos(wedge);
  if (view === 0) return 0;
  const reach = Math.sin(wedge) + (wedge - Math.sin(wedge)) / view;
  const linear = 4 / (3 * Math.PI);
  const quadratic = 0.5 * angularLoss - 0.154;
  return -Math.expm1(-(linear * reach + quadratic * reach ** 2) / angularLoss);
}
