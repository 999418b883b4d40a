import {explained} from "../../analysis/explanations.js";
import type {Findings} from "../../analysis/study.js";
import {average} from "../../series/vectors.js";
import {causesOf, changesOf} from "./causes.js";
import {lateChoices} from "./choices.js";
import {claimsOf, figuresOf} from "./claims.js";
import {MAIN} from "./experiments.js";
import {halfYearOf, type AccountsOf, type HalfYear} from "./half-year.js";
import {CASES, type Parameters} from "./parameters.js";

/** The claims with their explanations, and the tables behind them. */
export function findingsOf(parameters: Parameters, accountsOf: AccountsOf): Findings {
  const changes = changesOf(parameters);
  const main = halfYearOf(accountsOf, changes);
  const changed = changes.map((change) => ({...change, costs: halfYearOf(accountsOf, changes, change)}));
  const {claims, tables} = explained(
    claimsOf(accountsOf, main),
    causesOf(parameters).map((cause) => ({...cause, computed: figuresOf(halfYearOf(accountsOf, changes, cause))}))
  );
  const swept = changed.flatMap(({after, variant, costs}) =>
    after === undefined && variant.reserveEurPerMw !== undefined ? sweepRow(variant.reserveEurPerMw, costs) : []
  );
  return {
    claims,
    tables: {
      ...tables,
      halfYears: [{id: MAIN, costs: main}, ...changed].flatMap(({id, costs}) =>
        CASES.map((which) => ({experiment: id, case: which, ...costs[which]}))
      ),
      reservePrices: [...swept, sweepRow(average(parameters.reserve.weeklyEurPerMw), main)].sort(
        (a, b) => a.weeklyEurPerMw - b.weeklyEurPerMw
      ),
      choices: lateChoices(parameters)
    }
  };
}

type SweepRow = Record<"weeklyEurPerMw" | "saving" | "savingWithoutV2g" | "v2gEur" | "incomeEur", number>;

function sweepRow(weeklyEurPerMw: number, costs: HalfYear): SweepRow {
  const savingOf = (which: keyof HalfYear): number => 1 - costs[which].totalEur / costs.uncontrolled.totalEur;
  return {
    weeklyEurPerMw,
    saving: savingOf("predictive"),
    savingWithoutV2g: savingOf("no-v2g"),
    v2gEur: costs["no-v2g"].totalEur - costs.predictive.totalEur,
    incomeEur: -costs.predictive.reserveEur
  };
}
