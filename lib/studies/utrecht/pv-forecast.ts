import {levenbergMarquardt} from "ml-levenberg-marquardt";
import type {Random} from "../../profiles/random.js";
import {monthsOf, type Calendar} from "../../series/calendar.js";
import {DAY_MS, HOUR_MS, timeAt, type TimeGrid} from "../../series/grid.js";
import {clamp, highest, indices} from "../../series/vectors.js";

/** Equation 35: a bell curve over the hours of the day, in UTC. */
export interface Ceiling {
  readonly peak: number;
  /** The b of the equation, per hour. */
  readonly narrowness: number;
  readonly peakHour: number;
}

export function ceilingAt({peak, narrowness, peakHour}: Ceiling, hour: number): number {
  return peak * Math.exp(-((narrowness * (hour - peakHour)) ** 2));
}

function middleHour(grid: TimeGrid, step: number): number {
  return (timeAt(grid, step + 0.5) % DAY_MS) / HOUR_MS;
}

/** For each month, the highest output seen in each hour of the day, and the bell curve fitted to those. */
export function fitCeilings(calendar: Calendar, output: Float64Array): {highest: number[]; ceiling: Ceiling}[] {
  return monthsOf(calendar).map(({from, to}) => {
    const y = indices(24).fill(0);
    for (let step = from; step < to; step++) {
      const hour = Math.floor(middleHour(calendar.grid, step));
      y[hour] = Math.max(y[hour], output[step]);
    }
    const curve =
      ([peak, narrowness, peakHour]: number[]) =>
      (hour: number) =>
        ceilingAt({peak, narrowness, peakHour}, hour);
    const {parameterValues} = levenbergMarquardt({x: indices(24).map((hour) => hour + 0.5), y}, curve, {
      initialValues: [highest(y), 0.25, 12],
      gradientDifference: 1e-6,
      errorTolerance: 1e-12
    });
    const [peak, narrowness, peakHour] = parameterValues;
    return {highest: y, ceiling: {peak, narrowness: Math.abs(narrowness), peakHour}};
  });
}

/** Equation 28: the actual output with an independent relative error in each step, held between 0 and the ceiling. */
export function blurredOutput(
  grid: TimeGrid,
  actual: Float64Array,
  ceiling: Ceiling,
  error: number,
  random: Random
): Float64Array {
  return actual.map((value, step) =>
    clamp(value * random.normal(1, error), 0, ceilingAt(ceiling, middleHour(grid, step)))
  );
}
