import {DAY_MS, HOUR_MS, isoTime, MINUTE_MS} from "../series/grid.js";
import {wallClock} from "../series/time-zone.js";
import {picked} from "../series/vectors.js";
import type {Clock} from "./columns.js";
import type {Layout} from "./layouts.js";
import {counted, type Note, type ReadOptions} from "./reading.js";
import {TYPICAL_YEAR, type Structure} from "./structure.js";
import {zoneInHeading} from "./zones.js";

/** Nearly all files that state no zone come from the Netherlands, Belgium or Germany, which share this clock. */
export const DEFAULT_TIME_ZONE = "Europe/Amsterdam";

/** The rows of a clock in order of time. */
export interface Timeline {
  readonly rows: Uint32Array;
  /** UTC, for each of `rows`. */
  readonly timesMs: Float64Array;
  readonly marksEnd: boolean;
}

export interface Setting {
  readonly structure: Structure;
  readonly layout?: Layout;
  readonly context: string;
  readonly options: ReadOptions;
  readonly note: Note;
}

/** Turns clock times into instants and sorts them. `hasValue` tells rows with data from blank ones. */
export function timelineOf(clock: Clock, hasValue: (row: number) => boolean, setting: Setting): Timeline {
  const {layout, context, options, structure, note} = setting;
  const count = clock.wallMs.length;
  let wallMs = layout?.wholeHours ? clock.wallMs.map((ms) => Math.floor(ms / HOUR_MS) * HOUR_MS) : clock.wallMs;
  if (layout?.typicalYear?.test(context)) wallMs = inTypicalYear(wallMs, layout.stamps === "end" ? HOUR_MS : 0);

  let falls = 0;
  for (let row = 1; row < count; row++) falls += Math.sign(wallMs[row - 1] - wallMs[row]);
  const rows = new Uint32Array(count);
  for (let index = 0; index < count; index++) rows[index] = falls > 0 ? count - 1 - index : index;
  if (falls > 0) note("The rows run from newest to oldest and were turned around.");

  const stepMs = Math.abs(wallMs[rows[1]] - wallMs[rows[0]]);
  const looksLikeEnds =
    stepMs < DAY_MS && wallMs[rows[0]] % DAY_MS === stepMs && wallMs[rows[count - 1]] % DAY_MS === 0;
  const stated = options.stamps ?? layout?.stamps ?? structure.marks;
  const marksEnd = (stated ?? (looksLikeEnds ? "end" : "start")) === "end";
  if (!stated)
    note(
      marksEnd
        ? "Stamps are taken as the end of their interval, since they run from one step after midnight to midnight."
        : "Stamps are taken as the start of their interval."
    );

  const instants = toInstants({...clock, wallMs}, rows, hasValue, marksEnd, setting);
  const order = inOrderOfTime(rows, instants, falls > 0);
  return {rows: order, timesMs: picked(instants, order), marksEnd};
}

/** The rows that have an instant, earliest first. Those of one instant keep their order. */
function inOrderOfTime(rows: Uint32Array, instants: Float64Array, isReversed: boolean): Uint32Array {
  const timed = new Uint32Array(rows.length);
  let [count, isSorted] = [0, true];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (Number.isNaN(instants[row])) continue;
    if (count > 0 && instants[row] < instants[timed[count - 1]]) isSorted = false;
    timed[count++] = row;
  }
  const order = timed.subarray(0, count);
  return isSorted ? order : order.sort((a, b) => instants[a] - instants[b] || (isReversed ? b - a : a - b));
}

/** A typical year takes its months from different years. `leadMs` keeps a stamp for 24:00 with its own day. */
function inTypicalYear(wallMs: Float64Array, leadMs: number): Float64Array {
  return wallMs.map((ms) => {
    const date = new Date(ms - leadMs);
    return date.getUTCMonth() === 1 && date.getUTCDate() === 29 ? NaN : date.setUTCFullYear(TYPICAL_YEAR) + leadMs;
  });
}

function zoneOf({layout, context, structure, options, note}: Setting): string {
  const named = zoneInHeading(structure.timeHeading);
  if (named) return named;
  const fixed = typeof layout?.timeZone === "function" ? layout.timeZone(context) : layout?.timeZone;
  if (!fixed && !options.timeZone)
    note(`The stamps state no time zone, and are read as Central European time (${DEFAULT_TIME_ZONE}).`);
  return fixed ?? options.timeZone ?? DEFAULT_TIME_ZONE;
}

/**
 * When an offset really changes, the clock jumps with it. Where it changes and changes back within a day while the
 * clock runs on evenly, the offset is a slip of the publisher's.
 */
function withSlipsMended(wallMs: Float64Array, offsetMs: Float64Array, note: Note): Float64Array {
  const mended = offsetMs.slice();
  const runsOnAt = (row: number): boolean => wallMs[row] - wallMs[row - 1] === wallMs[row - 1] - wallMs[row - 2];
  for (let row = 2, from = -1; row < wallMs.length; row++) {
    if (!(Math.abs(offsetMs[row] - offsetMs[row - 1]) > 0)) continue;
    const isSlip =
      from >= 0 &&
      runsOnAt(row) &&
      offsetMs[row] === offsetMs[from - 1] &&
      Math.abs(wallMs[row] - wallMs[from]) <= DAY_MS;
    if (isSlip) {
      mended.fill(offsetMs[row], from, row);
      note(
        `${counted(row - from, "stamp")} on ${isoTime(wallMs[from]).slice(0, 10)} had a UTC offset that their clock times contradict, and got that of their neighbours.`
      );
    }
    from = !isSlip && runsOnAt(row) ? row : -1;
  }
  return mended;
}

function toInstants(
  {wallMs, offsetMs}: Clock,
  rows: Uint32Array,
  hasValue: (row: number) => boolean,
  marksEnd: boolean,
  setting: Setting
): Float64Array {
  const offsets = withSlipsMended(wallMs, offsetMs, setting.note);
  const stated = wallMs.map((ms, row) => ms - offsets[row]);
  if (!offsetMs.includes(NaN)) return stated;
  const zone = zoneOf(setting);
  const withOffset = (fixedMs: number): Float64Array =>
    stated.map((ms, row) => (Number.isNaN(ms) ? wallMs[row] - fixedMs : ms));
  const fixed = /^UTC(?:([+-])(\d+)(?::(\d+))?)?$/.exec(zone);
  if (fixed) return withOffset((fixed[1] === "-" ? -1 : 1) * (+(fixed[2] ?? 0) + +(fixed[3] ?? 0) / 60) * HOUR_MS);

  const clock = wallClock(zone);
  const resolve = (leadMs: number): {instants: Float64Array; impossible: number; repeated: number; clashes: number} => {
    const result = {instants: stated.slice(), impossible: 0, repeated: 0, clashes: 0};
    const seen = new Set<number>();
    let [previousWall, previous, hasTurnedBack] = [-Infinity, NaN, false];
    for (const row of rows) {
      if (!Number.isNaN(stated[row]) || Number.isNaN(wallMs[row])) continue;
      const wall = wallMs[row] - leadMs;
      const candidates = clock.instants(wall);
      // In the hour that autumn repeats, a time is the second of its kind if it has been seen, or the clock went back.
      hasTurnedBack = candidates.length === 2 && (hasTurnedBack || wall < previousWall);
      const isSecond = candidates.length === 2 && (hasTurnedBack || seen.has(wall));
      if (candidates.length === 2) seen.add(wall);
      if (candidates.length === 0 && hasValue(row)) result.impossible++;
      if (isSecond) result.repeated++;
      result.instants[row] = (candidates[+isSecond] ?? NaN) + leadMs;
      if (result.instants[row] <= previous) result.clashes++;
      previousWall = wall;
      previous = result.instants[row];
    }
    return result;
  };
  // An interval that ends as the clocks change may be stamped by the old time or the new. The old one is that
  // of its last minute, whatever its length.
  const faults = ({impossible, clashes}: ReturnType<typeof resolve>): number => impossible + clashes;
  const [{instants, impossible, repeated}] = (marksEnd ? [0, MINUTE_MS] : [0])
    .map(resolve)
    .sort((a, b) => faults(a) - faults(b));

  if (impossible > 0 && repeated === 0) {
    const year = new Date(wallMs[rows[0]]).getUTCFullYear();
    setting.note(
      `The file has values in the hour that ${zone} skips in spring, so its clock is taken to stay on winter time.`
    );
    return withOffset(Math.min(...[0, 6].map((month) => clock.toWall(Date.UTC(year, month)) - Date.UTC(year, month))));
  }
  if (impossible > 0)
    setting.note(`Left out ${counted(impossible, "row")} stamped in the hour that ${zone} skips in spring.`);
  if (repeated > 0) setting.note("The hour that repeats when the clocks go back is read as two hours.");
  return instants;
}
