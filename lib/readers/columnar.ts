// What Arrow and Parquet files have in common: typed columns, often written by pandas.
import {z} from "zod";
import {sheetOf, type Sheet} from "./sheet.js";

export interface TypedColumn {
  readonly name: string;
  /**
   * An `instant` counts milliseconds since 1970 in UTC, a `clock` does so on a clock of no stated zone, and a
   * `time-of-day` counts them since midnight.
   */
  readonly kind: "instant" | "clock" | "time-of-day" | "other";
  readonly values: ArrayLike<unknown>;
}

/** The name under which pandas stores an index that has none. */
const UNNAMED_INDEX = /^__index_level_\d+__$/;

const pandasSchema = z.object({columns: z.array(z.object({field_name: z.unknown(), pandas_type: z.unknown()}))});

/** The columns that pandas says are times with no zone. Some of its writers mark those as UTC. */
export function zonelessInPandas(description = "null"): unknown[] {
  try {
    const {columns} = pandasSchema.parse(JSON.parse(description));
    return columns.filter((column) => column.pandas_type === "datetime").map((column) => column.field_name);
  } catch {
    return [];
  }
}

/** Columns as a table. An index of pandas is kept if it holds the times, and left out if it numbers the rows. */
export function columnarSheet(name: string, all: readonly TypedColumn[], rows: number): Sheet {
  if (all.some(({values}) => values.length !== rows)) throw new Error("its columns differ in length");
  const isNumber = (value: unknown): boolean => typeof value === "number" || typeof value === "bigint";
  const columns = all.filter(
    ({name, kind, values}) => !(UNNAMED_INDEX.test(name) && kind === "other" && isNumber(values[0]))
  );
  const header = columns.map((column) => (UNNAMED_INDEX.test(column.name) ? "time" : column.name));
  return sheetOf(name, header.join(), rows + 1, (row) =>
    row === 0 ? header : columns.map(({kind, values}) => cellOf(values[row - 1], kind))
  );
}

function cellOf(value: unknown, kind: TypedColumn["kind"]): unknown {
  if (typeof value !== "number") return value;
  if (kind === "other") return Number.isFinite(value) ? value : "";
  const date = new Date(value);
  if (kind === "clock" || Number.isNaN(date.getTime())) return date;
  return kind === "instant" ? date.toISOString() : date.toISOString().slice(11, 19);
}
