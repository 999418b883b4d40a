import type {LinearProgram} from "./program.js";

/** What a solve found. */
export interface Solution {
  /** `feasible`: stopped at a limit, with a solution in hand. `failed`: stopped without one. */
  readonly status: "optimal" | "feasible" | "infeasible" | "unbounded" | "failed";
  /** The cost of the solution. */
  readonly objective: number;
  /** No solution is better than this. When the status is `optimal`, it is the objective but for rounding. */
  readonly bound: number;
  /** The value of each variable. */
  readonly values: Float64Array;
  /** The back end that gave the answer, from a solver that has several. */
  readonly method?: Solver["name"];
  /** True if the interior-point method was tried first and did not converge. */
  readonly stalled?: boolean;
  /** True if the clock stopped the search, so that another machine may give another answer. */
  readonly timedOut?: boolean;
  /** True if `tieCost` was applied. A back end may leave that to its caller. */
  readonly tiesBroken?: boolean;
  /** What the back end needs to start a like program from here. It is kept only with `keepRestart`. */
  readonly restart?: unknown;
}

/** An earlier solution of a like program, such as the plan of a quarter of an hour ago. */
export interface Start {
  /** The earlier solution, made with `keepRestart`. */
  readonly solution: Solution;
  /** For each variable, its index in the earlier program, or −1 if it is new. */
  readonly variableFrom: Int32Array;
  /** The same for each row. */
  readonly rowFrom: Int32Array;
}

/** The options of one solve. */
export interface SolveOptions {
  /** The last resort: the solve stops after this many seconds. No limit by default. */
  readonly timeLimitSeconds?: number;
  /**
   * The most nodes of branch and bound. Unlike a time limit, it gives the same result on every machine. No limit by
   * default.
   */
  readonly nodeLimit?: number;
  /**
   * Says that the optimum is probably near that of the session's last solve. The least cost is the same. False by
   * default.
   */
  readonly nearLast?: boolean;
  /** Where to start from. It changes the time that a solve takes, and not the least cost. None by default. */
  readonly start?: Start;
  /** Says that this solution will be the `start` of another solve. False by default. */
  readonly keepRestart?: boolean;
  /**
   * A cost for one unit of each variable, which chooses among the optimal solutions. The objective and the bound leave
   * it out. None by default.
   */
  readonly tieCost?: Float64Array;
  /**
   * An iterative back end may stop once the objective is proven to be within this of the least, in the objective's
   * unit. By default it goes on to its own tolerance.
   */
  readonly enoughGap?: number;
  /**
   * Called now and then during a long solve, with a guess of the share that is done. It may throw to stop the solve.
   * None by default.
   */
  readonly onProgress?: (share: number) => void;
}

/** A program loaded into a back end. Where it can, the back end starts each solve from the last. */
export interface Session {
  /** Solves with the program's costs and bounds as they are now; change them in place between calls. */
  solve(options?: SolveOptions): Solution;
  /** Frees the back end's memory. The session cannot be used afterwards. */
  dispose(): void;
}

/** A back end for linear and mixed-integer programs. */
export interface Solver {
  /** The name by which results report it. */
  readonly name: "highs" | "js" | "interior";
  /** Loads a program, to solve it once or many times. */
  open(program: LinearProgram): Session;
}

export function solveOnce(solver: Solver, program: LinearProgram, options?: SolveOptions): Solution {
  const session = solver.open(program);
  try {
    return session.solve(options);
  } finally {
    session.dispose();
  }
}

export function noSolution(status: "infeasible" | "unbounded" | "failed"): Solution {
  return {status, objective: NaN, bound: NaN, values: new Float64Array(0)};
}
