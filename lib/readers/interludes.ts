// The rows without a time between the rows of a table: titles, notes, and the headers of further blocks.
import {quote} from "../validation/input-error.js";
import {isNumber} from "./cells.js";
import {isRowOfNames} from "./header.js";
import {counted} from "./reading.js";
import {namesFlow} from "./roles.js";
import type {Setting} from "./setting.js";
import type {Cell, Row} from "./sheet.js";
import {namesTime} from "./time-sources.js";
import {wordsOf} from "./words.js";

/** No header with its titles is longer than this. */
const LONGEST_INTERLUDE = 30;

const textOf = (cells: Cell[]): string => cells.join(" ").replace(/\s+/g, " ").trim();

/** The title of the block of rows under some lines: the nearest that names a flow of energy, or else the nearest. */
export function titleIn(lines: Cell[][]): string | undefined {
  const nearest = lines.slice(-3).map(textOf);
  return nearest.findLast(namesFlow) ?? nearest.at(-1);
}

/** Gathers rows without a time until the next row of data shows what they were. */
export class Interludes {
  private rows: Row[] = [];
  private headerAt = -1;
  private timeless?: {first: Row; count: number; withValues: number};
  /** That of the block which is being read. */
  title: string;

  constructor(private readonly setting: Setting) {
    this.title = titleIn(setting.structure.preamble) ?? "";
  }

  get isOpen(): boolean {
    return this.rows.length > 0;
  }

  /** Where another table begins, if the gathered rows hold a header that differs from this table's. */
  get nextTableLine(): number | undefined {
    return this.headerAt < 0 ? undefined : this.rows[0].line;
  }

  add(row: Row): void {
    if (this.rows.length === LONGEST_INTERLUDE) this.close();
    const {cells} = row;
    const isOtherHeader =
      isRowOfNames(cells) && !this.repeatsHeader(cells) && cells.some((cell) => namesTime(wordsOf(String(cell))));
    if (isOtherHeader) this.headerAt = this.rows.length;
    this.rows.push(row);
  }

  /** Accounts for the gathered rows as part of this table. */
  close(): void {
    const {tally} = this.setting;
    const hasHeader = this.rows.some(({cells}) => this.repeatsHeader(cells));
    const titles: Cell[][] = [];
    for (const row of this.rows) {
      const hasValue = !hasHeader && this.hasValue(row.cells);
      if (this.repeatsHeader(row.cells)) tally.dropRows(1, "headings and titles");
      else if (hasValue) tally.dropRows(1, "no readable time", row.line);
      else tally.dropRows(1, "text between or under the rows", row.line);
      if (this.repeatsHeader(row.cells)) continue;
      if (!hasValue) titles.push(row.cells);
      this.timeless ??= {first: row, count: 0, withValues: 0};
      this.timeless.count++;
      this.timeless.withValues += +hasValue;
    }
    this.title = titleIn(titles) ?? this.title;
    this.rows = [];
    this.headerAt = -1;
  }

  /** Says which rows were left out. It is a warning if they had values. */
  report(): void {
    if (!this.timeless) return;
    const {first, count, withValues} = this.timeless;
    const tell = withValues > 0 ? this.setting.warn : this.setting.note;
    tell(
      `Left out ${counted(count, "row")} with no readable time, the first on line ${first.line}: ${quote(textOf(first.cells))}.`
    );
  }

  private repeatsHeader(cells: Cell[]): boolean {
    const {names} = this.setting.structure;
    const filled = cells.filter((cell) => cell !== "");
    return (
      filled.length > 1 &&
      cells.every((cell, column) => cell === "" || String(cell).replace(/\s+/g, " ") === names[column])
    );
  }

  private hasValue(cells: Cell[]): boolean {
    const {timeColumns, textColumns} = this.setting.structure;
    return cells.some((cell, column) => !timeColumns.has(column) && !textColumns.has(column) && isNumber(cell));
  }
}
