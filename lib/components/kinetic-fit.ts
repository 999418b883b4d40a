import {levenbergMarquardt} from "ml-levenberg-marquardt";
import {z} from "zod";
import {highest, indices} from "../series/vectors.js";
import {argumentCheck} from "../validation/arguments.js";
import {InputError} from "../validation/input-error.js";
import {fraction, positive} from "../validation/quantities.js";
import {exhaustingCurrent, terminalVoltage, type Tanks, type VoltageCurve} from "./kinetic.js";

const checkDischarges = argumentCheck("fitCapacity", {
  discharges: z.array(z.object({hours: positive, amperes: positive}))
});
const checkPoints = argumentCheck("fitVoltage", {
  points: z.array(z.object({removed: fraction, amperes: z.number(), volts: positive}))
});

/** Least squares over some points, within bounds. Returns the constants and the root mean square of what is left. */
function fit<Point>(
  name: string,
  points: readonly Point[],
  residual: (constants: number[], point: Point) => number,
  ranges: [least: number, start: number, most: number][]
): {constants: number[]; error: number} {
  if (points.length < ranges.length)
    throw new InputError(`${name} has a length of ${points.length}; allowed: at least ${ranges.length}`);
  const {parameterValues: constants, parameterError} = levenbergMarquardt(
    {x: indices(points.length), y: points.map(() => 0)},
    (guess: number[]) => (index: number) => residual(guess, points[index]),
    {
      minValues: ranges.map(([least]) => least),
      initialValues: ranges.map(([, start]) => start),
      maxValues: ranges.map(([, , most]) => most),
      gradientDifference: 1e-6,
      centralDifference: true,
      damping: 1e-2,
      errorTolerance: 1e-16,
      maxIterations: 2000
    }
  );
  return {constants, error: Math.sqrt(parameterError / points.length)};
}

/**
 * The capacity constants of the kinetic battery model (Manwell and McGowan 1993), from how long a full battery lasts at
 * several constant currents. `capacityAh` is the charge that the slowest discharge would give.
 */
export function fitCapacity(discharges: readonly {hours: number; amperes: number}[]): Tanks & {capacityAh: number} {
  checkDischarges({discharges});
  const mostAh = highest(discharges.map(({hours, amperes}) => hours * amperes));
  const {constants} = fit(
    "fitCapacity: discharges",
    discharges,
    ([logRate, availableShare, size], {hours, amperes}) =>
      100 * (exhaustingCurrent({ratePerHour: Math.exp(logRate), availableShare}, size * mostAh, hours) / amperes - 1),
    [
      [-6, 0, 6],
      [0.01, 0.5, 0.999],
      [1, 1.05, 5]
    ]
  );
  return {ratePerHour: Math.exp(constants[0]), availableShare: constants[1], capacityAh: constants[2] * mostAh};
}

/**
 * The voltage constants of the kinetic battery model, from points on discharge curves. `removed` is a share of the
 * capacity, and `errorV` is the root mean square of what the fit leaves unexplained.
 */
export function fitVoltage(
  points: readonly {removed: number; amperes: number; volts: number}[]
): VoltageCurve & {errorV: number} {
  checkPoints({points});
  const topV = highest(points.map(({volts}) => volts));
  const curveOf = ([fullV, slopeV, kneeV, logGap, resistanceOhm]: number[]): VoltageCurve => ({
    fullV,
    slopeV,
    kneeV,
    kneeAt: 1 + Math.exp(logGap),
    resistanceOhm
  });
  const {constants, error} = fit(
    "fitVoltage: points",
    points,
    (guess, {removed, amperes, volts}) => terminalVoltage(curveOf(guess), removed, amperes) - volts,
    [
      [0, topV, 2 * topV],
      [-topV, -topV / 20, 0],
      [-topV, -topV / 500, 0],
      [Math.log(0.005), -3, 1],
      [0, 0.01, 100]
    ]
  );
  return {...curveOf(constants), errorV: error};
}
