// From a relaxed solution of a whole period to one that keeps to every choice.
import type {Solver} from "../../solvers/solver.js";
import {assemble, type Model} from "../model/assemble.js";
import {isAtUpper, variableOf} from "../model/choices.js";
import {solveExactly} from "./binaries.js";
import {polish} from "./polish.js";
import {roundChoices} from "./rounding.js";
import type {Search} from "./search.js";
import {Sides} from "./sides.js";
import {costOf, isBetter, scoresOf, solveInStages, workingCopy, type Attempt} from "./stages.js";
import {weighedCost} from "./weighing.js";

const MOST_ROUNDS = 8;
/** Rounding that loses less than this in a year is left as it is. */
const MUCH_EUR_A_YEAR = 1;

export interface Solvers {
  /** For programs without binaries. */
  readonly linear: Solver;
  /** For programs with them. Without one, choices are only rounded. */
  readonly mixed?: Solver;
  readonly search: Search;
}

/** With whether it keeps to every choice. */
type Settled = Attempt & {readonly isWhole: boolean};

/** Rounds the choices. If that leaves a gap, it searches exactly where that is affordable, and else polishes. */
export function settleChoices(model: Model, relaxed: Attempt, solvers: Solvers): Settled {
  const {linear, mixed, search} = solvers;
  const broken = brokenIn(model, relaxed.values);
  if (broken.length === 0) return {...relaxed, isWhole: true};
  // Guides add only rows, so the guided program's solutions are the model's too.
  const guided =
    model.hasGuides && solveInStages(assemble({...model.problem, isGuided: true}), {solver: linear, search});
  const start = guided || relaxed;
  const rounded = {...betterRounding(model, start, solvers), bounds: relaxed.bounds};
  const scores = scoresOf(model, rounded.values);
  if (!mixed || (rounded.isWhole && !isBetter(relaxed.bounds, scores, 1e-7))) return rounded;

  const exact = solveExactly(model, broken, {solver: mixed, search});
  if (!exact) return rounded.isWhole ? polished(model, start, rounded, solvers) : rounded;
  if (!rounded.isWhole) return {...exact, bounds: tighter(relaxed.bounds, exact.bounds), isWhole: true};
  // A bound that a known solution beats is a solver's error, and counts for nothing.
  const bounds = isBetter(scores, exact.bounds) ? relaxed.bounds : tighter(relaxed.bounds, exact.bounds);
  return {...(isBetter(scores, scoresOf(model, exact.values)) ? rounded : exact), bounds, isWhole: true};
}

/** A bound on a later aim holds only beside its own bounds on the earlier ones, so one list is taken whole. */
export function tighter(bounds: readonly number[], others: readonly number[]): readonly number[] {
  return isBetter(bounds, others) ? others : bounds;
}

function brokenIn({choices, program}: Model, values: Float64Array): number[] {
  return choices.brokenBy(program, values);
}

/** Whether rounding has lost so much that it is worth more work. */
function losesMuch(model: Model, start: Attempt, {values}: Attempt): boolean {
  const {outlook, hours} = model.problem;
  const years = (hours * outlook.loadKw.length) / 8760;
  return costOf(model, values) - costOf(model, start.values) > MUCH_EUR_A_YEAR * Math.max(0.01, years);
}

/** Rounds to the nearest sides, and if that loses much, also tries turns. */
function betterRounding(model: Model, start: Attempt, solvers: Solvers): Settled {
  const {choices} = model;
  const nearest = round(model, start, solvers);
  const canAlternate = (choice: number): boolean => choices.isTempting[choice] === 1 && choices.sideCount(choice) === 2;
  if (!losesMuch(model, start, nearest) || !brokenIn(model, start.values).some(canAlternate)) return nearest;
  const byTurns = round(model, start, solvers, true);
  return byTurns.isWhole && isBetter(scoresOf(model, byTurns.values), scoresOf(model, nearest.values))
    ? byTurns
    : nearest;
}

function round(model: Model, start: Attempt, solvers: Solvers, alternates = false): Settled {
  const {linear, search} = solvers;
  const {cost, pinWeight} = weighedCost(model);
  const program = {...model.program, cost};
  const {values, isWhole, tiesBroken} = search.using(linear, program, (solve) =>
    roundChoices(model, start.values, {
      program,
      pinWeight,
      alternates,
      mostRounds: MOST_ROUNDS,
      brokenBy: (values) => brokenIn(model, values),
      solve: () => solve({tieCost: model.ties, nearLast: true})
    })
  );
  const hasAimsLeft = scoresOf(model, values)
    .slice(0, -1)
    .some((score) => score > 1e-6);
  const isDone = !isWhole || (tiesBroken && !hasAimsLeft);
  return {
    ...start,
    isWhole,
    method: search.method!,
    values: isDone ? values : onSameSides(model, start, values, solvers)
  };
}

function polished(model: Model, start: Attempt, rounded: Settled, solvers: Solvers): Settled {
  if (!losesMuch(model, start, rounded)) return rounded;
  const options = {
    rounded: brokenIn(model, start.values),
    cost: weighedCost(model).cost,
    solver: solvers.mixed!,
    search: solvers.search
  };
  const values = onSameSides(model, start, polish(model, rounded.values, options), solvers);
  const isImproved =
    brokenIn(model, values).length === 0 && isBetter(scoresOf(model, values), scoresOf(model, rounded.values));
  return isImproved ? {...rounded, values} : rounded;
}

/** With the sides known, the aims and the ties can be taken strictly in turn. */
function onSameSides(model: Model, start: Attempt, values: Float64Array, {linear, search}: Solvers): Float64Array {
  const sides = new Sides(model);
  sides.follow(model.choices.inOrder(model.program, values), brokenIn(model, start.values));
  const program = workingCopy(model.program);
  for (const pin of sides.pins()) {
    if (isAtUpper(pin)) program.lower[variableOf(pin)] = program.upper[variableOf(pin)];
    else program.upper[pin] = program.lower[pin];
  }
  const strict = solveInStages(model, {solver: linear, search, program});
  return strict && brokenIn(model, strict.values).length === 0 ? strict.values : values;
}
