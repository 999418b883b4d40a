import type {Model, SolveResult, SolverAPI} from "javascript-lp-solver";
import {InputError} from "../validation/input-error.js";
import type {LinearProgram} from "./program.js";
import {noSolution, type Solution, type SolveOptions, type Solver} from "./solver.js";

/** Its dense tableau makes time grow with about the cube of the size; at this size a solve takes some seconds. */
export const MOST_JS_VARIABLES = 4000;

/** Loads javascript-lp-solver: the light back end for day-sized problems, and the cross-check of the others. */
export async function loadJavascriptSolver(): Promise<Solver> {
  const {default: engine} = await import("javascript-lp-solver");
  return {
    name: "js",
    open(program) {
      if (program.cost.length > MOST_JS_VARIABLES) {
        throw new InputError(
          `the js solver handles up to ${MOST_JS_VARIABLES} variables and this problem has ${program.cost.length}; ` +
            "use the highs solver, or a shorter period"
        );
      }
      return {solve: (options = {}) => solve(engine, program, options), dispose: () => {}};
    }
  };
}

function solve(engine: SolverAPI, program: LinearProgram, {timeLimitSeconds}: SolveOptions): Solution {
  // The library's variables start at 0, so each is counted from its lower bound. Fixed ones drop out.
  const origin = program.lower.map((lower) => (Number.isFinite(lower) ? lower : 0));
  const model = toModel(program, origin);
  if (!model) return noSolution("infeasible");
  const timeout = Number.isFinite(timeLimitSeconds) ? 1000 * timeLimitSeconds! : undefined;
  const startedMs = Date.now();
  let result: SolveResult;
  try {
    result = engine.Solve({...model, options: {timeout, presolve: false}}, 1e-10) as SolveResult;
  } catch {
    return noSolution("failed");
  }
  const timedOut = program.integers.length > 0 && timeout !== undefined && Date.now() - startedMs >= timeout;
  if (result.bounded === false) return noSolution("unbounded");
  if (!result.feasible) return timedOut ? {...noSolution("failed"), timedOut} : noSolution("infeasible");
  const values = origin.map(
    (start, variable) => start + Number(result[`x${variable}`] ?? 0) - Number(result[`minus${variable}`] ?? 0)
  );
  if (!isFeasible(program, values)) return {...noSolution("failed"), ...(timedOut && {timedOut})};
  const objective = values.reduce((sum, value, variable) => sum + value * program.cost[variable], 0);
  if (timedOut) return {status: "feasible", objective, bound: -Infinity, values, timedOut};
  return {status: "optimal", objective, bound: objective, values};
}

/** The program in the library's form, or nothing if its fixed variables alone break a row. */
function toModel(program: LinearProgram, origin: Float64Array): Model | undefined {
  const {cost, lower, upper, rowLower, rowUpper, rowStarts, columns, coefficients} = program;
  const constraints: Model["constraints"] = {};
  const variables: Model["variables"] = {};
  cost.forEach((price, variable) => {
    if (lower[variable] === upper[variable]) return;
    variables[`x${variable}`] = {cost: price};
    if (upper[variable] === Infinity) return;
    variables[`x${variable}`][`u${variable}`] = 1;
    constraints[`u${variable}`] = {max: upper[variable] - origin[variable]};
  });
  for (let row = 0; row < rowLower.length; row++) {
    let offset = 0;
    let isEmpty = true;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      offset += coefficients[entry] * origin[columns[entry]];
      const column = variables[`x${columns[entry]}`];
      if (column) [column[`r${row}`], isEmpty] = [coefficients[entry], false];
    }
    const [min, max] = [rowLower[row] - offset, rowUpper[row] - offset];
    if (!isEmpty) constraints[`r${row}`] = {...(min > -Infinity && {min}), ...(max < Infinity && {max})};
    else if (min > 1e-9 || max < -1e-9) return undefined;
  }
  // The library's own free variables can give a wrong optimum, so each gets a mirror image to subtract instead.
  lower.forEach((bound, variable) => {
    if (bound > -Infinity) return;
    const entries = Object.entries(variables[`x${variable}`]);
    variables[`minus${variable}`] = Object.fromEntries(entries.map(([row, coefficient]) => [row, -coefficient]));
  });
  const ints = Object.fromEntries(program.integers.map((variable) => [`x${variable}`, 1 as const]));
  return {optimize: "cost", opType: "min", constraints, variables, ints};
}

/** The library can lose its way on a degenerate program and still report success, so its answers are checked. */
function isFeasible(program: LinearProgram, values: Float64Array): boolean {
  const {lower, upper, integers, rowLower, rowUpper, rowStarts, columns, coefficients} = program;
  const isWithin = (value: number, low: number, high: number): boolean => value >= low - 1e-5 && value <= high + 1e-5;
  const rowHolds = (low: number, row: number): boolean => {
    let sum = 0;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      sum += coefficients[entry] * values[columns[entry]];
    return isWithin(sum, low, rowUpper[row]);
  };
  return (
    values.every((value, variable) => isWithin(value, lower[variable], upper[variable])) &&
    integers.every((variable) => isWithin(values[variable] - Math.round(values[variable]), 0, 0)) &&
    rowLower.every(rowHolds)
  );
}
