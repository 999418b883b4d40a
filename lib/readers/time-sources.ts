// The ways in which the rows of a table can tell their time.
import {DAY_MS} from "../series/grid.js";
import {indices} from "../series/vectors.js";
import {numberIn, roughMs, stampIn} from "./cells.js";
import type {Cell} from "./sheet.js";
import {lengthBetween, stampFromParts, stampParser, withClock, type Stamp} from "./stamps.js";
import {timesOfDay, type TimeOfDay} from "./times-of-day.js";
import {unitIn} from "./units.js";
import {says, saysOnly, without, type Concept} from "./words.js";

/** The year given to data that has none. It is not a leap year. */
export const TYPICAL_YEAR = 2019;

/** A column with dates and times, a date with a time beside it, or columns for the parts. */
export interface TimeSource {
  readonly columns: number[];
  readonly read: (cells: Cell[]) => Stamp | undefined;
  /** Where the time of day has a column of its own. */
  readonly timeOfDay?: TimeOfDay;
}

/** The time sources in the first rows of a table. `names` are the words of the columns' names. */
export function timeSources(names: string[], rows: Cell[][]): TimeSource[] {
  const words = withBareParts(names);
  const dates = dateColumns(words, rows);
  if (dates.length === 0) dates.push(...datesFromParts(words, rows[0]).filter((date) => holds(date, rows)));
  const bare = dates.find((date) => isBare(date, rows));
  if (!bare) return dates;
  const datedRows = rows.filter((cells) => bare.read(cells));
  const clocks = timesOfDay(
    words,
    datedRows,
    dates.flatMap(({columns}) => columns)
  );
  return dates
    .map((date) => (isBare(date, rows) ? withBestClock(date, clocks, words, rows) : date))
    .filter((source) => holds(source, rows));
}

/** How many different moments a source finds in some rows. */
export function momentCount({read}: Pick<TimeSource, "read">, rows: Cell[][]): number {
  const moments = new Set(rows.map((cells) => roughMs(read(cells))));
  moments.delete(NaN);
  return moments.size;
}

export function namesTime(words: string): boolean {
  return says(words, "time", "start", "end") && !unitIn(words);
}

export function namesEnd(words: string): boolean {
  return says(words, "end") && !says(words, "start");
}

function holds({read}: TimeSource, rows: Cell[][]): boolean {
  const readable = rows.slice(0, 3).filter((cells) => read(cells));
  return readable[0] === rows[0] && readable.length >= Math.min(2, rows.length - 1);
}

/**
 * Many an amount would pass for a spreadsheet's count of days, or for seconds since 1970. So a column of numbers gives
 * dates only under a heading that says so, and only if they agree with the surest dates in the table.
 */
function dateColumns(words: string[], rows: Cell[][]): TimeSource[] {
  const sureness = (column: number): number => {
    if (Number.isNaN(numberIn(rows[0][column]))) return 3;
    const heading = words[column] ?? "";
    if (namesTime(heading)) return says(heading, "time") ? 2 : 1;
    return column === 0 && heading.startsWith(" column") ? 1 : 0;
  };
  const found = indices(rows[0].length)
    .filter((column) => stampIn(rows[0][column]) && sureness(column) > 0)
    .map((column): TimeSource => {
      const parse = stampParser();
      return {columns: [column], read: (cells) => stampIn(cells[column], parse)};
    })
    .filter((source) => holds(source, rows));
  const surest = Math.max(...found.map(({columns}) => sureness(columns[0])));
  const sure = found.filter(({columns}) => sureness(columns[0]) === surest);
  const agrees = ({read}: TimeSource): boolean =>
    sure.some((other) => Math.abs(lengthBetween(other.read(rows[0])!, read(rows[0])!)) <= 32 * DAY_MS);
  return found.filter(agrees);
}

/** The parts of a date may share a first word, as in "start year" and "start month". That is left out. */
function withBareParts(names: string[]): string[] {
  const leadOf = (words: string): string => /^ [^ ]+(?= [^ ])/.exec(words)?.[0] ?? "";
  const leadsOf = (part: Concept): string[] =>
    names.filter((words) => leadOf(words) && saysOnly(words.slice(leadOf(words).length), part)).map(leadOf);
  const lead = leadsOf("year").find((one) => leadsOf("month").includes(one) && leadsOf("day").includes(one));
  if (!lead || namesEnd(`${lead} `)) return names;
  return names.map((words) => (leadOf(words) === lead ? words.slice(lead.length) : words));
}

/** With no header, the parts are known only if a row begins with year, month and day. */
function datesFromParts(words: string[], firstRow: Cell[]): TimeSource[] {
  const isUnheaded = words[0]?.startsWith(" column") && /^20\d\d$/.test(String(firstRow[0]));
  const columnOf = (part: Concept): number => words.findIndex((heading) => saysOnly(heading, part));
  const [year, month, day] = isUnheaded ? [0, 1, 2] : [columnOf("year"), columnOf("month"), columnOf("day")];
  if (month < 0 || day < 0 || (year < 0 && columnOf("hour") < 0)) return [];
  const read = (cells: Cell[]): Stamp | undefined =>
    stampFromParts(year < 0 ? TYPICAL_YEAR : numberIn(cells[year]), numberIn(cells[month]), numberIn(cells[day]));
  return [{columns: [year, month, day].filter((column) => column >= 0), read}];
}

function isBare(date: TimeSource, rows: Cell[][]): boolean {
  return !rows.some((cells) => roughMs(date.read(cells)) % DAY_MS > 0);
}

/** Tries a bare date with each time of day and with none, and takes the likeliest that tells the most rows apart. */
function withBestClock(date: TimeSource, clocks: TimeOfDay[], words: string[], rows: Cell[][]): TimeSource {
  const column = date.columns[0];
  // A date goes with a time of its own kind, start or end, and then with the nearest.
  const distance = ({columns: [clock]}: TimeOfDay): number =>
    (namesEnd(words[clock]) === namesEnd(words[column]) ? 0 : 1000) + Math.abs(clock - column - 0.25);
  // "Time of the peak", far from the date, is a value of that day.
  const isPlain = ({columns: [clock], isWritten}: TimeOfDay): boolean =>
    isWritten && (Math.abs(clock - column) <= 2 || without(words[clock], "time", "start", "end").trim() === "");
  const nearest = clocks.toSorted((a, b) => distance(a) - distance(b));
  const readings = [
    ...nearest.filter(isPlain).map((clock) => joined(date, clock)),
    date,
    ...nearest.filter((clock) => !isPlain(clock)).map((clock) => joined(date, clock))
  ];
  const counts = readings.map((reading) => momentCount(reading, rows));
  return readings[counts.findIndex((count) => count >= 0.9 * Math.max(...counts))];
}

function joined(date: TimeSource, timeOfDay: TimeOfDay): TimeSource {
  return {
    columns: [...date.columns, ...timeOfDay.columns],
    timeOfDay,
    read(cells) {
      const day = date.read(cells);
      return day && withClock(day, timeOfDay.read(cells));
    }
  };
}
