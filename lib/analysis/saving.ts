// How much of what control could save a controller does save.
import {z} from "zod";
import {CONTROLLER_KINDS, type ControllerSpec} from "../scenario/controllers.js";
import {argumentCheck} from "../validation/arguments.js";
import type {Result} from "./run-scenario.js";

/** Less than this, in EUR, is no saving to take a share of. */
const LEAST_SAVING_EUR = 0.01;

/** Three costs of one site over one period, in EUR. */
export interface SavingCosts {
  /** Under the controller that is judged. */
  readonly costEur: number;
  /** Under the controller that it is compared with, such as a simple rule. */
  readonly baselineEur: number;
  /** The least possible, with the future known. */
  readonly bestEur: number;
}

const checkArguments = argumentCheck("savingShare", {
  costs: z.object({costEur: z.number(), baselineEur: z.number(), bestEur: z.number()})
});

/**
 * The share of the possible saving that a controller captures: 0 at the baseline's cost, 1 at the best, and negative
 * if it costs more than the baseline. It is null if less than a cent can be saved.
 *
 * @example
 * savingShare({costEur: 470, baselineEur: 500, bestEur: 460}); // 0.75
 */
export function savingShare(costs: SavingCosts): number | null {
  const {costEur, baselineEur, bestEur} = checkArguments({costs}).costs;
  return baselineEur - bestEur < LEAST_SAVING_EUR ? null : (baselineEur - costEur) / (baselineEur - bestEur);
}

/** What the shares of a scenario's results are measured against. */
export interface PossibleSaving {
  /** The scenario's first controller that does not plan. */
  readonly baseline: string;
  /** Its `min-operating-cost`, or else its `min-cost`, with perfect foresight. */
  readonly best: string;
  /** The cost that the best one minimises. Each run's `storedChangeEur` is taken off it. */
  readonly cost: "operatingCostEur" | "costEur";
  /** What the best one saves against the baseline, in EUR. */
  readonly eur: number;
}

/** Gives each result its share, if a baseline and a best are among them. `specs` are their controllers. */
export function withSavingShares(
  results: Result[],
  specs: readonly ControllerSpec[]
): {results: Result[]; possibleSaving: PossibleSaving | null} {
  const controllers = specs.map((spec) => ({forecast: "perfect", ...(typeof spec === "string" ? {name: spec} : spec)}));
  const knowing = (name: string): Result | undefined =>
    results.find((_, at) => controllers[at].name === name && controllers[at].forecast === "perfect");
  const baseline = results.find((_, at) => !("forecast" in CONTROLLER_KINDS[controllers[at].name].options.shape));
  const leastOperating = knowing("min-operating-cost");
  const best = leastOperating ?? knowing("min-cost");
  if (!baseline || !best) return {results, possibleSaving: null};

  const cost = leastOperating ? "operatingCostEur" : "costEur";
  const eurOf = (result: Result): number => result[cost] - result.storedChangeEur;
  const [baselineEur, bestEur] = [eurOf(baseline), eurOf(best)];
  return {
    results: results.map((one) => ({...one, savingShare: savingShare({costEur: eurOf(one), baselineEur, bestEur})})),
    possibleSaving: {baseline: baseline.controller, best: best.controller, cost, eur: baselineEur - bestEur}
  };
}
