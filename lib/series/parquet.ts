import {parquetWriteBuffer, type SchemaElement} from "hyparquet-writer";
import {timeAt, type TimeGrid} from "./grid.js";
import {columnNames, type Cell, type Row} from "./table.js";

/** The version of the metadata in the Parquet files that Sunshift writes. */
const FORMAT_VERSION = "1";

type Metadata = Readonly<Record<string, string>>;
type ColumnType = Omit<SchemaElement, "name">;

const INSTANT: ColumnType = {
  type: "INT64",
  converted_type: "TIMESTAMP_MILLIS",
  logical_type: {type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MILLIS"}
};
const TEXT: ColumnType = {type: "BYTE_ARRAY", converted_type: "UTF8"};
const NUMBER: ColumnType = {type: "DOUBLE"};

function write(
  columns: {name: string; type: ColumnType; data: Cell[] | Float64Array}[],
  metadata: Metadata
): Uint8Array {
  const fields = columns.map(({name, type}): SchemaElement => ({name, repetition_type: "OPTIONAL", ...type}));
  const pairs = Object.entries({formatVersion: FORMAT_VERSION, ...metadata});
  const file = parquetWriteBuffer({
    schema: [{name: "root", num_children: fields.length}, ...fields],
    columnData: columns.map(({name, data}) => ({name, data})),
    kvMetadata: pairs.map(([key, value]) => ({key, value})),
    rowGroupSize: 100_000
  });
  return new Uint8Array(file);
}

/** Columns on one grid as a Parquet file, after a `time` column in UTC. */
export function columnsToParquet(
  grid: TimeGrid,
  columns: readonly {name: string; values: Float64Array}[],
  metadata: Metadata = {}
): Uint8Array {
  const times = Array.from({length: grid.steps}, (_, step) => new Date(Math.round(timeAt(grid, step))));
  return write(
    [
      {name: "time", type: INSTANT, data: times},
      ...columns.map(({name, values}) => ({name, type: NUMBER, data: values}))
    ],
    {...metadata, stepMinutes: String(grid.stepMinutes)}
  );
}

function typeOf(cell: Cell | undefined): ColumnType {
  if (cell instanceof Date) return INSTANT;
  if (typeof cell === "string") return TEXT;
  return typeof cell === "boolean" ? {type: "BOOLEAN"} : NUMBER;
}

/** Rows as a Parquet file. A column with cells of several types is written as text. */
export function rowsToParquet(rows: readonly Row[], metadata: Metadata = {}): Uint8Array {
  const columns = columnNames(rows).map((name) => {
    const cells = rows.map((row) => row[name] ?? null);
    const known = cells.filter((cell) => cell !== null);
    if (known.every((cell) => typeof cell === typeof known[0])) return {name, type: typeOf(known[0]), data: cells};
    return {name, type: TEXT, data: cells.map((cell) => (cell === null ? null : String(cell)))};
  });
  return write(columns, metadata);
}
