import type {LinearProgram} from "../program.js";
import {noSolution, type Solution, type SolveOptions, type Solver} from "../solver.js";
import {costOf, minimise} from "./minimise.js";
import {solveBySimplex} from "./simplex/solve.js";
import {breakTies} from "./ties.js";
import {Workspaces} from "./workspaces.js";

/** The share of the progress that finding the optimum takes, when ties are broken after it. */
const SHARE_BEFORE_TIES = 0.8;
/** A program with more rows is solved afresh, whatever its `start`. */
const MOST_SIMPLEX_ROWS = 30_000;

/**
 * A back end for continuous programs that are laid out in order of time. Its time and memory grow in step with the
 * number of steps. It ends as `failed` if it does not converge, if the program is unbounded, or if the program has whole
 * numbers that are not fixed.
 */
export function interiorSolver(): Solver {
  const workspaces = new Workspaces();
  return {
    name: "interior",
    open: (program) => ({
      solve: (options = {}) => solve(program, options, workspaces),
      dispose: () => workspaces.trim()
    })
  };
}

/** Whether every variable that must be a whole number is fixed at one. */
export function isContinuous({integers, lower, upper}: LinearProgram): boolean {
  return integers.every((variable) => lower[variable] === upper[variable] && Number.isInteger(lower[variable]));
}

function solve(program: LinearProgram, options: SolveOptions, workspaces: Workspaces): Solution {
  const {timeLimitSeconds = Infinity, tieCost, enoughGap, onProgress} = options;
  if (!isContinuous(program)) return {...noSolution("failed"), method: "interior"};
  const deadlineMs = performance.now() + 1000 * timeLimitSeconds;
  let timedOut = false as boolean;
  let done = 0;
  const between = (from: number, to: number) => (share: number) => {
    onProgress?.((done = Math.max(done, from + share * (to - from))));
    return !(timedOut = performance.now() >= deadlineMs);
  };

  if ((options.start || options.keepRestart) && program.rowLower.length <= MOST_SIMPLEX_ROWS) {
    const vertex = solveBySimplex(program, options, between(0, 1));
    if (vertex) return {...vertex, method: "interior", ...(timedOut && {timedOut})};
  }

  // Which solutions tie shows only close to the optimum, so a wider gap is of no use with `tieCost`.
  const optimum = minimise(
    program,
    tieCost ? {workspaces, proceed: between(0, SHARE_BEFORE_TIES)} : {workspaces, enoughGap, proceed: between(0, 1)}
  );
  if (typeof optimum === "string")
    return {
      ...noSolution(optimum === "infeasible" ? optimum : "failed"),
      method: "interior",
      ...(timedOut && {timedOut})
    };
  const preferred =
    tieCost && breakTies(program, optimum, tieCost, {workspaces, proceed: between(SHARE_BEFORE_TIES, 1)});
  const values = preferred ?? optimum.values;
  const objective = costOf(program, values);
  return {
    status: "optimal",
    objective,
    bound: Math.min(objective, costOf(program, optimum.values) - optimum.gap),
    values,
    method: "interior",
    ...(preferred && {tiesBroken: true}),
    ...(timedOut && {timedOut})
  };
}
