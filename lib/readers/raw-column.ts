import {picked} from "../series/vectors.js";

/** The stamps of a run of rows, as clock times. */
export interface Clock {
  readonly wallMs: Float64Array;
  /** NaN where a stamp states no offset, or no length. Absent if none does. */
  readonly offsetMs?: Float64Array;
  readonly lengthMs?: Float64Array;
  /** For hours or periods that are numbered within their day. */
  readonly sinceMidnightMs?: Float64Array;
}

/** One quantity's numbers as the file has them. Columns from the same rows share a clock. */
export interface RawColumn {
  readonly name: string;
  readonly heading: string;
  /** Its position in the table. Several come from one, if labels divide its rows. */
  readonly position: number;
  /** Other text that may tell its unit or role, such as a label that all its rows have. */
  readonly hints: readonly string[];
  readonly clock: Clock;
  readonly values: Float64Array;
  /** What the file's rows of totals say of it. */
  readonly totals: readonly number[];
}

/** Columns that share a clock, with only some of their rows. */
export function withRows(columns: readonly RawColumn[], rows: Uint32Array): RawColumn[] {
  const {wallMs, offsetMs, lengthMs, sinceMidnightMs} = columns[0].clock;
  const clock = {
    wallMs: picked(wallMs, rows),
    offsetMs: offsetMs && picked(offsetMs, rows),
    lengthMs: lengthMs && picked(lengthMs, rows),
    sinceMidnightMs: sinceMidnightMs && picked(sinceMidnightMs, rows)
  };
  return columns.map((column) => ({...column, clock, values: picked(column.values, rows)}));
}

/** The numbers of the rows, from 0. */
export function allRows(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** The rows of a clock from the earliest time to the latest. */
export function rowsByTime({wallMs}: Clock): Uint32Array {
  const rows = allRows(wallMs.length);
  let isSorted = true;
  for (let row = 1; row < wallMs.length && isSorted; row++) isSorted = wallMs[row] >= wallMs[row - 1];
  return isSorted ? rows : rows.sort((a, b) => wallMs[a] - wallMs[b] || a - b);
}

/** A clock with what is known of its rows. */
export interface LocalRows extends Clock {
  /** In the order in which they were recorded. */
  readonly rows: Uint32Array;
  readonly values: readonly Float64Array[];
  readonly marksEnd: boolean;
  /** Its times of day are numbers of hours or periods. */
  readonly isNumbered: boolean;
}

/** Whether a row holds anything but zeros and blanks. */
export function hasValue({values}: LocalRows, row: number): boolean {
  return values.some((column) => column[row] > 0 || column[row] < 0);
}
