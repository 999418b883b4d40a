// The experiments that explain a study's differences from its paper, as the pages show them.
import * as Plot from "@observablehq/plot";
import {html} from "npm:htl";
import {MOST_OF_THE_GAP} from "../lib/analysis/explanations.js";
import {formatFigure} from "../lib/analysis/figures.js";
import {pick, where, type Archive} from "./archive.js";
import {claimOf, type ShownClaim} from "./claims.js";
import {capitalised} from "./format.js";
import {table} from "./tables.js";

type ExperimentRow = {
  id: string;
  label: string;
  change: string;
  ground: string;
  after: string | null;
  isSolvedBack: boolean;
};
type Outcome = {experiment: string; claim: string; computed: number; shareClosed: number | null; isWithin: boolean};

const experimentsOf = (study: Archive): ExperimentRow[] => study.table("experiments") as ExperimentRow[];
const outcomesOf = (study: Archive): Outcome[] => study.table("explanations") as Outcome[];

/** Worse means outside the tolerance, and further from the paper by a tenth of the tolerance or more. */
function effectOn(
  {published, computed, tolerance, verdict}: ShownClaim,
  outcome: Outcome
): "closes" | "nearer" | "worse" | undefined {
  const gained = Math.abs(computed! - published) - Math.abs(outcome.computed - published);
  if (Math.abs(gained) <= Math.max(1e-9, tolerance / 10)) return undefined;
  if (gained < 0) return outcome.isWithin ? undefined : "worse";
  return verdict === "differs" && outcome.shareClosed! > MOST_OF_THE_GAP ? "closes" : "nearer";
}

const EFFECTS = {closes: "Closes most of the gap", nearer: "Nearer", worse: "Worse"};

/** Each experiment with its ground, and what it does to every claim that it moves, for better or worse. */
export function experimentList(study: Archive): HTMLElement {
  const item = ({id, label, change, ground, after, isSolvedBack}: ExperimentRow): HTMLElement => {
    const moved = where(outcomesOf(study), {experiment: id}).flatMap((outcome) => {
      const claim = claimOf(study, outcome.claim);
      const effect = effectOn(claim, outcome);
      return effect ? {claim, outcome, effect} : [];
    });
    const count = (effect: string): number => moved.filter((row) => row.effect === effect).length;
    return html`<div class="experiment" id="experiment-${id}">
      <p>
        <strong>${capitalised(label)}.</strong> In this experiment ${change}.
        ${after ? `It keeps the change of “${pick(experimentsOf(study), {id: after}).label}”.` : null} ${ground}
        ${isSolvedBack ? html`<em>It was found from the paper's results, so it can explain them but is no check on them.</em>` : null}
      </p>
      <details>
        <summary>
          Closes most of the gap for ${count("closes")} of the claims that differ, and makes ${count("worse")} worse
        </summary>
        ${table(moved, {
          Claim: ({claim}) => claim.statement,
          Published: ({claim}) => formatFigure(claim.published, claim.unit),
          Ours: ({claim}) => formatFigure(claim.computed!, claim.unit),
          "With the change": ({claim, outcome}) => formatFigure(outcome.computed, claim.unit),
          Effect: ({effect}) => EFFECTS[effect]
        })}
      </details>
    </div>`;
  };
  return html`<div>${experimentsOf(study).map(item)}</div>`;
}

/**
 * The way from our figure for a claim to the paper's: an arrow for each experiment up to `lastId`, in the order in
 * which they build on each other. Spread the result into a figure, which takes its `rows` and `chart`.
 */
export function wayChart(
  study: Archive,
  claimId: string,
  lastId: string
): {rows: {step: string; value: number}[]; chart: Plot.PlotOptions} {
  const {published, computed, tolerance, unit} = claimOf(study, claimId);
  const chain: ExperimentRow[] = [];
  for (let id: string | null = lastId; id; id = chain[0].after) chain.unshift(pick(experimentsOf(study), {id}));
  const rows = [
    {step: "Our main run", value: computed!},
    ...chain.map(({id, label}) => ({
      step: `+ ${label}`,
      value: pick(outcomesOf(study), {experiment: id, claim: claimId}).computed
    })),
    {step: "The paper", value: published}
  ];
  const moves = rows.slice(1, -1).map((row, index) => ({...row, from: rows[index].value}));
  const tickFormat = (value: number): string => formatFigure(value, unit).replace(/\.0+(?=\D|$)/, "");
  return {
    rows,
    chart: {
      height: 50 + 44 * rows.length,
      marginLeft: 124,
      marginRight: 16,
      x: {label: null, grid: true, ticks: 3, tickFormat, inset: 28},
      y: {domain: rows.map(({step}) => step), label: null},
      marks: [
        Plot.axisY({tickSize: 0, lineWidth: 9}),
        Plot.rect([0], {x1: published - tolerance, x2: published + tolerance, fill: "var(--good)", fillOpacity: 0.12}),
        Plot.ruleX([published], {stroke: "var(--good)"}),
        Plot.link(moves, {x1: "from", x2: "value", y1: "step", y2: "step", strokeWidth: 2, markerEnd: "arrow"}),
        Plot.dot([rows[0], rows.at(-1)], {x: "value", y: "step", r: 5, fill: ["currentColor", "var(--good)"]}),
        Plot.text(rows, {
          x: "value",
          y: "step",
          text: ({value}: {value: number}) => formatFigure(value, unit),
          dy: -13,
          fill: "currentColor",
          stroke: "var(--theme-background)"
        })
      ]
    }
  };
}
