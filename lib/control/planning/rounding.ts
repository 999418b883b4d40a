// Settles a model's choices without binaries. Each is given the side that a solution is nearest to, and the program is
// solved again with a price on leaving that side. It is a price and not a bound so that the program stays feasible:
// a side that cannot be kept shows up as broken again, and another is tried.
import type {LinearProgram} from "../../solvers/program.js";
import type {Solution} from "../../solvers/solver.js";
import type {Model} from "../model/assemble.js";
import {isAtUpper, variableOf} from "../model/choices.js";
import {hasValues} from "./search.js";
import {Sides} from "./sides.js";

export interface RoundingOptions {
  /** The program that `solve` solves. Its cost is changed. */
  readonly program: LinearProgram;
  readonly solve: () => Solution;
  /** The price of a kW against a pin. */
  readonly pinWeight: number;
  readonly mostRounds: number;
  /** See `Sides`. */
  readonly alternates?: boolean;
  /** The choices that a solution breaks and that must be mended. */
  readonly brokenBy: (values: Float64Array) => number[];
}

export interface Rounded {
  readonly values: Float64Array;
  readonly isWhole: boolean;
  readonly tiesBroken: boolean;
}

export function roundChoices(model: Model, start: Float64Array, options: RoundingOptions): Rounded {
  const {program, solve, pinWeight, mostRounds, brokenBy} = options;
  const {choices} = model;
  const sides = new Sides(model, options.alternates);
  const ownCost = program.cost.slice();
  let [values, broken, tiesBroken] = [start, brokenBy(start), false];
  for (let round = 0; round < mostRounds && broken.length > 0; round++) {
    sides.mend(choices.inOrder(program, values), broken);
    program.cost.set(ownCost);
    for (const pin of sides.pins()) program.cost[variableOf(pin)] += isAtUpper(pin) ? -pinWeight : pinWeight;
    const solution = solve();
    if (!hasValues(solution)) break;
    [values, broken, tiesBroken] = [solution.values, brokenBy(solution.values), solution.tiesBroken ?? false];
  }
  return {values, isWhole: broken.length === 0, tiesBroken};
}
