import {z} from "zod";
import {groupBy, total} from "../../series/vectors.js";
import {argumentCheck, byteArray} from "../../validation/arguments.js";
import {check} from "../../validation/check.js";
import {InputError, quote} from "../../validation/input-error.js";
import {sheetsOf} from "../containers.js";
import {counted, fileOptionsSchema, type Note} from "../reading.js";
import type {Sheet} from "../sheet.js";
import {rowsOf, type SessionRow} from "./rows.js";
import {findSessionTable, type SessionHeadings} from "./table.js";
import {kwhText, listed} from "./wording.js";

/** Answers to the reader's questions about a log, and corrections to its guesses. */
export interface SessionOptions {
  /** The zone of times that state none. Europe/Amsterdam by default. */
  readonly timeZone?: string;
  /** Whether 03/04 is 3 April or March 4. By default the file must show it. */
  readonly dateOrder?: "dmy" | "mdy";
  /** The decimal mark, where 1.234 could be read either way. By default the file must show it. */
  readonly decimal?: "." | ",";
  /** The unit of the energies. By default their heading must state it. */
  readonly unit?: "kWh" | "Wh" | "MWh";
  /** The headings of the three columns. By default they are found by their words. */
  readonly columns?: SessionHeadings;
}

const heading = z.string().optional().describe("The heading of this column. By default it is found by its words.");

export const sessionOptionsSchema = fileOptionsSchema.pick({timeZone: true, dateOrder: true, decimal: true}).extend({
  unit: z
    .enum(["kWh", "Wh", "MWh"])
    .optional()
    .describe("The unit of the energies. By default their heading must state it."),
  columns: z
    .strictObject({arrival: heading, departure: heading, energy: heading})
    .optional()
    .describe("The headings of the three columns. By default they are found by their words.")
});

/** One row of a log. */
export interface LoggedSession {
  /** Where it stands in the file, as "line 12". */
  readonly place: string;
  /** When the car arrived, in milliseconds since 1970 UTC. */
  readonly arrivalMs: number;
  /** When it left, in milliseconds since 1970 UTC. */
  readonly departureMs: number;
  /** What it took, in kWh. */
  readonly energyKwh: number;
  /** The highest power that the log gives for it, in kW, if any. */
  readonly peakKw?: number;
  /** The charger and its connector, if the log names them. */
  readonly charger?: string;
}

/** Rows that cannot be sessions, for one reason. */
export interface LeftOutRows {
  /** Why they cannot be sessions, in words. */
  readonly reason: string;
  /** Where each stands in the file. */
  readonly places: string[];
  /** Their energy, as far as it can be read. */
  readonly energyKwh: number;
}

/** What a log of charging sessions holds. Every row below its headings is either a session or left out. */
export interface SessionLog {
  /** In order of arrival. */
  readonly sessions: LoggedSession[];
  /** The other rows, by the reason for which they were left out. */
  readonly leftOut: LeftOutRows[];
  /** Every guess and repair. */
  readonly notes: string[];
}

const checkArguments = argumentCheck("readSessions", {bytes: byteArray});

/**
 * Reads a log of charging sessions, with an arrival, a departure and an energy in each row. It takes the same kinds of
 * file as `readSeries`, and knows the layout of ElaadNL's open data.
 *
 * @example
 * const text = "arrival,departure,kWh\n2024-05-06 08:10,2024-05-06 16:45,12.5";
 * const {sessions} = await readSessions(new TextEncoder().encode(text), {timeZone: "Europe/Amsterdam"});
 */
export async function readSessions(bytes: Uint8Array, given: SessionOptions = {}): Promise<SessionLog> {
  checkArguments({bytes});
  const options = check(sessionOptionsSchema, given, "reading options");
  if (bytes.length === 0) throw new InputError("the file is empty");
  const sheets = await sheetsOf(bytes);
  const tables = sheets.flatMap((sheet) => findSessionTable(sheet, options.columns) ?? []);
  if (tables.length === 0) throw noTableError(sheets);

  const notes = new Set<string>();
  const note: Note = (sentence) => void notes.add(sentence);
  for (const {name} of sheets.filter((sheet) => !tables.some((table) => table.sheet === sheet)))
    note(`Left out the table ${quote(name)}, which holds no sessions.`);
  const rows = withRepeatsMarked(tables.flatMap((table) => rowsOf(table, options, note)));
  const sessions = rows
    .flatMap(({session, fault}) => (fault ? [] : session!))
    .sort((a, b) => a.arrivalMs - b.arrivalMs);
  const leftOut = leftOutOf(rows);
  if (sessions.length === 0)
    throw new InputError(["the log holds no session.", ...leftOut.map(describeLeftOut)].join(" "));
  noteOverlaps(sessions, note);
  return {sessions, leftOut, notes: [...notes]};
}

function noTableError(sheets: readonly Sheet[]): InputError {
  const firstRows: string[] = [];
  sheets[0]?.forEachRow((cells) => firstRows.push(cells.slice(0, 20).map(quote).join(", ")) === 2);
  if (sheets.length === 1 && firstRows.length === 1)
    return new InputError(`the log holds no session; its only row has ${firstRows[0]}`);
  return new InputError(
    `found no columns for an arrival, a departure and an energy; the first row has ${firstRows[0] || "nothing"}. ` +
      'Give their headings as "columns": {"arrival", "departure", "energy"}'
  );
}

/** Two cars may well do the same, so equal rows are one session only if they name the same charger or session. */
function withRepeatsMarked(rows: SessionRow[]): SessionRow[] {
  const seen = new Set<string>();
  return rows.map((row) => {
    if (row.fault || row.identity === undefined) return row;
    if (seen.has(row.identity)) return {...row, fault: "the same cells as an earlier row"};
    seen.add(row.identity);
    return row;
  });
}

function leftOutOf(rows: readonly SessionRow[]): LeftOutRows[] {
  const faulty = rows.filter(({fault}) => fault);
  return [...groupBy(faulty, ({fault}) => fault!)].map(([reason, alike]) => ({
    reason,
    places: alike.map(({place}) => place),
    energyKwh: total(alike.map(({energyKwh}) => energyKwh || 0))
  }));
}

/** A sentence about rows that were left out. */
export function describeLeftOut({reason, places, energyKwh}: LeftOutRows): string {
  const energy = energyKwh > 0 ? ` and ${kwhText(energyKwh)}` : "";
  return `Left out ${counted(places.length, "row")}${energy}, for ${reason}: ${listed(places)}.`;
}

function noteOverlaps(sessions: readonly LoggedSession[], note: Note): void {
  const freeFromMs = new Map<string, number>();
  const early: string[] = [];
  for (const {charger, arrivalMs, departureMs, place} of sessions) {
    if (!charger) continue;
    const takenUntilMs = freeFromMs.get(charger) ?? -Infinity;
    if (arrivalMs < takenUntilMs) early.push(place);
    freeFromMs.set(charger, Math.max(takenUntilMs, departureMs));
  }
  if (early.length > 0)
    note(
      `In ${counted(early.length, "session")} a car came to a charger that was still taken, and is given one of its own: ${listed(early)}.`
    );
}
