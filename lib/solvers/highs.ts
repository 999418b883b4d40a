import type {Highs, Model} from "highs";
import type {LinearProgram} from "./program.js";
import {noSolution, type Session, type Solution, type Solver} from "./solver.js";

/** HiGHS's code for a solution that meets all constraints. */
const FEASIBLE = 2;
/** Below this many variables, presolving a continuous program costs more than it saves. */
const PRESOLVE_FROM = 20_000;
const COST_JITTER = "dual_simplex_cost_perturbation_multiplier";

/**
 * Loads HiGHS, compiled to WebAssembly. Loading takes some tens of milliseconds; solving is synchronous.
 * In a browser, pass the address of `highs.wasm`.
 */
export async function loadHighs({wasmUrl}: {wasmUrl?: string} = {}): Promise<Solver> {
  const {default: load} = await import("highs");
  const highs = await load(wasmUrl ? {locateFile: () => wasmUrl} : {});
  return {name: "highs", open: (program) => open(highs, program)};
}

function open(highs: Highs, program: LinearProgram): Session {
  const {cost, lower, upper, rowLower, rowUpper, integers} = program;
  const size = {numCols: cost.length, numRows: rowLower.length};
  const integrality = new Int32Array(cost.length);
  for (const variable of integers) integrality[variable] = highs.constants.variableType.integer;
  const isMixed = integers.length > 0;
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
  model.options.set({output_flag: false, presolve: isMixed || cost.length >= PRESOLVE_FROM ? "on" : "off"});
  if (isMixed) model.options.set({mip_rel_gap: 0, mip_abs_gap: 1e-6, mip_feasibility_tolerance: 1e-7});
  const sendChanges = changeTracker(model, program);

  return {
    solve({timeLimitSeconds = Infinity, nodeLimit, nearLast = false} = {}): Solution {
      sendChanges();
      // HiGHS would count the time of earlier solves against the limit.
      model.zeroAllClocks();
      model.options.set("time_limit", Math.min(1e30, timeLimitSeconds));
      // HiGHS jitters the costs against stalling. Near the last optimum, undoing that takes half of all the steps.
      model.options.set(COST_JITTER, nearLast ? 0 : 1);
      if (isMixed) model.options.set("mip_max_nodes", nodeLimit ?? 2 ** 31 - 1);
      const {optimal, infeasible, unboundedOrInfeasible, unbounded, unknown} = highs.constants.modelStatus;
      let {modelStatus} = model.run();
      if (modelStatus === unknown) {
        // Now and then the simplex method stalls on a degenerate vertex. A fresh start by another route gets past it.
        model.clearSolver();
        model.options.set({presolve: "on", [COST_JITTER]: 1});
        ({modelStatus} = model.run());
      }
      if (modelStatus === infeasible || modelStatus === unboundedOrInfeasible) return noSolution("infeasible");
      const isOptimal = modelStatus === optimal;
      if (modelStatus === unbounded || (!isOptimal && model.info.get("primal_solution_status") !== FEASIBLE)) {
        return noSolution("failed");
      }
      const objective = model.getObjectiveValue();
      const bound = isOptimal ? objective : isMixed ? Number(model.info.get("mip_dual_bound")) : -Infinity;
      return {status: isOptimal ? "optimal" : "feasible", objective, bound, values: model.getSolution().colValue};
    },
    dispose: () => model.dispose()
  };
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
