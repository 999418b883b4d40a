// Settles a model's choices exactly, by branch and bound.
import {builderOf, type ProgramBuilder} from "../../solvers/program.js";
import type {Solver} from "../../solvers/solver.js";
import {indices} from "../../series/vectors.js";
import type {Model} from "../model/assemble.js";
import {isAtUpper, variableOf, type Choices} from "../model/choices.js";
import type {Search} from "./search.js";
import {solveInStages, type Attempt} from "./stages.js";

/**
 * The search is bounded by work and not by time: by the size of the program, and by a number of nodes that falls with the
 * square of its choices.
 */
const MOST_CHOICES = 400;
const MOST_VARIABLES = 20_000;
const NODE_WORK = 5e7;
/** With more choices than this, a search stops once it is within half of what still counts as optimal. */
const FEW_CHOICES = 60;
const ENOUGH_EUR = 5e-4;
/** A solution may break a choice that has no binaries yet. It gets them, and the search starts again this often. */
const MOST_SEARCHES = 4;

/**
 * The best solution that keeps to every choice, or the best that was found within the bound on work. Binaries go only
 * to the choices that a relaxed solution breaks or is tempted to. Returns nothing for a program that is too large.
 */
export function solveExactly(
  model: Model,
  broken: readonly number[],
  {solver, search, breaksTies}: {solver: Solver; search: Search; breaksTies?: boolean}
): Attempt | undefined {
  const {choices, program} = model;
  if (program.cost.length > MOST_VARIABLES) return undefined;
  const all = indices(choices.count);
  let settled = new Set([...broken, ...all.filter((choice) => choices.isTempting[choice])]);
  for (let searches = 1; searches <= MOST_SEARCHES && settled.size <= MOST_CHOICES; searches++) {
    const nodeLimit = Math.ceil(NODE_WORK / Math.max(FEW_CHOICES, settled.size) ** 2);
    const enoughGap = settled.size > FEW_CHOICES ? ENOUGH_EUR : undefined;
    const builder = builderOf(program);
    addBinaries(builder, choices, settled);
    const attempt = solveInStages(model, {
      solver,
      search,
      breaksTies,
      nodeLimit,
      enoughGap,
      program: builder.build()
    });
    if (!attempt) return undefined;
    const stillBroken = choices.brokenBy(program, attempt.values).filter((choice) => !settled.has(choice));
    if (stillBroken.length === 0) return attempt;
    settled = new Set(all.length <= MOST_CHOICES ? all : [...settled, ...stillBroken]);
  }
  return undefined;
}

/**
 * Gives each side of some choices but the first a binary. The first side is taken when all of those are 0. A pin holds
 * if any side that has it is taken. `indexOf` finds a variable of the model in a builder that has only some.
 */
export function addBinaries(
  builder: ProgramBuilder,
  choices: Choices,
  settled: Iterable<number>,
  indexOf = (variable: number): number => variable
): void {
  for (const choice of settled) {
    const sides = indices(choices.sideCount(choice)).map((side) => choices.pinsOf(choice, side));
    const binaries = sides.slice(1).map(() => builder.binary());
    if (binaries.length > 1) builder.plusAll({first: binaries[0], end: builder.variables}).atMost(1);
    for (const pin of new Set(sides.flat())) {
      const variable = indexOf(variableOf(pin));
      const [lower, upper] = [builder.lower[variable], builder.upper[variable]];
      const [bound, otherBound] = isAtUpper(pin) ? [upper, lower] : [lower, upper];
      // The variable may go as far as its other bound when a side without this pin is taken.
      const isFirstPinned = sides[0].includes(pin);
      const switches = binaries.filter((_, at) => sides[at + 1].includes(pin) !== isFirstPinned);
      const [limit, reach] = isFirstPinned ? [bound, otherBound - bound] : [otherBound, bound - otherBound];
      builder.plus(variable);
      for (const binary of switches) builder.plus(binary, -reach);
      if (isAtUpper(pin)) builder.atLeast(limit);
      else builder.atMost(limit);
    }
  }
}
