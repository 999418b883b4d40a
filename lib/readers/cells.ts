// What a single cell looks like, before its column is understood.
import {NumberColumn} from "./numbers.js";
import type {Cell} from "./sheet.js";
import {parseClock, parseNumericStamp, parseStamp, type Stamp} from "./stamps.js";
import {says, wordsOf} from "./words.js";

/** A plain number with either decimal mark, or NaN. */
export function numberIn(cell: Cell | undefined): number {
  if (typeof cell !== "string") return cell ?? NaN;
  // Digits may be typed at full width.
  const plain = cell.charCodeAt(0) > 0xff00 ? cell.normalize("NFKC") : cell;
  return plain === "" ? NaN : Number(plain.replace(",", "."));
}

/** Whether a cell is a number in any spelling, such as "1 234,5 kWh". */
export function isNumber(cell: Cell | undefined): boolean {
  if (Number.isFinite(numberIn(cell))) return true;
  const column = new NumberColumn();
  column.add(cell, 0);
  return column.known > 0;
}

/** A date as text or as a number. */
export function stampIn(
  cell: Cell | undefined,
  parse: (text: string) => Stamp | undefined = parseStamp
): Stamp | undefined {
  if (typeof cell === "number") return parseNumericStamp(cell);
  return cell ? (parse(cell) ?? parseNumericStamp(numberIn(cell))) : undefined;
}

/** Whether a cell is a date that cannot be taken for a number. */
export function isWrittenDate(cell: Cell | undefined): boolean {
  return typeof cell === "string" && Number.isNaN(numberIn(cell)) && parseStamp(cell) !== undefined;
}

export function isWord(cell: Cell | undefined): boolean {
  return typeof cell === "string" && /\p{L}/u.test(cell) && !stampIn(cell) && !parseClock(cell) && !isNumber(cell);
}

/** Whether a cell marks its row or column as a total. */
export function saysTotal(cell: Cell | undefined): boolean {
  return typeof cell === "string" && cell.length < 40 && says(wordsOf(cell), "total");
}

export function saysStatistic(cell: Cell | undefined): boolean {
  return typeof cell === "string" && cell.length < 40 && says(wordsOf(cell), "statistic");
}

/** A moment that can be compared with others of its column, whichever the order of day and month. */
export function roughMs(stamp: Stamp | undefined): number {
  return stamp ? stamp.dayFirstMs || stamp.monthFirstMs : NaN;
}
