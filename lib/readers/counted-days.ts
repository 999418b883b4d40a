// Days whose hours count on through a change of the clocks, to 23 or to 25.
import {DAY_MS, HOUR_MS} from "../series/grid.js";
import type {WallClock} from "../series/time-zone.js";
import {groupBy} from "../series/vectors.js";
import {hasValue, type LocalRows} from "./raw-column.js";

/** The instants of the rows on such days, and NaN for rows past the end of their day. */
export function countedDays(local: LocalRows, clock: WallClock): Map<number, number> {
  const {wallMs, marksEnd, isNumbered} = local;
  const sinceMidnightMs = local.sinceMidnightMs!;
  const isPast = (row: number, lengthMs: number): boolean => sinceMidnightMs[row] - +marksEnd >= lengthMs;

  /** A long day counts on if it has a 25th hour, and a short day unless it has a 24th. */
  function countsOn(rows: number[], lengthMs: number): boolean {
    if (lengthMs > DAY_MS) return rows.some((row) => isPast(row, DAY_MS));
    if (isNumbered) return !rows.some((row) => isPast(row, lengthMs) && hasValue(local, row));
    // Times that are written out follow the clock, unless they fill the skipped hour and stop an hour early.
    const isSkipped = (row: number): boolean => clock.instants(wallMs[row] - +marksEnd).length === 0;
    const stopsEarly =
      rows.some((row) => isPast(row, lengthMs - HOUR_MS)) && !rows.some((row) => isPast(row, lengthMs));
    return lengthMs < DAY_MS && stopsEarly && rows.some(isSkipped);
  }

  const settled = new Map<number, number>();
  for (const [dayMs, rows] of groupBy([...local.rows], (row) => wallMs[row] - sinceMidnightMs[row])) {
    if (Number.isNaN(dayMs)) continue;
    const lengthMs = clock.toInstant(dayMs + DAY_MS) - clock.toInstant(dayMs);
    if (!countsOn(rows, lengthMs)) continue;
    for (const row of rows) {
      if (isPast(row, lengthMs)) settled.set(row, NaN);
      else if (lengthMs !== DAY_MS) settled.set(row, clock.toInstant(dayMs) + sinceMidnightMs[row]);
    }
  }
  return settled;
}
