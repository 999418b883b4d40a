// A text file, a piece at a time, so that a large one is never in memory twice.
import {InputError} from "../validation/input-error.js";
import {decodeBytes, utf16Of} from "./text.js";

const CHUNK_BYTES = 1 << 20;
/** Most readers of a file want only its first rows. */
const FIRST_CHUNK_BYTES = CHUNK_BYTES / 16;
const LONGEST_LINE = 100_000;

const [LINE_FEED, RETURN] = [10, 13];

/** Whole lines, about a megabyte at a time, with `\n` between them and none after the last. */
export function* chunksOf(bytes: Uint8Array): Generator<string> {
  let rest = "";
  for (const piece of decodedPieces(bytes)) {
    const joined = rest + piece;
    // A piece may end between the two characters of a Windows line end.
    const held = /\r*$/.exec(joined.slice(-4))![0];
    const whole = joined.slice(0, joined.length - held.length);
    const text = whole.includes("\r") ? whole.replace(/\r+\n?/g, "\n") : whole;
    const end = text.lastIndexOf("\n");
    rest = text.slice(end + 1) + held;
    if (rest.length > LONGEST_LINE)
      throw new InputError(`a line is longer than ${LONGEST_LINE} characters, so this is not a table`);
    if (end >= 0) yield text.slice(0, end);
  }
}

/** The text in pieces of any length. The last ends with a line end. */
function* decodedPieces(bytes: Uint8Array): Generator<string> {
  const utf16 = utf16Of(bytes);
  const decoder = utf16 && new TextDecoder(utf16);
  for (let from = 0; from < bytes.length;) {
    let to = Math.min(bytes.length, from + (from === 0 ? FIRST_CHUNK_BYTES : CHUNK_BYTES));
    // The bytes of one character in UTF-8 stay together.
    for (let more = 0; !decoder && more < 3 && (bytes[to] & 0xc0) === 0x80; more++) to++;
    const piece = bytes.subarray(from, to);
    const text = decoder ? decoder.decode(piece, {stream: true}) : decodeBytes(piece);
    yield to < bytes.length ? text : `${text}\n`;
    from = to;
  }
}

/** About how many lines have more than a separator or two on them. It is quick, as it decodes nothing. */
export function lineCount(bytes: Uint8Array): number {
  const lineEnd = bytes.subarray(0, LONGEST_LINE).includes(LINE_FEED) ? LINE_FEED : RETURN;
  let count = 1;
  for (let from = 0, to = bytes.indexOf(lineEnd); to >= 0; from = to + 1, to = bytes.indexOf(lineEnd, from))
    if (to - from > 5) count++;
  return count;
}
