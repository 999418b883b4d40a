import type * as Plot from "@observablehq/plot";
import {stepDates, timeScale} from "../../lib/plot/time.js";
import {timeAt, type TimeGrid} from "../../lib/series/grid.js";
import type {Series} from "../../lib/series/series.js";
import type {Row} from "../../lib/series/table.js";
import {indices} from "../../lib/series/vectors.js";
import {MONTHS} from "../palette.js";

export {HOUR_AXIS, stairs} from "../../lib/plot/time.js";

/** A time axis on a site's own clock, whatever the reader's. `at` gives the position of a step. */
export function timeAxis(
  grid: TimeGrid,
  timeZone: string,
  width: number
): {x: Plot.ScaleOptions; at: (step: number) => Date} {
  return {x: timeScale(grid, timeZone, width), at: stepDates(grid)};
}

/** An axis for months numbered from 1. */
export function monthAxis(width: number): Plot.ScaleOptions {
  return {
    ticks: MONTHS.map((_, index) => index + 1),
    tickFormat: (month: number) => MONTHS[month - 1].slice(0, width < 520 ? 1 : 3),
    label: null,
    inset: 10
  };
}

/** Series on one grid as one row for each step. */
export function seriesRows(series: readonly Series[]): Row[] {
  const {grid} = series[0];
  return indices(grid.steps).map((step) => ({
    time: new Date(timeAt(grid, step)),
    ...Object.fromEntries(series.map(({name, unit, values}) => [`${name} (${unit})`, values[step]]))
  }));
}
