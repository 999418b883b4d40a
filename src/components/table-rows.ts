// Whatever a table is given, as plain rows and as the text of their cells.
import type {Table} from "apache-arrow";
import {isoTime} from "../lib/series/grid.js";
import type {Cell, Row} from "../lib/series/table.js";

/** An array of objects or of plain values, or an Arrow table. */
export type Tabular = readonly unknown[] | Table;

/** Arrow's ids for dates and time stamps, whose values it gives as milliseconds. */
const ARROW_TIMES = [8, 10];

export function rowsOf(data: Tabular): Row[] {
  return "schema" in data ? arrowRows(data) : data.map(rowOf);
}

function rowOf(item: unknown): Row {
  if (typeof item !== "object" || item === null || item instanceof Date) return {value: cellOf(item)};
  // A row of an Arrow table has its values behind `toJSON`.
  const fields = (item as {toJSON?: () => object}).toJSON?.() ?? item;
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, cellOf(value)]));
}

function arrowRows(table: Table): Row[] {
  const columns = table.schema.fields.map(({name, typeId}, index) => {
    const isTime = ARROW_TIMES.includes(typeId);
    const values = [...table.getChildAt(index)!] as unknown[];
    return {name, cells: values.map((value) => (isTime && value !== null ? new Date(Number(value)) : cellOf(value)))};
  });
  return Array.from({length: table.numRows}, (_, row) =>
    Object.fromEntries(columns.map(({name, cells}) => [name, cells[row]]))
  );
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? null : value;
  if (ArrayBuffer.isView(value) && "length" in value) return `${String(value.length)} values`;
  try {
    return JSON.stringify(value) ?? `(${typeof value})`;
  } catch {
    // It refers to itself, or holds a big integer.
    return "(object)";
  }
}

/** A cell as a reader sees it. Numbers have three decimals, or three digits if they are small. Times are in UTC. */
export function textOf(cell: Cell | undefined): string {
  if (cell instanceof Date) return isoTime(cell.getTime());
  if (typeof cell !== "number") return String(cell ?? "");
  if (Number.isNaN(cell)) return "";
  if (Number.isInteger(cell)) return String(cell);
  return String(Number(Math.abs(cell) < 0.1 ? cell.toPrecision(3) : cell.toFixed(3)));
}
