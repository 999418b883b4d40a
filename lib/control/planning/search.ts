import {total} from "../../series/vectors.js";
import type {LinearProgram} from "../../solvers/program.js";
import {noSolution, type Session, type Solution, type SolveOptions, type Solver} from "../../solvers/solver.js";
import {isInputError} from "../../validation/input-error.js";

/**
 * The solves that go into one plan. It keeps them to one time limit, turns a solver's errors into failed solves, and
 * remembers what the result must own up to.
 */
export class Search {
  /** The back end of the latest solution. */
  method?: Solver["name"];
  stalled = false;
  timedOut = false;
  private readonly deadlineMs: number;
  private solves = 0;
  private toldShare = 0;
  /** True while the caller's own code runs, whose errors are meant to stop the plan. */
  private isReporting = false;

  constructor(
    timeLimitSeconds: number,
    private readonly onProgress?: (share: number) => void
  ) {
    this.deadlineMs = Date.now() + 1000 * timeLimitSeconds;
  }

  /** Loads a program for `use`, which gets a function that solves it with its costs and bounds as they are by then. */
  using<Value>(
    solver: Solver,
    program: LinearProgram,
    use: (solve: (options?: SolveOptions) => Solution) => Value
  ): Value {
    let session: Session | undefined;
    const solve = (options: SolveOptions = {}): Solution => {
      const timeLimitSeconds = (this.deadlineMs - Date.now()) / 1000;
      if (timeLimitSeconds <= 0) return ((this.timedOut = true), noSolution("failed"));
      const onProgress = this.onProgress && ((share: number) => this.report(share));
      const solution = this.guarded(() =>
        (session ??= solver.open(program)).solve({...options, timeLimitSeconds, onProgress})
      );
      this.solves++;
      this.stalled ||= solution?.stalled ?? false;
      this.timedOut ||= solution?.timedOut ?? false;
      if (!solution || solution.values.length !== program.cost.length || !Number.isFinite(total(solution.values)))
        return noSolution("failed");
      this.method = solution.method ?? solver.name;
      return solution;
    };
    try {
      return use(solve);
    } finally {
      this.guarded(() => session?.dispose());
    }
  }

  /** For a search that needs no solver: reports its progress, and says whether there is time left. */
  goesOn(share: number): boolean {
    this.tell(share);
    this.timedOut ||= Date.now() >= this.deadlineMs;
    return !this.timedOut;
  }

  /** How many solves a plan will take is not known, so each counts for 60% of what is left. */
  private report(share: number): void {
    this.tell(1 - 0.4 ** this.solves * (1 - 0.6 * share));
  }

  private tell(share: number): void {
    this.isReporting = true;
    this.toldShare = Math.max(this.toldShare, share);
    this.onProgress?.(this.toldShare);
    this.isReporting = false;
  }

  private guarded<Value>(action: () => Value): Value | undefined {
    try {
      return action();
    } catch (error) {
      if (this.isReporting || isInputError(error)) throw error;
      return undefined;
    }
  }
}

export function hasValues({values}: Solution): boolean {
  return values.length > 0;
}
