// How many days and months of a bill a period covers.
import {monthsOf, type Calendar} from "../series/calendar.js";
import {DAY_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {wallClock} from "../series/time-zone.js";
import type {Tariff} from "./tariff.js";

/** The local days that a grid covers. A day on which the clocks change counts as one. */
export function billedDays(grid: TimeGrid, timeZone: string): number {
  const [first, last] = wallSpan(grid, timeZone);
  return (last - first) / DAY_MS;
}

function wallSpan(grid: TimeGrid, timeZone: string): number[] {
  const clock = wallClock(timeZone);
  const [first, last] = [clock.toWall(grid.startMs), clock.toWall(timeAt(grid, grid.steps))];
  // Only within the hour that the clocks repeat can a period end before it starts.
  return [first, last > first ? last : first + timeAt(grid, grid.steps) - grid.startMs];
}

/** A calendar month that a period touches, as the steps `[from, to)`. */
export interface PeakMonth {
  readonly year: number;
  readonly month: number;
  readonly from: number;
  readonly to: number;
  /** The share of the month that the period covers. */
  readonly covered: number;
  /** The share of a month's peak charge that it pays. */
  readonly share: number;
}

export function peakMonths({peakByDay}: Pick<Tariff, "peakByDay">, calendar: Calendar): PeakMonth[] {
  const [first, last] = wallSpan(calendar.grid, calendar.timeZone);
  return monthsOf(calendar).map(({year, month, from, to}) => {
    const [start, end] = [Date.UTC(year, month - 1), Date.UTC(year, month)];
    const covered = (Math.min(end, last) - Math.max(start, first)) / (end - start);
    return {year, month, from, to, covered, share: peakByDay ? covered : 1};
  });
}
