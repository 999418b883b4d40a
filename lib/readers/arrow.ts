import {
  compressionRegistry,
  CompressionType,
  DataType,
  tableFromIPC,
  type Field,
  type Table,
  type Vector
} from "apache-arrow";
import type {Allowance} from "./allowance.js";
import {checkCounts} from "./arrow-check.js";
import {unpacker, unpackZstd, type Codec} from "./codecs.js";
import {columnarSheet, type TypedColumn} from "./columnar.js";
import {unpackLz4Frame} from "./lz4.js";
import type {Sheet} from "./sheet.js";

const CODECS: [CompressionType, Codec][] = [
  [CompressionType.LZ4_FRAME, unpackLz4Frame],
  [CompressionType.ZSTD, unpackZstd]
];

/** An Arrow file or stream, or a Feather file, as a table. Columns of lists and records are left out. */
export function arrowSheet(bytes: Uint8Array, name: string, allowance: Allowance): Sheet {
  const copy = new Uint8Array(bytes);
  checkCounts(copy);
  const table = unpackedTable(copy, allowance);
  allowance.takeTable(table.numRows, table.numCols);
  const columns = table.schema.fields.flatMap((field: Field<DataType>, index) =>
    field.type.children?.length ? [] : [columnOf(field, table.getChildAt(index)!, table.numRows)]
  );
  return columnarSheet(name, columns, table.numRows);
}

/** The library keeps one list of codecs for a whole program, so ours stand in it only while a file is read. */
function unpackedTable(bytes: Uint8Array, allowance: Allowance): Table {
  const earlier = CODECS.map(([type]) => compressionRegistry.get(type));
  for (const [type, codec] of CODECS) {
    const unpack = unpacker(codec, allowance, "Arrow file");
    compressionRegistry.set(type, {decode: (packed) => unpack(packed, statedLength(packed))});
  }
  try {
    return tableFromIPC(bytes);
  } finally {
    CODECS.forEach(([type], index) => compressionRegistry.set(type, earlier[index] ?? {}));
  }
}

/** The eight bytes before a packed buffer hold its length when unpacked. */
function statedLength(packed: Uint8Array): number {
  return Number(new DataView(packed.buffer).getBigInt64(packed.byteOffset - 8, true));
}

function columnOf(field: Field<DataType>, vector: Vector, rows: number): TypedColumn {
  if (vector.length !== rows) throw new Error("its columns differ in length");
  const name = field.metadata.has("unit") ? `${field.name} [${field.metadata.get("unit")}]` : field.name;
  const type = (DataType.isDictionary(field.type) ? field.type.dictionary : field.type) as DataType;
  const values = [...(vector as Iterable<unknown>)];
  const converted = <Stored>(convert: (value: Stored) => number): unknown[] =>
    values.map((value) => (value === null ? null : convert(value as Stored)));

  if (DataType.isTimestamp(type)) return {name, kind: type.timezone ? "instant" : "clock", values};
  if (DataType.isDate(type)) return {name, kind: "clock", values};
  if (DataType.isTime(type)) {
    // The units are numbered from seconds to nanoseconds.
    const unitsPerSecond = 1000 ** type.unit;
    return {name, kind: "time-of-day", values: converted((count) => (1000 * Number(count)) / unitsPerSecond)};
  }
  if (DataType.isDecimal(type))
    return {name, kind: "other", values: converted((words: Uint32Array) => signedInteger(words) / 10 ** type.scale)};
  return {name, kind: "other", values};
}

/** A number in two's complement, from its 32-bit words with the lowest first. */
function signedInteger(words: Uint32Array): number {
  const bits = words.reduceRight((high, word) => (high << 32n) | BigInt(word), 0n);
  return Number(BigInt.asIntN(32 * words.length, bits));
}
