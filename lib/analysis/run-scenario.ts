import {buildSite, type BuiltSite} from "../scenario/build.js";
import {buildController, type ControllerSpec} from "../scenario/controllers.js";
import {ScenarioFiles, type OpenFile} from "../scenario/files.js";
import {parseScenario} from "../scenario/schema.js";
import {isoTime, timeAt} from "../series/grid.js";
import {average} from "../series/vectors.js";
import type {PlanReport} from "../simulation/controller.js";
import type {Ledger} from "../simulation/ledger.js";
import {simulate} from "../simulation/plant.js";
import {loadHighs} from "../solvers/highs.js";
import {loadJavascriptSolver} from "../solvers/javascript.js";
import type {Solver} from "../solvers/solver.js";

import {decimal, percent} from "./claims.js";
import {indicators, type Indicators} from "./indicators.js";
import {operatingCost} from "./operating-cost.js";

const MOST_TRIPS_IN_WARNINGS = 5;

export interface UnservedTrip {
  readonly vehicle: string;
  /** The start of the step in which it leaves, in UTC. */
  readonly leave: string;
  readonly shortfallKwh: number;
}

/** One controller's results. The two shares are null where the PV's own output is not known. */
export interface Result
  extends Omit<Indicators, "selfConsumption" | "selfSufficiency">, Pick<PlanReport, "gapEur" | "gapKw"> {
  readonly controller: string;
  readonly selfConsumption: number | null;
  readonly selfSufficiency: number | null;
  /** How an optimiser planned, and whether its schedule is proven the best. Both are null for other controllers. */
  readonly method: PlanReport["method"] | null;
  readonly optimal: boolean | null;
  readonly unservedTrips: UnservedTrip[];
  /** The bill, PV's cost, wear and hydrogen, less reserve income and compensation; and three of those parts. */
  readonly operatingCostEur: number;
  readonly wearEur: number;
  readonly hydrogenEur: number;
  readonly reserveEur: number;
  /** What the stores gained, at the mean of the buying and selling price. Short runs compare fairly only with it. */
  readonly storedChangeEur: number;
  /** For the predictive controller: its plans, and how many a safe rule had to replace. Null for the others. */
  readonly plans: number | null;
  readonly fallbacks: number | null;
}

export interface Run {
  readonly result: Result;
  readonly ledger: Ledger;
  readonly warnings: string[];
}

export interface ScenarioOutcome extends Pick<BuiltSite, "inputs" | "warnings" | "notes"> {
  readonly results: Result[];
  readonly ledgers: Ledger[];
}

export interface ScenarioOptions {
  /** Gives the bytes of a file that the scenario names. */
  readonly open?: OpenFile;
  /** `auto` takes the single-store algorithm where it is exact, and HiGHS otherwise. */
  readonly solver?: "auto" | "highs" | "js";
  /** Where a browser finds `highs.wasm`. Node needs none. */
  readonly wasmUrl?: string;
}

/**
 * Checks a scenario, reads its files and runs its controllers.
 *
 * @example
 * const {results} = await runScenario({version: 1, period: {start: "2024-06-01", end: "2024-06-02"}, load: 1});
 */
export async function runScenario(
  document: unknown,
  {open, solver = "auto", wasmUrl}: ScenarioOptions = {}
): Promise<ScenarioOutcome> {
  const scenario = parseScenario(document);
  const built = await buildSite(scenario, new ScenarioFiles(open));
  const backEnd = await (solver === "js" ? loadJavascriptSolver() : loadHighs({wasmUrl}));
  const runs = scenario.controllers.map((spec) => runController(built, spec, backEnd, solver !== "auto"));
  return {
    results: runs.map(({result}) => result),
    ledgers: runs.map(({ledger}) => ledger),
    inputs: built.inputs,
    warnings: [...built.warnings, ...runs.flatMap(({warnings}) => warnings)],
    notes: built.notes
  };
}

export function runController(built: BuiltSite, spec: ControllerSpec, solver: Solver, alwaysUseSolver = false): Run {
  const {site, pvIsHidden} = built;
  const ledger = simulate(site, buildController(spec, {site, solver, alwaysUseSolver}));
  const {
    method = null,
    optimal = null,
    gapEur = null,
    gapKw = null,
    plans = null,
    fallbacks = null
  } = ledger.plan ?? {};
  const {totalEur, wearEur, hydrogenEur, reserveEur} = operatingCost(ledger);
  const summary = indicators(ledger);
  const {tariff} = site;
  const result: Result = {
    controller: ledger.controller,
    ...summary,
    ...(pvIsHidden && {selfConsumption: null, selfSufficiency: null}),
    method,
    optimal,
    gapEur,
    gapKw,
    unservedTrips: unservedTripsOf(ledger),
    operatingCostEur: totalEur,
    wearEur,
    hydrogenEur,
    reserveEur,
    storedChangeEur: tariff ? (summary.storedChangeKwh * (average(tariff.buy) + average(tariff.sell))) / 2 : 0,
    plans,
    fallbacks
  };
  return {
    result,
    ledger,
    warnings: warningsOf(built, ledger, result).map((warning) => `${ledger.controller}: ${warning}`)
  };
}

function unservedTripsOf({stores, grid}: Ledger): UnservedTrip[] {
  return stores.flatMap(({name, trips, unservedTripKwh}) =>
    [...new Set(trips.map(({leaveStep}) => leaveStep))]
      .filter((step) => unservedTripKwh[step] > 0)
      .map((step) => ({vehicle: name, leave: isoTime(timeAt(grid, step)), shortfallKwh: unservedTripKwh[step]}))
  );
}

function warningsOf({site}: BuiltSite, {plan, stores}: Ledger, result: Result): string[] {
  const {unservedTrips, unservedLoadKwh, curtailedKwh, gapEur} = result;
  const local = new Intl.DateTimeFormat("sv", {dateStyle: "short", timeStyle: "short", timeZone: site.timeZone});
  const warnings = unservedTrips
    .slice(0, MOST_TRIPS_IN_WARNINGS)
    .map(
      ({vehicle, leave, shortfallKwh}) =>
        `the trip of ${vehicle} that leaves ${local.format(new Date(leave))} is ${decimal(shortfallKwh, 2)} kWh short`
    );
  if (unservedTrips.length > warnings.length)
    warnings.push(`${unservedTrips.length - warnings.length} more trips are short`);
  if (unservedLoadKwh > 1e-4) warnings.push(`the import limit left ${decimal(unservedLoadKwh, 2)} kWh of load unmet`);
  if (curtailedKwh > 1e-4 && !site.connection?.curtailPv)
    warnings.push(`a limit forced ${decimal(curtailedKwh, 2)} kWh of PV to be dropped`);
  if (!plan) return warnings;
  if (plan.fallbacks) warnings.push(`${plan.fallbacks} of ${plan.plans} plans failed, and a safe rule steered instead`);

  site.stores.forEach(({name, finalSoc, initialSoc, capacityKwh}, index) => {
    const [reached, wanted] = [stores[index].energyKwh.at(-1)! / capacityKwh, finalSoc ?? initialSoc];
    // A plan on forecasts aims at its final charge, and misses it by their error.
    if (reached < wanted - 1e-4 && plan.plans === undefined)
      warnings.push(`${name} cannot reach its final charge of ${percent(wanted)}, and ends at ${percent(reached)}`);
  });
  if (plan.ignored.length > 0)
    warnings.push(`the plan leaves out ${plan.ignored.join(" and ")}, so it may not be the best`);
  else if (!plan.optimal && plan.plans === undefined)
    warnings.push(
      `the schedule is not proven optimal; ${gapEur === null ? "time ran out before a bound was found" : `its bill is at most €${decimal(gapEur, 2)} above the bound`}`
    );
  return warnings;
}
