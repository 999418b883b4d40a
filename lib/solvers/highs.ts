import type {Highs, HighsCallbackMap, Model} from "highs";
import {z} from "zod";
import {checkOptions} from "../validation/check.js";
import type {LinearProgram} from "./program.js";
import {noSolution, type Session, type Solution, type SolveOptions, type Solver, type Start} from "./solver.js";

/** HiGHS's code for a solution that meets all constraints. */
const FEASIBLE = 2;
/** Below this many variables, presolving a continuous program costs more than it saves. */
const PRESOLVE_FROM = 20_000;
/** Below this many variables, a continuous program is solved too soon for progress to be worth reporting. */
const PROGRESS_FROM = 5000;
/** Iterations of the simplex method between two reports of progress. */
const PROGRESS_EVERY = 500;
/** HiGHS's codes for ways of choosing the row that leaves the basis. */
const [AUTOMATIC, DEVEX] = [-1, 1];
const COST_JITTER = "dual_simplex_cost_perturbation_multiplier";

const optionsSchema = z.strictObject({wasmUrl: z.string().optional()});

/** The `restart` of a solution: which variables and rows are basic, and which are at which bound. */
class HighsBasis {
  constructor(
    readonly colStatus: Int32Array,
    readonly rowStatus: Int32Array
  ) {}
}

/**
 * Loads HiGHS, compiled to WebAssembly. Loading takes some tens of milliseconds; solving is synchronous.
 * In a browser, pass the address of `highs.wasm`.
 */
export async function loadHighs(
  options: {
    /** Where a browser finds `highs.wasm`. None by default, and Node needs none. */
    wasmUrl?: string;
  } = {}
): Promise<Solver> {
  const {wasmUrl} = checkOptions(optionsSchema, options, "loadHighs");
  const {default: load} = await import("highs");
  const highs = await load(wasmUrl ? {locateFile: () => wasmUrl} : {});
  return {name: "highs", open: (program) => new HighsSession(highs, program)};
}

class HighsSession implements Session {
  /** Made at the first solve, and again after HiGHS has thrown. */
  private loaded?: {readonly model: Model; readonly sendChanges: () => void};
  /** What `onProgress` threw. It must not unwind through WebAssembly, so it waits here until HiGHS has stopped. */
  private cancelled?: {readonly reason: unknown};

  constructor(
    private readonly highs: Highs,
    private readonly program: LinearProgram
  ) {}

  solve(options: SolveOptions = {}): Solution {
    const {timeLimitSeconds = Infinity} = options;
    const startedMs = performance.now();
    const solution = this.attempt(options, false);
    if (solution) return solution;
    // Now and then the simplex method stalls on a degenerate vertex. With costs that are tiny and not jittered, its
    // first phase can also end in an error. A fresh start by another route gets past both.
    const secondsLeft = Math.max(0, timeLimitSeconds - (performance.now() - startedMs) / 1000);
    const afresh = {...options, timeLimitSeconds: secondsLeft, nearLast: false, start: undefined};
    return this.attempt(afresh, true) ?? noSolution("failed");
  }

  dispose(): void {
    const model = this.loaded?.model;
    this.loaded = undefined;
    model?.dispose();
  }

  /** Returns nothing, and drops the model, if HiGHS throws or gives up. */
  private attempt(options: SolveOptions, mustPresolve: boolean): Solution | undefined {
    let solution: Solution | undefined;
    try {
      solution = this.run(options, mustPresolve);
    } catch {
      // The caller learns of it as `failed`.
    }
    const {cancelled} = this;
    this.cancelled = undefined;
    if (!solution || cancelled) this.dispose();
    if (cancelled) throw cancelled.reason;
    return solution;
  }

  private run(options: SolveOptions, mustPresolve: boolean): Solution | undefined {
    const {highs, program} = this;
    const {timeLimitSeconds = Infinity, nodeLimit, enoughGap = 1e-6, nearLast, start, keepRestart} = options;
    if (this.loaded) {
      this.loaded.sendChanges();
    } else {
      const model = modelOf(highs, program);
      this.loaded = {model, sendChanges: changeTracker(model, program)};
    }
    const {model} = this.loaded;
    const isMixed = program.integers.length > 0;
    const isStarted = !isMixed && start !== undefined && this.startFrom(model, start);
    // HiGHS would count the time of earlier solves against the limit.
    model.zeroAllClocks();
    model.options.set({
      time_limit: Math.min(1e30, timeLimitSeconds),
      presolve: mustPresolve || isMixed || program.cost.length >= PRESOLVE_FROM ? "on" : "off",
      // HiGHS jitters the costs against stalling. Near the last optimum, undoing that takes half of all the steps.
      [COST_JITTER]: nearLast || isStarted ? 0 : 1,
      // Exact steepest-edge weights for a given basis take longer than the few steps that are left.
      simplex_dual_edge_weight_strategy: isStarted ? DEVEX : AUTOMATIC,
      ...(isMixed && {mip_max_nodes: nodeLimit ?? 2 ** 31 - 1, mip_abs_gap: enoughGap})
    });
    const {modelStatus} = model.run(this.progressCallbacks(options));

    const codes = highs.constants.modelStatus;
    if (modelStatus === codes.infeasible) return noSolution("infeasible");
    if (modelStatus === codes.unbounded) return noSolution("unbounded");
    if (modelStatus === codes.unboundedOrInfeasible) return this.unboundedOrInfeasible(options);
    if (modelStatus === codes.empty) return solutionWithoutVariables(program);
    const isOptimal = modelStatus === codes.optimal;
    const timedOut = modelStatus === codes.timeLimit;
    if (!isOptimal && !timedOut && modelStatus !== codes.solutionLimit) return undefined;
    if (!isOptimal && model.info.get("primal_solution_status") !== FEASIBLE)
      return {...noSolution("failed"), ...(timedOut && {timedOut})};
    const objective = model.getObjectiveValue();
    const bound = isMixed ? Number(model.info.get("mip_dual_bound")) : isOptimal ? objective : -Infinity;
    const basis = keepRestart && isOptimal && !isMixed ? model.getBasis() : undefined;
    return {
      status: isOptimal ? "optimal" : "feasible",
      objective,
      bound: Math.min(objective, bound),
      values: model.getSolution().colValue,
      ...(timedOut && {timedOut}),
      ...(basis && {restart: new HighsBasis(basis.colStatus, basis.rowStatus)})
    };
  }

  /** With no costs a program cannot be unbounded. If it then has a solution, it was the costs that had no bound. */
  private unboundedOrInfeasible({timeLimitSeconds, nodeLimit}: SolveOptions): Solution {
    const {cost} = this.program;
    if (cost.every((price) => price === 0)) return noSolution("infeasible");
    const costless = new HighsSession(this.highs, {...this.program, cost: new Float64Array(cost.length)});
    const solution = costless.solve({timeLimitSeconds, nodeLimit});
    costless.dispose();
    return solution.status === "optimal" || solution.status === "feasible" ? noSolution("unbounded") : solution;
  }

  /** Sets the earlier basis, if it is one of HiGHS's own. HiGHS mends it if it has too many or too few members. */
  private startFrom(model: Model, {solution: {restart}, variableFrom, rowFrom}: Start): boolean {
    if (!(restart instanceof HighsBasis)) return false;
    const {basic, nonbasic} = this.highs.constants.basisStatus;
    model.setBasis({
      colStatus: takenOver(restart.colStatus, variableFrom, nonbasic),
      rowStatus: takenOver(restart.rowStatus, rowFrom, basic)
    });
    return true;
  }

  /** The simplex method takes about one iteration for each row. Branch and bound is judged by its nodes. */
  private progressCallbacks({onProgress, nodeLimit = 1000}: SolveOptions): HighsCallbackMap | undefined {
    const {cost, rowLower, integers} = this.program;
    if (!onProgress || (integers.length === 0 && cost.length < PROGRESS_FROM)) return undefined;
    const report = (event: {interrupt(): void}, work: number): void => {
      try {
        if (!this.cancelled) onProgress(1 - Math.exp(-2 * work));
      } catch (reason) {
        this.cancelled = {reason};
      }
      if (this.cancelled) event.interrupt();
    };
    const {simplexInterrupt, mipInterrupt} = this.highs.constants.callbackType;
    if (integers.length > 0)
      return {[mipInterrupt]: (event) => void report(event, Number(event.data.mip_node_count ?? 0) / (1 + nodeLimit))};
    let iterations = 0;
    return {
      [simplexInterrupt]: (event) => {
        if (iterations++ % PROGRESS_EVERY === 0 || this.cancelled) report(event, iterations / (1 + rowLower.length));
      }
    };
  }
}

function takenOver(earlier: Int32Array, from: Int32Array, ifNew: number): Int32Array {
  const statuses = new Int32Array(from.length);
  for (let at = 0; at < from.length; at++)
    statuses[at] = from[at] >= 0 && from[at] < earlier.length ? earlier[from[at]] : ifNew;
  return statuses;
}

function modelOf(highs: Highs, program: LinearProgram): Model {
  const {cost, lower, upper, rowLower, rowUpper, integers} = program;
  const size = {numCols: cost.length, numRows: rowLower.length};
  const isMixed = integers.length > 0;
  const integrality = new Int32Array(isMixed ? cost.length : 0);
  for (const variable of integers) integrality[variable] = highs.constants.variableType.integer;
  const model = highs.createModel({
    ...size,
    colCost: cost,
    colLower: lower,
    colUpper: upper,
    rowLower,
    rowUpper,
    matrix: {format: "csr", ...size, starts: program.rowStarts, indices: program.columns, values: program.coefficients},
    ...(isMixed && {integrality})
  });
  model.options.set({output_flag: false, ...(isMixed && {mip_rel_gap: 0, mip_feasibility_tolerance: 1e-7})});
  return model;
}

function solutionWithoutVariables({rowLower, rowUpper}: LinearProgram): Solution {
  if (rowLower.some((least, row) => least > 0 || rowUpper[row] < 0)) return noSolution("infeasible");
  return {status: "optimal", objective: 0, bound: 0, values: new Float64Array(0)};
}

/** Returns a function that passes on the costs and bounds that changed since it last ran. */
function changeTracker(model: Model, program: LinearProgram): () => void {
  const watch = (arrays: Float64Array[], send: (at: Int32Array, values: Float64Array[]) => void): (() => void) => {
    const sent = arrays.map((array) => array.slice());
    const [first, last] = [arrays[0], arrays.at(-1)!];
    const [sentFirst, sentLast] = [sent[0], sent.at(-1)!];
    return () => {
      const changed: number[] = [];
      for (let i = 0; i < first.length; i++) if (first[i] !== sentFirst[i] || last[i] !== sentLast[i]) changed.push(i);
      if (changed.length === 0) return;
      sent.forEach((copy, index) => copy.set(arrays[index]));
      send(
        new Int32Array(changed),
        arrays.map((array) => new Float64Array(changed.map((i) => array[i])))
      );
    };
  };
  const watchers = [
    watch([program.cost], (indices, [cost]) => model.changeColsCost({kind: "set", indices}, cost)),
    watch([program.lower, program.upper], (indices, [low, high]) =>
      model.changeColsBounds({kind: "set", indices}, low, high)
    ),
    watch([program.rowLower, program.rowUpper], (indices, [low, high]) =>
      model.changeRowsBounds({kind: "set", indices}, low, high)
    )
  ];
  return () => watchers.forEach((send) => send());
}
