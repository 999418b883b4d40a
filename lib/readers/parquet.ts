import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  snappyUncompress,
  type ColumnData,
  type CompressionCodec,
  type Compressors,
  type FileMetaData,
  type ParquetParsers,
  type SchemaElement
} from "hyparquet";
import {DAY_MS} from "../series/grid.js";
import {InputError} from "../validation/input-error.js";
import {Allowance} from "./allowance.js";
import {unpacker, unpackGzip, unpackZstd, type Codec} from "./codecs.js";
import {columnarSheet, zonelessInPandas, type TypedColumn} from "./columnar.js";
import {unpackLz4Block} from "./lz4.js";
import {checkPages} from "./parquet-check.js";
import type {Sheet} from "./sheet.js";

const CODECS: Partial<Record<CompressionCodec, Codec>> = {
  SNAPPY(packed, output) {
    snappyUncompress(packed, output);
    return output.length;
  },
  GZIP: unpackGzip,
  ZSTD: unpackZstd,
  LZ4_RAW: unpackLz4Block
};

/** Times stay numbers of milliseconds, which take far less room than dates. */
const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (count) => Number(count),
  timestampFromMicroseconds: (count) => Number(count / 1000n),
  timestampFromNanoseconds: (count) => Number(count / 1_000_000n),
  dateFromDays: (days) => days * DAY_MS
};

const UNITS_PER_MS = {MILLIS: 1, MICROS: 1e3, NANOS: 1e6};

/** A Parquet file as a table. Columns of lists, records and truth values are left out. */
export async function parquetSheet(bytes: Uint8Array, name: string, allowance: Allowance): Promise<Sheet> {
  const file = new Uint8Array(bytes).buffer;
  const stated = parquetMetadata(file);
  const metadata = {...stated, schema: stated.schema.map(withOlderType)};
  const elements = parquetSchema(metadata)
    .children.filter(({children, element}) => children.length === 0 && element.repetition_type !== "REPEATED")
    .map(({element}) => element)
    .filter(({type}) => type !== "BOOLEAN");
  const rows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  allowance.takeTable(rows, elements.length);
  checkColumns(file, metadata, elements, compressorsFor(metadata, allowance));
  // The check has drawn on the allowance for every page.
  const compressors = compressorsFor(metadata, new Allowance());
  const zoneless = zonelessInPandas(metadata.key_value_metadata?.find(({key}) => key === "pandas")?.value);

  const columns: TypedColumn[] = [];
  for (const element of elements) {
    const chunks: ColumnData[] = [];
    const onChunk = (chunk: ColumnData): void => void chunks.push(chunk);
    await parquetRead({file, metadata, compressors, parsers: PARSERS, columns: [element.name], onChunk});
    columns.push(columnOf(element, inOrder(chunks), zoneless.includes(element.name)));
  }
  return columnarSheet(name, columns, rows);
}

/** A file may describe a decimal or a date in the newer way alone, and the library goes by the older. */
function withOlderType(element: SchemaElement): SchemaElement {
  const logical = element.logical_type;
  if (logical?.type === "DECIMAL") return {...element, converted_type: "DECIMAL", scale: logical.scale};
  return logical?.type === "DATE" ? {...element, converted_type: "DATE"} : element;
}

function compressorsFor({row_groups: groups}: FileMetaData, allowance: Allowance): Compressors {
  const used = groups.flatMap(({columns}) => columns.map((column) => column.meta_data?.codec ?? "UNCOMPRESSED"));
  const unknown = used.find((codec) => codec !== "UNCOMPRESSED" && !CODECS[codec]);
  if (unknown)
    throw new InputError(
      `the Parquet file is compressed with ${unknown}, which is not read; use Snappy, gzip or Zstandard`
    );
  return Object.fromEntries(
    Object.entries(CODECS).map(([name, codec]) => [name, unpacker(codec, allowance, "Parquet file")])
  );
}

function checkColumns(
  file: ArrayBuffer,
  metadata: FileMetaData,
  elements: SchemaElement[],
  compressors: Compressors
): void {
  const byName = new Map(elements.map((element) => [element.name, element]));
  for (const {columns, num_rows: rows} of metadata.row_groups) {
    if (rows < 0) throw new Error("it states an impossible size");
    for (const {meta_data: place} of columns) {
      const element = place && byName.get(place.path_in_schema[0]);
      if (element)
        checkPages(file, {place, rows: Number(rows), mayBeNull: element.repetition_type !== "REQUIRED"}, compressors);
    }
  }
}

function inOrder(chunks: ColumnData[]): unknown[] {
  const values: unknown[] = [];
  for (const {columnData} of chunks.toSorted((a, b) => a.rowStart - b.rowStart))
    for (const value of columnData) values.push(value);
  return values;
}

function columnOf(element: SchemaElement, values: unknown[], isZoneless: boolean): TypedColumn {
  const {name, type, logical_type: logical} = element;
  const older = element.converted_type ?? "";
  if (logical?.type === "TIMESTAMP" || older.startsWith("TIMESTAMP") || type === "INT96") {
    const isClock = isZoneless || (logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC);
    return {name, kind: isClock ? "clock" : "instant", values};
  }
  if (logical?.type === "TIME" || older.startsWith("TIME_")) {
    const unit = logical?.type === "TIME" ? logical.unit : older === "TIME_MILLIS" ? "MILLIS" : "MICROS";
    const inMs = values.map((count) => (count === null ? null : Number(count) / UNITS_PER_MS[unit]));
    return {name, kind: "time-of-day", values: inMs};
  }
  return {name, kind: older === "DATE" ? "clock" : "other", values};
}
