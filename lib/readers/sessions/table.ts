// Finds the columns of a log of charging sessions, from their headings and from what the first rows hold.
import {indices} from "../../series/vectors.js";
import {InputError} from "../../validation/input-error.js";
import type {Cell, Sheet} from "../sheet.js";
import {parseClock, parseNumericStamp, parseStamp, withClock, type Stamp} from "../stamps.js";
import {unitIn, unitNamed} from "../units.js";
import {sameName, termsFor, wordsOf} from "../words.js";

/** The headings are sought in this many rows, and this many are looked at to tell what the columns hold. */
const MOST_ROWS_ABOVE = 30;
const SAMPLE_ROWS = 200;

/** The first of each pair has words that are used for sessions alone, and the second those that series have too. */
const ARRIVAL = [
  /arriv|aankomst|ankunft|plug(ged)? ?in|(?<!dis)connect|ingeplugd|eingesteckt|ladebeginn|ladestart|(session|transaction|charge|charging) ?start/,
  new RegExp(` (${termsFor("start")}|created) `)
];
const DEPARTURE = [
  /depart|vertrek|abfahrt| leave|plug(ged)? ?out|unplug|disconnect|uitgeplugd|ausgesteckt|ladeende|(session|transaction) ?(stop|end)/,
  new RegExp(` (${termsFor("end")}|stop\\w*|ended|finish\\w*) `)
];
const ENERGY = /energ|verbruik|verbrauch|consum|volume|geladen|lademenge|charged|delivered/;
const NOT_THE_ENERGY = /request|meter ?(start|stop|end)|stand |capacity|price|prijs|preis|cost|kosten|solar| soc /;
const POWER = /(max|peak|piek).*(power|vermogen|leistung| kw )/;
const CHARGER = /charge ?point|charger|station|evse|connector|socket|laadpunt|laadpaal|ladepunkt| port /;
const SESSION_ID = /(session|transaction|sessie|transactie|charging event|ladevorgang) ?(id|nr|number|nummer)? $/;

/** The headings of columns that a file's own do not give away. */
export interface SessionHeadings {
  /** When the car was plugged in. */
  readonly arrival?: string;
  /** When it was unplugged. */
  readonly departure?: string;
  /** What it took. */
  readonly energy?: string;
}

/** The column of a moment, and that of its time of day if the first holds only dates. */
export interface MomentColumns {
  readonly date: number;
  readonly clock?: number;
}

export interface SessionTable {
  readonly sheet: Sheet;
  readonly headings: string[];
  readonly headingLine: number;
  readonly arrival: MomentColumns;
  readonly departure: MomentColumns;
  readonly energy: number;
  /** The highest power of each session. */
  readonly power?: number;
  /** The columns that together name a charger. */
  readonly charger: number[];
  readonly hasSessionIds: boolean;
  /** ElaadNL's open data, whose units stand in its documentation and not in its headings. */
  readonly isElaad: boolean;
  /** Whether the rows cannot be the intervals of a series, which have a start, an end and an energy too. */
  readonly isSurelySessions: boolean;
}

/** Returns nothing if no row has headings for an arrival, a departure and an energy. */
export function findSessionTable(sheet: Sheet, named: SessionHeadings = {}): SessionTable | undefined {
  const rows: {cells: Cell[]; line: number}[] = [];
  sheet.forEachRow((cells, line) => rows.push({cells, line}) >= MOST_ROWS_ABOVE + SAMPLE_ROWS);
  for (const [index, {cells, line}] of rows.slice(0, MOST_ROWS_ABOVE).entries()) {
    if (cells.filter((cell) => typeof cell === "string" && /^\P{N}/u.test(cell)).length < 3) continue;
    const sample = rows.slice(index + 1).map((row) => row.cells);
    const columns = columnsOf(cells.map(String), sample, named);
    if (columns) return {sheet, headingLine: line, ...columns};
  }
  return undefined;
}

function columnsOf(
  headings: string[],
  sample: Cell[][],
  named: SessionHeadings
): Omit<SessionTable, "sheet" | "headingLine"> | undefined {
  const words = headings.map(wordsOf);
  const matching = (pattern: RegExp): number[] => indices(words.length).filter((at) => pattern.test(words[at]));
  const called = (name: string): number[] => indices(words.length).filter((at) => sameName(headings[at], name));
  const momentOf = (name: string | undefined, patterns: RegExp[]): MomentColumns | undefined =>
    momentIn(name ? called(name) : patterns.flatMap(matching), patterns.flatMap(matching), sample);

  const [energy] = named.energy ? called(named.energy) : energyColumns(headings);
  if (energy === undefined) return undefined;
  const arrival = momentOf(named.arrival, ARRIVAL);
  const departure = momentOf(named.departure, DEPARTURE);
  if (!arrival || !departure || arrival.date === departure.date) return undefined;
  const isNamedSo = ARRIVAL[0].test(words[arrival.date]) || DEPARTURE[0].test(words[departure.date]);
  return {
    headings,
    arrival,
    departure,
    energy,
    power: matching(POWER)[0],
    charger: matching(CHARGER).filter((at) => !/time|type|power|energ|tijd|zeit/.test(words[at])),
    hasSessionIds: matching(SESSION_ID).length > 0,
    isElaad: ["UTCTransactionStart", "UTCTransactionStop", "TotalEnergy"].every((name) => called(name).length > 0),
    isSurelySessions: isNamedSo || areIrregular(sample, arrival, departure)
  };
}

/** Those with a unit of energy come before those that are only called so. */
function energyColumns(headings: string[]): number[] {
  const candidates = indices(headings.length).filter((at) => !NOT_THE_ENERGY.test(wordsOf(headings[at])));
  const isEnergy = (at: number): boolean => {
    const unit = unitIn(headings[at]);
    return unit !== undefined && unitNamed(unit).becomes === "kW" && unitNamed(unit).isAmount === true;
  };
  const isCalledSo = (at: number): boolean => !unitIn(headings[at]) && ENERGY.test(wordsOf(headings[at]));
  return [...candidates.filter(isEnergy), ...candidates.filter(isCalledSo)];
}

/** The first candidate that holds moments. If it has only dates, one of `clocks` may have the times of day. */
function momentIn(candidates: number[], clocks: number[], sample: Cell[][]): MomentColumns | undefined {
  const mostlyHolds = (column: number, isOne: (cell: Cell) => unknown): boolean => {
    const cells = sample.map((row) => row[column] ?? "").filter((cell) => cell !== "");
    return cells.length > 0 && 2 * cells.filter(isOne).length >= cells.length;
  };
  const date = candidates.find((column) => mostlyHolds(column, stampIn));
  if (date === undefined) return sample.length === 0 && candidates.length > 0 ? {date: candidates[0]} : undefined;
  if (mostlyHolds(date, (cell) => stampIn(cell)?.hasTime)) return {date};
  return {date, clock: clocks.find((column) => mostlyHolds(column, (cell) => parseClock(String(cell))))};
}

function stampIn(cell: Cell): Stamp | undefined {
  if (typeof cell === "number") return parseNumericStamp(cell);
  return /^\d{5,13}([.,]\d+)?$/.test(cell) ? parseNumericStamp(Number(cell.replace(",", "."))) : parseStamp(cell);
}

/** A row's arrival or departure, if it can be read. */
export function momentOfRow(cells: Cell[], {date, clock}: MomentColumns): Stamp | undefined {
  const stamp = stampIn(cells[date] ?? "");
  return stamp && clock !== undefined ? withClock(stamp, parseClock(String(cells[clock] ?? ""))) : stamp;
}

/** The intervals of a series mostly have one length, or each starts where another ends. Sessions do neither. */
function areIrregular(sample: Cell[][], arrival: MomentColumns, departure: MomentColumns): boolean {
  const msOf = (cells: Cell[], columns: MomentColumns): number => {
    const stamp = momentOfRow(cells, columns);
    return stamp ? stamp.dayFirstMs || stamp.monthFirstMs : NaN;
  };
  const spans = sample
    .map((cells) => ({fromMs: msOf(cells, arrival), toMs: msOf(cells, departure)}))
    .filter(({fromMs, toMs}) => !Number.isNaN(toMs - fromMs));
  const lengths = new Set(spans.map(({fromMs, toMs}) => toMs - fromMs));
  const ends = new Set(spans.map(({toMs}) => toMs));
  const following = spans.filter(({fromMs}) => ends.has(fromMs));
  return lengths.size > Math.max(4, spans.length / 10) && following.length < spans.length / 2;
}

/** Raised where series are asked of a file that holds sessions. */
export class SessionLogError extends InputError {
  constructor() {
    super("this is a log of charging sessions, and holds no series; in a scenario, give it as chargingSessions");
  }
}

/** Read as a series, such a log would give figures that mean nothing. */
export function refuseSessionLogs(sheets: readonly Sheet[]): void {
  if (sheets.some((sheet) => findSessionTable(sheet)?.isSurelySessions)) throw new SessionLogError();
}
