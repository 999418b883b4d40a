import type {LinearProgram} from "./program.js";

export interface Solution {
  /** `feasible`: stopped at a limit, with a solution in hand. `failed`: stopped without one. */
  readonly status: "optimal" | "feasible" | "infeasible" | "failed";
  readonly objective: number;
  /** No solution is better than this. It equals the objective when that is optimal. */
  readonly bound: number;
  readonly values: Float64Array;
}

export interface SolveOptions {
  readonly timeLimitSeconds?: number;
  /** Limits branch and bound by work instead of time, so that the result does not depend on the machine. */
  readonly nodeLimit?: number;
  /** Says that the optimum is probably near that of the session's last solve. The least cost is the same. */
  readonly nearLast?: boolean;
}

/** A program loaded into a back end. Where it can, the back end starts each solve from the last. */
export interface Session {
  /** Solves with the program's costs and bounds as they are now; change them in place between calls. */
  solve(options?: SolveOptions): Solution;
  dispose(): void;
}

/** A back end for linear and mixed-integer programs. */
export interface Solver {
  readonly name: "highs" | "js";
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

export function noSolution(status: "infeasible" | "failed"): Solution {
  return {status, objective: NaN, bound: NaN, values: new Float64Array(0)};
}
