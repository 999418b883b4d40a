import * as Plot from "@observablehq/plot";
import {InternSet, utcFormat, utcTicks} from "d3";
import {DAY_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {wallClock} from "../series/time-zone.js";
import {indices} from "../series/vectors.js";
import {DEFAULT_WIDTH} from "./chart.js";

const PIXELS_FOR_A_TICK = 80;

/**
 * A scale for a grid's period, with ticks on the site's own clock, whatever the reader's. Its positions are ordinary
 * `Date`s, such as the `time` of `ledgerRows`.
 *
 * @param width The chart's width in pixels, which sets the number of ticks. 640 by default.
 */
export function timeScale(grid: TimeGrid, timeZone: string, width: number = DEFAULT_WIDTH): Plot.ScaleOptions {
  const at = stepDates(grid);
  return scaleOver([at(0), at(grid.steps)], timeZone, width, false);
}

/** As `timeScale`, between two midnights and with ticks for whole days only. */
export function dayScale(period: [start: Date, end: Date], timeZone: string, width = DEFAULT_WIDTH): Plot.ScaleOptions {
  return scaleOver(period, timeZone, width, true);
}

function scaleOver([start, end]: [Date, Date], timeZone: string, width: number, onlyDays: boolean): Plot.ScaleOptions {
  const clock = wallClock(timeZone);
  const onClock = (instant: Date): Date => new Date(clock.toWall(instant.getTime()));
  const days = (end.getTime() - start.getTime()) / DAY_MS;
  const mostTicks = days > 70 ? days / 30 : days > 2.1 || onlyDays ? days : Infinity;
  const ticks = utcTicks(onClock(start), onClock(end), Math.min(width / PIXELS_FOR_A_TICK, mostTicks))
    .map((tick) => new Date(clock.toInstant(tick.getTime())))
    .filter((tick) => tick >= start && tick <= end);
  const tickFormat = (tick: Date): string =>
    days <= 1.1 && !onlyDays ? clockTime(onClock(tick)) : tickLabel(onClock(tick), days);
  return {type: "utc", domain: [start, end], ticks: [...new InternSet(ticks)], tickFormat, label: null};
}

const clockTime = utcFormat("%H:%M");

function tickLabel(onClock: Date, days: number): string {
  if (days <= 2.1 && onClock.getTime() % DAY_MS !== 0) return clockTime(onClock);
  if (days <= 15) return utcFormat("%a %-d")(onClock);
  if (days <= 70) return utcFormat("%-d %b")(onClock);
  return utcFormat(days <= 370 ? "%b" : "%b %Y")(onClock);
}

/** Gives the start of a step, which may be fractional. */
export function stepDates(grid: TimeGrid): (step: number) => Date {
  return (step) => new Date(timeAt(grid, step));
}

/** A line that holds each step's value until the next. `at` gives the position of a step. */
export function stairs(values: ArrayLike<number>, at: (step: number) => Date, options: Plot.LineOptions): Plot.Markish {
  const y = (step: number): number => values[Math.min(step, values.length - 1)];
  return Plot.line(indices(values.length + 1), {x: at, y, curve: "step-after", strokeWidth: 1.5, ...options});
}

/** An axis for the hours of a day. */
export const HOUR_AXIS: Plot.ScaleOptions = {
  domain: [0, 24],
  ticks: [0, 6, 12, 18, 24],
  tickFormat: (hour: number) => `${hour}:00`,
  label: null
};
