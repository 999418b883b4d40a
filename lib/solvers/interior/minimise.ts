import type {LinearProgram} from "../program.js";
import {Finisher, type Finished} from "./finish.js";
import {Matrix} from "./matrix.js";
import {NormalEquations} from "./normal-equations.js";
import {CentralPath} from "./path.js";
import {patternOf, type Pattern} from "./pattern.js";
import {presolve} from "./presolve.js";
import {standardForm, variablesOf, type StandardForm} from "./standard-form.js";
import {scalesOf} from "./starting-point.js";
import type {Workspace} from "./wasm/workspace.js";
import type {Workspaces} from "./workspaces.js";

const MOST_ITERATIONS = 250;
/** The method has stalled when this many iterations have neither halved the gap nor what the rows miss. */
const PATIENCE = 20;
/** The same, once there is a solution that is good enough. */
const PATIENCE_WHEN_CONTENT = 2;
/** Steps are no longer bold after this many such iterations. */
const PATIENCE_WHEN_BOLD = 5;
/** A solution is optimal when it is proven to be within this of the least, plus a share of the objective. */
const GAP = 1e-4;
const GAP_SHARE = 1e-8;
/** Where it can, the method goes on to this gap for each unknown, at which it is clear which are at their bounds. */
const SHARP_GAP = 5e-10;
/** The complementarity is not taken below this share of the gap that is aimed at, as the rows would no longer mend. */
const LEAST_SHARE_OF_AIM = 0.1;
/** Steps are safe once the complementarity is within this many times the gap that is aimed at. */
const NEAR_AIM = 10;

export interface Controls {
  readonly workspaces: Workspaces;
  readonly enoughGap?: number;
  /** Called before each iteration, with a guess of the share that is done. The search stops if it returns false. */
  readonly proceed: (share: number) => boolean;
}

export interface Optimum extends Finished {
  readonly form: StandardForm;
  readonly values: Float64Array;
}

/** Why there is no optimum. */
export type Failure = "infeasible" | "stalled" | "stopped";

/** Solves a continuous program by the interior-point method. */
export function minimise(program: LinearProgram, controls: Controls): Optimum | Failure {
  const presolved = presolve(program);
  if (!presolved) return "infeasible";
  const form = standardForm(program, presolved);
  const constant = costOf(program, form.origin);
  if (!Number.isFinite(constant)) return "stalled";
  const result = minimiseForm(form, constant, controls);
  if (typeof result === "string") return result;
  return {...result, form, values: variablesOf(form, presolved, result.unknowns)};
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
  const follow = (workspace: Workspace): Finished | Failure => followPath(workspace, form, pattern, constant, controls);
  return controls.workspaces.lend(form, pattern, follow) ?? "stalled";
}

function followPath(
  workspace: Workspace,
  form: StandardForm,
  pattern: Pattern,
  constant: number,
  {enoughGap, proceed}: Controls
): Finished | Failure {
  const size = form.cost.length;
  const scales = scalesOf(form);
  const matrix = new Matrix(workspace, form, pattern);
  const equations = new NormalEquations(workspace, form, pattern, matrix);
  const path = new CentralPath(workspace, form, matrix, equations, scales);
  const finisher = new Finisher(workspace, matrix, equations, path.arrays);
  const firstGap = path.gap;
  const record = {gap: Infinity, infeasibility: Infinity, iteration: 0};
  let content: Finished | undefined;
  let isBold = true;

  for (let iteration = 0; iteration < MOST_ITERATIONS && Number.isFinite(path.gap); iteration++) {
    const objective = Math.abs(constant + path.objective);
    const enough = enoughGap ?? GAP + GAP_SHARE * objective;
    const aim = enoughGap ?? Math.min(enough, SHARP_GAP * size + 1e-13 * objective);
    if (!proceed(Math.min(1, Math.max(0, Math.log(firstGap / path.gap) / Math.log(firstGap / aim) || 0))))
      return "stopped";
    equations.factor();

    if (path.gap <= enough && path.infeasibility < 1e-2) {
      const sharp = path.gap <= aim && finisher.finish(scales.cost / scales.range, enough);
      if (sharp) return sharp;
      if (path.gap <= aim || iteration > record.iteration + 1) content = finisher.finish(Infinity, enough) ?? content;
      if (content && enoughGap !== undefined) return content;
    }

    if (path.gap < record.gap / 2 || (path.infeasibility > 1e-8 && path.infeasibility < record.infeasibility / 2)) {
      record.gap = Math.min(record.gap, path.gap);
      record.infeasibility = path.infeasibility;
      record.iteration = iteration;
    } else if (iteration - record.iteration >= (content ? PATIENCE_WHEN_CONTENT : PATIENCE)) {
      break;
    } else if (path.gap > firstGap && finisher.provesInfeasible()) {
      return "infeasible";
    }
    if (iteration - record.iteration >= PATIENCE_WHEN_BOLD) isBold = false;
    path.advance(LEAST_SHARE_OF_AIM * aim, isBold && path.complementarity > NEAR_AIM * aim);
  }
  return content ?? (finisher.provesInfeasible() ? "infeasible" : "stalled");
}
