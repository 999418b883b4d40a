import {InputError} from "../validation/input-error.js";
import {counted} from "./reading.js";

/** Twenty years at one minute, and ten such years with twenty columns of values. */
export const MOST_ROWS = 11_000_000;
export const MOST_CELLS = 110_000_000;
export const MOST_TABLES = 1000;

export function refuseLargeTable(rows: number, columns: number): void {
  if (rows <= MOST_ROWS && rows * columns <= MOST_CELLS) return;
  throw new InputError(
    `the table passes the limit of ${counted(MOST_ROWS, "row")} or ${counted(MOST_CELLS, "cell")}; split it by year or drop columns`
  );
}

export function refuseManyTables(tables: number): void {
  if (tables > MOST_TABLES)
    throw new InputError(`the file passes the limit of ${counted(MOST_TABLES, "table")}; split it`);
}
