export type Cell = string | number;

/** A table from any kind of file, before anything is known of its meaning. */
export interface Sheet {
  /** Its name within the file, if the file has several. */
  readonly name: string;
  /** Text from the start of the file, or from around the table, by which a publisher's layout is known. */
  readonly context: string;
  /** Between the cells, where the file is text. */
  readonly delimiter?: string;
  /** Its context lists the fields around the table, one on each line. */
  readonly isJson?: boolean;
  /** About how many rows it has, where that is known before they are read. */
  readonly rowCount?: number;
  /** Calls back with each row that is not blank, its text trimmed, until the callback returns true. */
  forEachRow(visit: (cells: Cell[], line: number) => boolean | void): void;
}

/** A row and its line in the file. */
export interface Row {
  readonly cells: Cell[];
  readonly line: number;
}

export function firstRows(sheet: Sheet, count: number): Row[] {
  const rows: Row[] = [];
  sheet.forEachRow((cells, line) => rows.push({cells, line}) >= count);
  return rows;
}

/** What is left of a sheet from a line on. */
export function sheetFrom(sheet: Sheet, firstLine: number): Sheet {
  return {
    ...sheet,
    rowCount: undefined,
    forEachRow: (visit) => sheet.forEachRow((cells, line) => line >= firstLine && visit(cells, line))
  };
}

/** A sheet from rows in memory. */
export function sheetOf(name: string, context: string, count: number, rowAt: (index: number) => unknown[]): Sheet {
  return {
    name,
    context,
    rowCount: count,
    forEachRow(visit) {
      for (let index = 0; index < count; index++) {
        const cells = rowAt(index).map(cellOf);
        if (cells.some((cell) => cell !== "") && visit(cells, index + 1)) return;
      }
    }
  };
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return Number(value);
  if (typeof value === "string") return value.trim();
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return "";
  // A spreadsheet's dates are clock times with no zone, and its bare times fall on its day 0.
  const text = new Date(Math.round(value.getTime() / 1000) * 1000).toISOString().slice(0, 19);
  return value.getUTCFullYear() < 1905 ? text.slice(11) : text.replace("T00:00:00", "");
}
