import * as Plot from "@observablehq/plot";
import type {Verdict} from "../analysis/claims.js";
import {decimal, formatFigure} from "../analysis/figures.js";
import {clamp, indices} from "../series/vectors.js";
import {lookUp} from "../validation/check.js";
import {composed, emptyChart, withinFrame, type Chart, type ChartOptions} from "./chart.js";
import {checkRows} from "./checks.js";
import {BACKGROUND, paint} from "./colours.js";
import type {Key} from "./keys.js";

/** A paper's figure beside ours: a claim from `reproduce`, or a row of a study's table of claims. */
export interface ChartedClaim {
  /** What the figure is. */
  readonly statement: string;
  /** The paper's figure, in `unit`. */
  readonly published: number;
  /** Our figure, in `unit`, or null if the claim cannot be checked. */
  readonly computed: number | null;
  /** The largest difference that counts as reproduced, in `unit`. */
  readonly tolerance: number;
  /** Such as `kWh` or `EUR`. A `fraction` is written as a percentage. */
  readonly unit: string;
  /** How our figure stands to the paper's. */
  readonly verdict: Verdict;
  /** The 95% interval of our figure. Default: none. */
  readonly interval?: readonly [low: number, high: number] | null;
  /** The start of that interval, as a table holds it. Default: none. */
  readonly intervalLow?: number | null;
  /** Its end. Default: none. */
  readonly intervalHigh?: number | null;
}

export const VERDICT_LABELS: Record<Verdict, string> = {
  reproduced: "✓ Reproduced",
  differs: "≠ Differs",
  inconclusive: "~ Inconclusive",
  "not-checkable": "? Not checkable"
};

const VERDICT_COLOURS: Record<Verdict, string> = {
  reproduced: paint("good"),
  differs: paint("bad"),
  inconclusive: paint("baseline"),
  "not-checkable": paint("loss")
};

/** The axis ends this many tolerances from the published figure. */
const REACH = 5;
const ROW_HEIGHT = 54;

interface PlacedClaim {
  readonly row: number;
  readonly statement: string;
  readonly figures: string;
  readonly colour: string;
  /** Our figure and its interval, in tolerances from the published one. `NaN` where there is none. */
  readonly ours: number;
  readonly low: number;
  readonly high: number;
}

function placed(claims: readonly ChartedClaim[], caller: string): PlacedClaim[] {
  checkRows(claims, `${caller}: claims`, {
    statement: "text",
    published: "number",
    computed: "number or null",
    tolerance: "number",
    unit: "text"
  });
  return claims.map(({statement, published, computed, tolerance, unit, verdict, ...claim}, row) => {
    const [low, high] = claim.interval ?? [claim.intervalLow, claim.intervalHigh];
    const place = (value?: number | null): number =>
      value === published ? 0 : clamp(((value ?? NaN) - published) / tolerance, -REACH, REACH);
    const label = lookUp(VERDICT_LABELS, verdict, `${caller}: claims[${row}].verdict`);
    const ours = computed === null ? "" : `, ours ${formatFigure(computed, unit)}`;
    return {
      row,
      statement,
      figures: `${label}: paper ${formatFigure(published, unit)}${ours}`,
      colour: VERDICT_COLOURS[verdict],
      ours: place(computed),
      low: place(low),
      high: place(high)
    };
  });
}

function rowsOf(claims: readonly PlacedClaim[]): Plot.Markish {
  const track = {y: "row", dy: 15};
  const words = {y: "row", frameAnchor: "left", stroke: BACKGROUND, render: withinFrame} as const;
  return Plot.marks(
    Plot.ruleY(claims, {...track, x1: -REACH, x2: REACH, strokeOpacity: 0.15}),
    Plot.ruleY(claims, {...track, x1: -1, x2: 1, stroke: paint("good"), strokeOpacity: 0.2, strokeWidth: 12}),
    Plot.ruleY(claims, {...track, x1: "low", x2: "high", stroke: "colour", strokeWidth: 2}),
    Plot.dot(claims, {...track, x: "ours", fill: "colour", r: 4.5}),
    Plot.text(claims, {...words, text: "statement", title: "statement", fill: "currentColor", dy: -15}),
    Plot.text(claims, {...words, text: "figures", fill: paint("theme-foreground-muted"), dy: -1, fontSize: 11})
  );
}

/** The rows of `claimsChart`. `x` is our figure less the paper's, in tolerances, and `y` is the index of the claim. */
export function claimsMark(claims: readonly ChartedClaim[]): Plot.Markish {
  return rowsOf(placed(claims, "claimsMark"));
}

/** How near our figures come to a paper's. The band is each claim's tolerance, and a line our 95% interval. */
export function claimsChart(claims: readonly ChartedClaim[], options: ChartOptions = {}): Chart {
  const rows = placed(claims, "claimsChart");
  if (rows.length === 0) return emptyChart("There are no claims.");
  const keys = (["reproduced", "differs", "inconclusive"] as const)
    .filter((verdict) => claims.some((claim) => claim.verdict === verdict))
    .map((verdict): Key => ({label: VERDICT_LABELS[verdict], colour: VERDICT_COLOURS[verdict]}));
  const chart: ChartOptions = {
    height: (options.caption ? 74 : 50) + ROW_HEIGHT * rows.length,
    marginLeft: 0,
    marginRight: 0,
    marginBottom: 42,
    keys,
    x: {
      domain: [-REACH, REACH],
      inset: 16,
      ticks: [-REACH, -3, -1, 0, 1, 3, REACH],
      tickFormat: (value: number) => `${value === -REACH ? "≤" : value === REACH ? "≥" : ""}${decimal(value)}`,
      label: "Ours less the paper's, in tolerances",
      labelAnchor: "center",
      labelArrow: "none"
    },
    y: {type: "point", domain: indices(rows.length), axis: null},
    marks: [rowsOf(rows)]
  };
  return composed(chart, options);
}
