import * as Inputs from "npm:@observablehq/inputs";
import {html} from "npm:htl";
import {columnNames, toCsv, type Cell, type Row} from "../lib/series/table.js";
import {button} from "./buttons.js";
import {save as saveDirectly} from "./downloads.js";
import {decimal} from "./format.js";
import {rowsOf, textOf, type Tabular} from "./table-rows.js";

const LONGEST_UNBROKEN = 40;

export interface DataTableOptions {
  /** What the table holds, for screen readers. Default: `Table`. */
  readonly label?: string;
  /** The name of the downloaded file, without `.csv`. Default: `table`. */
  readonly name?: string;
  /** Turns the rows that are shown into the file's text. Default: plain CSV. */
  readonly csv?: (rows: readonly Row[]) => string;
  /** Takes the file in place of the browser's download, which a sandboxed frame may not start. */
  readonly save?: (name: string, content: string, type: string) => void;
}

/** The column that the rows are sorted by, as `Inputs.table` takes it. */
interface Order {
  readonly sort?: string;
  readonly reverse?: boolean;
}

/** A table that sorts, searches and downloads. It draws rows as the reader scrolls, so it can hold a year of them. */
export function dataTable(data: Tabular, options: DataTableOptions = {}): HTMLElement {
  const {label = "Table", name = "table", csv = toCsv, save = saveDirectly} = options;
  const rows = rowsOf(data);
  const columns = columnNames(rows);
  const search = searchBox(rows, label);
  let order: Order = {};
  const draw = (): Inputs.Input<Row[]> => sortableTable(search.value, columns, label, order, (next) => (order = next));
  let table = draw();
  search.addEventListener("input", (event) => {
    // A page would take the event for a change of a control around the table.
    event.stopPropagation();
    table.replaceWith((table = draw()));
  });
  const download = button("Download these rows", () => save(`${name}.csv`, csv(table.value), "text/csv"));
  return html`<div class="data-table">
    <div class="data-table-tools">${search}${download}</div>
    ${table}
  </div>`;
}

/** Keeps the rows whose cells, as they are shown, hold every word that is typed. */
function searchBox(rows: readonly Row[], label: string): Inputs.Input<Row[]> {
  let texts: string[] | undefined;
  const filter = (query: string): ((row: Row, index: number) => boolean) => {
    const words = query.toLowerCase().match(/\S+/g);
    if (!words) return () => true;
    texts ??= rows.map((row) => Object.values(row).map(textOf).join("\n").toLowerCase());
    return (_, index) => words.every((word) => texts![index].includes(word));
  };
  const all = `${decimal(rows.length)} ${rows.length === 1 ? "row" : "rows"}`;
  const format = (count: number): string => (count === rows.length ? all : `${decimal(count)} of ${all}`);
  const search = Inputs.search(rows, {filter, format, spellcheck: false, autocomplete: false});
  search.querySelector("input")!.ariaLabel = `Search: ${label}`;
  return search;
}

/** A sentence may take several lines, so that it does not push the other columns out of sight. */
function cellContent(cell: Cell): string | HTMLElement {
  const text = textOf(cell);
  return text.length > LONGEST_UNBROKEN ? html`<div class="long-text">${text}</div>` : text;
}

/** `Inputs.table` sorts by the mouse alone. Buttons in its headings add the keyboard, and `aria-sort` says the order. */
function sortableTable(
  rows: readonly Row[],
  columns: readonly string[],
  label: string,
  order: Order,
  onSort: (order: Order) => void
): Inputs.Input<Row[]> {
  const byColumn = <Value>(valueOf: (column: string) => Value): Record<string, Value> =>
    Object.fromEntries(columns.map((column) => [column, valueOf(column)]));
  const form = Inputs.table(rows, {
    ...order,
    columns,
    header: byColumn((column) => html`<button type="button">${column}</button>`),
    format: byColumn(() => cellContent),
    select: false,
    layout: "auto",
    rows: 14.5
  });
  Object.assign(form, {tabIndex: 0, ariaLabel: label});
  form.querySelector("table")!.ariaLabel = label;
  // The first column is for the boxes that select rows, and is hidden.
  const headings = [...form.querySelectorAll("th")].slice(1);
  const readOrder = (): void =>
    headings.forEach((heading, column) => {
      const arrow = heading.querySelector("span")!;
      const reverse = arrow.textContent === "▾";
      arrow.ariaHidden = "true";
      heading.scope = "col";
      heading.ariaSort = arrow.textContent ? (reverse ? "descending" : "ascending") : null;
      if (heading.ariaSort) onSort({sort: columns[column], reverse});
    });
  readOrder();
  form.addEventListener("click", () => {
    onSort({});
    readOrder();
  });
  return form;
}
