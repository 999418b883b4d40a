import {DAY_MS, isoTime, MINUTE_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {missingSteps} from "../series/series.js";
import {InputError} from "../validation/input-error.js";
import type {RawColumn} from "./columns.js";
import {amountsBetween} from "./counters.js";
import {durationsOf, gridOver, onGrid, spacingOf, withoutDuplicates, type Intervals, type Spacing} from "./gridding.js";
import {counted, type Note, type ReadOptions} from "./reading.js";
import {resolutionsOf} from "./resolutions.js";
import type {Timeline} from "./timeline.js";
import {unitNamed, type UnitName} from "./units.js";

export interface Meaning {
  readonly unit: UnitName;
  readonly counter: boolean;
}

/** Puts one column on a regular grid, in Sunshift's units. */
export function columnOnGrid(
  column: RawColumn,
  timeline: Timeline,
  {unit, counter}: Meaning,
  options: ReadOptions,
  note: Note
): {grid: TimeGrid; values: Float64Array} {
  const {isAmount, factor, becomes} = unitNamed(unit);
  const inOrder = Float64Array.from(timeline.rows, (row) => column.values[row] * factor);
  const {kept, values} = withoutDuplicates(timeline.timesMs, inOrder, options.duplicates ?? "last", note);
  if (kept.length === 0) throw new InputError("no row has a possible time");
  const timesMs = Float64Array.from(kept, (index) => timeline.timesMs[index]);
  const statedMs = Float64Array.from(kept, (index) => column.clock.lengthMs[timeline.rows[index]]);
  const givenMs = (options.stepMinutes ?? 0) * MINUTE_MS;
  const found = spacingOf(timesMs, timesMs.length < 2 && !(statedMs[0] > 0) ? Float64Array.of(givenMs) : statedMs);
  const spacing = givenMs ? {stepMs: givenMs, isRegular: found.isRegular && givenMs <= found.stepMs} : found;
  if (!found.isRegular)
    note(
      `the times are irregular, and the values were spread over steps of ${counted(spacing.stepMs / MINUTE_MS, "minute")}.`
    );
  else if (found.stepMs < DAY_MS && !(statedMs[0] > 0)) noteStepChanges(timesMs, note);

  const intervals = counter
    ? betweenReadings(timesMs, values, found, options, note)
    : underStamps(timesMs, statedMs, values, found, timeline.marksEnd);
  const last = intervals.values.length - 1;
  if (last < 0) throw new InputError(`the counter ${column.name} has fewer than two readings`);
  const grid = gridOver(intervals.fromMs[0], intervals.fromMs[last] + intervals.lengthMs[last], spacing);
  return {grid, values: onGrid(intervals, grid, isAmount ? "amount" : becomes === "kW" ? "power" : "level")};
}

export function noteGaps({grid, values}: {grid: TimeGrid; values: Float64Array}, note: Note): void {
  const missing = missingSteps({values});
  if (missing > 0)
    note(
      `no value for ${counted(missing, "step")}, the first at ${isoTime(timeAt(grid, values.findIndex(Number.isNaN)))}.`
    );
}

function noteStepChanges(timesMs: Float64Array, note: Note): void {
  const resolutions = resolutionsOf(timesMs);
  const changes = timesMs.filter((_, index) => Math.abs(resolutions[index] - resolutions[index - 1]) > 0);
  if (changes.length === 0) return;
  const [before, after] = [resolutions[0], resolutions[timesMs.indexOf(changes[0])]].map((ms) => ms / MINUTE_MS);
  const more = changes.length > 1 ? `, and ${counted(changes.length - 1, "more time")}` : "";
  note(`the step changes from ${before} to ${counted(after, "minute")} at ${isoTime(changes[0])}${more}.`);
}

function betweenReadings(
  timesMs: Float64Array,
  values: Float64Array,
  {stepMs, isRegular}: Spacing,
  options: ReadOptions,
  note: Note
): Intervals {
  const isKnown = (_: number, index: number): boolean => !Number.isNaN(values[index]);
  const amounts = amountsBetween(
    {timesMs: timesMs.filter(isKnown), values: values.filter(isKnown)},
    options.repairCounters ?? true,
    note
  );
  const lengthMs = amounts.values.map((_, index) => amounts.timesMs[index + 1] - amounts.timesMs[index]);
  const resolutions = resolutionsOf(timesMs);
  let row = 0;
  const gaps = lengthMs.filter((ms, index) => {
    while (timesMs[row] < amounts.timesMs[index]) row++;
    return ms > 1.5 * (isRegular ? resolutions[row] : stepMs);
  }).length;
  if (gaps > 0) note(`spread the counter's rise evenly over ${counted(gaps, "gap")} between readings.`);
  return {fromMs: amounts.timesMs, lengthMs, values: amounts.values};
}

function underStamps(
  timesMs: Float64Array,
  statedMs: Float64Array,
  values: Float64Array,
  spacing: Spacing,
  marksEnd: boolean
): Intervals {
  if (!marksEnd) return {fromMs: timesMs, lengthMs: durationsOf(timesMs, statedMs, spacing), values};
  const lengthMs = durationsOf(timesMs.map((ms) => -ms).reverse(), undefined, spacing).reverse();
  return {fromMs: timesMs.map((ms, index) => ms - lengthMs[index]), lengthMs, values};
}
