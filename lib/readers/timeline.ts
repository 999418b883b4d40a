import {DAY_MS, HOUR_MS, isoTime} from "../series/grid.js";
import {picked} from "../series/vectors.js";
import type {Bills} from "./bills.js";
import {fillLocalTimes, showsClockChange} from "./local-times.js";
import {allRows, type RawColumn} from "./raw-column.js";
import {counted, type Note} from "./reading.js";
import type {Setting} from "./setting.js";
import {TYPICAL_YEAR} from "./time-sources.js";

/** Nearly all files that state no zone come from the Netherlands, Belgium or Germany, which share this clock. */
export const DEFAULT_TIME_ZONE = "Europe/Amsterdam";

/** The rows of a clock in order of time. */
export interface Timeline {
  readonly rows: Uint32Array;
  /** UTC, for each of `rows`. */
  readonly timesMs: Float64Array;
  readonly marksEnd: boolean;
}

/**
 * Turns the clock times of columns that share them into instants, and sorts those. `shown` is the end of its interval
 * that a counter shows each stamp to be.
 */
export function timelineOf(
  columns: readonly RawColumn[],
  setting: Setting,
  shown?: "start" | "end",
  bills?: Bills
): Timeline {
  const {layout, sheet, note} = setting;
  const {clock} = columns[0];
  let wallMs = layout?.wholeHours ? clock.wallMs.map((ms) => Math.floor(ms / HOUR_MS) * HOUR_MS) : clock.wallMs;
  if (layout?.typicalYear?.test(sheet.context)) wallMs = inTypicalYear(wallMs, layout.stamps === "end" ? HOUR_MS : 0);

  let falls = 0;
  for (let row = 1; row < wallMs.length; row++) falls += Math.sign(wallMs[row - 1] - wallMs[row]);
  const rows = allRows(wallMs.length);
  if (falls > 0) {
    rows.reverse();
    note("The rows run from newest to oldest and were turned around.");
  }
  const marksEnd = whichEnd(wallMs, rows, setting, shown, bills) === "end";
  if (marksEnd && bills?.areLastDays) wallMs = wallMs.map((ms) => ms + DAY_MS);

  const instants = new Float64Array(wallMs.length).fill(NaN);
  const offsetMs = clock.offsetMs && withSlipsMended(wallMs, clock.offsetMs, note);
  if (offsetMs) for (let row = 0; row < wallMs.length; row++) instants[row] = wallMs[row] - offsetMs[row];
  if (!offsetMs || offsetMs.includes(NaN)) {
    const values = columns.map((column) => column.values);
    const isNumbered = setting.structure.main.timeOfDay?.isCounted ?? false;
    fillLocalTimes(instants, {...clock, wallMs, rows, values, marksEnd, isNumbered}, zoneOf(wallMs, setting), setting);
  }
  const order = inOrderOfTime(rows, instants, falls > 0);
  const isUnmoved = order.length === rows.length && order.every((row, index) => row === index);
  return {rows: order, timesMs: isUnmoved ? instants : picked(instants, order), marksEnd};
}

function whichEnd(
  wallMs: Float64Array,
  rows: Uint32Array,
  {options, layout, structure, note, warn}: Setting,
  shown?: "start" | "end",
  bills?: Bills
): "start" | "end" {
  const fixed = options.stamps ?? layout?.stamps;
  if (fixed && shown && fixed !== shown)
    warn(
      `Stamps are taken as the ${fixed} of their interval, but the file's counter shows that they are its ${shown}.`
    );
  if (fixed) return fixed;
  if (shown) note(`Stamps are taken as the ${shown} of their interval, as the counter beside the amounts shows.`);
  else if (structure.main.timeOfDay?.countsFromOne && structure.marks === "end")
    note("The hours or periods of a day are numbered from 1, so the first starts at midnight.");
  const stated = shown ?? structure.marks;
  if (stated) return stated;
  if (bills?.signOfEnds) {
    note(`Dates are taken as the end of their period, as ${bills.signOfEnds}.`);
    return "end";
  }

  const [firstMs, secondMs, lastMs] = [rows[0], rows[1], rows.at(-1)!].map((row) => wallMs[row]);
  const stepMs = Math.abs(secondMs - firstMs);
  if (stepMs < DAY_MS && firstMs % DAY_MS === stepMs && lastMs % DAY_MS === 0) {
    note("Stamps are taken as the end of their interval, since they run from one step after midnight to midnight.");
    return "end";
  }
  note("Stamps are taken as the start of their interval.");
  return "start";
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

function zoneOf(wallMs: Float64Array, {layout, sheet: {context}, structure, options, note}: Setting): string {
  const fixed = typeof layout?.timeZone === "function" ? layout.timeZone(context) : layout?.timeZone;
  const usual = fixed ?? options.timeZone ?? DEFAULT_TIME_ZONE;
  const named = structure.ownZone ?? (fixed ? undefined : structure.otherZone);
  if (named && /^UTC[+-]/.test(named) && showsClockChange(wallMs, usual)) {
    note(`The file says ${named}, but its stamps change with the clocks of ${usual}, and are read in that zone.`);
    return usual;
  }
  if (named) note(`The stamps are read in ${named}, as the file says.`);
  if (!named && !fixed && !options.timeZone)
    note(`The stamps state no time zone, and are read as Central European time (${DEFAULT_TIME_ZONE}).`);
  return named ?? usual;
}

/**
 * When an offset really changes, the clock jumps with it. Where it changes and changes back within a day while the
 * clock runs on evenly, the offset is a slip of the publisher's.
 */
function withSlipsMended(wallMs: Float64Array, offsetMs: Float64Array, note: Note): Float64Array {
  let mended = offsetMs;
  const runsOnAt = (row: number): boolean => wallMs[row] - wallMs[row - 1] === wallMs[row - 1] - wallMs[row - 2];
  for (let row = 2, from = -1; row < wallMs.length; row++) {
    if (!(Math.abs(offsetMs[row] - offsetMs[row - 1]) > 0)) continue;
    const isSlip =
      from >= 0 &&
      runsOnAt(row) &&
      offsetMs[row] === offsetMs[from - 1] &&
      Math.abs(wallMs[row] - wallMs[from]) <= DAY_MS;
    if (isSlip) {
      if (mended === offsetMs) mended = offsetMs.slice();
      mended.fill(offsetMs[row], from, row);
      note(
        `${counted(row - from, "stamp")} on ${isoTime(wallMs[from]).slice(0, 10)} had a UTC offset that their clock times contradict, and got that of their neighbours.`
      );
    }
    from = !isSlip && runsOnAt(row) ? row : -1;
  }
  return mended;
}
