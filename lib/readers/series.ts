import {DAY_MS, isoTime, timeAt, type TimeGrid} from "../series/grid.js";
import {missingSteps} from "../series/series.js";
import {picked} from "../series/vectors.js";
import {InputError} from "../validation/input-error.js";
import {amountsBetween} from "./counters.js";
import {gridOver, onGrid, withoutDuplicates, type Intervals, type Spacing} from "./gridding.js";
import type {Pace} from "./pace.js";
import type {RawColumn} from "./raw-column.js";
import {counted, type Note, type ReadOptions, type Report} from "./reading.js";
import {resolutionsOf} from "./resolutions.js";
import {unitNamed, type UnitName} from "./units.js";

/** Rows further apart than this are those of bills or months. */
const MOST_DAYS_APART = 5;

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
  report: Report
): {grid: TimeGrid; values: Float64Array} {
  const {isAmount = false, factor, becomes} = unitNamed(unit);
  const inOrder = picked(column.values, timeline.rows);
  for (let index = 0; index < inOrder.length; index++) inOrder[index] *= factor;
  const rule = {duplicates: options.duplicates, areAmounts: isAmount && !counter};
  const values =
    timesMs.length === inOrder.length ? inOrder : withoutDuplicates(timeline.timesMs, inOrder, rule, report);
  if (remark) report.note(remark);
  const daysApart = (timesMs.at(-1)! - timesMs[0]) / (timesMs.length - 1) / DAY_MS;
  if (isAmount && !counter && !found.isRegular && daysApart > MOST_DAYS_APART)
    report.warn(
      `has a row for about every ${Math.round(daysApart)} days. Each amount is spread evenly over the time ${timeline.marksEnd ? "before" : "after"} its date; check which end of its period a date marks.`
    );

  const intervals = counter ? betweenReadings(timesMs, values, found, options, report.note) : {...spans(), values};
  const {fromMs, lengthMs} = intervals;
  const last = intervals.values.length - 1;
  if (last < 0) throw new InputError(`the counter ${column.name} has fewer than two readings`);
  const grid = gridOver(fromMs[0], lengthMs ? fromMs[last] + lengthMs[last] : fromMs[last + 1], wanted);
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
  const readings =
    missingSteps({values}) === 0
      ? {timesMs, values}
      : {timesMs: timesMs.filter(isKnown), values: values.filter(isKnown)};
  const amounts = amountsBetween(readings, options.repairCounters ?? true, note);
  const resolutions = resolutionsOf(timesMs);
  let gaps = 0;
  for (let index = 0, run = 0; index < amounts.values.length; index++) {
    while (timesMs[resolutions[run].to] <= amounts.timesMs[index]) run++;
    if (amounts.timesMs[index + 1] - amounts.timesMs[index] > 1.5 * (isRegular ? resolutions[run].gapMs : stepMs))
      gaps++;
  }
  if (gaps > 0) note(`spread the counter's rise evenly over ${counted(gaps, "gap")} between readings.`);
  return {fromMs: amounts.timesMs, values: amounts.values};
}
