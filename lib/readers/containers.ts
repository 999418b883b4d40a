import {zipSync} from "fflate";
import {InputError, isInputError, messageOf} from "../validation/input-error.js";
import {delimitedSheet} from "./delimited.js";
import {jsonSheets} from "./json.js";
import {sheetOf, type Sheet} from "./sheet.js";
import {decodeText, isZip, MOST_BYTES, unzip} from "./text.js";
import {serviceFactsIn} from "./weather-services.js";

/** JSON and workbooks are held in memory whole, at many times their size. */
const MOST_STRUCTURED_BYTES = MOST_BYTES / 2;
const MOST_FILES = 500;

const startsWith = (bytes: Uint8Array, ...magic: number[]): boolean =>
  magic.every((byte, index) => bytes[index] === byte);

/** The tables in a file. Its kind is told from its content, not from its name. */
export async function sheetsOf(bytes: Uint8Array, name = "", isInZip = false): Promise<Sheet[]> {
  if (isZip(bytes)) {
    const files = unzip(bytes, isInZip ? MOST_BYTES / 10 : MOST_BYTES);
    if ("xl/workbook.xml" in files) return library("workbook", () => workbookSheets(files, name));
    if (isInZip) throw new InputError("the zip holds another zip; unpack it first");
    const entries = Object.entries(files).filter(([path]) => !/\.(pdf|png|jpe?g|docx?|html?|md)$/i.test(path));
    if (entries.length > MOST_FILES)
      throw new InputError(`the zip holds ${entries.length} files; the limit is ${MOST_FILES}`);
    const sheets: Sheet[][] = [];
    for (const [path, content] of entries.sort(([a], [b]) => a.localeCompare(b)))
      sheets.push(await sheetsOf(content, entries.length > 1 ? path : "", true));
    return sheets.flat();
  }
  if (startsWith(bytes, 0x41, 0x52, 0x52, 0x4f, 0x57, 0x31) || startsWith(bytes, 255, 255, 255, 255)) {
    const {arrowSheet} = await import("./arrow.js");
    return library("Arrow file", () => [arrowSheet(bytes, name)]);
  }
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    throw new InputError("this is an old or locked Excel workbook; save it as .xlsx or CSV");
  if (startsWith(bytes, 0x25, 0x50, 0x44, 0x46))
    throw new InputError("this is a PDF; ask for the data as CSV or .xlsx");
  if (startsWith(bytes, 0x1f, 0x8b)) throw new InputError("this is a gzip file; unpack it first");
  const text = decodeText(bytes);
  if (!/^\s*(\{|\[\s*[[{])/.test(text.slice(0, 1000))) return [delimitedSheet(name, text)];
  refuseLarge(bytes.length, "JSON");
  const facts = serviceFactsIn(text);
  return jsonSheets(name, text).map((sheet) => ({...sheet, context: [sheet.context, ...facts].join("\n")}));
}

function refuseLarge(bytes: number, kind: string): void {
  if (bytes > MOST_STRUCTURED_BYTES)
    throw new InputError(`${kind} may hold up to ${MOST_STRUCTURED_BYTES / 1e6} MB; save the data as CSV`);
}

/** Whatever a library throws on a file is a fault of the file. */
async function library(kind: string, read: () => Sheet[] | Promise<Sheet[]>): Promise<Sheet[]> {
  try {
    return await read();
  } catch (error) {
    throw isInputError(error)
      ? error
      : new InputError(
          `the ${kind} is damaged, or uses something that is not supported (${messageOf(error).slice(0, 120)})`
        );
  }
}

async function workbookSheets(files: Record<string, Uint8Array>, name: string): Promise<Sheet[]> {
  // Packing what was unpacked under our limit keeps the library from unpacking any more.
  const packed = zipSync(files, {level: 0});
  refuseLarge(packed.length, "a workbook");
  const {default: readWorkbook} = await import("read-excel-file/universal");
  const sheets = await readWorkbook(packed.buffer);
  return sheets.map(({sheet, data}) =>
    sheetOf(
      sheets.length > 1 ? `${name} ${sheet}`.trim() : name,
      data.slice(0, 40).join("\n"),
      data.length,
      (row) => data[row]
    )
  );
}
