// How a linear program's plan allows for forecasts that are wrong.
import {highest, total} from "../../series/vectors.js";
import type {Outlook, Plan} from "../model/problem.js";

/** For each hour ahead, the buying and the selling price move towards each other by this share of their gap. */
const DOUBT_PER_HOUR = 0.001;
const MOST_DOUBT = 0.1;
/** Planned power below this is a solver's rounding. */
const TRACE_KW = 1e-3;

/**
 * Prices under which a plan takes a sure gain before an equal one that rests on the forecast. It then stores a surplus
 * and covers a deficit at once, unless waiting really pays.
 */
export function doubted({buy, sell}: Pick<Outlook, "buy" | "sell">, hours: number): Pick<Outlook, "buy" | "sell"> {
  const doubt = (step: number): number =>
    Math.min(MOST_DOUBT, DOUBT_PER_HOUR * step * hours) * Math.max(0, buy[step] - sell[step]);
  return {buy: buy.map((price, step) => price - doubt(step)), sell: sell.map((price, step) => price + doubt(step))};
}

/** The least and the most exchange with the grid, in kW and positive for import. */
export type GridBand = readonly [lowKw: number, highKw: number];

/**
 * The range within which the grid takes the errors of a step. Outside it the stores do. The meter may always come
 * nearer to zero than planned, and may go further only while the plan keeps the stores out of it.
 */
export function gridBand({gridKw, storeKw}: Plan, step: number, [leastKw, mostKw]: GridBand): GridBand {
  const plannedKw = gridKw[step];
  const takenKw = total(storeKw.map((kw) => kw[step]));
  if (plannedKw > TRACE_KW) return [0, takenKw < -TRACE_KW ? plannedKw : mostKw];
  if (plannedKw < -TRACE_KW) return [takenKw > TRACE_KW ? plannedKw : leastKw, 0];
  return [0, 0];
}

/** The highest import and export of a run so far. A plan gains nothing by staying below them. */
export class PeaksSoFar {
  readonly kw: Record<"import" | "export", number>;

  constructor(
    private readonly directions: readonly ("import" | "export")[],
    floorsKw: Readonly<Record<"import" | "export", number>>
  ) {
    this.kw = {...floorsKw};
  }

  record(gridKw: number): void {
    this.kw.import = Math.max(this.kw.import, gridKw);
    this.kw.export = Math.max(this.kw.export, -gridKw);
  }

  /** What the meter may show without a higher peak than the plan's, in the directions that count. */
  bandOf({gridKw}: Plan): GridBand {
    const {directions, kw} = this;
    return [
      directions.includes("export") ? -Math.max(kw.export, highest(gridKw.map((value) => -value))) : -Infinity,
      directions.includes("import") ? Math.max(kw.import, highest(gridKw)) : Infinity
    ];
  }
}
