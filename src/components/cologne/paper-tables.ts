// The paper's tables of results, with our figures beside its own.
import {html} from "npm:htl";
import {formatFigure} from "../../lib/analysis/figures.js";
import {rowId, STATISTIC_WORDS, subjectOf} from "../../lib/studies/cologne/claims.js";
import type {Parameters} from "../../lib/studies/cologne/parameters.js";
import {ROWS, type PublishedRow} from "../../lib/studies/cologne/published.js";
import {STATISTICS, type Statistic} from "../../lib/studies/cologne/statistics.js";
import type {Archive} from "../archive.js";
import {claimList, claimOf, VERDICT_LABELS, type ShownClaim} from "../claims.js";
import {capitalised} from "../format.js";
import {table} from "../tables.js";

function cell({computed, published, unit, verdict}: ShownClaim): HTMLElement {
  const label = VERDICT_LABELS[verdict];
  return html`<span title=${label} style="white-space: nowrap"
    ><span class="verdict ${verdict}">${label[0]} ${formatFigure(computed!, unit)}</span><br /><small
      >paper ${formatFigure(published, unit)}</small
    ></span
  >`;
}

function paperTable(study: Archive<Parameters>, number: string): HTMLElement {
  const rows = ROWS.filter(([name]) => name === number);
  const claimIn = (row: PublishedRow, statistic: Statistic): ShownClaim => claimOf(study, `${rowId(row)}-${statistic}`);
  const columns = STATISTICS.map((statistic): [string, (row: PublishedRow) => HTMLElement] => [
    capitalised(STATISTIC_WORDS[statistic]),
    (row: PublishedRow) => cell(claimIn(row, statistic))
  ]);
  return html`<div id="table-${number.replace(".", "")}">
    ${table(rows, {[`Table ${number}`]: (row) => subjectOf(study.parameters, row), ...Object.fromEntries(columns)})}
    <details>
      <summary>Intervals, reasons and explanations for Table ${number}</summary>
      ${claimList(rows.flatMap((row) => STATISTICS.map((statistic) => claimIn(row, statistic))))}
    </details>
  </div>`;
}

/** Each cell has our figure over the published one. The claims behind a table unfold below it. */
export function paperTables(study: Archive<Parameters>): HTMLElement {
  return html`<div>${[...new Set(ROWS.map(([number]) => number))].map((number) => paperTable(study, number))}</div>`;
}
