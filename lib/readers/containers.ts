import {InputError, isInputError, messageOf} from "../validation/input-error.js";
import {Allowance} from "./allowance.js";
import {delimitedSheet} from "./delimited.js";
import {gunzipped, joined} from "./gzip.js";
import {jsonSheets, looksLikeJson} from "./json.js";
import type {Sheet} from "./sheet.js";
import {decodeText, isZip, MOST_BYTES} from "./text.js";
import {whyUnread, whyUnreadZip} from "./unread-formats.js";
import {serviceFactsIn, withoutOpenMeteoFacts} from "./weather-services.js";
import {zipEntries, type ZipEntry} from "./zip.js";

/** JSON is held in memory whole, at many times its size. */
const MOST_JSON_BYTES = MOST_BYTES / 2;
const MOST_FILES = 500;
/** Such as a workbook in a zip, or a gzip file in a zip that was sent gzipped. */
const MOST_WRAPPINGS = 3;

/** A file, or a file within one. */
interface Content {
  readonly bytes: Uint8Array;
  readonly name: string;
  /** What it was unpacked from, outermost first. */
  readonly wrappings: readonly ("zip" | "gzip")[];
}

/** A file of a kind that is not read. Beside others in a zip, it is passed over. */
class UnreadFormat extends InputError {}

const startsWith = (bytes: Uint8Array, magic: string): boolean =>
  [...magic].every((character, index) => bytes[index] === character.charCodeAt(0));

/** The tables in a file. Its kind is told from its content, not from its name. */
export async function sheetsOf(bytes: Uint8Array): Promise<Sheet[]> {
  if (bytes.length > MOST_BYTES)
    throw new InputError(
      `the file holds more than ${MOST_BYTES / 1e6} MB, which is the limit; split it by year or drop columns`
    );
  const sheets = await sheetsIn({bytes, name: "", wrappings: []}, new Allowance());
  return sheets.map(withoutOpenMeteoFacts);
}

async function sheetsIn(content: Content, allowance: Allowance): Promise<Sheet[]> {
  const {bytes, name, wrappings} = content;
  if (wrappings.length > MOST_WRAPPINGS) throw new InputError("the file is packed several times over; unpack it first");
  if (isZip(bytes)) return zipSheets(content, allowance);
  if (startsWith(bytes, "\x1f\x8b")) {
    const admit = (length: number): void => allowance.takeBytes(length, "gzip file");
    const unpacked = await decoding("gzip file", () => joined(gunzipped(bytes), admit));
    return sheetsIn({bytes: unpacked, name, wrappings: [...wrappings, "gzip"]}, allowance);
  }
  if (startsWith(bytes, "ARROW1") || startsWith(bytes, "\xff\xff\xff\xff")) {
    const {arrowSheet} = await import("./arrow.js");
    return [await decoding("Arrow file", () => arrowSheet(bytes, name, allowance))];
  }
  if (startsWith(bytes, "PAR1")) {
    const {parquetSheet} = await import("./parquet.js");
    return [await decoding("Parquet file", () => parquetSheet(bytes, name, allowance))];
  }
  const reason = whyUnread(bytes);
  if (reason) throw new UnreadFormat(reason);
  return textSheets(content);
}

function textSheets({bytes, name}: Content): Sheet[] {
  if (!looksLikeJson(decodeText(bytes.subarray(0, 1000)))) return [delimitedSheet(name, bytes)];
  if (bytes.length > MOST_JSON_BYTES)
    throw new InputError(`JSON may hold up to ${MOST_JSON_BYTES / 1e6} MB; save the data as CSV`);
  const text = decodeText(bytes);
  const facts = serviceFactsIn(text);
  return jsonSheets(name, text).map((sheet) => ({...sheet, context: [sheet.context, ...facts].join("\n")}));
}

async function zipSheets({bytes, name, wrappings}: Content, allowance: Allowance): Promise<Sheet[]> {
  const entries = await decoding("zip", () => zipEntries(bytes));
  const paths = entries.map(({path}) => path);
  if (paths.some((path) => path.toLowerCase() === "xl/workbook.xml")) {
    const {workbookSheets} = await import("./workbook.js");
    return decoding("workbook", () => workbookSheets(entries, name, allowance));
  }
  const reason = whyUnreadZip(paths);
  if (reason) throw new UnreadFormat(reason);
  if (wrappings.includes("zip")) throw new InputError("the zip holds another zip; unpack it first");
  const files = entries.filter(({path}) => !/\.(pdf|png|jpe?g|docx?|html?|md)$/i.test(path));
  return memberSheets(files, [...wrappings, "zip"], allowance);
}

/** The tables in the files of a zip, in the order of their names. */
async function memberSheets(
  files: ZipEntry[],
  wrappings: Content["wrappings"],
  allowance: Allowance
): Promise<Sheet[]> {
  if (files.length > MOST_FILES)
    throw new InputError(`the zip holds ${files.length} files; the limit is ${MOST_FILES}`);
  for (const {size} of files) allowance.takeBytes(size, "zip");
  const sheets: Sheet[] = [];
  let firstUnread: string | undefined;
  for (const file of files.toSorted((a, b) => a.path.localeCompare(b.path))) {
    const bytes = await decoding("zip", () => joined(file.pieces()));
    try {
      sheets.push(...(await sheetsIn({bytes, name: files.length > 1 ? file.path : "", wrappings}, allowance)));
    } catch (error) {
      if (!(error instanceof UnreadFormat)) throw error;
      firstUnread ??= `${file.path} in the zip: ${error.message}`;
    }
  }
  if (sheets.length === 0 && firstUnread) throw new InputError(firstUnread);
  return sheets;
}

/** Whatever a decoder throws on a file is a fault of the file. */
async function decoding<Value>(kind: string, decode: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await decode();
  } catch (error) {
    if (isInputError(error)) throw error;
    const detail = messageOf(error).split("\n")[0].slice(0, 120);
    throw new InputError(`the ${kind} is damaged or cut short, or uses something that is not supported (${detail})`);
  }
}
