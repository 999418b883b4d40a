import type {LinearProgram} from "../program.js";
import {ROW_TOLERANCE, type Finished} from "./finish.js";
import {followPath, type Failure, type Stopping} from "./follow-path.js";
import {patternOf} from "./pattern.js";
import {presolve, type Presolved} from "./presolve.js";
import {standardForm, variablesOf, type StandardForm} from "./standard-form.js";
import {scalesOf} from "./starting-point.js";
import type {Workspaces} from "./workspaces.js";

/**
 * A cap that holds an earlier goal at its optimum leaves the program no interior, and its multiplier would grow without
 * end. So a cap may be exceeded, at a price that is this many times a typical cost. If it then is, the next is tried.
 */
const EXCESS_PRICES = [3e3, 3e5, 3e7];

export interface Controls extends Stopping {
  readonly workspaces: Workspaces;
}

export interface Optimum extends Finished {
  readonly presolved: Presolved;
  readonly form: StandardForm;
  readonly values: Float64Array;
}

/** Solves a continuous program by the interior-point method. */
export function minimise(program: LinearProgram, controls: Controls): Optimum | Failure {
  const presolved = presolve(program);
  if (!presolved) return "infeasible";
  const form = standardForm(program, presolved);
  const constant = costOf(program, form.origin);
  if (!Number.isFinite(constant)) return "stalled";
  const result = minimiseForm(form, constant, controls);
  if (typeof result === "string") return result;
  return {...result, presolved, form, values: variablesOf(form, presolved, result.unknowns)};
}

/** A row that presolving dropped has a multiplier of 0. */
export function rowMultipliers({rowLower}: LinearProgram, {form: {nodes}, multipliers}: Optimum): Float64Array {
  const byRow = new Float64Array(rowLower.length);
  for (let node = 0; node < nodes.length; node++) if (nodes[node] >= 0) byRow[nodes[node]] = multipliers[node];
  return byRow;
}

export function costOf({cost}: LinearProgram, values: Float64Array): number {
  let sum = 0;
  for (let variable = 0; variable < cost.length; variable++) sum += cost[variable] * values[variable];
  return sum;
}

/** `constant` is the objective when all unknowns are 0. */
function minimiseForm(form: StandardForm, constant: number, controls: Controls): Finished | Failure {
  if (form.cost.length === 0) return {unknowns: form.cost, gap: 0, multipliers: new Float64Array(form.nodes.length)};
  const pattern = patternOf(form);
  if (!pattern) return "stalled";
  const scales = scalesOf(form);
  const firstExcess = form.cost.length - form.capNodes.length;
  for (const price of EXCESS_PRICES) {
    form.cost.fill(price * scales.cost, firstExcess);
    const result = controls.workspaces.lend(form, pattern, (workspace) =>
      followPath(workspace, {form, pattern, scales, constant}, controls)
    );
    if (typeof result !== "object") return result ?? "stalled";
    if (result.unknowns.subarray(firstExcess).every((excess) => excess <= ROW_TOLERANCE / 2)) return result;
  }
  return "stalled";
}
