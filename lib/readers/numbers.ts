import {quote} from "../validation/input-error.js";
import {Growing} from "./growing.js";
import {Question} from "./reading.js";

export type Mark = "." | ",";

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {".": /^[+-]?\d{1,3}(,\d{3})+(\.\d*)?$/, ",": /^[+-]?\d{1,3}(\.\d{3})+(,\d*)?$/};
const MISSING = /^(|-+|—|–|\.|\?|n\/?[ae]|#n\/a|#n\/b|#nv|nan|null|none|nil|unknown|unavailable|missing)$/i;
const UNIT_SUFFIX = /(?<=\d)\s?([km]?wh?|(?:€|eur|ct)(?: ?\/ ?[km]wh)?)$/i;

const [ZERO, NINE, MINUS, POINT, COMMA] = [..."09-.,"].map((character) => character.charCodeAt(0));
/** Whole numbers of up to 15 digits and these powers are exact, so their quotient is rounded just as `Number` does. */
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** Reads a column's cells as numbers. A cell such as 1.234 waits until the others have shown what the mark means. */
export class NumberColumn {
  private readonly numbers: Growing;
  private readonly doubtful: Record<Mark, Growing> = {".": new Growing(), ",": new Growing()};
  private firstDoubt?: {cell: string; line: number};
  /** The marks that some cell can only be using as its decimal mark. */
  readonly decimalMarks = new Set<Mark>();
  private latestMark?: Mark;
  known = 0;
  /** Cells that are neither a number nor a usual way to write "missing". */
  unreadable = 0;
  firstUnreadable?: {cell: string; line: number};
  /** A unit written after the numbers themselves. */
  suffix = "";
  /** The rows in which that unit has another prefix, as W among kW, each with its factor. */
  private readonly rescaled = {rows: new Growing(), factors: new Growing()};

  constructor(expectedLength?: number) {
    this.numbers = new Growing(expectedLength);
  }

  add(cell: string | number | undefined, line: number): void {
    const value = typeof cell === "number" ? cell : cell ? this.parseCommon(cell, line) : NaN;
    if (Math.abs(value) < 1e15) this.known++;
    this.numbers.push(Math.abs(value) < 1e15 ? value + 0 : NaN);
  }

  /** Nearly all cells are a few digits with at most a minus and one mark. Those need no patterns. */
  private parseCommon(cell: string, line: number): number {
    const first = cell.charCodeAt(0) === MINUS ? 1 : 0;
    if (cell.length === first || cell.length >= POWERS_OF_TEN.length) return this.parse(cell, line);
    let digits = 0;
    let markAt = -1;
    for (let index = first; index < cell.length; index++) {
      const code = cell.charCodeAt(index);
      if (code >= ZERO && code <= NINE) digits = 10 * digits + (code - ZERO);
      else if ((code === POINT || code === COMMA) && markAt < 0 && index > first) markAt = index;
      else return this.parse(cell, line);
    }
    const decimals = markAt < 0 ? 0 : cell.length - 1 - markAt;
    if (markAt >= 0) {
      const mark = cell.charCodeAt(markAt) === POINT ? "." : ",";
      const mayBeThousands = decimals === 3 && markAt - first <= 3 && cell.charCodeAt(first) !== ZERO;
      if (mayBeThousands) this.doubt(mark, cell, line);
      else if (mark !== this.latestMark) this.decimalMarks.add((this.latestMark = mark));
    }
    return (first === 0 ? digits : -digits) / POWERS_OF_TEN[decimals];
  }

  private parse(cell: string, line: number): number {
    if (EITHER_WAY.test(cell)) {
      this.doubt(cell.includes(".") ? "." : ",", cell, line);
      return Number(cell.replace(",", "."));
    }
    if (cell.length > 40) return this.giveUp(cell, line);
    if (PLAIN.test(cell)) return this.withMark(cell.includes(".") ? "." : undefined, cell);
    if (MISSING.test(cell)) return NaN;
    const swapped = cell.replace(",", ".");
    if (PLAIN.test(swapped)) return this.withMark(",", swapped);
    if (GROUPED["."].test(cell)) return this.withMark(".", cell.replaceAll(",", ""));
    if (GROUPED[","].test(cell)) return this.withMark(",", cell.replaceAll(".", "").replace(",", "."));

    this.takeSuffix(UNIT_SUFFIX.exec(cell)?.[1] ?? (cell.startsWith("€") ? "€" : ""));
    const tidied = cell
      .normalize("NFKC")
      .replace(UNIT_SUFFIX, "")
      .replace(/^€|^'|(?<=\d)[\s'’](?=\d{3}(\D|$))/g, "")
      .replace(/^[−–]/, "-")
      .replace(/^\((.+)\)$|^(\d.*)-$/, "-$1$2")
      .trim();
    return tidied === cell ? this.giveUp(cell, line) : this.parse(tidied, line);
  }

  private takeSuffix(suffix: string): void {
    this.suffix ||= suffix;
    const factor = wattsIn(suffix) / wattsIn(this.suffix);
    if (factor === 1 || Number.isNaN(factor)) return;
    this.rescaled.rows.push(this.numbers.length);
    this.rescaled.factors.push(factor);
  }

  private doubt(mark: Mark, cell: string, line: number): void {
    this.firstDoubt ??= {cell, line};
    this.doubtful[mark].push(this.numbers.length);
  }

  private withMark(mark: Mark | undefined, plain: string): number {
    if (mark) this.decimalMarks.add(mark);
    return Number(plain);
  }

  private giveUp(cell: string, line: number): number {
    this.unreadable++;
    this.firstUnreadable ??= {cell, line};
    return NaN;
  }

  /** The numbers before `finish`, with 1.234 and 1,234 both still taken as a little over one. */
  get soFar(): Float64Array {
    return this.numbers.values;
  }

  get hasDoubts(): boolean {
    return this.firstDoubt !== undefined;
  }

  /** Whether every number but zero is written like 1,234. */
  get hasCommaThroughout(): boolean {
    return this.doubtful[","].length === this.numbers.values.filter(Boolean).length;
  }

  /** Whether the other cells speak against a decimal point: 1.234 stands among hundreds, or 1,234 among no whole numbers. */
  get isUnlikeEnglish(): boolean {
    const {values} = this.numbers;
    if (this.doubtful[","].length > 0) return this.hasCommaThroughout;
    const doubted = this.doubtful["."].values;
    if (doubted.length === 0 || doubted.some((row) => values[row] >= 100)) return false;
    return values.filter((value) => value >= 100).length > (values.filter(Boolean).length - doubted.length) / 2;
  }

  /** The numbers, once. The decimal mark is the one given, else this column's, else the file's; else it asks. */
  finish(given: Mark | undefined, ofFile: Mark | undefined): Float64Array {
    const {values} = this.numbers;
    this.settleDoubts(values, given, ofFile);
    const factors = this.rescaled.factors.values;
    this.rescaled.rows.values.forEach((row, index) => (values[row] *= factors[index]));
    return values;
  }

  private settleDoubts(values: Float64Array, given: Mark | undefined, ofFile: Mark | undefined): void {
    if (!this.firstDoubt) return;
    const mark =
      given ??
      (this.decimalMarks.size === 0 ? ofFile : this.decimalMarks.size === 1 ? [...this.decimalMarks][0] : undefined);
    if (!mark) {
      const {cell, line} = this.firstDoubt;
      throw new Question(
        `Line ${line} has ${quote(cell)}, and nothing in the file shows whether that is a decimal or a thousands mark. Which is its decimal mark?`,
        "decimal",
        [".", ","]
      );
    }
    for (const row of this.doubtful[mark === "." ? "," : "."].values) values[row] = Math.round(1000 * values[row]);
  }
}

/** What W, kWh and their kin are in watts or watt-hours; NaN for any other unit. */
function wattsIn(unit: string): number {
  const prefix = /^([km]?)w/i.exec(unit)?.[1];
  return prefix === undefined ? NaN : ({"": 1, k: 1e3, K: 1e3, m: 1e-3}[prefix] ?? 1e6);
}
