import {DAY_MS, HOUR_MS, MINUTE_MS, timeAt, type TimeGrid} from "./grid.js";
import {wallClock} from "./time-zone.js";

/** One local day of a grid: the steps `[from, to)`. It has 23 or 25 hours when the clocks change. */
export interface Day {
  readonly from: number;
  readonly to: number;
  /** The local date, as `2012-07-15`. */
  readonly date: string;
  readonly year: number;
  /** 1 for January. */
  readonly month: number;
  /** 1 for Monday, 7 for Sunday. */
  readonly weekday: number;
  /** 1 for 1 January. */
  readonly dayOfYear: number;
}

/** A grid as seen on a local clock. */
export interface Calendar {
  readonly grid: TimeGrid;
  readonly timeZone: string;
  readonly days: readonly Day[];
  /** The clock time at the start of each step, in hours since midnight. */
  readonly hour: Float64Array;
}

export function calendarOf(grid: TimeGrid, timeZone: string): Calendar {
  const clock = wallClock(timeZone);
  const hour = new Float64Array(grid.steps);
  const starts: {step: number; midnight: number}[] = [];
  let latest = -Infinity;
  for (let step = 0; step < grid.steps; step++) {
    const wall = clock.toWall(timeAt(grid, step));
    const midnight = Math.floor(wall / DAY_MS) * DAY_MS;
    hour[step] = (wall - midnight) / HOUR_MS;
    if (midnight > latest) starts.push({step, midnight: (latest = midnight)});
  }
  const days = starts.map(({step, midnight}, index): Day => {
    const date = new Date(midnight);
    const year = date.getUTCFullYear();
    return {
      from: step,
      to: starts[index + 1]?.step ?? grid.steps,
      date: date.toISOString().slice(0, 10),
      year,
      month: date.getUTCMonth() + 1,
      weekday: date.getUTCDay() || 7,
      dayOfYear: (midnight - Date.UTC(year, 0, 1)) / DAY_MS + 1
    };
  });
  return {grid, timeZone, days, hour};
}

/** The grid of one local calendar year. */
export function yearGrid(year: number, timeZone: string, stepMinutes: number): TimeGrid {
  const clock = wallClock(timeZone);
  const startMs = clock.toInstant(Date.UTC(year, 0, 1));
  const endMs = clock.toInstant(Date.UTC(year + 1, 0, 1));
  return {startMs, stepMinutes, steps: Math.round((endMs - startMs) / (stepMinutes * MINUTE_MS))};
}

/** The first step of a day that starts at or after a clock time; `day.to` if there is none. */
export function stepAtHour({hour, grid}: Calendar, day: Day, clockHour: number): number {
  // Start two hours early, so that the search is short and still covers a change of the clocks.
  let step = day.from + Math.max(0, Math.floor(((clockHour - hour[day.from] - 2) * 60) / grid.stepMinutes));
  while (step < day.to && hour[step] < clockHour - 1e-9) step++;
  return Math.min(step, day.to);
}

/** The steps `[from, to)` of each local month that the grid touches. */
export function monthsOf({days}: Calendar): {year: number; month: number; from: number; to: number}[] {
  const months: ReturnType<typeof monthsOf> = [];
  for (const {year, month, from, to} of days) {
    const last = months.at(-1);
    if (last?.month === month) last.to = to;
    else months.push({year, month, from, to});
  }
  return months;
}
