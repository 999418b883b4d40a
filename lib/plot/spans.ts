// A year has more steps than a chart has pixels, so charts over time gather steps into longer spans.
import {calendarOf, type Day} from "../series/calendar.js";
import {stepHours, timeAt, type TimeGrid} from "../series/grid.js";
import {average, indices, tabulate} from "../series/vectors.js";
import {lookUp} from "../validation/check.js";

/** What one point of a chart over time stands for. Days and months follow the site's clock; weeks start on the first day. */
export type Resolution = "step" | "hour" | "day" | "week" | "month";

/** How finely a chart over time is drawn. */
export interface ResolutionOptions {
  /**
   * Draws each step, or the means over longer spans. Default: each step up to 1,500 steps, then hours up to a month,
   * days up to two years, and weeks beyond that.
   */
  by?: Resolution;
}

export interface Spans {
  readonly by: Resolution;
  readonly count: number;
  /** For a caption: nothing, or such as ", daily means". */
  readonly note: string;
  /** The start of a span. `at(count)` is the end of the last. */
  at: (span: number) => Date;
  /** One value for each span: the mean of its steps, or another summary of them. */
  gather: (values: Float64Array, summarise?: (values: Float64Array) => number) => Float64Array;
}

const NOTES: Record<Resolution, string> = {
  step: "",
  hour: ", hourly means",
  day: ", daily means",
  week: ", weekly means",
  month: ", monthly means"
};

export function spansOf({grid, timeZone}: {grid: TimeGrid; timeZone: string}, by = resolutionFor(grid)): Spans {
  const note = lookUp(NOTES, by, "the chart's option by");
  const edges = [...new Set([0, ...firstSteps(grid, timeZone, by), grid.steps])];
  const count = edges.length - 1;
  return {
    by,
    count,
    note,
    at: (span) => new Date(timeAt(grid, edges[span])),
    gather: (values, summarise = average) =>
      by === "step" ? values : tabulate(count, (span) => summarise(values.subarray(edges[span], edges[span + 1])))
  };
}

function resolutionFor(grid: TimeGrid): Resolution {
  const days = (grid.steps * stepHours(grid)) / 24;
  if (grid.steps <= 1500) return "step";
  if (days <= 32) return "hour";
  return days <= 732 ? "day" : "week";
}

function firstSteps(grid: TimeGrid, timeZone: string, by: Resolution): number[] {
  if (by === "step") return indices(grid.steps);
  const {days, hour} = calendarOf(grid, timeZone);
  if (by === "hour") return indices(grid.steps).filter((step) => (hour[step] + 1e-9) % 1 < stepHours(grid));
  // The last week takes in up to three days more, since a mean over so few would stand out.
  const opens = ({date}: Day, index: number): boolean =>
    by === "day" || (by === "week" ? index % 7 === 0 && index < days.length - 3 : date.endsWith("-01"));
  return days.filter(opens).map(({from}) => from);
}
