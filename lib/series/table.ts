import Papa from "papaparse";
import {isoTime, timeAt, type TimeGrid} from "./grid.js";

const CSV_STYLE = {escapeFormulae: /^\s*[=+\-@]|^[\t\r]/, newline: "\n"};

/** One value in a table. */
export type Cell = number | string | boolean | Date | null;
/** One row of a table, by the names of its columns. */
export type Row = Record<string, Cell>;

/** The names of all columns that occur in some row, in order of first appearance. */
export function columnNames(rows: readonly Row[]): string[] {
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  return [...names];
}

/** Rows as CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe; `NaN` is left blank. */
export function toCsv(rows: readonly Row[]): string {
  const fields = columnNames(rows);
  const format = (cell: Cell | undefined): Cell =>
    cell instanceof Date ? isoTime(cell.getTime()) : cell === undefined || Number.isNaN(cell) ? null : cell;
  const data = rows.map((row) => fields.map((field) => format(row[field])));
  return `${Papa.unparse([fields, ...data], CSV_STYLE)}\n`;
}

/** Columns on a grid as CSV, a few thousand rows at a time, since a long run does not fit in one string. */
export function* csvChunks(
  grid: TimeGrid,
  columns: readonly {name: string; values: Float64Array}[]
): Generator<string> {
  yield `${Papa.unparse([["time", ...columns.map(({name}) => name)]], CSV_STYLE)}\n`;
  for (let from = 0; from < grid.steps; from += 4096) {
    let text = "";
    for (let step = from; step < Math.min(grid.steps, from + 4096); step++) {
      text += `${isoTime(timeAt(grid, step))},${columns.map(({values}) => (Number.isNaN(values[step]) ? "" : values[step])).join()}\n`;
    }
    yield text;
  }
}
