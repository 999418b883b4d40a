import type {LinearProgram} from "../program.js";
import {noSolution, type Session, type Solution, type SolveOptions, type Solver, type Start} from "../solver.js";
import {costOf, minimise} from "./minimise.js";
import {Restart, restartAt} from "./simplex/restart.js";
import {solveBySimplex} from "./simplex/solve.js";
import {breakTies} from "./ties.js";
import {Workspaces} from "./workspaces.js";

/** The share of the progress that finding the optimum takes, when ties are broken after it. */
const SHARE_BEFORE_TIES = 0.8;
/** A program with more rows is solved afresh, whatever its `start`. */
const MOST_RESTARTED_ROWS = 30_000;
/** So is a program of which more than this share of the rows is new. */
const MOST_NEW_SHARE = 0.2;

/**
 * A back end for continuous programs that are laid out in order of time. It uses an interior-point method, whose time and
 * memory grow in step with the number of steps. From a `start` that is close, it uses the dual simplex method instead.
 *
 * It ends as `failed` if it does not converge, if the program is unbounded, or if the program has whole numbers that are
 * not fixed.
 */
export function interiorSolver(): Solver {
  const workspaces = new Workspaces();
  return {name: "interior", open: (program) => new InteriorSession(program, workspaces)};
}

/** Whether every variable that must be a whole number is fixed at one. */
export function isContinuous({integers, lower, upper}: LinearProgram): boolean {
  return integers.every((variable) => lower[variable] === upper[variable] && Number.isInteger(lower[variable]));
}

class InteriorSession implements Session {
  /** The last solution that has a `restart`. */
  private last?: Solution;

  constructor(
    private readonly program: LinearProgram,
    private readonly workspaces: Workspaces
  ) {}

  solve(options: SolveOptions = {}): Solution {
    const {program} = this;
    if (!isContinuous(program)) return {...noSolution("failed"), method: "interior"};
    const watch = new Watch(options);
    const start = options.start ?? (options.nearLast && this.last ? sameProgram(program, this.last) : undefined);
    const keepRestart =
      (options.keepRestart || this.last !== undefined) && program.rowLower.length <= MOST_RESTARTED_ROWS;
    const restarted =
      start && isClose(program, start)
        ? this.workspaces.withArena(program, (arena) =>
            solveBySimplex(program, {...options, start, keepRestart}, watch.between(0, 1), arena)
          )
        : undefined;
    const solution = restarted ?? this.solveAfresh({...options, keepRestart}, watch);
    if (solution.restart) this.last = solution;
    const {restart, ...rest} = solution;
    return {
      ...rest,
      method: "interior",
      ...(options.keepRestart && restart ? {restart} : {}),
      ...(watch.timedOut && {timedOut: true})
    };
  }

  dispose(): void {
    this.workspaces.trim();
  }

  private solveAfresh({tieCost, enoughGap, keepRestart}: SolveOptions, watch: Watch): Solution {
    const {program, workspaces} = this;
    if (watch.timedOut) return noSolution("failed");
    // Which solutions tie shows only close to the optimum, so a wider gap is of no use with `tieCost`.
    const stopping = tieCost
      ? {proceed: watch.between(0, SHARE_BEFORE_TIES)}
      : {enoughGap, proceed: watch.between(0, 1)};
    const optimum = minimise(program, {workspaces, ...stopping});
    if (typeof optimum === "string") return noSolution(optimum === "infeasible" ? optimum : "failed");
    const preferred =
      tieCost && breakTies(program, optimum, tieCost, {workspaces, proceed: watch.between(SHARE_BEFORE_TIES, 1)});
    const values = preferred ?? optimum.values;
    const objective = costOf(program, values);
    return {
      status: "optimal",
      objective,
      bound: Math.min(objective, costOf(program, optimum.values) - optimum.gap),
      values,
      ...(preferred && {tiesBroken: true}),
      ...(keepRestart && {restart: restartAt(program, values, optimum.multipliers)})
    };
  }
}

/** Keeps one solve to its time limit, and reports progress that never goes back. */
class Watch {
  timedOut = false;
  private readonly deadlineMs: number;
  private done = 0;

  constructor(private readonly options: SolveOptions) {
    this.deadlineMs = performance.now() + 1000 * (options.timeLimitSeconds ?? Infinity);
  }

  /** For a stage that covers a stretch of the progress. The function returns whether to go on. */
  between(from: number, to: number): (share: number) => boolean {
    return (share) => {
      this.done = Math.max(this.done, from + share * (to - from));
      this.options.onProgress?.(this.done);
      this.timedOut = performance.now() >= this.deadlineMs;
      return !this.timedOut;
    };
  }
}

function sameProgram({cost, rowLower}: LinearProgram, solution: Solution): Start {
  const each = (count: number): Int32Array => new Int32Array(count).map((_, index) => index);
  return {solution, variableFrom: each(cost.length), rowFrom: each(rowLower.length)};
}

function isClose({rowLower}: LinearProgram, {solution, rowFrom}: Start): boolean {
  if (!(solution.restart instanceof Restart) || rowLower.length > MOST_RESTARTED_ROWS) return false;
  let kept = 0;
  for (let row = 0; row < rowFrom.length; row++) if (rowFrom[row] >= 0) kept++;
  return kept >= (1 - MOST_NEW_SHARE) * rowLower.length;
}
