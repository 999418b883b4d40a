import {HOUR_MS, MINUTE_MS} from "../series/grid.js";
import {indices} from "../series/vectors.js";
import type {Layout} from "./layouts.js";
import {NumberColumn} from "./numbers.js";
import type {Cell, Sheet} from "./sheet.js";
import {
  clockParser,
  lengthBetween,
  parseClock,
  parseNumericStamp,
  parseStamp,
  stampFromParts,
  withClock,
  type Stamp
} from "./stamps.js";
import {unitIn} from "./units.js";
import {wordsOf} from "./words.js";

const SAMPLE_ROWS = 300;
/** The year given to data that has none. It is not a leap year. */
export const TYPICAL_YEAR = 2019;

const TIME_WORDS =
  /time|date|datum|tijd|zeit|stamp|epoch|unix|utc|start|yyyy| (van|von|from|end|ende|eind|einde|tot|bis|to|t|ts|mtu|period|interval) /;
const END_WORDS =
  /(?<!start.*| van .*| von .*| from .*)( (end|ending|ende|eind|einde|tot|bis|to|until) |endzeit|eindtijd|einddatum)/;
const PARTS = {
  year: /^ (year|yyyy|jahr|jaar) $/,
  month: /^ (month|mm|monat|maand) $/,
  day: /^ (day|dd|tag|dag) $/,
  hour: /^ (hour|hh?|stunde|uur) $/,
  minute: /^ (minute|minuut|min) $/
};

/** Where the times and the values are in a sheet. */
export interface Structure {
  readonly firstLine: number;
  /** For each column, its name, and everything above it that may tell its unit or role. */
  readonly names: string[];
  readonly headings: string[];
  /** The rows above the header. */
  readonly preamble: string;
  readonly timeColumns: Set<number>;
  /** Those that hold words and, in the first rows, no numbers. */
  readonly textColumns: Set<number>;
  /** What the headings of the time columns say. */
  readonly timeHeading: string;
  readonly marks?: "start" | "end";
  stampOf(cells: Cell[]): Stamp | undefined;
}

interface TimeSource {
  readonly columns: number[];
  read: (cells: Cell[]) => Stamp | undefined;
}

const numberIn = (cell: Cell | undefined): number =>
  typeof cell === "number" ? cell : cell ? Number(cell.replace(",", ".")) : NaN;
const isWord = (cell: Cell | undefined): boolean =>
  typeof cell === "string" && /\p{L}/u.test(cell) && !stampIn(cell) && !parseClock(cell);
const stampIn = (cell: Cell | undefined, clockOf = parseClock): Stamp | undefined =>
  typeof cell === "number"
    ? parseNumericStamp(cell)
    : cell
      ? (parseStamp(cell, clockOf) ?? parseNumericStamp(numberIn(cell)))
      : undefined;

/** Finds the table among any titles and notes. Returns nothing if the sheet has no rows with times. */
export function findStructure(sheet: Sheet, layout?: Layout): Structure | undefined {
  const rows: {cells: Cell[]; line: number}[] = [];
  sheet.forEachRow((cells, line) => rows.push({cells, line}) >= SAMPLE_ROWS);
  // Data starts at the first row from which times can be read, under the header that the rows above it make.
  for (let first = 0; first < rows.length; first++) {
    const below = rows.slice(first, first + 20).map(({cells}) => cells);
    if (!below[0].some((cell) => /^\W?\d/.test(String(cell)) || stampIn(cell))) continue;
    const {names, headings, height} = layout?.header
      ? {names: [...layout.header], headings: [...layout.header], height: 0}
      : readHeader(
          rows.slice(0, first).map(({cells}) => cells),
          below
        );
    const sources = timeSources(names.map(wordsOf), below);
    if (sources.length === 0 || isTitle(below, sources[0])) continue;

    const [start, end] =
      sources.length > 1 && lengthBetween(sources[0].read(below[0])!, sources[1].read(below[0])!) < 0
        ? [sources[1], sources[0]]
        : sources;
    const headingOf = ({columns}: TimeSource): string => wordsOf(columns.map((column) => headings[column]).join(" "));
    const isInterval =
      end !== undefined &&
      END_WORDS.test(headingOf(end)) &&
      end.read(below[0])!.hasTime === start.read(below[0])!.hasTime;
    // The same moment in two columns is usually UTC beside local time, and the one that states its offset is safer.
    const main = isInterval
      ? start
      : (sources.find((source) => !Number.isNaN(source.read(below[0])!.offsetMs)) ?? sources[0]);
    const timeHeading = headingOf(main);
    const clockColumns = indices(below[0].length).filter(
      (column) => parseClock(String(below[0][column])) && String(below[0][column]).includes(":")
    );
    const saysStart =
      sources.length > 1 ||
      main.read(below[0])!.lengthMs > 0 ||
      /start|begin|anfang| (van|von|from) /.test(timeHeading);
    const timed = rows.slice(first).filter(({cells}) => main.read(cells));
    return {
      firstLine: rows[first].line,
      names,
      headings,
      preamble: rows
        .slice(0, first - height)
        .map(({cells}) => cells.join(" "))
        .join("\n"),
      timeColumns: new Set([...sources.flatMap(({columns}) => columns), ...clockColumns]),
      textColumns: new Set(indices(names.length).filter((column) => holdsText(timed.map(({cells}) => cells[column])))),
      timeHeading,
      marks: END_WORDS.test(timeHeading) ? "end" : saysStart ? "start" : undefined,
      stampOf(cells) {
        const stamp = main.read(cells);
        const until = stamp && isInterval && end.read(cells);
        return until ? {...stamp, lengthMs: lengthBetween(stamp, until)} : stamp;
      }
    };
  }
  return undefined;
}

function holdsText(cells: Cell[]): boolean {
  const column = new NumberColumn();
  for (const cell of cells) column.add(cell, 0);
  return column.known === 0 && column.unreadable > 0;
}

/** A title may hold a date too. It gives itself away by the header that follows it. */
function isTitle(rows: Cell[][], source: TimeSource): boolean {
  const headerAt = rows.findIndex(
    (cells) =>
      !source.read(cells) && cells.filter(isWord).length > 1 && !cells.some((cell) => Number.isFinite(numberIn(cell)))
  );
  const isFollowedByData =
    headerAt > 0 && rows.slice(headerAt + 1).some((cells) => cells.some((cell) => stampIn(cell)));
  return (
    headerAt < 4 &&
    isFollowedByData &&
    !rows
      .slice(0, headerAt)
      .every(
        (cells) =>
          cells.length === rows.at(-1)!.length &&
          cells.some((cell, column) => !source.columns.includes(column) && Number.isFinite(numberIn(cell)))
      )
  );
}

/** Of the rows just above the data, the one with the most different words names the columns. The rest add to them. */
function readHeader(above: Cell[][], data: Cell[][]): {names: string[]; headings: string[]; height: number} {
  const width = Math.max(...data.slice(0, 3).map((cells) => cells.length));
  const rows: string[][] = [];
  let height = 0;
  for (const cells of above.slice(-10).reverse()) {
    const isRule = !cells.some((cell) => /[\p{L}\d]/u.test(String(cell)));
    if (
      !isRule &&
      !cells.slice(1).some((cell) => cell !== "") &&
      (rows.length > 0 || !isWord(cells[0]) || cells.length < width)
    )
      break;
    if (!isRule && rows.length > 0 && cells.length < rows[0].length) break;
    if (!isRule)
      rows.push(
        indices(width).map((column) =>
          String(cells[column] ?? "")
            .replace(/^#\s*/, "")
            .replace(/\s+/g, " ")
        )
      );
    height++;
  }
  const isUnit = (cell: string): boolean =>
    /^[[(].*[\])]$/.test(cell) ||
    (wordsOf(cell).length < 12 && unitIn(cell) !== undefined && /^\W*([km]?wh?|eur|ct|€)\b/i.test(cell));
  const variety = (cells: string[]): number => new Set(cells.filter((cell) => cell && !isUnit(cell))).size;
  const nameAt = rows.reduce((best, cells, index) => (variety(cells) > variety(rows[best]) ? index : best), 0);
  // Rows above the names are titles, not part of the header.
  const header = rows.slice(0, nameAt + 1).reverse();
  return {
    names: indices(width).map((column) => header[0]?.[column] || `column ${column + 1}`),
    headings: indices(width).map((column) =>
      header
        .map((cells) => cells[column])
        .join(" ")
        .trim()
    ),
    height: height - (rows.length - header.length)
  };
}

/** The ways to read a time from these rows: a column, a date with a time beside it, or columns for the parts. */
function timeSources(words: string[], rows: Cell[][]): TimeSource[] {
  const part = (name: keyof typeof PARTS): number => words.findIndex((heading) => PARTS[name].test(heading));
  const [year, month, day, hour, minute] = (["year", "month", "day", "hour", "minute"] as const).map(part);
  const byHourNumber = (cells: Cell[]): ReturnType<typeof parseClock> => {
    const ms = numberIn(cells[hour]) * HOUR_MS + (minute < 0 ? 0 : numberIn(cells[minute]) * MINUTE_MS);
    return ms >= 0 && ms <= 24 * HOUR_MS ? {ms, offsetMs: NaN, lengthMs: NaN} : undefined;
  };
  const holds = ({read}: TimeSource): boolean =>
    read(rows[0]) !== undefined &&
    rows.slice(0, 3).filter((cells) => read(cells)).length >= Math.min(2, rows.length - 1);
  const joined = (columns: number[], dateOf: TimeSource["read"], clockOf: typeof byHourNumber): TimeSource => ({
    columns: columns.filter((column) => column >= 0),
    read(cells) {
      const date = dateOf(cells);
      return date && withClock(date, clockOf(cells));
    }
  });

  const timeHeadings = words.map((heading) => TIME_WORDS.test(heading) && !unitIn(heading));
  const isTimeHeading = (column: number): boolean => timeHeadings[column] ?? false;
  const readClock = clockParser();
  const columns = indices(rows[0].length);
  const mayBeNumber = (column: number): boolean => isTimeHeading(column) || (column === 0 && /^ column/.test(words[0]));
  const dates = columns
    .filter((column) => mayBeNumber(column) || Number.isNaN(numberIn(rows[0][column])))
    .map((column): TimeSource => ({columns: [column], read: (cells) => stampIn(cells[column], readClock)}))
    .filter(holds);
  if (dates.length === 0 && month >= 0 && day >= 0 && hour >= 0) {
    const dateOf = (cells: Cell[]): Stamp | undefined =>
      stampFromParts(year < 0 ? TYPICAL_YEAR : numberIn(cells[year]), numberIn(cells[month]), numberIn(cells[day]));
    return [joined([year, month, day, hour, minute], dateOf, byHourNumber)].filter(holds);
  }

  const clockIn =
    (column: number) =>
    (cells: Cell[]): ReturnType<typeof parseClock> => {
      const dayShare = isTimeHeading(column) ? numberIn(cells[column]) : NaN;
      if (dayShare >= 0 && dayShare <= 1)
        return {ms: Math.round(dayShare * 1440) * MINUTE_MS, offsetMs: NaN, lengthMs: NaN};
      return isTimeHeading(column) || String(cells[column]).includes(":")
        ? readClock(String(cells[column] ?? ""))
        : undefined;
    };
  const isEnd = (column: number): boolean => END_WORDS.test(words[column] ?? "");
  const clocks = columns.filter(
    (column) =>
      rows.slice(0, 2).every((cells) => clockIn(column)(cells) || !dates[0]?.read(cells)) && clockIn(column)(rows[0])
  );
  return dates
    .map((date) => {
      const [column] = date.columns;
      const isDateOnly = rows.every((cells) => (date.read(cells)?.dayFirstMs || 0) % (24 * HOUR_MS) === 0);
      if (!isDateOnly) return date;
      // A date goes with a time of its own kind, start or end, and then with the nearest.
      const distance = (clock: number): number =>
        (isEnd(clock) === isEnd(column) ? 0 : 1000) + Math.abs(clock - column - 0.25);
      const [clock] = clocks.toSorted((a, b) => distance(a) - distance(b));
      if (clock !== undefined) return joined([column, clock], date.read, clockIn(clock));
      return hour >= 0 && byHourNumber(rows[0]) ? joined([column, hour, minute], date.read, byHourNumber) : date;
    })
    .filter(holds);
}
