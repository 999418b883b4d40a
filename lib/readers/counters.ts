import {HOUR_MS, isoTime} from "../series/grid.js";
import {counted, type Note} from "./reading.js";

/** A stray value lasts at most this many readings. */
const LONGEST_STRAY = 3;
/** A counter's first rise is doubted if it is this many times as fast as any later one. */
const STRAY_RISE = 5;
/** A counter that hardly moves gives nothing to compare with. Its first rise is doubted only above this power. */
const MOST_FIRST_KW = 30;

/** Known values in order of time. */
export interface Samples {
  readonly timesMs: Float64Array;
  readonly values: Float64Array;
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
  const start = strayZerosAtStart({timesMs, values});
  keep.fill(0, 0, start);
  for (let index = start + 1, level = values[start]; index < count; index++) {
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

/** How many readings at the start are zeros that stand for "not known", as the leap after them shows. */
function strayZerosAtStart({timesMs, values}: Samples): number {
  const first = values.findIndex((value) => value !== 0);
  if (first <= 0 || first > values.length - 2) return 0;
  const kwUpTo = (index: number): number =>
    ((values[index] - values[index - 1]) * HOUR_MS) / (timesMs[index] - timesMs[index - 1]);
  let [rises, fastestKw] = [0, 0];
  for (let index = first + 1; index < values.length; index++) {
    // A later leap from zero is the end of another stray.
    if (values[index] <= values[index - 1] || values[index - 1] === 0) continue;
    rises++;
    fastestKw = Math.max(fastestKw, kwUpTo(index));
  }
  const isStray = kwUpTo(first) > STRAY_RISE * fastestKw && (rises >= 3 || kwUpTo(first) > MOST_FIRST_KW);
  return isStray ? first : 0;
}
