import {DAY_MS, isoTime} from "../series/grid.js";
import {InputError, quote} from "../validation/input-error.js";
import {Growing} from "./growing.js";
import {counted, Question, type ReadOptions, type Report} from "./reading.js";
import type {Cell} from "./sheet.js";
import type {Stamp} from "./stamps.js";

/** A column of stamps, kept under both orders of day and month until all have been seen. */
export class DateColumn {
  private readonly dayFirst: Growing;
  /** It begins at the first date that can be read in two ways. */
  private monthFirst?: Growing;
  private example = "";
  private firstCell?: string;

  constructor(private readonly expectedLength?: number) {
    this.dayFirst = new Growing(expectedLength);
  }

  get length(): number {
    return this.dayFirst.length;
  }

  add({dayFirstMs, monthFirstMs}: Stamp, cell: Cell, line: number): void {
    this.firstCell ??= String(cell);
    if (!this.monthFirst && dayFirstMs !== monthFirstMs) {
      this.example = `Line ${line} has ${quote(cell)}`;
      this.monthFirst = new Growing(this.expectedLength);
      for (const ms of this.dayFirst.values) this.monthFirst.push(ms);
    }
    this.dayFirst.push(dayFirstMs);
    this.monthFirst?.push(monthFirstMs);
  }

  /** Dates such as 03/04 are read the way under which all are possible, or under which the days follow each other. */
  finish({dateOrder}: ReadOptions, {note, warn}: Report): Float64Array {
    const hasShortYears = /^\d\d\D\d\d\D\d\d(?!\d)/.test(this.firstCell ?? "");
    const yearFirst = hasShortYears && !dateOrder ? withYearFirst(this.dayFirst.values) : undefined;
    if (yearFirst) note("Dates are read with the year first, as any other order would jump from year to year.");
    // With dots, the day comes first wherever the year is short.
    else if (hasShortYears && !dateOrder && this.firstCell![2] !== ".") doubtLoneDay(this.dayFirst.values, warn);
    if (yearFirst || !this.monthFirst) return yearFirst ?? this.dayFirst.values;
    const orders = [this.dayFirst.values, this.monthFirst.values];
    const impossible = orders.map((times) => times.reduce((count, ms) => count + +Number.isNaN(ms), 0));
    // Hardly anybody writes the month first with dots.
    const hasDots = /^(\D*|[\d:]+ )\d\d?\./.test(this.firstCell!);
    if (hasDots && impossible[0] === 0 && (dateOrder !== "mdy" || impossible[1] > 0)) return orders[0];
    if (dateOrder) {
      const index = dateOrder === "dmy" ? 0 : 1;
      if (impossible[index] === 0) return orders[index];
      throw new InputError(
        `${counted(impossible[index], "date")} in the file cannot be read in the order ${dateOrder}`
      );
    }
    if (Math.min(...impossible) > 0)
      throw new InputError("some dates have the day first and others the month; write them all one way");
    const areBothPossible = impossible[0] === impossible[1];
    const fits = areBothPossible ? orders.map(hasUnbrokenDays) : impossible.map((count) => count === 0);
    if (fits[0] === fits[1]) {
      const doubt = `${this.example}, and nothing in the file shows whether the day or the month comes first.`;
      throw new Question(doubt, "dateOrder", ["dmy", "mdy"]);
    }
    const fault = areBothPossible ? "would jump from month to month" : "gives impossible dates";
    note(`Dates are read with the ${fits[0] ? "day" : "month"} first, as the other order ${fault}.`);
    return orders[fits.indexOf(true)];
  }
}

/** Dates such as 24-05-13 read the other way round, if only then most days have a neighbour. */
function withYearFirst(dayFirstMs: Float64Array): Float64Array | undefined {
  const swapped = dayFirstMs.map(withDayAndYearSwapped);
  const [before, after] = [dayFirstMs, swapped].map(daysOf);
  const neighboursIn = (days: Set<number>): number => [...days].filter((day) => days.has(day + 1)).length;
  // A few readings at the end of each year would pass for successive days.
  const isTelling = after.size >= 7 || after.size < swapped.length;
  return isTelling && neighboursIn(after) >= after.size / 2 && neighboursIn(before) < before.size / 2
    ? swapped
    : undefined;
}

function withDayAndYearSwapped(ms: number): number {
  const date = new Date(ms);
  return Date.UTC(2000 + date.getUTCDate(), date.getUTCMonth(), date.getUTCFullYear() % 100) + (ms % DAY_MS);
}

/** A single day has no neighbour to show which end of 24-05-13 is the year. */
function doubtLoneDay(dayFirstMs: Float64Array, warn: Report["warn"]): void {
  const [ms] = dayFirstMs;
  if (Number.isNaN(ms) || daysOf(dayFirstMs).size > 1) return;
  const [taken, other] = [ms, withDayAndYearSwapped(ms)].map((one) => isoTime(one).slice(0, 10));
  if (taken !== other && taken.slice(5, 7) === other.slice(5, 7))
    warn(`The only date is read as ${taken}. If its year comes first and it is ${other}, write that year in full.`);
}

function daysOf(timesMs: Float64Array): Set<number> {
  return new Set(timesMs.map((ms) => Math.floor(ms / DAY_MS)));
}

/** Whether there are several days with several times each, and none is missing between them. */
function hasUnbrokenDays(timesMs: Float64Array): boolean {
  const days = daysOf(timesMs);
  const sorted = Float64Array.from(days).sort();
  return days.size > 1 && days.size < timesMs.length && sorted.at(-1)! - sorted[0] === days.size - 1;
}
