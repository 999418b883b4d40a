import {isoTime, timeAt, type TimeGrid} from "../series/grid.js";
import {missingSteps} from "../series/series.js";
import {picked, scaled} from "../series/vectors.js";
import {InputError} from "../validation/input-error.js";
import type {RawColumn} from "./columns.js";
import {amountsBetween} from "./counters.js";
import {gridOver, onGrid, withoutDuplicates, type Intervals, type Spacing} from "./gridding.js";
import type {Pace} from "./pace.js";
import {counted, type Note, type ReadOptions} from "./reading.js";
import {resolutionsOf} from "./resolutions.js";
import {unitNamed, type UnitName} from "./units.js";

export interface Meaning {
  readonly unit: UnitName;
  readonly counter: boolean;
}

/** Puts one column on a regular grid, in Sunshift's units. */
export function columnOnGrid(
  column: RawColumn,
  {timeline, timesMs, spans, found, wanted, remark}: Pace,
  {unit, counter}: Meaning,
  options: ReadOptions,
  note: Note
): {grid: TimeGrid; values: Float64Array} {
  const {isAmount, factor, becomes} = unitNamed(unit);
  const inOrder = scaled(picked(column.values, timeline.rows), factor);
  const values =
    timesMs.length === inOrder.length
      ? inOrder
      : withoutDuplicates(timeline.timesMs, inOrder, options.duplicates ?? "last", note);
  if (remark) note(remark);

  const intervals = counter ? betweenReadings(timesMs, values, found, options, note) : {...spans, values};
  const last = intervals.values.length - 1;
  if (last < 0) throw new InputError(`the counter ${column.name} has fewer than two readings`);
  const grid = gridOver(intervals.fromMs[0], intervals.fromMs[last] + intervals.lengthMs[last], wanted);
  return {grid, values: onGrid(intervals, grid, isAmount ? "amount" : becomes === "kW" ? "power" : "level")};
}

export function noteGaps({grid, values}: {grid: TimeGrid; values: Float64Array}, note: Note): void {
  const missing = missingSteps({values});
  if (missing > 0)
    note(
      `no value for ${counted(missing, "step")}, the first at ${isoTime(timeAt(grid, values.findIndex(Number.isNaN)))}.`
    );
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
