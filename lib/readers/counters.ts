import {isoTime} from "../series/grid.js";
import {counted, type Note} from "./reading.js";

/** A stray value lasts at most this many readings. */
const LONGEST_STRAY = 3;

/** Known values in order of time. */
export interface Samples {
  readonly timesMs: Float64Array;
  readonly values: Float64Array;
}

/**
 * Whether values are readings of a cumulative meter: they rise far more often than they fall. It is left open for
 * values that never change, and for a few small ones that happen to rise.
 */
export function looksLikeCounter(values: Float64Array): boolean | undefined {
  let [rises, falls] = [0, 0];
  const changes: number[] = [];
  for (let index = 1; index < values.length; index++) {
    const change = values[index] - values[index - 1];
    if (change > 0 && rises++ < 1000) changes.push(change);
    if (change < 0) falls++;
    if (values[index] < 0) return false;
  }
  if (rises + falls === 0) return undefined;
  const typicalRise = changes.sort((a, b) => a - b)[changes.length >> 1];
  const isHigh = values.filter((value) => value > 100 * typicalRise).length > values.length / 2;
  if (isHigh && rises >= 2 * falls + 1) return true;
  if (rises < 5 * falls) return false;
  return rises >= 12 ? true : undefined;
}

/** The amounts between successive readings of a counter. `values[i]` is for the time from `timesMs[i]` to the next. */
export function amountsBetween(readings: Samples, repair: boolean, note: Note): Samples {
  const {timesMs, values} = repair ? withoutStrays(readings, note) : readings;
  const amounts = new Float64Array(Math.max(0, values.length - 1));
  const [resets, unknowns]: number[][] = [[], []];
  let level = values[0];
  let largest = 0;
  for (let index = 1; index < values.length; index++) largest = Math.max(largest, values[index] - values[index - 1]);
  for (let index = 1; index < values.length; index++) {
    const value = values[index];
    let amount = value - level;
    if (amount < 0 && repair && value > 0.9 * level && -amount <= largest) {
      // Rounding makes some meters step back a little. Holding the level keeps that from being counted twice.
      amounts[index - 1] = 0;
      continue;
    }
    if (amount < 0) {
      const isReset = repair && value <= 2 * largest;
      (isReset ? resets : unknowns).push(timesMs[index]);
      amount = isReset ? value : NaN;
    }
    amounts[index - 1] = amount;
    level = value;
  }
  if (resets.length > 0)
    note(`counted on from zero after ${counted(resets.length, "reset")}, the first at ${isoTime(resets[0])}.`);
  if (unknowns.length > 0)
    note(`left a gap at ${counted(unknowns.length, "fall")} of the counter, the first at ${isoTime(unknowns[0])}.`);
  return {timesMs, values: amounts};
}

/** Drops readings that leave the counter's course and then return to it, such as a zero while a sensor restarts. */
function withoutStrays({timesMs, values}: Samples, note: Note): Samples {
  const keep = new Uint8Array(values.length).fill(1);
  const count = values.length;
  // A first reading of zero, far below a counter that then creeps on, is a stray too.
  if (
    values[0] === 0 &&
    count > 3 &&
    values[1] > 100 * Math.abs(values[Math.min(count - 1, 100)] - values[1]) &&
    values[count - 1] !== values[1]
  )
    keep[0] = 0;
  for (let index = 2 - keep[0], level = values[index - 1]; index < count; index++) {
    if (values[index] < level) {
      let back = index + 1;
      while (back < count && values[back] < level && (values[back] === values[index] || back - index < LONGEST_STRAY))
        back++;
      const isBrief = back - index <= LONGEST_STRAY;
      if (back < count && values[back] >= level && values[back] - level < (isBrief ? level : 0.1 * level)) {
        keep.fill(0, index, back);
        index = back;
      }
    } else if (
      values[index + 1] >= level &&
      values[index] - level > 10 * (values[index + 1] - level) &&
      values[index + 1] < values[index] &&
      values[index] > 2 * level &&
      level > 0
    ) {
      keep[index++] = 0;
    }
    level = values[index];
  }
  const first = keep.indexOf(0);
  if (first < 0) return {timesMs, values};
  const kept = {timesMs: timesMs.filter((_, index) => keep[index]), values: values.filter((_, index) => keep[index])};
  note(
    `dropped ${counted(count - kept.values.length, "stray reading")}, the first ${values[first]} at ${isoTime(timesMs[first])}.`
  );
  return kept;
}
