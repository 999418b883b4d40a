// The Parquet library trusts the counts in a page, and hangs or runs out of memory on a damaged one. So a column's
// pages are first walked through, and each count is held against the number of rows.
import type {ColumnMetaData, Compressors} from "hyparquet";
import {parquetHeader} from "hyparquet/src/column.js";

/** Writers fill up their last run of packed values. */
const MOST_PADDING = 1024;

type PageHeader = ReturnType<typeof parquetHeader>;

/** One column of one group of rows. */
export interface Chunk {
  readonly place: ColumnMetaData;
  readonly rows: number;
  /** Then each page starts with runs that say which of its values are present. */
  readonly mayBeNull: boolean;
}

/** Throws if a page of a flat column claims more values than there are rows. */
export function checkPages(file: ArrayBuffer, chunk: Chunk, compressors: Compressors): void {
  const {place, rows} = chunk;
  const start = Number(place.dictionary_page_offset || place.data_page_offset);
  const bytes = new Uint8Array(file).subarray(start, start + Number(place.total_compressed_size));
  const reader = {view: new DataView(file, bytes.byteOffset, bytes.length), offset: 0};
  const unpack = compressors[place.codec] ?? ((packed: Uint8Array) => packed);
  for (let rowsLeft = rows; rowsLeft > 0;) {
    const header = parquetHeader(reader);
    const page = bytes.subarray(reader.offset, reader.offset + header.compressed_page_size);
    if (page.length !== header.compressed_page_size) throw new Error("a page is cut short");
    reader.offset += page.length;

    if (header.type === "DICTIONARY_PAGE") {
      const {length} = unpack(page, header.uncompressed_page_size);
      checkCount(header.dictionary_page_header?.num_values, length);
    } else {
      const isOlder = header.type === "DATA_PAGE";
      const count = checkCount((isOlder ? header.data_page_header : header.data_page_header_v2)?.num_values, rowsLeft);
      (isOlder ? checkOlderPage : checkNewerPage)(page, header, chunk, unpack);
      rowsLeft -= count;
    }
  }
}

type Unpack = (packed: Uint8Array, length: number) => Uint8Array;

/** In version 1 a page is packed whole, and states the length of its runs of presence in four bytes. */
function checkOlderPage(packed: Uint8Array, header: PageHeader, {mayBeNull}: Chunk, unpack: Unpack): void {
  const {num_values: count, encoding} = header.data_page_header!;
  let page = unpack(packed, header.uncompressed_page_size);
  if (mayBeNull) {
    checkRuns(page.subarray(4), 1, count);
    page = page.subarray(4 + new DataView(page.buffer, page.byteOffset, page.length).getUint32(0, true));
  }
  checkValues(page, encoding, count);
}

/** In version 2 only the values are packed. */
function checkNewerPage(page: Uint8Array, header: PageHeader, {mayBeNull}: Chunk, unpack: Unpack): void {
  const details = header.data_page_header_v2!;
  const count = details.num_values;
  checkCount(details.num_nulls, count);
  if (mayBeNull) checkRuns(page.subarray(details.repetition_levels_byte_length), 1, count);
  const levelBytes = details.repetition_levels_byte_length + details.definition_levels_byte_length;
  const packed = page.subarray(levelBytes);
  const values = details.is_compressed ? unpack(packed, header.uncompressed_page_size - levelBytes) : packed;
  checkValues(values, details.encoding, count);
}

/** Values that refer to a dictionary come in runs, after one byte with their width in bits. */
function checkValues(values: Uint8Array, encoding: string, count: number): void {
  const isInRuns = encoding === "RLE" || encoding.endsWith("DICTIONARY");
  if (isInRuns && values[0] > 0) checkRuns(values.subarray(1), values[0], count);
}

/** A run is one value repeated, or groups of eight packed values. The lowest bit of its header says which. */
function checkRuns(bytes: Uint8Array, widthBits: number, count: number): void {
  for (let at = 0, seen = 0; at < bytes.length && seen < count;) {
    let header = 0;
    for (let weight = 1, hasMore = true; hasMore; weight *= 128) {
      header += (bytes[at] & 127) * weight;
      hasMore = bytes[at++] >= 128;
    }
    const isPacked = header % 2 === 1;
    const length = Math.floor(header / 2);
    seen += checkCount(isPacked ? 8 * length : length, count + MOST_PADDING);
    at += isPacked ? length * widthBits : Math.ceil(widthBits / 8);
  }
}

function checkCount(count: number | undefined, most: number): number {
  if (count !== undefined && count >= 0 && count <= most) return count;
  throw new Error("a page claims more values than it can have");
}
