// Why our figures differ from a paper's, as far as experiments show.
import type {Row} from "../series/table.js";
import {verdictOf, type ClaimRecord, type JudgedClaim} from "./claims.js";

/** A difference counts as explained when an experiment closes more than this share of it. */
export const MOST_OF_THE_GAP = 0.5;

/** One change to a study that has a ground in its paper, run for all of its claims. */
export interface Experiment {
  readonly id: string;
  /** A few words for a chart. */
  readonly label: string;
  /** What is changed, as a phrase that could follow "if", such as "the load is twice as large". */
  readonly change: string;
  /** The ground for it: what the paper says or leaves out, in whole sentences. */
  readonly ground: string;
  /** The id of an earlier experiment whose change this one keeps and adds to. */
  readonly after?: string;
  /** True if the change, or its size, was found from the paper's results. It then explains, but checks nothing. */
  readonly isSolvedBack?: boolean;
  /** Our figure for each claim, by its id. A claim that is left out cannot be affected, and keeps its figure. */
  readonly computed: Readonly<Record<string, number | null>>;
}

/** The change of an experiment together with those that it builds on. */
function wholeChange({change, after}: Experiment, all: readonly Experiment[]): string {
  return after === undefined ? change : `${wholeChange(earlier(after, all), all)}, and ${change}`;
}

function earlier(id: string, all: readonly Experiment[]): Experiment {
  const experiment = all.find((other) => other.id === id);
  if (!experiment) throw new Error(`no experiment has the id ${id}`);
  return experiment;
}

function figureIn(experiment: Experiment, claim: JudgedClaim, all: readonly Experiment[]): number | null {
  if (Object.hasOwn(experiment.computed, claim.id)) return experiment.computed[claim.id];
  return experiment.after === undefined ? claim.computed : figureIn(earlier(experiment.after, all), claim, all);
}

/**
 * Gives each claim that differs the experiment that comes nearest, and returns two tables: `experiments`, and
 * `explanations`, which has every claim under every experiment, also where that makes it worse.
 */
export function explained(
  claims: readonly JudgedClaim[],
  experiments: readonly Experiment[]
): {claims: JudgedClaim[]; tables: Record<"experiments" | "explanations", Row[]>} {
  const outcomes = experiments.flatMap((experiment) =>
    claims.flatMap((claim) => {
      const computed = figureIn(experiment, claim, experiments);
      if (computed === null || claim.computed === null) return [];
      if (!Number.isFinite(computed))
        throw new Error(`experiment ${experiment.id} gives ${computed} for claim ${claim.id}`);
      const gap = Math.abs(claim.computed - claim.published);
      const shareClosed = gap > 0 ? 1 - Math.abs(computed - claim.published) / gap : null;
      return {
        experiment,
        claim,
        computed,
        shareClosed,
        moves: Math.abs(computed - claim.computed) > 1e-9 * Math.max(1, gap)
      };
    })
  );
  const withExplanation = (claim: JudgedClaim): JudgedClaim => {
    const tried =
      claim.verdict === "differs" ? outcomes.filter((outcome) => outcome.claim === claim && outcome.moves) : [];
    // Of two that come equally near, the earlier and simpler one is named.
    const best = tried.reduce((lead, next) => (next.shareClosed! > lead.shareClosed! + 1e-9 ? next : lead), tried[0]);
    if (!best) return claim;
    const explanation = {
      change: wholeChange(best.experiment, experiments),
      computed: best.computed,
      shareClosed: best.shareClosed!
    };
    return {...claim, explanation};
  };
  return {
    claims: claims.map(withExplanation),
    tables: {
      experiments: experiments.map(({id, label, change, ground, after = null, isSolvedBack = false}) => ({
        id,
        label,
        change,
        ground,
        after,
        isSolvedBack
      })),
      explanations: outcomes.map(({experiment, claim, computed, shareClosed}) => ({
        experiment: experiment.id,
        claim: claim.id,
        computed,
        shareClosed,
        isWithin: verdictOf(claim, [computed, computed]) === "reproduced"
      }))
    }
  };
}

/** How the claims of one kind came out. Those that differ are either explained or unexplained. */
export type Tally = Record<
  "claims" | "reproduced" | "explained" | "unexplained" | "inconclusive" | "notCheckable",
  number
>;

export type Standing = Exclude<keyof Tally, "claims">;

export function standingOf({verdict, shareClosed}: Pick<ClaimRecord, "verdict" | "shareClosed">): Standing {
  if (verdict === "differs") return (shareClosed ?? 0) > MOST_OF_THE_GAP ? "explained" : "unexplained";
  return verdict === "not-checkable" ? "notCheckable" : verdict;
}

export function tallyOf(claims: readonly ClaimRecord[], kind: ClaimRecord["kind"]): Tally {
  const tally = {claims: 0, reproduced: 0, explained: 0, unexplained: 0, inconclusive: 0, notCheckable: 0};
  for (const claim of claims.filter((other) => other.kind === kind)) {
    tally.claims++;
    tally[standingOf(claim)]++;
  }
  return tally;
}

/** A choice in a study that was made or changed after its results were known. Studies list these as their table `choices`. */
export type LateChoice = {
  /** What was chosen, and in place of what. */
  readonly choice: string;
  readonly why: string;
  /** What it does to the figures. Any number here is computed by this run, or said to be an earlier run's. */
  readonly effect: string;
};
