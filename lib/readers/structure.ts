import {HOUR_MS, MINUTE_MS} from "../series/grid.js";
import {indices} from "../series/vectors.js";
import {isNumber, roughMs, stampIn} from "./cells.js";
import {givenHeader, isRowOfNames, readHeader, type Header} from "./header.js";
import type {Layout} from "./layouts.js";
import {NumberColumn} from "./numbers.js";
import {firstRows, type Cell, type Sheet} from "./sheet.js";
import {clockParser, lengthBetween, lengthByClock, parseClock, type Stamp} from "./stamps.js";
import {momentCount, namesEnd, namesTime, timeSources, type TimeSource} from "./time-sources.js";
import {says, wordsOf} from "./words.js";
import {cityIn, zoneIn, zoneInHeading, zoneInLine} from "./zones.js";

export const SAMPLE_ROWS = 300;

/** Where the times and the values are in a sheet. */
export interface Structure extends Header {
  readonly firstLine: number;
  /** Those of the first rows that have a time. */
  readonly sample: Cell[][];
  /** Every way in which the rows tell a time, and the one that is used. */
  readonly sources: TimeSource[];
  readonly main: TimeSource;
  readonly timeColumns: Set<number>;
  /** Those that hold words and, in the first rows, no numbers. */
  readonly textColumns: Set<number>;
  /** What the headings of the time columns say. */
  readonly timeHeading: string;
  /** The zone that is named by those headings or in the times themselves, and one that is named elsewhere. */
  readonly ownZone?: string;
  readonly otherZone?: string;
  readonly marks?: "start" | "end";
  readonly stampOf: (cells: Cell[]) => Stamp | undefined;
}

/** Finds the table among any titles and notes. Returns nothing if the sheet has no rows with times. */
export function findStructure(sheet: Sheet, layout?: Layout): Structure | undefined {
  const rows = firstRows(sheet, SAMPLE_ROWS);
  // Data starts at the first row from which times can be read, under the header that the rows above it make.
  for (let first = 0; first < rows.length; first++) {
    if (!rows[first].cells.some((cell) => /^\W?\d/.test(String(cell)) || stampIn(cell))) continue;
    const top = first - +isSpoiltRow(rows.slice(Math.max(0, first - 2), first + 1).map(({cells}) => cells));
    const [above, data] = [rows.slice(0, top), rows.slice(first)];
    const below = data.map(({cells}) => cells);
    const header = layout?.header ? givenHeader(layout.header, above) : readHeader(above, data);
    const sources = timeSources(header.names.map(wordsOf), below);
    if (sources.length === 0 || isTitle(below.slice(0, 30), sources[0])) continue;

    const timing = timingOf(sources, header.headings, below);
    const sample = below.filter((cells) => timing.main.read(cells));
    const columns = indices(header.names.length);
    const clockColumns = columns.filter((column) => isWrittenClock(below[0][column]));
    return {
      ...header,
      ...timing,
      ...zonesOf(header, timing.main, below[0], sheet),
      firstLine: rows[top].line,
      sample,
      sources,
      timeColumns: new Set([...sources.flatMap((source) => source.columns), ...clockColumns]),
      textColumns: new Set(columns.filter((column) => holdsText(sample.map((cells) => cells[column]))))
    };
  }
  return undefined;
}

/** Whether the row between a header and the first row with a time is data too, with a time that cannot be read. */
function isSpoiltRow([header, row, next]: Cell[][]): boolean {
  if (!next || header.length !== next.length || row.length !== next.length || !isRowOfNames(header)) return false;
  const isAlike = (cell: Cell, column: number): boolean => isNumber(cell) === isNumber(next[column]);
  return row.some(isNumber) && row.filter(isAlike).length >= row.length - 1 && !namesTime(wordsOf(String(row[0])));
}

function zonesOf(
  {headings, preamble}: Header,
  {columns}: TimeSource,
  firstRow: Cell[],
  {isJson, context}: Sheet
): Pick<Structure, "ownZone" | "otherZone"> {
  // An offset in a column may change from row to row, and the first would then be wrong.
  const inColumns = headings.map((heading, column) => [heading, String(firstRow[column]).replace(/.*[+-]\d.*/, "")]);
  const lines = isJson ? context.split("\n").map((line) => [line]) : preamble;
  const textIn = (cells: Cell[]): string => columns.map((column) => cells[column]).join(" ");
  return {
    ownZone: zoneIn(textIn(headings)) ?? cityIn(textIn(firstRow)),
    otherZone: [...inColumns, ...lines].map(zoneInLine).find(Boolean)
  };
}

function isWrittenClock(cell: Cell | undefined): boolean {
  return typeof cell === "string" && cell.includes(":") && parseClock(cell) !== undefined;
}

function holdsText(cells: Cell[]): boolean {
  const column = new NumberColumn();
  for (const cell of new Set(cells)) column.add(cell, 0);
  return column.known === 0 && column.unreadable > 0;
}

/** A title may hold a date too. It gives itself away by the header that follows it. */
function isTitle(rows: Cell[][], source: TimeSource): boolean {
  const headerAt = rows.findIndex((cells) => !source.read(cells) && isRowOfNames(cells));
  if (headerAt <= 0 || !rows.slice(headerAt + 1).some((cells) => cells.some((cell) => stampIn(cell)))) return false;
  const dataRows = rows
    .slice(0, headerAt)
    .filter((cells) => source.read(cells))
    .filter((cells) => cells.some((cell, column) => !source.columns.includes(column) && isNumber(cell)));
  const fitsTheTable = dataRows.length === headerAt && dataRows.every((cells) => cells.length === rows.at(-1)!.length);
  return dataRows.length < 3 && !fitsTheTable;
}

/** Chooses among a row's times: its own or that of the whole report, the start or the end of its interval. */
function timingOf(
  sources: TimeSource[],
  headings: string[],
  rows: Cell[][]
): Pick<Structure, "main" | "timeHeading" | "marks" | "stampOf"> {
  const wordsAbove = ({columns}: TimeSource): string => wordsOf(columns.map((column) => headings[column]).join(" "));
  const first = (source: TimeSource): Stamp => source.read(rows[0])!;
  const counts = sources.map((source) => momentCount(source, rows));
  const most = Math.max(...counts);
  const varying = sources.filter(
    (source, index) =>
      counts[index] > most / 4 && (counts[index] > 1 || most === 1) && !isReportDate(source, sources, rows)
  );
  const aboutRow = varying.filter((source) => !says(wordsAbove(source), "written"));
  const own = aboutRow.length > 0 ? aboutRow : varying;

  const end = own.find((source) => namesEnd(wordsAbove(source)));
  const start =
    end &&
    own.find(
      (source) => source !== end && !namesEnd(wordsAbove(source)) && first(source).hasTime === first(end).hasTime
    );
  // The same moment in two columns is usually UTC beside local time, and the one that states its offset is safer.
  const main =
    start ??
    own.find((source) => !Number.isNaN(first(source).offsetMs)) ??
    own.find((source) => zoneInHeading(wordsAbove(source)) === "UTC") ??
    earliestOf(own, rows);
  const timeHeading = wordsAbove(main);
  const lengthOf = start ? lengthUpTo(end) : lengthUpToClock(main, headings, rows[0]);

  const reportStarts = sources.filter((source) => !varying.includes(source)).map((source) => roughMs(first(source)));
  const saysStart = own.length > 1 || lengthOf || first(main).lengthMs > 0 || says(timeHeading, "start");
  const showsEnd = main.timeOfDay?.countsFromOne || showsEnds(main, rows, reportStarts);
  return {
    main,
    timeHeading,
    marks: namesEnd(timeHeading) ? "end" : saysStart ? "start" : showsEnd ? "end" : undefined,
    stampOf(cells) {
      const stamp = main.read(cells);
      if (!stamp || !lengthOf) return stamp;
      stamp.lengthMs = lengthOf(stamp, cells);
      return withoutFirstTick(stamp);
    }
  };
}

/**
 * The date of a whole report seems to vary once it is joined with each row's time of day. It shows by the moments that
 * it misses, or within one day by another date that stands nearer to that time.
 */
function isReportDate(source: TimeSource, sources: TimeSource[], rows: Cell[][]): boolean {
  const {timeOfDay} = source;
  if (!timeOfDay || source.columns.length > timeOfDay.columns.length + 1) return false;
  const [date] = source.columns;
  if (rows.some((cells) => source.read(cells) && cells[date] !== rows[0][date])) return false;
  const distance = ({columns}: TimeSource): number => Math.abs(timeOfDay.columns[0] - columns[0]);
  const isNearer = (other: TimeSource): boolean => other.timeOfDay === timeOfDay && distance(other) < distance(source);
  const joinedCounts = sources.filter((other) => other.timeOfDay).map((other) => momentCount(other, rows));
  const missed = Math.max(...joinedCounts) - momentCount(source, rows);
  // The last row of a day may end on the next.
  return missed > 1 || (missed === 0 && sources.some(isNearer));
}

/** An interval that is written as starting at 09:00:01 includes that first second. */
function withoutFirstTick(stamp: Stamp): Stamp {
  if (roughMs(stamp) % (5 * MINUTE_MS) !== 1000) return stamp;
  return {...stamp, dayFirstMs: stamp.dayFirstMs - 1000, monthFirstMs: stamp.monthFirstMs - 1000};
}

/** The first of some sources, unless it is the end of an interval whose start comes after it in the row. */
function earliestOf([first, second]: TimeSource[], rows: Cell[][]): TimeSource {
  if (!second || rows.length < 2) return first;
  const lengthMs = lengthBetween(second.read(rows[0])!, first.read(rows[0])!);
  // A whole hour may as well be the offset between two zones.
  const isEnd = lengthMs > 0 && lengthMs % HOUR_MS > 0 && lengthMs === Math.abs(firstStepMs(first, rows));
  return isEnd ? second : first;
}

function firstStepMs({read}: TimeSource, rows: Cell[][]): number {
  const first = read(rows[0])!;
  const next = rows.map((cells) => read(cells)).find((stamp) => stamp && roughMs(stamp) !== roughMs(first));
  return next ? lengthBetween(first, next) : NaN;
}

/** Stamps are ends if one is 24:00, or if the first lies one step after the start of the whole report. */
function showsEnds(main: TimeSource, rows: Cell[][], reportStartsMs: number[]): boolean {
  const hasMidnight = (pattern: RegExp): boolean =>
    rows.some((cells) => main.columns.some((column) => pattern.test(String(cells[column]))));
  if (hasMidnight(/(^|[ T])24:00| 24$/) && !hasMidnight(/(^|[ T])0?0:00| 0?0$/)) return true;
  return reportStartsMs.includes(roughMs(main.read(rows[0])) - firstStepMs(main, rows));
}

type LengthOf = (start: Stamp, cells: Cell[]) => number;

function lengthUpTo(end: TimeSource): LengthOf {
  return (start, cells) => {
    const until = end.read(cells);
    return until ? lengthBetween(start, until) : NaN;
  };
}

/** For a date with two times of day beside it, of which one is named as the end. */
function lengthUpToClock({timeOfDay}: TimeSource, headings: string[], firstRow: Cell[]): LengthOf | undefined {
  const end = headings.findIndex((heading, column) => isWrittenClock(firstRow[column]) && namesEnd(wordsOf(heading)));
  if (!timeOfDay?.isWritten || end < 0 || timeOfDay.columns.includes(end)) return undefined;
  const parse = clockParser();
  return (_, cells) => lengthByClock(timeOfDay.read(cells)!.ms, parse(String(cells[end]))?.ms ?? NaN);
}
