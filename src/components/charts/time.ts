import * as Plot from "@observablehq/plot";
import {DAY_MS, timeAt, type TimeGrid} from "../../lib/series/grid.js";
import type {Series} from "../../lib/series/series.js";
import type {Row} from "../../lib/series/table.js";
import {wallClock} from "../../lib/series/time-zone.js";
import {indices} from "../../lib/series/vectors.js";

/** A time axis on a site's own clock, whatever the reader's. `at` gives the position of a step. */
export function timeAxis(
  grid: TimeGrid,
  timeZone: string,
  width: number
): {x: Plot.ScaleOptions; at: (step: number) => Date} {
  const shift = wallClock(timeZone).toWall(grid.startMs) - grid.startMs;
  const at = (step: number): Date => new Date(timeAt(grid, step) + shift);
  const days = (timeAt(grid, grid.steps) - grid.startMs) / DAY_MS;
  const fields: Intl.DateTimeFormatOptions =
    days <= 2.1
      ? {hour: "2-digit", minute: "2-digit"}
      : days <= 15
        ? {weekday: "short", day: "numeric"}
        : days <= 70
          ? {day: "numeric", month: "short"}
          : {month: "short"};
  const format = new Intl.DateTimeFormat("en-GB", {...fields, timeZone});
  // Ticks for days are named by their noon, which is in the right day on either side of a clock change.
  const tickFormat = (tick: Date): string => format.format(tick.getTime() - shift + (days > 2.1 ? DAY_MS / 2 : 0));
  const ticks = Math.min(width / 80, days > 2.1 ? days : Infinity, days > 70 ? days / 30 : Infinity);
  return {x: {type: "utc", domain: [at(0), at(grid.steps)], ticks, tickFormat, label: null}, at};
}

/** A line that holds each step's value until the next. */
export function stairs(values: ArrayLike<number>, at: (step: number) => Date, options: Plot.LineOptions): Plot.Markish {
  const y = (step: number): number => values[Math.min(step, values.length - 1)];
  return Plot.line(indices(values.length + 1), {x: at, y, curve: "step-after", strokeWidth: 1.5, ...options});
}

/** Series on one grid as one row for each step. */
export function seriesRows(series: readonly Series[]): Row[] {
  const {grid} = series[0];
  return indices(grid.steps).map((step) => ({
    time: new Date(timeAt(grid, step)),
    ...Object.fromEntries(series.map(({name, unit, values}) => [`${name} (${unit})`, values[step]]))
  }));
}
