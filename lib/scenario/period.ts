import {isoTime, MINUTE_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {InputError} from "../validation/input-error.js";
import {daysOfLog, type LoadedLog} from "./car-park.js";
import type {LoadedColumn} from "./files.js";
import {parseMoment} from "./moments.js";
import type {Scenario} from "./schema.js";

/** Eleven years at one minute. */
const MOST_STEPS = 6_000_000;
const DEFAULT_STEP_MINUTES = 15;

/**
 * The steps to simulate: as the scenario states, else the time that all files cover at the finest of their steps.
 * A log of charging sessions counts only where no series comes from a file.
 */
export function periodOf(
  {period = {}, timeZone}: Scenario,
  columns: readonly LoadedColumn[],
  warn: (message: string) => void,
  log?: LoadedLog
): TimeGrid {
  const grids = columns.map(({series}) => series.grid);
  const stepMinutes =
    period.stepMinutes ??
    (grids.length > 0 ? Math.min(...grids.map((grid) => grid.stepMinutes)) : DEFAULT_STEP_MINUTES);
  const endOf = (grid: TimeGrid): number => timeAt(grid, grid.steps);
  const logged = log && grids.length === 0 ? daysOfLog(log, timeZone) : undefined;
  const startMs = period.start
    ? parseMoment(period.start, timeZone, "period.start")
    : (logged?.startMs ?? Math.max(...grids.map((grid) => grid.startMs)));
  const endMs = period.end
    ? parseMoment(period.end, timeZone, "period.end")
    : (logged?.endMs ?? Math.min(...grids.map(endOf)));
  if (!Number.isFinite(endMs - startMs))
    throw new InputError("period needs a start and an end, since no series comes from a file");

  const steps = Math.floor((endMs - startMs) / (stepMinutes * MINUTE_MS) + 1e-9);
  if (steps < 1) {
    const spans = columns.map(
      ({field, series: {grid}}) => `; ${field} covers ${isoTime(grid.startMs)} to ${isoTime(endOf(grid))}`
    );
    throw new InputError(`the period from ${isoTime(startMs)} to ${isoTime(endMs)} holds no step${spans.join("")}`);
  }
  if (steps > MOST_STEPS) throw new InputError(`the period has ${steps} steps; allowed: up to ${MOST_STEPS}`);
  const grid = {startMs, stepMinutes, steps};
  const cut = columns.filter(
    ({series}) =>
      series.unit === "kW" &&
      ((!period.start && series.grid.startMs < startMs) || (!period.end && endOf(series.grid) > endOf(grid)))
  );
  if (cut.length > 0)
    warn(
      `only ${isoTime(startMs)} to ${isoTime(endOf(grid))} is covered by all files; the rest of ${cut.map(({field}) => field).join(" and ")} is left out`
    );
  return grid;
}
