// The README's tables of results, which are made from the archive.
import type {ClaimRecord} from "../../lib/analysis/claims.js";
import {standingOf, tallyOf} from "../../lib/analysis/explanations.js";
import {formatFigure} from "../../lib/analysis/figures.js";
import {recordsOf, type ArchivedStudy, type ResultsArchive} from "./format.js";

const [START, END] = ["<!-- Made by npm run archive. -->", "<!-- End of what npm run archive makes. -->"];

/** The claims that stand for each study. */
const HEADLINES: Record<string, readonly string[]> = {
  utrecht: ["gain-highest", "peak-reduction-highest"],
  cologne: ["smart-gain", "peak-rise-uncontrolled"],
  delft: ["saving", "v2g"],
  twente: ["self-sufficiency", "system-cost"]
};

const nameOf = ({study}: ArchivedStudy): string => study[0].toUpperCase() + study.slice(1);

function tableOf(headings: string[], rows: (string | number)[][]): string {
  const line = (cells: (string | number)[]): string => `| ${cells.join(" | ")} |`;
  return [line(headings), `|${headings.map(() => "---").join("|")}|`, ...rows.map(line)].join("\n");
}

function outcomeOf(claim: ClaimRecord): string {
  const {unit, explanationChange, explanationComputed} = claim;
  return {
    reproduced: () => "Reproduced",
    explained: () => `Differs. It is ${formatFigure(explanationComputed!, unit)} if ${explanationChange}`,
    unexplained: () => "Differs, unexplained",
    inconclusive: () => "Inconclusive",
    notCheckable: () => "Cannot be checked"
  }[standingOf(claim)]();
}

function headlineRow(study: ArchivedStudy, id: string): string[] {
  const claim = recordsOf(study).find((other) => other.id === id);
  if (!claim) throw new Error(`the archive has no claim ${id} of ${study.study}`);
  const {statement, published, computed, intervalLow, intervalHigh, unit} = claim;
  const shown = (value: number | null): string => (value === null ? "–" : formatFigure(value, unit));
  const interval = intervalLow === intervalHigh ? "" : ` (${shown(intervalLow)} to ${shown(intervalHigh)})`;
  return [nameOf(study), statement, shown(published), shown(computed) + interval, outcomeOf(claim)];
}

function tallyRow(study: ArchivedStudy): (string | number)[] {
  const [results, inputs] = [tallyOf(recordsOf(study), "result"), tallyOf(recordsOf(study), "input")];
  const {claims, reproduced, explained, unexplained, inconclusive, notCheckable} = results;
  return [
    nameOf(study),
    claims,
    reproduced,
    explained,
    unexplained,
    inconclusive,
    notCheckable,
    `${inputs.reproduced} of ${inputs.claims}`
  ];
}

/** A README with its tables as the archive gives them. */
export function withResults(readme: string, {studies}: ResultsArchive): string {
  const [from, to] = [readme.indexOf(START), readme.indexOf(END)];
  if (from < 0 || to < from) throw new Error(`the README has no part between ${START} and ${END}`);
  const tables = [
    tableOf(
      ["Study", "Figure", "The paper", "Sunshift (95% interval)", "Verdict"],
      studies.flatMap((study) => HEADLINES[study.study].map((id) => headlineRow(study, id)))
    ),
    tableOf(
      [
        "Study",
        "Results",
        "Reproduced",
        "Differ, explained",
        "Differ, unexplained",
        "Inconclusive",
        "Not checkable",
        "Inputs that match"
      ],
      studies.map(tallyRow)
    )
  ];
  return [readme.slice(0, from) + START, ...tables, readme.slice(to)].join("\n\n");
}
