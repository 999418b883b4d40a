import {formatDifference} from "./figures.js";

// Pages that readers have copied import these from here.
export {decimal, euro, formatDifference, formatFigure, percent, points} from "./figures.js";

/** `input` for a claim that only checks an input or arithmetic, and `result` for one that tests the model. */
export type ClaimKind = "input" | "result";

/** A figure from a paper, and how near ours must be. */
export interface Claim {
  /** Its name, which is unique within a study. */
  readonly id: string;
  /** Where the paper says it. */
  readonly source: string;
  /** What the figure is, in our words. */
  readonly statement: string;
  /** The paper's figure, in the claim's unit. */
  readonly published: number;
  /** The largest absolute difference that counts as reproduced, in the claim's unit. */
  readonly tolerance: number;
  /** The unit of the figures. `fraction` and `count` have no symbol. */
  readonly unit: string;
  /**
   * An input was solved back from this figure, so agreement is no evidence. Such a claim counts as an input. False by
   * default.
   */
  readonly calibrated?: boolean;
  /** Whether it tests the model or only an input. `result` if left out. */
  readonly kind?: ClaimKind;
}

/** A claim as one row of a table. */
export type ClaimRow = [
  id: string,
  source: string,
  statement: string,
  published: number,
  tolerance: number,
  unit: string,
  mark?: "input" | "calibrated"
];

export function claimsFrom(rows: readonly ClaimRow[]): Claim[] {
  return rows.map(([id, source, statement, published, tolerance, unit, mark]) => ({
    id,
    source,
    statement,
    published,
    tolerance,
    unit,
    calibrated: mark === "calibrated",
    kind: mark ? "input" : "result"
  }));
}

/** Our side of a claim. */
export interface Finding {
  /** Null where the figure cannot be checked. */
  readonly computed: number | null;
  /** The 95% interval, for a figure that comes from draws or sampled days. */
  readonly interval?: readonly [low: number, high: number];
  /** Why this run is too small to judge the claim, whatever its figure. */
  readonly tooSmall?: string;
  /** What else a reader should know of the figure, or why there can be no check. */
  readonly evidence?: string;
}

/** How our figure stands to the paper's. `inconclusive` means that the run is too small to tell. */
export type Verdict = "reproduced" | "differs" | "inconclusive" | "not-checkable";

/** The experiment that comes nearest to a published figure. */
export interface Explanation {
  /** What the experiment changes. */
  readonly change: string;
  /** Our figure with that change. */
  readonly computed: number;
  /** One less the difference that remains over the first. It is negative if the change makes things worse. */
  readonly shareClosed: number;
}

/** A claim with our figure, and the verdict on it. */
export type JudgedClaim = Required<Claim> & {
  /** The name of the study that it belongs to. */
  readonly study: string;
  /** Our figure, in the claim's unit. Null if it cannot be computed. */
  readonly computed: number | null;
  /** The 95% interval, where our figure comes from draws or sampled days. */
  readonly interval: readonly [low: number, high: number] | null;
  /** How our figure stands to the paper's. */
  readonly verdict: Verdict;
  /** Why it has that verdict, in words. */
  readonly reason: string;
  /** For a claim that differs, if an experiment was run for it. */
  readonly explanation: Explanation | null;
};

/**
 * A claim is reproduced if all of an interval lies within its tolerance, and differs if none does. Values on the other
 * side of zero from the published one never count as within.
 */
export function verdictOf({published, tolerance}: Claim, [low, high]: readonly [number, number]): Verdict {
  const least = Math.max(published - tolerance, published > 0 ? 0 : -Infinity) - 1e-12;
  const most = Math.min(published + tolerance, published < 0 ? 0 : Infinity) + 1e-12;
  return low >= least && high <= most ? "reproduced" : high < least || low > most ? "differs" : "inconclusive";
}

export function judge(study: string, claim: Claim, {computed, interval, tooSmall, evidence}: Finding): JudgedClaim {
  const judged = (verdict: Verdict, ...sentences: (string | false | undefined)[]): JudgedClaim => ({
    study,
    ...claim,
    calibrated: claim.calibrated ?? false,
    kind: claim.calibrated ? "input" : (claim.kind ?? "result"),
    computed,
    interval: computed === null ? null : (interval ?? null),
    verdict,
    reason: sentences.filter(Boolean).join(" "),
    explanation: null
  });
  if (computed === null) return judged("not-checkable", evidence);
  const [low, high] = interval ?? [computed, computed];
  if (![computed, low, high].every(Number.isFinite) || low > computed + 1e-9 || high < computed - 1e-9)
    throw new Error(`${study}: claim ${claim.id} was computed as ${computed}, from ${low} to ${high}`);
  const verdict = tooSmall ? "inconclusive" : verdictOf(claim, [low, high]);
  return judged(
    verdict,
    tooSmall ?? sentenceOn(claim, computed, verdict),
    claim.calibrated && "An input was solved back from this figure, so it is no independent check.",
    evidence
  );
}

export const WITHIN_TOLERANCE = "Within the tolerance.";

function sentenceOn({published, tolerance, unit}: Claim, computed: number, verdict: Verdict): string {
  if (verdict === "reproduced") return WITHIN_TOLERANCE;
  if (verdict === "inconclusive")
    return "Our interval lies partly within the tolerance and partly outside, so this run cannot tell.";
  const difference = computed - published;
  if (Math.abs(difference) <= tolerance) return "Our figure is near the paper's, but has the opposite sign.";
  return `Our figure is ${formatDifference(Math.abs(difference), unit)} ${difference > 0 ? "higher" : "lower"} than the paper's.`;
}

/** Returns a function that judges one row of a study's claims. */
export function judgeFor(study: string): (row: ClaimRow, finding: Finding) => JudgedClaim {
  return (row, finding) => judge(study, claimsFrom([row])[0], finding);
}

/** Judges every claim of a study. `findings` must have an entry for each. */
export function judgeAll(
  study: string,
  claims: readonly Claim[],
  findings: Readonly<Record<string, Finding>>
): JudgedClaim[] {
  return claims.map((claim) => {
    if (!findings[claim.id]) throw new Error(`${study}: nothing computes claim ${claim.id}`);
    return judge(study, claim, findings[claim.id]);
  });
}

/** A claim as a row of an Arrow or CSV table, whose cells cannot hold lists or objects. */
export type ClaimRecord = Omit<JudgedClaim, "interval" | "explanation"> & {
  readonly intervalLow: number | null;
  readonly intervalHigh: number | null;
  readonly explanationChange: string | null;
  readonly explanationComputed: number | null;
  readonly shareClosed: number | null;
};

export function recordOf({interval, explanation, ...claim}: JudgedClaim): ClaimRecord {
  return {
    ...claim,
    intervalLow: interval?.[0] ?? null,
    intervalHigh: interval?.[1] ?? null,
    explanationChange: explanation?.change ?? null,
    explanationComputed: explanation?.computed ?? null,
    shareClosed: explanation?.shareClosed ?? null
  };
}
