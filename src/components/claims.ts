// A paper's claims, as the pages show them.
import {html} from "npm:htl";
import {WITHIN_TOLERANCE, type ClaimRecord, type Verdict} from "../lib/analysis/claims.js";
import {MOST_OF_THE_GAP, tallyOf} from "../lib/analysis/explanations.js";
import {formatDifference, formatFigure, percent} from "../lib/analysis/figures.js";
import {VERDICT_LABELS} from "../lib/plot/claims.js";
import {pick, type Archive} from "./archive.js";
import {keyFigures} from "./tables.js";

/** On a site built from a quick run, each claim also has the figure and verdict of the archived full run. */
export type ShownClaim = ClaimRecord & {
  readonly archivedComputed?: number | null;
  readonly archivedVerdict?: Verdict | null;
};

export {VERDICT_LABELS};

export function claimOf(study: Archive, id: string): ShownClaim {
  return pick(study.table("claims"), {id}) as unknown as ShownClaim;
}

/** The words for a claim's verdict, so that a sentence can never contradict it. `otherwise` stands for any that is not given. */
export function byVerdict<Words>(
  {verdict}: ShownClaim,
  words: Partial<Record<Verdict, Words>> & {otherwise: Words}
): Words {
  return words[verdict] ?? words.otherwise;
}

/** The box with which a study opens: each finding as a short statement, with the sentences that back it. */
export function keyFindings(findings: Record<string, unknown>): HTMLElement {
  return html`<section class="key-findings" aria-label="Key findings">
    <ol>
      ${Object.entries(findings).map(([statement, backing]) => html`<li><strong>${statement}</strong> ${backing}</li>`)}
    </ol>
  </section>`;
}

/** How the results came out. Inputs and arithmetic are counted apart, since matching them tests no model. */
export function verdictCounts(claims: readonly ShownClaim[]): HTMLElement {
  const [results, inputs] = [tallyOf(claims, "result"), tallyOf(claims, "input")];
  return html`<div>
    ${keyFigures({
      "results in the paper": String(results.claims),
      reproduced: String(results.reproduced),
      "differ, and an experiment closes most of the gap": String(results.explained),
      "differ, and are unexplained": String(results.unexplained),
      ...(results.inconclusive > 0 && {"need a larger run to tell": String(results.inconclusive)}),
      ...(results.notCheckable > 0 && {"cannot be checked": String(results.notCheckable)})
    })}
    ${
      inputs.claims > 0
        ? html`<p class="provenance">
            Claims that only check an input or arithmetic are counted apart: ${inputs.reproduced} of ${inputs.claims}
            match.
          </p>`
        : null
    }
  </div>`;
}

function explanationOf({
  verdict,
  unit,
  explanationChange,
  explanationComputed,
  shareClosed
}: ShownClaim): string | null {
  if (verdict !== "differs") return null;
  if (shareClosed === null) return "Unexplained: none of our experiments moves this figure.";
  const outcome = `${explanationChange}, our figure is ${formatFigure(explanationComputed!, unit)}`;
  if (shareClosed > MOST_OF_THE_GAP) return `If ${outcome}, which closes ${percent(shareClosed, 0)} of the gap.`;
  return shareClosed > 0.005
    ? `Unexplained: the nearest experiment closes only ${percent(shareClosed, 0)} of the gap. If ${outcome}.`
    : "Unexplained: no experiment brings our figure nearer.";
}

function archivedNote({unit, archivedComputed, archivedVerdict}: ShownClaim): HTMLElement | null {
  if (archivedComputed === null || archivedComputed === undefined) return null;
  return html`<div class="why">
    Archived full run, on measured inputs: <b>${formatFigure(archivedComputed, unit)}</b>,
    ${VERDICT_LABELS[archivedVerdict!].slice(2).toLowerCase()}.
  </div>`;
}

function claimItem(claim: ShownClaim): HTMLElement {
  const {
    study,
    id,
    statement,
    source,
    kind,
    published,
    computed,
    intervalLow,
    intervalHigh,
    tolerance,
    unit,
    verdict,
    reason
  } = claim;
  const shown = (value: number): string => formatFigure(value, unit);
  const why = [reason !== WITHIN_TOLERANCE && reason, explanationOf(claim)].filter(Boolean).join(" ");
  return html`<div class="claim" id="${study}-${id}">
    <div>${statement}<small>${source}${kind === "input" ? " · input or arithmetic" : ""}</small></div>
    <div class="number">${shown(published)}<small>published</small></div>
    <div class="number">
      ${computed === null ? "–" : shown(computed)}<small
        >ours${intervalLow === null || intervalLow === intervalHigh ? "" : `, ${shown(intervalLow)} to ${shown(intervalHigh!)}`}</small
      >
    </div>
    <div>
      <span class="verdict ${verdict}">${VERDICT_LABELS[verdict]}</span
      ><small>± ${formatDifference(tolerance, unit)}</small>
    </div>
    ${why ? html`<div class="why">${why}</div>` : null} ${archivedNote(claim)}
  </div>`;
}

/** Each claim with the published figure, ours with its 95% interval, the verdict and the reason. */
export function claimList(claims: readonly ShownClaim[]): HTMLElement {
  return html`<div>${claims.map(claimItem)}</div>`;
}
