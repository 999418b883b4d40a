// What a scenario's files hold from before its period.
import {withGapsFilled} from "../series/gaps.js";
import {DAY_MS, MINUTE_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {resampleValues} from "../series/resample.js";
import {scaled} from "../series/vectors.js";
import type {LoadedColumn} from "./files.js";

/** Forecasts look this many days back, and a year for what is left of a netting year. */
const HISTORY_DAYS = 56;
const NETTING_HISTORY_DAYS = 366;

/** The steps just before a period that all of some columns cover; nothing if there is no such step, or no column. */
export function gridBefore(period: TimeGrid, columns: readonly LoadedColumn[], isNetted = false): TimeGrid | undefined {
  if (columns.length === 0) return undefined;
  const firstMs = Math.max(
    period.startMs - (isNetted ? NETTING_HISTORY_DAYS : HISTORY_DAYS) * DAY_MS,
    ...columns.map(({series: {grid, values}}) => timeAt(grid, Math.max(0, values.findIndex(Number.isFinite))))
  );
  const steps = Math.floor((period.startMs - firstMs) / (period.stepMinutes * MINUTE_MS) + 1e-9);
  return steps > 0 ? {...period, startMs: timeAt(period, -steps), steps} : undefined;
}

/** A column on a grid that ends where the period starts. A gap there is never refused, nor filled from the period. */
export function valuesBefore({spec: {gaps, scale = 1}, series}: LoadedColumn, grid: TimeGrid): Float64Array {
  const values = resampleValues(series.values, series.grid, grid);
  return scaled(gaps === "zero" ? values.map((value) => value || 0) : withGapsFilled(values, grid), scale);
}
