import * as arrow from "apache-arrow";
import {InputError} from "../validation/input-error.js";
import {timeAt, type TimeGrid} from "./grid.js";
import type {Provenance, Series, Unit} from "./series.js";
import {columnNames, type Cell, type Row} from "./table.js";

/** The version of the metadata in the Arrow files that Sunshift writes. */
const FORMAT_VERSION = "1";

type Metadata = Readonly<Record<string, string>>;

interface ArrowColumn {
  readonly name: string;
  readonly vector: arrow.Vector<arrow.DataType>;
  readonly metadata?: Metadata;
}

function write(columns: ArrowColumn[], metadata: Metadata): Uint8Array {
  const fields = columns.map(
    ({name, vector, metadata = {}}) => new arrow.Field(name, vector.type, true, new Map(Object.entries(metadata)))
  );
  const schema = new arrow.Schema(fields, new Map(Object.entries({formatVersion: FORMAT_VERSION, ...metadata})));
  const children = columns.map(({vector}) => vector.data[0]);
  const data = arrow.makeData({type: new arrow.Struct(fields), length: columns[0]?.vector.length ?? 0, children});
  return arrow.tableToIPC(new arrow.Table(schema, new arrow.RecordBatch(schema, data)), "file");
}

/** Columns on one grid as an Arrow file, after a `time` column in UTC. */
export function columnsToArrow(
  grid: TimeGrid,
  columns: readonly {name: string; values: Float64Array; metadata?: Metadata}[],
  metadata: Metadata = {}
): Uint8Array {
  const stamps = BigInt64Array.from({length: grid.steps}, (_, step) => BigInt(Math.round(timeAt(grid, step))));
  const time = arrow.makeVector(arrow.makeData({type: new arrow.TimestampMillisecond("UTC"), data: stamps}));
  return write(
    [{name: "time", vector: time}, ...columns.map((column) => ({...column, vector: arrow.makeVector(column.values)}))],
    {...metadata, stepMinutes: String(grid.stepMinutes)}
  );
}

/** Series that share a grid as an Arrow file. Each column's metadata holds its unit and provenance. */
export function seriesToArrow(series: readonly Series[], metadata: Metadata = {}): Uint8Array {
  const {grid} = series[0];
  const stray = series.find(
    ({grid: {startMs, stepMinutes, steps}}) =>
      startMs !== grid.startMs || stepMinutes !== grid.stepMinutes || steps !== grid.steps
  );
  if (stray) throw new InputError(`${stray.name} is not on the grid of ${series[0].name}; resample it first`);
  const columns = series.map(({name, values, unit, provenance}) => ({name, values, metadata: {unit, ...provenance}}));
  return columnsToArrow(grid, columns, metadata);
}

/** Reads what {@link seriesToArrow} wrote. */
export function seriesFromArrow(bytes: Uint8Array | ArrayBuffer): Series[] {
  const table = arrow.tableFromIPC(bytes);
  const {metadata, fields} = table.schema;
  const version = metadata.get("formatVersion");
  const time = table.getChild("time");
  if (version !== FORMAT_VERSION || !time || !metadata.has("stepMinutes")) {
    throw new InputError(
      `not a Sunshift series file of format version ${FORMAT_VERSION} (found: ${version ?? "none"})`
    );
  }
  const grid = {startMs: Number(time.get(0)), stepMinutes: Number(metadata.get("stepMinutes")), steps: table.numRows};
  return fields.slice(1).map((field): Series => {
    const {unit, ...provenance} = Object.fromEntries(field.metadata) as unknown as Provenance & {unit: Unit};
    const values = Float64Array.from(table.getChild(field.name)!.toArray() as Float64Array);
    return {name: field.name, unit, grid, values, provenance};
  });
}

function typeOf(cell: Cell | undefined): arrow.DataType {
  if (cell instanceof Date) return new arrow.TimestampMillisecond("UTC");
  if (typeof cell === "string") return new arrow.Utf8();
  return typeof cell === "boolean" ? new arrow.Bool() : new arrow.Float64();
}

/** Rows as an Arrow file. A column takes the type of its first cell that is not null. */
export function rowsToArrow(rows: readonly Row[], metadata: Metadata = {}): Uint8Array {
  const columns = columnNames(rows).map((name) => {
    const cells = rows.map((row) => row[name] ?? null);
    return {name, vector: arrow.vectorFromArray(cells, typeOf(cells.find((cell) => cell !== null)))};
  });
  return write(columns, metadata);
}

/** Any Arrow table as plain rows. */
export function rowsFromArrow(bytes: Uint8Array | ArrayBuffer): Row[] {
  const table = arrow.tableFromIPC(bytes);
  const rows = Array.from({length: table.numRows}, (): Row => ({}));
  table.schema.fields.forEach(({name, type}, column) => {
    const isTime = arrow.DataType.isTimestamp(type) || arrow.DataType.isDate(type);
    let index = 0;
    for (const cell of table.getChildAt(column) as Iterable<Cell | bigint>) {
      const plain = typeof cell === "bigint" ? Number(cell) : cell;
      rows[index++][name] = isTime && plain !== null ? new Date(plain as number) : plain;
    }
  });
  return rows;
}
