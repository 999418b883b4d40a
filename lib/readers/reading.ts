import {z} from "zod";
import type {Series} from "../series/series.js";
import {timeZoneSchema} from "../series/time-zone.js";
import {InputError, quote} from "../validation/input-error.js";
import type {TableAccount} from "./account.js";
import {UNIT_NAMES} from "./units.js";

export const ROLES = [
  "import",
  "export",
  "load",
  "pv",
  "price",
  "irradiance",
  "plane-irradiance",
  "temperature",
  "wind",
  "carbon-intensity",
  "unknown"
] as const;
/** What a column of a file measures. */
export type Role = (typeof ROLES)[number];

export const columnOptionsSchema = z.strictObject({
  unit: z
    .enum(UNIT_NAMES)
    .optional()
    .describe("The unit of the values in the file. By default, the one that the file states."),
  role: z.enum(ROLES).optional().describe("What the column measures. By default it is guessed from the heading."),
  counter: z
    .boolean()
    .optional()
    .describe("Whether the values are readings of a cumulative meter. By default the values decide.")
});
export type ColumnOptions = z.infer<typeof columnOptionsSchema>;

/** Answers to a reader's questions, and corrections to its guesses about a whole file. */
export const fileOptionsSchema = z.strictObject({
  timeZone: timeZoneSchema
    .optional()
    .describe(
      "The zone of stamps that state none. By default, the publisher's known zone, else the scenario's, else Central European time."
    ),
  dateOrder: z
    .enum(["dmy", "mdy"])
    .optional()
    .describe("Whether 03/04 is 3 April or March 4. By default it is worked out from the dates."),
  decimal: z
    .enum([".", ","])
    .optional()
    .describe("The decimal mark, where 1.234 could be read either way. By default it is worked out."),
  stamps: z
    .enum(["start", "end"])
    .optional()
    .describe("Which end of its interval a stamp marks. By default the start, unless the file shows otherwise."),
  stepMinutes: z
    .number()
    .min(1)
    .max(1440)
    .optional()
    .describe("The step to put the values on, in minutes. By default, the file's own."),
  duplicates: z
    .enum(["first", "last", "sum"])
    .optional()
    .describe("What to do with different values under one stamp. The last counts by default."),
  repairCounters: z
    .boolean()
    .optional()
    .describe("If false, a counter that falls leaves a gap instead of being mended. True by default."),
  sumRegisters: z.boolean().optional().describe("If false, tariff registers stay apart. True by default.")
});

export const readOptionsSchema = fileOptionsSchema.extend({
  /** By column name. The entry `*` holds for every column that states nothing itself. None by default. */
  columns: z.record(z.string(), columnOptionsSchema).optional()
});
/** Answers to a reader's questions, and corrections to its guesses. */
export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** A series that was read from a file, with what the reader took it for. */
export interface FoundSeries extends Series {
  /** What it measures. */
  readonly role: Role;
  /** The unit in which the file gave it. */
  readonly fileUnit: (typeof UNIT_NAMES)[number];
  /** True if the file gave readings of a cumulative meter. */
  readonly counter: boolean;
  /** The role that its heading suggests, where the rest of the file shows that it has another. */
  readonly headingRole?: Role;
  /** The tariff registers that were summed to make it. */
  readonly parts?: readonly FoundSeries[];
}

/** What a file holds, in Sunshift's units. */
export interface Reading {
  /** One series for each column that could be read. */
  readonly series: FoundSeries[];
  /** Columns of numbers that were left out because their unit is not known. */
  readonly unitless: string[];
  /** Columns that state no unit, and were read in the one given under `*`. */
  readonly assumed: string[];
  /** Every guess and repair, and the warnings too. */
  readonly notes: string[];
  /** Reasons to doubt the outcome, from the checks against the file's own totals and against common sense. */
  readonly warnings: string[];
  /** What became of every row and column of each table in the file. */
  readonly tables: TableAccount[];
  /** The series are a typical year, which may stand for any year. */
  readonly typicalYear: boolean;
  /** The sun ran this much later than the stamps say. */
  readonly irradianceDelayMinutes: number;
  /** The plane of any `plane-irradiance`, if the file states it: degrees from horizontal, and clockwise from north. */
  readonly irradiancePlane?: {readonly tiltDeg: number; readonly azimuthDeg: number};
}

/** Something that the file leaves open, and only its owner can settle. */
export class Question extends InputError {
  constructor(
    /** The cause, with no word on how to answer. */
    readonly doubt: string,
    readonly option: "dateOrder" | "decimal" | "unit" | "stepMinutes" | "duplicates",
    readonly choices: readonly string[],
    readonly column?: string
  ) {
    const flag = option.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    super(
      `${doubt} Answer with --${flag}, or "${option}" in a scenario: ${choices.map((choice) => `"${choice}"`).join(" or ")}.`
    );
  }
}

/** Takes a sentence about a guess or a repair. */
export type Note = (sentence: string) => void;

/** Where the reader says what it did, and what it doubts. */
export interface Report {
  readonly note: Note;
  readonly warn: Note;
}

/** A report whose sentences are all about one column. */
export function about(column: string, {note, warn}: Report): Report {
  return {
    note: (sentence) => note(`${quote(column)}: ${sentence}`),
    warn: (sentence) => warn(`${quote(column)}: ${sentence}`)
  };
}

/** A number in a sentence, with at most four digits that count. */
export function roughly(value: number): string {
  return value.toLocaleString(
    "en",
    Math.abs(value) < 1000 ? {maximumSignificantDigits: 4} : {maximumFractionDigits: 0}
  );
}

/** A count with its noun, as "1 step" or "2,000 steps". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
