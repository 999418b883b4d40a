// Jupyter shows an output as fixed markup, so there a table is its first rows.
import {html} from "npm:htl";
import {columnNames, type Row} from "../../../../lib/series/table.js";
import {rowsOf, textOf, type Tabular} from "../../../table-rows.js";
import {table} from "../../../tables.js";

const MOST_ROWS = 20;

export function dataTable(data: Tabular): HTMLElement {
  const rows = rowsOf(data);
  const columns = columnNames(rows).map((name) => [name, (row: Row) => textOf(row[name])] as const);
  const rest = rows.length > MOST_ROWS ? html`<p>The first ${MOST_ROWS} of ${rows.length} rows.</p>` : null;
  return html`<div>${table(rows.slice(0, MOST_ROWS), Object.fromEntries(columns))}${rest}</div>`;
}
