// Settles a model's choices without binaries. Each is given the side that a solution is nearest to, and the program is
// solved again with a price on leaving that side. It is a price and not a bound so that the program stays feasible:
// a side that cannot be kept shows up as broken again, and another is tried.
import type {LinearProgram} from "../../solvers/program.js";
import type {Solution} from "../../solvers/solver.js";
import type {Model} from "../model/assemble.js";
import {isAtUpper, variableOf, type Pin} from "../model/choices.js";
import {hasValues} from "./search.js";

export interface RoundingOptions {
  /** The program that `solve` solves. Its cost is changed. */
  readonly program: LinearProgram;
  readonly solve: () => Solution;
  /** The price of a kW against a pin. */
  readonly pinWeight: number;
  readonly mostRounds: number;
  /** The choices that a solution breaks and that must be mended. */
  readonly brokenBy: (values: Float64Array) => number[];
}

export interface Rounded {
  readonly values: Float64Array;
  readonly isWhole: boolean;
  /** The pins of the sides that were taken. */
  readonly pins: Pin[];
  readonly tiesBroken: boolean;
}

export function roundChoices(model: Model, start: Float64Array, options: RoundingOptions): Rounded {
  const {program, solve, pinWeight, mostRounds, brokenBy} = options;
  const sides = new Sides(model);
  const ownCost = program.cost.slice();
  let [values, broken, tiesBroken] = [start, brokenBy(start), false];
  for (let round = 0; round < mostRounds && broken.length > 0; round++) {
    sides.take(model.choices.inOrder(program, values), new Set(broken));
    program.cost.set(ownCost);
    for (const pin of sides.pins()) program.cost[variableOf(pin)] += isAtUpper(pin) ? -pinWeight : pinWeight;
    const solution = solve();
    if (!hasValues(solution)) break;
    [values, broken, tiesBroken] = [solution.values, brokenBy(solution.values), solution.tiesBroken ?? false];
  }
  sides.follow(model.choices.inOrder(program, values));
  return {values, isWhole: broken.length === 0, pins: sides.pins(), tiesBroken};
}

/** The side that each choice has been given so far. */
class Sides {
  /** −1 for a choice that is still free. */
  private readonly taken: Int8Array;
  /** A bit for each side that was taken and then broken. */
  private readonly failed: Int32Array;

  constructor(private readonly model: Model) {
    this.taken = new Int8Array(model.choices.count).fill(-1);
    this.failed = new Int32Array(model.choices.count);
  }

  pins(): Pin[] {
    const pins: Pin[] = [];
    this.taken.forEach((side, choice) => side >= 0 && pins.push(...this.model.choices.pinsOf(choice, side)));
    return pins;
  }

  /** Moves each choice that has a side to the one that a solution is on. */
  follow(values: Float64Array): void {
    this.taken.forEach((side, choice) => side >= 0 && (this.taken[choice] = this.nearest(choice, values, 0)));
  }

  /** Gives a side to each broken choice, and holds the tempting ones where they are, lest the break only move there. */
  take(values: Float64Array, broken: ReadonlySet<number>): void {
    const {choices} = this.model;
    /** For each charger, the power that rounding has added so far, less what it has taken away. */
    const addedKw: number[] = [];
    for (let choice = 0; choice < choices.count; choice++) {
      if (!broken.has(choice)) {
        if (choices.isTempting[choice] || this.taken[choice] >= 0) this.taken[choice] = this.nearest(choice, values, 0);
        continue;
      }
      if (this.taken[choice] >= 0) this.failed[choice] |= 1 << this.taken[choice];
      if (this.failed[choice] === 2 ** choices.sideCount(choice) - 1) this.failed[choice] = 0;
      const charger = choices.charger[choice];
      let side = this.nearest(choice, values, this.failed[choice]);
      if (charger >= 0 && side < 2 && this.failed[choice] === 0) {
        const [toOff, toOn] = [0, 1].map((at) => choices.distance(choice, at, this.model.program, values));
        const soFar = addedKw[charger] ?? 0;
        side = Math.abs(soFar + toOn) < Math.abs(soFar - toOff) ? 1 : 0;
        addedKw[charger] = soFar + (side === 1 ? toOn : -toOff);
      }
      this.taken[choice] = side;
    }
  }

  /** The side that a solution is nearest to, of those whose bit is not in `barred`. The first wins a tie. */
  private nearest(choice: number, values: Float64Array, barred: number): number {
    const {choices, program} = this.model;
    let [best, least] = [0, Infinity];
    for (let side = 0; side < choices.sideCount(choice); side++) {
      const distance = barred & (1 << side) ? Infinity : choices.distance(choice, side, program, values);
      if (distance < least - 1e-7) [best, least] = [side, distance];
    }
    return best;
  }
}
