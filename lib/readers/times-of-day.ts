// The columns that may hold the time of day beside a bare date.
import {DAY_MS, HOUR_MS, MINUTE_MS} from "../series/grid.js";
import {indices} from "../series/vectors.js";
import {numberIn} from "./cells.js";
import type {Cell} from "./sheet.js";
import {clockParser, lengthByClock, type ClockTime} from "./stamps.js";
import {unitIn} from "./units.js";
import {says, saysOnly, wordsOf} from "./words.js";

/** The steps that a day's periods may have. */
const PERIOD_MINUTES = [60, 30, 15, 10, 5];
/** The day on which the clocks go back. */
const LONGEST_DAY_MS = DAY_MS + HOUR_MS;

export interface TimeOfDay {
  readonly columns: number[];
  readonly read: (cells: Cell[]) => ClockTime | undefined;
  /** It is written as a time, and cannot be an amount. */
  readonly isWritten: boolean;
  /** It is the number of an hour or a period, and may count on through a change of the clocks. */
  readonly isCounted?: boolean;
  /** Period 1 is the one that ends one step after midnight. */
  readonly countsFromOne?: boolean;
}

const at = (ms: number, lengthMs = NaN): ClockTime => ({ms, offsetMs: NaN, lengthMs});

/** Every way to read a time of day from the columns that hold no date. */
export function timesOfDay(words: string[], rows: Cell[][], dateColumns: number[]): TimeOfDay[] {
  const minuteColumn = words.findIndex((heading) => saysOnly(heading, "minute"));
  const quarterColumn = words.findIndex(
    (heading, column) => saysOnly(heading, "period") && countsToFour(rows.map((cells) => countIn(cells[column])))
  );
  return indices(Math.min(words.length, rows[0].length))
    .filter((column) => !dateColumns.includes(column) && column !== minuteColumn && !unitIn(words[column]))
    .flatMap((column) => {
      const isNamed = says(words[column], "time", "start", "end", "hour", "period");
      const numbers = rows.map((cells) => numberIn(cells[column])).filter(Number.isFinite);
      const counts = rows.map((cells) => countIn(cells[column])).filter(Number.isFinite);
      const isHour = saysOnly(words[column], "hour");
      const ways = [
        isHour && quarterColumn >= 0 ? hourAndQuarter(column, quarterColumn, counts) : undefined,
        isNamed || /:|\d ?[ap]m$/i.test(String(rows[0][column])) ? written(column) : undefined,
        hourRange(column),
        isNamed && numbers.every(isShareOfDay) ? shareOfDay(column) : undefined,
        isNamed && numbers.some((value) => value >= 100) && numbers.every(isDigitsOfClock) ? digits(column) : undefined,
        minuteColumn >= 0 && isHour ? hourAndMinute(column, minuteColumn) : numbered(column, counts, words[column])
      ];
      return ways.filter((way): way is TimeOfDay => rows.slice(0, 2).some((cells) => way?.read(cells)));
    });
}

/** The number of an hour or a period, bare or as in "H14" and "14 Uhr". The hour that autumn repeats may be 3A and 3B. */
function countIn(cell: Cell | undefined): number {
  const bare = numberIn(cell);
  if (typeof cell !== "string" || !Number.isNaN(bare)) return bare;
  if (/^0?[1-4] ?[ab]$/i.test(cell)) return parseInt(cell);
  const [, before, digits, after] = /^(\D{0,10})(\d{1,3})(\D{0,10})$/.exec(cell) ?? [];
  return digits && saysOnly(wordsOf(`${before} ${after}`), "hour", "period") ? +digits : NaN;
}

function countsToFour(numbers: number[]): boolean {
  return numbers.length >= 4 && numbers.every((value, row) => row === 0 || value === (numbers[row - 1] % 4) + 1);
}

function hourAndQuarter(hour: number, quarter: number, hours: number[]): TimeOfDay {
  const firstHour = hours.includes(0) ? 0 : 1;
  return {
    columns: [hour, quarter],
    isWritten: false,
    isCounted: true,
    countsFromOne: true,
    read(cells) {
      const ms = (countIn(cells[hour]) - firstHour + countIn(cells[quarter]) / 4) * HOUR_MS;
      return ms > 0 && ms <= LONGEST_DAY_MS ? at(ms) : undefined;
    }
  };
}

/** "14:30" */
function written(column: number): TimeOfDay {
  const parse = clockParser();
  return {columns: [column], isWritten: true, read: (cells) => parse(String(cells[column] ?? ""))};
}

/** "14 - 15" */
function hourRange(column: number): TimeOfDay {
  return {
    columns: [column],
    isWritten: false,
    read(cells) {
      const [, from, to] =
        /^(?:klo?\.? )?(\d\d?)h?\s?[-–]\s?(\d\d?)\s?(?:h|uhr|uur)?$/i.exec(String(cells[column])) ?? [];
      const lengthMs = lengthByClock(+from * HOUR_MS, +to * HOUR_MS);
      return +from < 24 && lengthMs <= 2 * HOUR_MS ? at(+from * HOUR_MS, lengthMs) : undefined;
    }
  };
}

function isShareOfDay(value: number): boolean {
  return value >= 0 && value <= 1 && Math.abs(1440 * value - Math.round(1440 * value)) < 0.1;
}

/** 0.604167, as a spreadsheet keeps 14:30. */
function shareOfDay(column: number): TimeOfDay {
  return {
    columns: [column],
    isWritten: false,
    read(cells) {
      const share = numberIn(cells[column]);
      return share >= 0 && share <= 1 ? at(Math.round(1440 * share) * MINUTE_MS) : undefined;
    }
  };
}

export function isDigitsOfClock(value: number): boolean {
  return value >= 0 && value <= 2400 && value % 5 === 0 && value % 100 < 60;
}

/** The time since midnight of a number such as 1430. */
export function msOfDigits(value: number): number {
  return Math.floor(value / 100) * HOUR_MS + (value % 100) * MINUTE_MS;
}

/** 1430 */
function digits(column: number): TimeOfDay {
  return {
    columns: [column],
    isWritten: false,
    read(cells) {
      const value = numberIn(cells[column]);
      return isDigitsOfClock(value) ? at(msOfDigits(value)) : undefined;
    }
  };
}

function hourAndMinute(hour: number, minute: number): TimeOfDay {
  return {
    columns: [hour, minute],
    isWritten: false,
    read(cells) {
      const ms = numberIn(cells[hour]) * HOUR_MS + numberIn(cells[minute]) * MINUTE_MS;
      return ms >= 0 && ms <= LONGEST_DAY_MS ? at(ms) : undefined;
    }
  };
}

/** The length of a period, if a day has about this many. */
export function periodMsFor(count: number): number | undefined {
  const minutes = PERIOD_MINUTES.find((step) => count >= (23 * 60) / step && count <= (25 * 60) / step);
  return minutes && minutes * MINUTE_MS;
}

/** Hours or shorter periods by their number. They are known by their heading, or by counting through a whole day. */
function numbered(column: number, numbers: number[], words: string): TimeOfDay | undefined {
  const [lowest, highest] = [Math.min(...numbers), Math.max(...numbers)];
  const isHour = saysOnly(words, "hour") && highest <= 25;
  const moves = numbers.slice(1).map((value, index) => Math.abs(value - numbers[index]));
  const counts = numbers.every(Number.isInteger) && moves.filter((move) => move <= 1).length >= 0.9 * moves.length;
  const periodMs = isHour ? HOUR_MS : counts ? periodMsFor(highest) : undefined;
  if (!periodMs || lowest < 0) return undefined;
  return {
    columns: [column],
    isWritten: false,
    isCounted: true,
    countsFromOne: lowest === 1 || (lowest > 0 && highest * periodMs >= DAY_MS),
    read(cells) {
      const ms = countIn(cells[column]) * periodMs;
      return ms >= 0 && ms <= LONGEST_DAY_MS ? at(ms) : undefined;
    }
  };
}
