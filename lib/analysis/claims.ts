/** A figure from a paper, and how near ours must be. Tolerances are fixed before the study is run. */
export interface Claim {
  readonly id: string;
  /** Where the paper says it. */
  readonly source: string;
  /** What the figure is, in our words. */
  readonly statement: string;
  readonly published: number;
  /** The largest absolute difference that counts as reproduced. */
  readonly tolerance: number;
  /** `fraction` and `count` have no symbol. */
  readonly unit: string;
  /** An input was fitted to this result, so agreement is no evidence. */
  readonly calibrated?: boolean;
}

/** A claim as one row of a table. */
export type ClaimRow = [
  id: string,
  source: string,
  statement: string,
  published: number,
  tolerance: number,
  unit: string,
  calibrated?: "calibrated"
];

export function claimsFrom(rows: readonly ClaimRow[]): Claim[] {
  return rows.map(([id, source, statement, published, tolerance, unit, calibrated]) => ({
    id,
    source,
    statement,
    published,
    tolerance,
    unit,
    calibrated: calibrated !== undefined
  }));
}

/** Our side of a claim. */
export interface Finding {
  /** Null where the figure cannot be checked. */
  readonly computed: number | null;
  /** What an experiment shows about any difference, or why there can be no check. */
  readonly evidence?: string;
}

export type Verdict = "reproduced" | "differs" | "not-checkable";

export type JudgedClaim = Required<Claim> & {
  readonly study: string;
  readonly computed: number | null;
  readonly verdict: Verdict;
  readonly reason: string;
};

export function judge(study: string, claim: Claim, {computed, evidence}: Finding): JudgedClaim {
  const judged = (verdict: Verdict, ...sentences: (string | false | undefined)[]): JudgedClaim => ({
    study,
    ...claim,
    calibrated: claim.calibrated ?? false,
    computed,
    verdict,
    reason: sentences.filter(Boolean).join(" ")
  });
  if (computed === null) return judged("not-checkable", evidence);
  if (!Number.isFinite(computed)) throw new Error(`${study}: claim ${claim.id} was computed as ${computed}`);
  const difference = computed - claim.published;
  const holds = Math.abs(difference) <= claim.tolerance + 1e-12;
  return judged(
    holds ? "reproduced" : "differs",
    holds
      ? "Within the tolerance."
      : `Ours is ${formatDifference(Math.abs(difference), claim.unit)} ${difference > 0 ? "higher" : "lower"}.`,
    claim.calibrated && "An input is calibrated to this figure, so it is no independent check.",
    evidence
  );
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

export function percent(fraction: number, digits = 1): string {
  return `${decimal(100 * fraction, digits)}%`;
}

export function points(fraction: number, digits = 1): string {
  return `${decimal(100 * fraction, digits)} points`;
}

/** By the number of digits. Making a format takes some thirty times as long as using it. */
const FORMATS: Intl.NumberFormat[] = [];

/** A number with thousands marks, a proper minus sign, and no negative zero. */
export function decimal(value: number, digits = 0): string {
  FORMATS[digits] ??= new Intl.NumberFormat("en", {minimumFractionDigits: digits, maximumFractionDigits: digits});
  const text = FORMATS[digits].format(value);
  return /[1-9]/.test(text) ? text.replace("-", "−") : text.replace("-", "");
}

export function euro(value: number, digits = 0): string {
  return decimal(value, digits).replace(/^−?/, "$&€");
}

/** A claim's figure with its unit. */
export function formatFigure(value: number, unit: string): string {
  if (unit === "fraction") return percent(value, value !== 0 && Math.abs(value) < 0.001 ? 2 : 1);
  const digits =
    Number.isInteger(value) || Math.abs(value) >= 1000
      ? 0
      : Math.abs(value) >= 100
        ? 1
        : Math.abs(value) >= 0.1
          ? 2
          : 3;
  if (unit === "EUR") return euro(value, digits && 2);
  return unit === "count" ? decimal(value, digits) : `${decimal(value, digits)} ${unit}`;
}

/** A difference between two figures with its unit. */
export function formatDifference(value: number, unit: string): string {
  return unit === "fraction" ? points(value) : formatFigure(value, unit);
}
