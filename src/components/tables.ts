import {html} from "npm:htl";
import {swatch} from "./figure.js";
import {unbroken} from "./format.js";
import {keyOf} from "./palette.js";

/** Text up to this long stays on one line. */
const SHORT_TEXT = 16;

/** Figures go to the right. Text gets room by its length, and a narrow page scrolls the table. */
function styleOf(cells: unknown[], isFirst: boolean): Partial<CSSStyleDeclaration> {
  const texts = cells.map((cell) => (cell instanceof Node ? cell.textContent! : String(cell)));
  const isFigure = (text: string): boolean => text.length < 28 && /^(([✓≠~] )?[+−-]?€?\d|–$|never$)/.test(text);
  if (!isFirst && texts.every(isFigure)) return {textAlign: "right", whiteSpace: "nowrap"};
  const longest = Math.max(0, ...texts.map((text) => text.length));
  return longest <= SHORT_TEXT ? {whiteSpace: "nowrap"} : {minWidth: `${Math.min(20, 6 + longest / 12)}em`};
}

/** A table from rows, with a function for each column. */
export function table<Item>(rows: readonly Item[], columns: Record<string, (row: Item) => unknown>): HTMLElement {
  const headings = Object.keys(columns);
  const cells = rows.map((row) => Object.values(columns).map((cellOf) => cellOf(row)));
  const styles = headings.map((_, column) =>
    styleOf(
      cells.map((row) => row[column]),
      column === 0
    )
  );
  return html`<div class="table-scroll" tabindex="0">
    <table>
      <thead>
        <tr>
          ${headings.map((heading, column) => html`<th style=${{textAlign: styles[column].textAlign}}>${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${cells.map(
          (row) =>
            html`<tr>
              ${row.map((cell, column) => html`<td style=${styles[column]}>${cell}</td>`)}
            </tr>`
        )}
      </tbody>
    </table>
  </div>`;
}

/** A controller's or a flow's name with its colour. */
export function named(name: string): HTMLElement {
  const {label, colour} = keyOf(name);
  return html`<span style="white-space: nowrap">${swatch(colour)}${label}</span>`;
}

/** A row of large figures, each with its caption. */
export function keyFigures(figures: Record<string, string>): HTMLElement {
  return html`<div class="key-figures">
    ${Object.entries(figures).map(([caption, value]) => html`<div><strong>${value}</strong>${unbroken(caption)}</div>`)}
  </div>`;
}
