// A zip's files are listed from its directory and unpacked one by one, so that no size that it states is taken on trust.
// The offsets are those of PKWARE's APPNOTE.TXT, sections 4.3.7 to 4.3.16 and 4.5.3.
import {InputError, quote} from "../validation/input-error.js";
import {gunzipped} from "./gzip.js";

const DIRECTORY_END = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_FIELD = 1;
/** In place of a size or an offset, this says that it stands in the entry's Zip64 field. */
const SEE_ZIP64 = 0xffffffff;
const LONGEST_COMMENT = 0xffff;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);

export interface ZipEntry {
  readonly path: string;
  /** Its length when unpacked. Unpacking stops with an error as soon as it gives more. */
  readonly size: number;
  pieces(): AsyncGenerator<Uint8Array>;
}

/** The files of a zip, without folders and the hidden files that archivers add. */
export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries: ZipEntry[] = [];
  for (let at = directoryStart(view); view.getUint32(at, true) === DIRECTORY_ENTRY;) {
    entries.push(entryAt(bytes, view, at));
    const [name, fields, comment] = [28, 30, 32].map((offset) => view.getUint16(at + offset, true));
    at += 46 + name + fields + comment;
  }
  return entries.filter(({path}) => !/(^|\/)(\.(?!\/)|__MACOSX)|\/$/.test(path));
}

function directoryStart(view: DataView): number {
  const last = view.byteLength - 22;
  for (let end = last; end >= Math.max(0, last - LONGEST_COMMENT); end--) {
    if (view.getUint32(end, true) !== DIRECTORY_END) continue;
    const isZip64 = end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR;
    return isZip64 ? longAt(view, longAt(view, end - 12) + 48) : view.getUint32(end + 16, true);
  }
  throw new Error("its directory is missing");
}

function longAt(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function entryAt(bytes: Uint8Array, view: DataView, at: number): ZipEntry {
  const nameEnd = at + 46 + view.getUint16(at + 28, true);
  const path = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/");
  const {size, packedSize, headerAt} = placeOf(view, at, nameEnd);

  async function* pieces(): AsyncGenerator<Uint8Array> {
    const isLocked = (view.getUint16(at + 8, true) & 1) === 1;
    const method = view.getUint16(at + 10, true);
    if (isLocked) throw new InputError(`${quote(path)} in the zip has a password; unpack it first`);
    if (method !== STORED && method !== DEFLATED)
      throw new InputError(`${quote(path)} in the zip is packed in a way that is not read; unpack it first`);
    const start = headerAt + 30 + view.getUint16(headerAt + 26, true) + view.getUint16(headerAt + 28, true);
    const packed = bytes.subarray(start, start + packedSize);
    // Wrapped as gzip, the data gets its checksum checked.
    const trailer = new Uint8Array(8);
    trailer.set(bytes.subarray(at + 16, at + 20));
    new DataView(trailer.buffer).setUint32(4, size, true);
    let length = 0;
    for await (const piece of method === STORED || packedSize === 0
      ? [packed]
      : gunzipped(GZIP_HEADER, packed, trailer)) {
      length += piece.length;
      if (length > size) throw new Error(`${path} is longer than it says`);
      yield piece;
    }
    if (length < size) throw new Error(`${path} is shorter than it says`);
  }
  return {path, size, pieces};
}

function placeOf(view: DataView, at: number, fieldsAt: number): {size: number; packedSize: number; headerAt: number} {
  const fieldsEnd = fieldsAt + view.getUint16(at + 30, true);
  let field = fieldsAt;
  while (field + 4 <= fieldsEnd && view.getUint16(field, true) !== ZIP64_FIELD)
    field += 4 + view.getUint16(field + 2, true);
  let longsRead = 0;
  const [size, packedSize, headerAt] = [24, 20, 42].map((offset) => {
    const short = view.getUint32(at + offset, true);
    return short === SEE_ZIP64 ? longAt(view, field + 4 + 8 * longsRead++) : short;
  });
  return {size, packedSize, headerAt};
}
