import {html} from "npm:htl";
import {formatDifference, formatFigure, type JudgedClaim, type Verdict} from "../lib/analysis/claims.js";
import {swatch} from "./figure.js";
import {keyOf} from "./palette.js";

/** A table from rows, with a function for each column. Columns of figures are aligned to the right. */
export function table<Item>(rows: readonly Item[], columns: Record<string, (row: Item) => unknown>): HTMLElement {
  const headings = Object.keys(columns);
  const cells = rows.map((row) => Object.values(columns).map((cellOf) => cellOf(row)));
  const isFigure = (cell: unknown): boolean =>
    typeof cell === "number" || (typeof cell === "string" && cell.length < 28 && /^([+−-]?€?\d|–$|never$)/.test(cell));
  const classes = headings.map((_, column) =>
    column > 0 && cells.every((row) => isFigure(row[column])) ? "number" : null
  );
  return html`<div class="table-scroll" tabindex="0">
    <table>
      <thead>
        <tr>
          ${headings.map((heading, column) => html`<th style=${{textAlign: classes[column] && "right"}}>${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${cells.map(
          (row) =>
            html`<tr>
              ${row.map((cell, column) => html`<td class=${classes[column]}>${cell}</td>`)}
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
    ${Object.entries(figures).map(([caption, value]) => html`<div><strong>${value}</strong>${caption}</div>`)}
  </div>`;
}

const VERDICTS: Record<Verdict, string> = {
  reproduced: "✓ Reproduced",
  differs: "≠ Differs",
  "not-checkable": "? Not checkable"
};

export function verdictCounts(claims: readonly JudgedClaim[]): HTMLElement {
  const count = (verdict: Verdict): string => String(claims.filter((claim) => claim.verdict === verdict).length);
  return keyFigures({
    claims: String(claims.length),
    reproduced: count("reproduced"),
    differ: count("differs"),
    "cannot be checked": count("not-checkable")
  });
}

/** Each claim with the published figure, ours, the verdict and the reason. */
export function claimList(claims: readonly JudgedClaim[]): HTMLElement {
  const item = ({
    study,
    id,
    statement,
    source,
    published,
    computed,
    tolerance,
    unit,
    verdict,
    reason
  }: JudgedClaim): HTMLElement =>
    html`<div class="claim" id="${study}-${id}">
      <div>${statement}<small>${source}</small></div>
      <div class="number">${formatFigure(published, unit)}<small>published</small></div>
      <div class="number">${computed === null ? "–" : formatFigure(computed, unit)}<small>ours</small></div>
      <div>
        <span class="verdict ${verdict}">${VERDICTS[verdict]}</span
        ><small>± ${formatDifference(tolerance, unit)}</small>
      </div>
      ${reason === "Within the tolerance." ? null : html`<div class="why">${reason}</div>`}
    </div>`;
  return html`<div>${claims.map(item)}</div>`;
}
