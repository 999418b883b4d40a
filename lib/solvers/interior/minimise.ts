import type {LinearProgram} from "../program.js";
import {ROW_TOLERANCE, type Finished} from "./finish.js";
import {followPath, type Failure, type Prepared, type Stopping} from "./follow-path.js";
import {patternOf} from "./pattern.js";
import {presolve, type Presolved} from "./presolve.js";
import {standardForm, variablesOf, type StandardForm} from "./standard-form.js";
import {scalesOf, type Scales} from "./starting-point.js";
import type {Workspace} from "./wasm/workspace.js";
import type {Workspaces} from "./workspaces.js";

/**
 * A cap that holds an earlier goal at its optimum leaves the program no interior, and its multiplier would grow without
 * end. So a cap may be exceeded, at a price that is this many times a typical cost. If it then is, the next is tried.
 */
const EXCESS_PRICES = [3e3, 3e5, 3e7];

export interface Controls extends Stopping {
  readonly workspaces: Workspaces;
}

export interface Optimum {
  readonly values: Float64Array;
  /** For each row. By weak duality, they prove that no solution is cheaper by more than the gap. */
  readonly multipliers: Float64Array;
  readonly gap: number;
  readonly presolved: Presolved;
  readonly scales: Scales;
}

/** Solves a continuous program by the interior-point method. */
export function minimise(program: LinearProgram, controls: Controls): Optimum | Failure {
  const {workspaces} = controls;
  const presolved = presolve(program);
  if (typeof presolved === "string") return presolved;
  const first = workspaces.takeFor(program);
  if (!first) return "stalled";
  const form = standardForm(program, presolved, first);
  const constant = costOf(program, form.origin);
  first.scratch.clear();
  const pattern = Number.isFinite(constant) && patternOf(form, first);
  const workspace = pattern && workspaces.largeEnough(first, form, pattern);
  if (!workspace) return "stalled";

  const scales = scalesOf(form);
  const result = withinCaps(workspace, {form, pattern, scales, constant}, controls);
  workspaces.keep(workspace);
  if (typeof result === "string") return result;
  const values = variablesOf(form, presolved, result.unknowns);
  return {values, multipliers: byRow(program, form, result.multipliers), gap: result.gap, presolved, scales};
}

export function costOf({cost}: LinearProgram, values: Float64Array): number {
  let sum = 0;
  for (let variable = 0; variable < cost.length; variable++) sum += cost[variable] * values[variable];
  return sum;
}

function withinCaps(workspace: Workspace, prepared: Prepared, stopping: Stopping): Finished | Failure {
  const {form, scales} = prepared;
  if (form.cost.length === 0) return {unknowns: form.cost, gap: 0, multipliers: new Float64Array(form.nodes.length)};
  const firstExcess = form.cost.length - form.capNodes.length;
  for (const price of EXCESS_PRICES) {
    form.cost.fill(price * scales.cost, firstExcess);
    workspace.scratch.clear();
    const result = followPath(workspace, prepared, stopping);
    if (typeof result === "string") return result;
    if (result.unknowns.subarray(firstExcess).every((excess) => excess <= ROW_TOLERANCE / 2)) return result;
  }
  return "stalled";
}

/** A row that presolving dropped has a multiplier of 0. */
function byRow({rowLower}: LinearProgram, {nodes}: StandardForm, byNode: Float64Array): Float64Array {
  const multipliers = new Float64Array(rowLower.length);
  for (let node = 0; node < nodes.length; node++) if (nodes[node] >= 0) multipliers[nodes[node]] = byNode[node];
  return multipliers;
}
