import {interiorSolver, isContinuous} from "./interior/solver.js";
import type {LinearProgram} from "./program.js";
import type {Session, Solution, SolveOptions, Solver} from "./solver.js";

/** A smaller program takes any back end about a millisecond, and the fallback's vertex is exact. */
export const FEWEST_INTERIOR_VARIABLES = 300;

/**
 * Solves by the interior-point method where that is fastest: continuous programs with a `layout` that are not tiny.
 * The fallback solves the others, and takes over if the method stalls. Each solution names its `method`.
 */
export function withInteriorPoint(fallback: Solver | undefined): Solver {
  const interior = interiorSolver();
  if (!fallback) return interior;
  return {name: fallback.name, open: (program) => open(program, interior, fallback)};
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
