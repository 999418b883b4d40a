// Reads each row of a log as a session, or says why it is none.
import {groupBy} from "../../series/vectors.js";
import {InputError, quote} from "../../validation/input-error.js";
import {NumberColumn} from "../numbers.js";
import {counted, Question, type Note} from "../reading.js";
import type {Cell} from "../sheet.js";
import {DEFAULT_TIME_ZONE} from "../timeline.js";
import {unitIn, unitNamed, type UnitName} from "../units.js";
import {wordsOf} from "../words.js";
import {zoneInHeading} from "../zones.js";
import {dateOrderOf, stayOf, type Stay, type WrittenStay} from "./moments.js";
import type {LoggedSession, SessionOptions} from "./read.js";
import {momentOfRow, type SessionTable} from "./table.js";
import {listed} from "./wording.js";

const MOST_ROWS = 2_000_000;

/** A row has a session or a fault. */
export interface SessionRow {
  readonly place: string;
  readonly session?: LoggedSession;
  readonly fault?: string;
  /** NaN if it cannot be read. */
  readonly energyKwh: number;
  /** All its cells, if those name a charger or a session. */
  readonly identity?: string;
}

interface RawRow {
  readonly cells: Cell[];
  readonly line: number;
}

export function rowsOf(table: SessionTable, options: SessionOptions, note: Note): SessionRow[] {
  const {sheet, headings, arrival, departure, energy, charger} = table;
  if (table.isElaad) note("Recognised as ElaadNL's open charging transactions, which are in UTC and kWh.");
  const [arrivals, departures, energies] = [arrival.date, departure.date, energy].map((at) => quote(headings[at]));
  note(`The arrivals are read from ${arrivals}, the departures from ${departures} and the energies from ${energies}.`);

  const rows = rawRows(table);
  const placeOf = (row: number): string => `line ${rows[row].line}${sheet.name && ` of ${sheet.name}`}`;
  const stays = staysOf(table, rows, options, note);
  noteClockChanges(stays, placeOf, note);
  const {energiesKwh, peaksKw} = numbersOf(table, rows, options, note);

  return rows.map(({cells}, row): SessionRow => {
    const [place, stay, energyKwh] = [placeOf(row), stays[row], energiesKwh[row]];
    const fault = faultOf(stay, energyKwh);
    if (fault) return {place, fault, energyKwh};
    const chargerName = charger
      .map((column) => cells[column] ?? "")
      .join(" ")
      .trim();
    const session: LoggedSession = {
      place,
      arrivalMs: stay!.arrivalMs,
      departureMs: stay!.departureMs,
      energyKwh,
      ...(peaksKw && peaksKw[row] > 0 && {peakKw: peaksKw[row]}),
      ...(chargerName && {charger: chargerName})
    };
    return {place, session, energyKwh, identity: chargerName || table.hasSessionIds ? cells.join("\t") : undefined};
  });
}

function faultOf(stay: Stay | undefined, energyKwh: number): string | undefined {
  if (!stay) return "an arrival or a departure that is missing or cannot be read";
  if (stay.departureMs <= stay.arrivalMs) return "a departure that is not after the arrival";
  if (Number.isNaN(energyKwh)) return "an energy that is missing or cannot be read";
  return energyKwh < 0 ? "a negative energy" : undefined;
}

function rawRows({sheet, headings, headingLine}: SessionTable): RawRow[] {
  const rows: RawRow[] = [];
  sheet.forEachRow((cells, line) => {
    const repeatsHeadings = headings.every((heading, column) => heading === (cells[column] ?? ""));
    if (line <= headingLine || repeatsHeadings) return;
    if (cells.slice(headings.length).some((cell) => cell !== ""))
      throw new InputError(
        `line ${line} has ${cells.length} cells where the table has ${headings.length}; is a decimal comma taken for a separator?`
      );
    if (rows.push({cells, line}) > MOST_ROWS)
      throw new InputError(`the log passes the limit of ${counted(MOST_ROWS, "row")}; split it by year`);
  });
  return rows;
}

function staysOf(table: SessionTable, rows: RawRow[], options: SessionOptions, note: Note): (Stay | undefined)[] {
  const written = rows.map(({cells, line}): WrittenStay | undefined => {
    const [arrival, departure] = [momentOfRow(cells, table.arrival), momentOfRow(cells, table.departure)];
    return arrival && departure && {line, written: String(cells[table.arrival.date]), arrival, departure};
  });
  const readable = written.filter((stay) => stay !== undefined);
  if (readable.length > 0 && readable.every(({arrival, departure}) => !arrival.hasTime && !departure.hasTime))
    throw new InputError(
      `the arrivals and departures have no time of day, as ${quote(readable[0].written)} on line ${readable[0].line}`
    );
  const order = dateOrderOf(readable, options.dateOrder, note);

  const {date, clock = date} = table.arrival;
  const statedZone = table.isElaad ? "UTC" : zoneInHeading(wordsOf(`${table.headings[date]} ${table.headings[clock]}`));
  const lacksOffset = readable.some(({arrival, departure}) => Number.isNaN(arrival.offsetMs + departure.offsetMs));
  if (lacksOffset && !statedZone && !options.timeZone)
    note(`The times state no time zone, and are read as Central European time (${DEFAULT_TIME_ZONE}).`);
  const timeZone = statedZone ?? options.timeZone ?? DEFAULT_TIME_ZONE;
  return written.map((stay) => stay && stayOf(stay, order, timeZone));
}

const CLOCK_CHANGES = {
  repeated: "the clocks show twice in autumn is taken as the first, unless the car would then leave before it came",
  skipped: "the clocks skip in spring is read as winter time"
};

function noteClockChanges(stays: (Stay | undefined)[], placeOf: (row: number) => string, note: Note): void {
  for (const [change, rows] of groupBy(stays.keys(), (row) => stays[row]?.clockChange))
    if (change) note(`A time that ${CLOCK_CHANGES[change]}: ${listed(rows.map(placeOf))}.`);
}

function numbersOf(
  table: SessionTable,
  rows: RawRow[],
  options: SessionOptions,
  note: Note
): {energiesKwh: Float64Array; peaksKw?: Float64Array} {
  const {headings, energy, power, isElaad, sheet} = table;
  const columnAt = (column: number): NumberColumn => {
    const numbers = new NumberColumn();
    for (const {cells, line} of rows) numbers.add(cells[column], line);
    return numbers;
  };
  const [energies, peaks] = [columnAt(energy), power === undefined ? undefined : columnAt(power)];
  const marks = [...new Set([...energies.decimalMarks, ...(peaks?.decimalMarks ?? [])])];
  const hasPointByCustom = marks.length === 0 && (sheet.delimiter ?? ",") === ",";
  if (hasPointByCustom && energies.hasDoubts && !options.decimal)
    note("Numbers such as 1.234 are read with a decimal point, as is usual in this kind of file.");
  const mark = hasPointByCustom ? "." : marks.length === 1 ? marks[0] : undefined;
  const valuesIn = (numbers: NumberColumn, unit: UnitName): Float64Array =>
    numbers.finish(options.decimal, mark).map((value) => value * unitNamed(unit).factor);

  const stated = unitIn(`${headings[energy]} ${energies.suffix}`) ?? (isElaad ? "kWh" : undefined);
  const unit = options.unit ?? stated;
  if (!unit) throw new Question(`The column ${quote(headings[energy])} states no unit.`, "unit", ["kWh", "Wh"]);
  if (unitNamed(unit).becomes !== "kW" || !unitNamed(unit).isAmount)
    throw new InputError(`${quote(headings[energy])} is in ${unit}, which is not an energy`);
  if (stated && stated !== unit) note(`The energies are read in ${unit} as asked, though the file says ${stated}.`);
  const peakUnit = peaks && (unitIn(headings[power!]) ?? (isElaad ? "kW" : undefined));
  return {energiesKwh: valuesIn(energies, unit), peaksKw: peakUnit && valuesIn(peaks, peakUnit)};
}
