// The cells of one sheet of a workbook.
import {DAY_MS} from "../series/grid.js";
import type {Allowance} from "./allowance.js";
import {visitXml, type XmlVisitor} from "./xml.js";

/** Excel's own limits. */
const LAST_ROW = 1_048_576;
const LAST_COLUMN = 16_384;
/** Day 0 of the usual calendar, and of the one that old Macs used. */
const ORIGIN_MS = Date.UTC(1899, 11, 30);
const ORIGIN_1904_MS = Date.UTC(1904, 0, 1);

/** What all sheets of a workbook share. */
export interface Book {
  readonly strings: readonly string[];
  readonly dateStyles: readonly boolean[];
  readonly startsIn1904: boolean;
}

type Value = string | number | Date;

/** Gathers a cell's value or its runs of text. It leaves out formulas, and the phonetic guides of Japanese text. */
class CellText implements XmlVisitor {
  private gathered = "";
  private isInText = false;
  private isInGuide = false;

  open(tag: string): void {
    if (tag === "rPh") this.isInGuide = true;
    this.isInText = tag === "v" || (tag === "t" && !this.isInGuide);
  }

  close(tag: string): void {
    if (tag === "rPh") this.isInGuide = false;
    this.isInText = false;
  }

  text(text: string): void {
    if (this.isInText) this.gathered += text;
  }

  /** The text since the last call. Excel writes a character such as a carriage return as `_x000D_`. */
  take(): string {
    const text = this.gathered;
    this.gathered = "";
    if (!text.includes("_x")) return text;
    return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

/** The table of texts that cells refer to by number. */
export async function sharedStringsIn(xml: AsyncIterable<Uint8Array>): Promise<string[]> {
  const strings: string[] = [];
  const content = new CellText();
  await visitXml(xml, {
    open: (tag) => content.open(tag),
    text: (text) => content.text(text),
    close(tag) {
      content.close(tag);
      if (tag === "si") strings.push(content.take());
    }
  });
  return strings;
}

/** A sheet's rows, each up to its last value. A row or a cell without an address follows the one before it. */
export async function rowsOfSheet(
  xml: AsyncIterable<Uint8Array>,
  book: Book,
  allowance: Allowance
): Promise<(Value[] | undefined)[]> {
  const rows: (Value[] | undefined)[] = [];
  const content = new CellText();
  let row = -1;
  let column = -1;
  let cell: Partial<Record<string, string>> = {};
  let width = 0;
  let filledRows = 0;

  function put(value: Value): void {
    if (!(row >= 0 && row < LAST_ROW && column >= 0 && column < LAST_COLUMN))
      throw new Error("a cell has an impossible address");
    if (column >= width) {
      allowance.takeTable(filledRows, column + 1 - width);
      width = column + 1;
    }
    if (!rows[row]) {
      allowance.takeTable(1, width);
      filledRows++;
    }
    const cells = (rows[row] ??= []);
    while (cells.length < column) cells.push("");
    cells[column] = value;
  }

  await visitXml(xml, {
    open(tag, attributes) {
      content.open(tag);
      if (tag === "row") {
        const {r: address} = attributes();
        row = address ? Number(address) - 1 : row + 1;
        column = -1;
      } else if (tag === "c") {
        cell = attributes();
        column = cell.r ? columnAt(cell.r) : column + 1;
      }
    },
    text: (text) => content.text(text),
    close(tag) {
      content.close(tag);
      const value = tag === "c" ? valueOf(content.take(), cell.t, cell.s, book) : "";
      if (value !== "") put(value);
    }
  });
  return rows;
}

/** The column of an address such as "AB12", from 0. */
function columnAt(address: string): number {
  let number = 0;
  for (let at = 0; address[at] >= "A"; at++) number = 26 * number + parseInt(address[at], 36) - 9;
  return number - 1;
}

function valueOf(text: string, type = "n", style = "0", {strings, dateStyles, startsIn1904}: Book): Value {
  if (text === "" || type === "b" || type === "e") return "";
  if (type === "s") return strings[Number(text)] ?? "";
  // A date that is stored as text is a clock time, whatever zone its writer put after it.
  if (type === "d") return text.replace(/Z$/, "");
  const number = type === "n" ? Number(text) : NaN;
  if (!Number.isFinite(number)) return text;
  if (!dateStyles[Number(style)]) return number;
  if (number === 1) return "24:00:00";
  return new Date((startsIn1904 ? ORIGIN_1904_MS : ORIGIN_MS) + number * DAY_MS);
}
