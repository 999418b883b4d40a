import type {TimeGrid} from "./grid.js";

/** A gap up to this long is bridged by a straight line. */
const LONGEST_LINE_MINUTES = 120;
/** A longer one borrows from a day at most this far off. */
const FURTHEST_DAYS = 14;

/**
 * Fills missing steps: short gaps by a straight line, longer ones from the same time of the nearest day that has a
 * value. What no near day has, such as the nights of an inverter that sleeps, becomes 0.
 */
export function withGapsFilled(values: Float64Array, grid: TimeGrid): Float64Array {
  const filled = values.slice();
  const stepsPerDay = Math.max(1, Math.round(1440 / grid.stepMinutes));
  const borrowed = (step: number): number => {
    for (let shift = stepsPerDay; shift <= FURTHEST_DAYS * stepsPerDay; shift += stepsPerDay) {
      if (Number.isFinite(values[step - shift])) return values[step - shift];
      if (Number.isFinite(values[step + shift])) return values[step + shift];
    }
    return 0;
  };
  for (let from = 0; from < values.length; from++) {
    if (!Number.isNaN(values[from])) continue;
    let to = from;
    while (Number.isNaN(values[to])) to++;
    const slope =
      (to - from) * grid.stepMinutes <= LONGEST_LINE_MINUTES ? (values[to] - values[from - 1]) / (to - from + 1) : NaN;
    for (let step = from; step < to; step++)
      filled[step] = Number.isNaN(slope) ? borrowed(step) : values[from - 1] + slope * (step - from + 1);
    from = to;
  }
  return filled;
}
