import Papa from "papaparse";
import {isoTime} from "./grid.js";

export type Cell = number | string | boolean | Date | null;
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
  return `${Papa.unparse([fields, ...data], {escapeFormulae: /^[\s]*[=+\-@]|^[\t\r]/, newline: "\n"})}\n`;
}
