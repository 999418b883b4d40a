// From times on a local clock to instants, through both changes of the clocks.
import {HOUR_MS, MINUTE_MS} from "../series/grid.js";
import {wallClock, type WallClock} from "../series/time-zone.js";
import {countedDays} from "./counted-days.js";
import {hasValue, type LocalRows} from "./raw-column.js";
import {counted, type Report} from "./reading.js";

/** Fills in the instants that are still NaN. Those of times that the zone does not have stay so. */
export function fillLocalTimes(instants: Float64Array, local: LocalRows, zone: string, {note, warn}: Report): void {
  const fixed = /^UTC(?:([+-])(\d+)(?::(\d+))?)?$/.exec(zone);
  if (fixed) {
    const hours = +(fixed[2] ?? 0) + +(fixed[3] ?? 0) / 60;
    return fillWithOffset(instants, local, (fixed[1] === "-" ? -hours : hours) * HOUR_MS);
  }
  const clock = wallClock(zone);
  const settled = local.sinceMidnightMs ? countedDays(local, clock) : new Map<number, number>();
  // An interval that ends as the clocks change may be stamped by the old time or the new. The old one is that
  // of its last minute, whatever its length.
  const [best] = (local.marksEnd ? [0, MINUTE_MS] : [0])
    .map((leadMs) => followClock(instants, local, clock, settled, leadMs))
    .sort((a, b) => a.lost + a.clashes - b.lost - b.clashes);

  if (best.repeated === 0 && fillsSkippedHour(best, local)) {
    note(`The file has values in the hour that ${zone} skips in spring, so its clock is taken to stay on winter time.`);
    const year = new Date(local.wallMs[local.rows[0]]).getUTCFullYear();
    const offsetsMs = [0, 6].map((month) => clock.toWall(Date.UTC(year, month)) - Date.UTC(year, month));
    return fillWithOffset(instants, local, Math.min(...offsetsMs));
  }
  if (best.lost > 0)
    warn(
      `Left out ${counted(best.lost, "row")} stamped in the hour that ${zone} skips in spring. Check the time zone, and which end of its interval a stamp marks.`
    );
  if (best.repeated > 0) note("The hour that repeats when the clocks go back is read as two hours.");
  instants.set(best.instants);
}

function fillWithOffset(instants: Float64Array, {wallMs}: LocalRows, offsetMs: number): void {
  for (let row = 0; row < instants.length; row++)
    if (Number.isNaN(instants[row])) instants[row] = wallMs[row] - offsetMs;
}

interface Followed {
  readonly instants: Float64Array;
  /** The positions in `rows` of those in the hour that spring skips. */
  readonly skipped: number[];
  /** How many of those have a value that no other row gives. */
  lost: number;
  repeated: number;
  clashes: number;
}

function followClock(
  stated: Float64Array,
  local: LocalRows,
  clock: WallClock,
  settled: Map<number, number>,
  leadMs: number
): Followed {
  const {wallMs, rows} = local;
  const result: Followed = {instants: stated.slice(), skipped: [], lost: 0, repeated: 0, clashes: 0};
  const seen = new Set<number>();
  let [previousWall, previous, hasTurnedBack] = [-Infinity, NaN, false];
  for (let position = 0; position < rows.length; position++) {
    const row = rows[position];
    if (!Number.isNaN(stated[row]) || Number.isNaN(wallMs[row])) continue;
    if (settled.size > 0 && settled.has(row)) {
      result.instants[row] = settled.get(row)!;
      continue;
    }
    const wall = wallMs[row] - leadMs;
    const candidates = clock.instants(wall);
    // In the hour that autumn repeats, a time is the second of its kind if it has been seen, or the clock went back.
    hasTurnedBack = candidates.length === 2 && (hasTurnedBack || wall < previousWall);
    const isSecond = candidates.length === 2 && (hasTurnedBack || seen.has(wall));
    if (candidates.length === 2) seen.add(wall);
    if (candidates.length === 0) result.skipped.push(position);
    if (candidates.length === 0 && hasValue(local, row) && !isGivenTwice(local, position)) result.lost++;
    if (isSecond) result.repeated++;
    result.instants[row] = (candidates[+isSecond] ?? NaN) + leadMs;
    if (result.instants[row] <= previous) result.clashes++;
    previousWall = wall;
    previous = result.instants[row];
  }
  return result;
}

/** Whether the interval that ends as the clocks go forward stands under both its times, such as 02:00 and 03:00. */
function isGivenTwice({wallMs, rows, values}: LocalRows, position: number): boolean {
  const row = rows[position];
  const near = rows.subarray(Math.max(0, position - 70), position + 70);
  const twins = near.filter((other) => Math.abs(wallMs[other] - wallMs[row]) === HOUR_MS);
  const isAlike = (other: number): boolean => values.every((column) => Object.is(column[other], column[row]));
  // Values that are the same all night say nothing.
  return twins.some(isAlike) && near.filter(isAlike).length <= 2 + near.length / 20;
}

/** A clock that stays on winter time has values all through the skipped hour, and goes straight on after it. */
function fillsSkippedHour({skipped, lost}: Followed, {wallMs, rows}: LocalRows): boolean {
  if (lost === 0) return false;
  const wallAt = (position: number): number => wallMs[rows[position]];
  const [first, last] = [skipped[0], skipped.at(-1)!];
  const stepMs = wallAt(first) - wallAt(first - 1) || HOUR_MS;
  const jumps = wallAt(last + 1) - wallAt(last) >= stepMs + HOUR_MS;
  return !jumps && lost > Math.max(skipped.length, Math.min(4, HOUR_MS / stepMs)) / 2;
}

/** Whether some clock times jump by an hour just where the clocks of a zone do. */
export function showsClockChange(wallMs: Float64Array, zone: string): boolean {
  const clock = wallClock(zone);
  return wallMs.some((ms, row) => {
    const jumpMs = ms - wallMs[row - 1] - (wallMs[row - 1] - wallMs[row - 2]);
    if (Math.abs(jumpMs) !== HOUR_MS) return false;
    return [ms, (ms + wallMs[row - 1]) / 2].some((near) => clock.instants(near).length !== 1);
  });
}
