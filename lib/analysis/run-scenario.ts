import {z} from "zod";
import {progressReporter, progressSchema, type ProgressOptions} from "../control/progress.js";
import {buildSite, type BuiltSite} from "../scenario/build.js";
import {buildController, type ControllerSpec} from "../scenario/controllers.js";
import {ScenarioFiles, type OpenFile} from "../scenario/files.js";
import {parseScenario} from "../scenario/schema.js";
import {average, total} from "../series/vectors.js";
import type {PlanReport} from "../simulation/controller.js";
import type {Ledger} from "../simulation/ledger.js";
import {simulate} from "../simulation/plant.js";
import {loadHighs} from "../solvers/highs.js";
import {interiorSolver} from "../solvers/interior/solver.js";
import {loadJavascriptSolver} from "../solvers/javascript.js";
import type {Solver} from "../solvers/solver.js";
import {functionSchema} from "../validation/arguments.js";
import {checkOptions} from "../validation/check.js";
import {indicators, type Indicators} from "./indicators.js";
import {operatingCost} from "./operating-cost.js";
import {withSavingShares, type PossibleSaving} from "./saving.js";
import {missedDeparturesOf, unservedTripsOf, type UnservedTrip} from "./trips.js";
import {warningsOf} from "./warnings.js";

/** One controller's results. The two shares are null where the PV's own output is not known. */
export interface Result
  extends Omit<Indicators, "selfConsumption" | "selfSufficiency">, Pick<PlanReport, "gapEur" | "gapKw"> {
  /** The controller's label, or else its name. */
  readonly controller: string;
  /** The share of the PV on offer that was used or stored on the site. */
  readonly selfConsumption: number | null;
  /** The share of demand that needed no import. */
  readonly selfSufficiency: number | null;
  /** What solved an optimiser's plan. Null for other controllers. */
  readonly method: PlanReport["method"] | null;
  /** Whether an optimiser's schedule is proven the best. Null for other controllers. */
  readonly optimal: boolean | null;
  /** Whether the interior-point method handed over to HiGHS. */
  readonly stalled: boolean;
  /** Whether the time limit stopped a search, so that another machine may give another result. */
  readonly timedOut: boolean;
  /** The trips for which a car lacked energy. */
  readonly unservedTrips: UnservedTrip[];
  /** The trips on which a car left with less than its `departureSoc`. */
  readonly missedDepartures: UnservedTrip[];
  /** What the cars lacked of their `departureSoc` in all, in kWh. */
  readonly departureShortKwh: number;
  /** The bill, PV's cost, wear and hydrogen, less reserve income and compensation, in EUR. */
  readonly operatingCostEur: number;
  /** The value that the stores lost by cycling, in EUR. */
  readonly wearEur: number;
  /** The cost of the fuel of fuel-cell cars, in EUR. */
  readonly hydrogenEur: number;
  /** The income from reserve, in EUR. */
  readonly reserveEur: number;
  /** What the stores gained, at the mean of the buying and selling price. Short runs compare fairly only with it. */
  readonly storedChangeEur: number;
  /** The number of plans that the predictive controller made. Null for the others. */
  readonly plans: number | null;
  /** The number of those plans that a safe rule had to replace. Null for the others. */
  readonly fallbacks: number | null;
  /**
   * The share of the outcome's `possibleSaving` that this controller captures: 0 for the baseline and 1 for the best.
   * Null where the scenario lacks one of those two runs, or less than a cent can be saved.
   */
  readonly savingShare: number | null;
}

export interface Run {
  readonly result: Result;
  readonly ledger: Ledger;
  readonly warnings: string[];
}

/** What came of running a scenario. */
export interface ScenarioOutcome extends Pick<BuiltSite, "inputs" | "warnings" | "notes" | "contract"> {
  /** The scenario's `name`, if it has one. */
  readonly name?: string;
  /** The ISO 4217 code of all money in the results, also where a name says `Eur`. */
  readonly currency: string;
  /** The summary of each controller's run, in the scenario's order. */
  readonly results: Result[];
  /** Each of those runs step by step, in the same order. */
  readonly ledgers: Ledger[];
  /** What perfect foresight saves against the scenario's first rule. Null unless the scenario runs both. */
  readonly possibleSaving: PossibleSaving | null;
}

export const SOLVER_NAMES = ["auto", "highs", "js", "interior"] as const;

/** The options of {@link runScenario}. */
export interface ScenarioOptions extends ProgressOptions {
  /** Gives the bytes of a file that the scenario names. If left out, the scenario can name no files. */
  readonly open?: OpenFile;
  /**
   * `auto`, the default, takes the single-store algorithm where it is exact, the interior-point method for other large
   * programs, and HiGHS for the rest. Any other name uses that back end for everything.
   */
  readonly solver?: (typeof SOLVER_NAMES)[number];
  /** Where a browser finds `highs.wasm`. None by default, and Node needs none. */
  readonly wasmUrl?: string;
}

const optionsSchema = progressSchema.extend({
  open: functionSchema<OpenFile>("a function from a path to the file's bytes").optional(),
  solver: z.enum(SOLVER_NAMES).default("auto"),
  wasmUrl: z.string().optional()
});

/**
 * Checks a scenario, reads its files and runs its controllers.
 *
 * @param document A scenario: see {@link ScenarioInput}.
 * @example
 * const {results} = await runScenario({
 *   version: 1,
 *   period: {start: "2024-06-01", end: "2024-06-02"},
 *   load: 1,
 *   tariff: {buy: 0.3},
 *   controllers: ["uncontrolled"]
 * });
 * results[0].costEur; // 7.20
 */
export async function runScenario(document: unknown, options: ScenarioOptions = {}): Promise<ScenarioOutcome> {
  const {open, solver, wasmUrl, ...progress} = checkOptions(optionsSchema, options, "runScenario");
  const scenario = parseScenario(document);
  const built = await buildSite(scenario, new ScenarioFiles(open));
  const backEnd = await (solver === "js"
    ? loadJavascriptSolver()
    : solver === "interior"
      ? interiorSolver()
      : loadHighs({wasmUrl}));
  const report = progressReporter(progress);
  const runs = scenario.controllers.map((spec, index, {length}) => {
    const onProgress = report && ((share: number) => report((index + share) / length));
    onProgress?.(0);
    return runController(built, spec, backEnd, {alwaysUseSolver: solver !== "auto", onProgress});
  });
  report?.(1);
  return {
    ...(scenario.name !== undefined && {name: scenario.name}),
    ...withSavingShares(
      runs.map(({result}) => result),
      scenario.controllers
    ),
    currency: built.site.tariff?.currency ?? "EUR",
    ...(built.contract && {contract: built.contract}),
    ledgers: runs.map(({ledger}) => ledger),
    inputs: built.inputs,
    warnings: [...built.warnings, ...runs.flatMap(({warnings}) => warnings)],
    notes: built.notes
  };
}

export function runController(
  built: BuiltSite,
  spec: ControllerSpec,
  solver: Solver,
  {alwaysUseSolver = false, onProgress}: Pick<ProgressOptions, "onProgress"> & {alwaysUseSolver?: boolean} = {}
): Run {
  const {site, pvIsHidden} = built;
  const ledger = simulate(site, buildController(spec, {site, solver, alwaysUseSolver, onProgress}));
  const {
    method = null,
    optimal = null,
    gapEur = null,
    gapKw = null,
    plans = null,
    fallbacks = null,
    stalled = false,
    timedOut = false
  } = ledger.plan ?? {};
  const {totalEur, wearEur, hydrogenEur, reserveEur} = operatingCost(ledger);
  const summary = indicators(ledger);
  const missedDepartures = missedDeparturesOf(ledger);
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
    fallbacks,
    savingShare: null,
    missedDepartures,
    departureShortKwh: total(missedDepartures.map(({shortfallKwh}) => shortfallKwh)),
    stalled,
    timedOut
  };
  return {
    result,
    ledger,
    warnings: warningsOf(site, ledger, result).map((warning) => `${ledger.controller}: ${warning}`)
  };
}
