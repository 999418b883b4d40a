import {interiorSolver, isContinuous} from "./interior/solver.js";
import type {LinearProgram} from "./program.js";
import type {Session, Solution, SolveOptions, Solver} from "./solver.js";

/** A smaller program takes any back end about a millisecond, and the fallback's vertex is exact. */
export const FEWEST_INTERIOR_VARIABLES = 300;

/** The solvers that `withInteriorPoint` has returned. A copy of one, or a wrapper around it, is not among them. */
const combined = new WeakSet<Solver>();

/**
 * Solves by the interior-point method where that is fastest: continuous programs with a `layout` that are not tiny.
 * The fallback solves the others, and takes over if the method stalls. Each solution names its `method`.
 * A solver that came from this function is returned as it is.
 */
export function withInteriorPoint(fallback: Solver | undefined): Solver {
  if (fallback && combined.has(fallback)) return fallback;
  const interior = interiorSolver();
  const solver: Solver = fallback
    ? {name: fallback.name, open: (program) => open(program, interior, fallback)}
    : interior;
  combined.add(solver);
  return solver;
}

function open(program: LinearProgram, interior: Solver, fallback: Solver): Session {
  const first = interior.open(program);
  let second: Session | undefined;
  const fallBack = (options: SolveOptions): Solution => ({
    ...(second ??= fallback.open(program)).solve(options),
    method: fallback.name
  });
  return {
    solve(options = {}) {
      if (!program.layout || program.cost.length < FEWEST_INTERIOR_VARIABLES || !isContinuous(program))
        return fallBack(options);
      const startedMs = performance.now();
      const solution = first.solve(options);
      if (solution.status !== "failed" || solution.timedOut) return solution;
      const secondsLeft = (options.timeLimitSeconds ?? Infinity) - (performance.now() - startedMs) / 1000;
      return {...fallBack({...options, timeLimitSeconds: Math.max(0, secondsLeft)}), stalled: true};
    },
    dispose() {
      first.dispose();
      second?.dispose();
    }
  };
}
