// What knowing the future is worth on a site: a rule, a controller on the past alone, and perfect foresight.
import type {Forecast} from "../control/forecast.js";
import {pastForecast, pastKnowledgeOf} from "../control/past/forecast.js";
import type {BuiltSite} from "../scenario/build.js";
import type {ControllerSpec} from "../scenario/controllers.js";
import {calendarOf} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import {indices} from "../series/vectors.js";
import type {Ledger} from "../simulation/ledger.js";
import type {Site} from "../simulation/site.js";
import type {Solver} from "../solvers/solver.js";
import {runController, type Run} from "./run-scenario.js";
import {savingShare} from "./saving.js";

export interface ForesightRuns {
  readonly rule: Run;
  readonly past: Run;
  readonly perfect: Run;
  /** The share of foresight's saving against the rule that the past captures; null if there is nothing to save. */
  readonly share: number | null;
}

/** The rule runs first, and the other two must leave each store as full as it did. So the three bills compare as they stand. */
export function compareForesight(built: BuiltSite, solver: Solver): ForesightRuns {
  const rule = runController(built, "solar-charge", solver);
  const stores = built.site.stores.map((store, index) => ({
    ...store,
    finalSoc: Math.min(1, Math.max(0, rule.ledger.stores[index].energyKwh.at(-1)! / store.capacityKwh))
  }));
  const run = (spec: ControllerSpec): Run => runController({...built, site: {...built.site, stores}}, spec, solver);
  const [past, perfect] = [{name: "predictive", forecast: "past"}, "min-cost"].map(run);
  const [baselineEur, costEur, bestEur] = [rule, past, perfect].map(({result}) => result.costEur);
  return {rule, past, perfect, share: savingShare({costEur, baselineEur, bestEur})};
}

/** What a run has saved against another by the end of each day, in EUR. It counts only the prices of each kWh. */
export function savedByDay(ledger: Ledger, baseline: Ledger): {date: string; savedEur: number}[] {
  const {grid, timeZone, tariff} = ledger;
  const eurPerHour = ({importKw, exportKw}: Ledger, step: number): number =>
    importKw[step] * tariff!.buy[step] - exportKw[step] * tariff!.sell[step];
  let savedEur = 0;
  return calendarOf(grid, timeZone).days.map(({date, from, to}) => {
    for (let step = from; step < to; step++)
      savedEur += stepHours(grid) * (eurPerHour(baseline, step) - eurPerHour(ledger, step));
    return {date, savedEur};
  });
}

/** The cases that a forecast from the past gives at the step `from`, for the steps `[from, to)`, and what then happened. */
export function casesAndOutcome(site: Site, from: number, to: number): {cases: Forecast[]; outcome: Forecast} {
  const edges = indices(to - from + 1).map((lead) => from + lead);
  return {
    cases: pastKnowledgeOf(pastForecast(site))!.cases(edges),
    outcome: {loadKw: site.loadKw.slice(from, to), pvKw: site.pvKw.slice(from, to)}
  };
}
