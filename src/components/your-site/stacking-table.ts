import {html} from "npm:htl";

/**
 * A table that is never cut off: where its columns do not fit, each row becomes a block, in which every cell has its
 * heading. The first column names the row. The others go to the right if they hold figures.
 */
export function stackingTable<Item>(
  rows: readonly Item[],
  columns: Record<string, (row: Item) => unknown>,
  {hasFigures = true} = {}
): HTMLElement {
  const entries = Object.entries(columns);
  const cell = (heading: string, content: unknown): HTMLElement =>
    html`<td data-heading=${heading} data-empty=${content === "" || content === "–"}>${content}</td>`;
  return html`<div class="stacking" data-figures=${hasFigures} data-wide=${entries.length > 4}>
    <table>
      <thead>
        <tr>
          ${entries.map(([heading]) => html`<th>${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${entries.map(([heading, cellOf]) => cell(heading, cellOf(row)))}
            </tr>`
        )}
      </tbody>
    </table>
  </div>`;
}
