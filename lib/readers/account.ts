// What became of each row and each column of a file.
import {groupBy} from "../series/vectors.js";
import {quote} from "../validation/input-error.js";
import {counted} from "./reading.js";

/** Rows that met the same fate. */
export interface RowAccount {
  /** How many they are. */
  readonly count: number;
  /** Whether their values are in the series. */
  readonly isUsed: boolean;
  /** In words, such as "read" or "totals". */
  readonly fate: string;
  /** The line of the first, where that is known. */
  readonly firstLine?: number;
}

/** What became of a column, or of the part of it that has one label. */
export interface ColumnAccount {
  /** Its heading, or its label. */
  readonly name: string;
  /** Whether it gave values, times or their meaning. */
  readonly isUsed: boolean;
  /** In words, such as "values" or "an identifier". */
  readonly fate: string;
}

/** What became of a table. Each row that is not blank is counted once, and each column is listed. */
export interface TableAccount {
  /** The name of its sheet or file, where the file has several; else empty. */
  readonly name: string;
  /** How it stood in the file, if not with a row for each time. Its rows are counted after it was brought into that shape. */
  readonly shape?: string;
  /** Its rows, grouped by what became of them. */
  readonly rows: RowAccount[];
  /** Its columns. */
  readonly columns: ColumnAccount[];
}

/** Keeps the account of one table while it is read. */
export class Tally {
  private readonly rowsByFate = new Map<string, RowAccount>();
  readonly columns: ColumnAccount[] = [];

  get rows(): RowAccount[] {
    return [...this.rowsByFate.values()].sort((a, b) => +b.isUsed - +a.isUsed);
  }

  useRows(count: number): void {
    this.addRows({count, isUsed: true, fate: "read"});
  }

  dropRows(count: number, fate: string, firstLine?: number): void {
    this.addRows({count, isUsed: false, fate, ...(firstLine !== undefined && {firstLine})});
  }

  useColumn(name: string, fate: string): void {
    this.columns.push({name, isUsed: true, fate});
  }

  dropColumn(name: string, fate: string): void {
    this.columns.push({name, isUsed: false, fate});
  }

  private addRows(rows: RowAccount): void {
    const earlier = this.rowsByFate.get(rows.fate);
    if (rows.count > 0)
      this.rowsByFate.set(rows.fate, earlier ? {...earlier, count: earlier.count + rows.count} : rows);
  }
}

const MOST_NAMES_SHOWN = 8;

/** An account in short, for people: each part of the table, and what became of it. */
export function accountInWords({rows, columns}: TableAccount): {part: string; fate: string}[] {
  const fateOf = ({isUsed, fate}: RowAccount | ColumnAccount): string => (isUsed ? fate : `left out: ${fate}`);
  const rowParts = rows.map((entry) => ({
    part:
      counted(entry.count, "row") +
      (entry.firstLine ? `, ${entry.count > 1 ? "from" : "on"} line ${entry.firstLine}` : ""),
    fate: fateOf(entry)
  }));
  const usedFirst = columns.toSorted((a, b) => +b.isUsed - +a.isUsed);
  const columnParts = [...groupBy(usedFirst, fateOf)].map(([fate, alike]) => {
    const names = alike.slice(0, MOST_NAMES_SHOWN).map(({name}) => quote(name));
    const more = alike.length - names.length;
    return {part: names.join(", ") + (more > 0 ? ` and ${more} more` : ""), fate};
  });
  return [...rowParts, ...columnParts];
}

/** What to call a table above its account. */
export function tableTitle({name, shape}: TableAccount, index: number, all: readonly TableAccount[]): string {
  const title = all.length > 1 ? `Table ${index + 1}` : "The table";
  return title + (name ? `, ${quote(name)}` : "") + (shape ? ` (${shape})` : "");
}
