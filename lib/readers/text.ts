import {unzipSync} from "fflate";
import {InputError, messageOf} from "../validation/input-error.js";

/** The most that a file may hold, or a zip unpack to. Ten years at one minute take about a third of it. */
export const MOST_BYTES = 500_000_000;

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark; anything else is taken as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  refuseOversized(bytes.length, "the file holds");
  const utf16 = utf16Of(bytes);
  return utf16 ? new TextDecoder(utf16).decode(bytes) : decodeBytes(bytes);
}

/** The kind of UTF-16 that a file is in, if any. */
export function utf16Of([first, second]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

/** Decodes UTF-8 with at most a few stray bytes, and anything else as Windows-1252. */
export function decodeBytes(bytes: Uint8Array): string {
  const text = new TextDecoder("utf-8").decode(bytes);
  if (!text.includes("\ufffd")) return text;
  const strays = text.split("\ufffd").length - 1;
  if (strays <= (text.match(/[\x80-\ufffc]/g)?.length ?? 0)) return text;
  // Node 20 decodes this code page as Latin-1, which lacks the euro sign and the dash.
  return new TextDecoder("windows-1252").decode(bytes).replaceAll("\x80", "€").replaceAll("\x96", "–");
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] <= 8;
}

/** The files of a zip, without folders and the hidden files that archivers add. */
export function unzip(bytes: Uint8Array, mostBytes = MOST_BYTES): Record<string, Uint8Array> {
  let declaredBytes = 0;
  try {
    return unzipSync(bytes, {
      filter({name, originalSize}) {
        refuseOversized((declaredBytes += originalSize), "the zip unpacks to", mostBytes);
        return !/(^|\/)(\.|__MACOSX)|\/$/.test(name);
      }
    });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`the zip is damaged or cut short (${messageOf(error)})`);
  }
}

/** The text of a file, or of the one file in a zip. */
export function textOf(bytes: Uint8Array): string {
  if (!isZip(bytes)) return decodeText(bytes);
  const files = Object.values(unzip(bytes));
  if (files.length !== 1) throw new InputError(`the zip holds ${files.length} files; expected one`);
  return decodeText(files[0]);
}

function refuseOversized(bytes: number, lead: string, mostBytes = MOST_BYTES): void {
  if (bytes <= mostBytes) return;
  throw new InputError(`${lead} more than ${mostBytes / 1e6} MB, which is the limit; split it by year or drop columns`);
}
