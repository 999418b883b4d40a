import type {LinearProgram} from "../program.js";
import {finish, provesInfeasible, type Finished} from "./finish.js";
import {NormalEquations} from "./normal-equations.js";
import {CentralPath} from "./path.js";
import {patternOf} from "./pattern.js";
import {presolve} from "./presolve.js";
import {standardForm, variablesOf, type StandardForm} from "./standard-form.js";
import {scalesOf} from "./starting-point.js";

const MOST_ITERATIONS = 250;
/** The method has stalled when this many iterations have neither halved the gap nor what the rows miss. */
const PATIENCE = 20;
/** The same, once there is a solution that is good enough. */
const PATIENCE_WHEN_CONTENT = 3;
/** A solution is optimal when it is proven to be within this of the least, plus a share of the objective. */
const GAP = 1e-4;
const GAP_SHARE = 1e-8;
/** Where it can, the method goes on to this gap for each unknown, at which it is clear which are at their bounds. */
const SHARP_GAP = 5e-10;

export interface Controls {
  readonly enoughGap?: number;
  /** Called before each iteration, with a guess of the share that is done. The search stops if it returns false. */
  readonly proceed: (share: number) => boolean;
}

export interface Optimum {
  readonly values: Float64Array;
  /** No solution is cheaper by more than this. */
  readonly gap: number;
  readonly form: StandardForm;
  readonly unknowns: Float64Array;
  /** For each node of the form. */
  readonly multipliers: Float64Array;
}

/** Why there is no optimum. */
export type Failure = "infeasible" | "stalled" | "stopped";

/** Solves a continuous program by the interior-point method. */
export function minimise(program: LinearProgram, controls: Controls): Optimum | Failure {
  const presolved = presolve(program);
  if (!presolved) return "infeasible";
  const form = standardForm(program, presolved);
  let constant = 0;
  for (let variable = 0; variable < form.origin.length; variable++)
    constant += program.cost[variable] * form.origin[variable];
  if (!Number.isFinite(constant)) return "stalled";
  const result = followPath(form, constant, controls);
  if (typeof result === "string") return result;
  return {...result, form, values: variablesOf(form, presolved, result.unknowns)};
}

type Proven = Finished & Pick<Optimum, "multipliers">;

/** `constant` is the objective when all unknowns are 0. */
function followPath(form: StandardForm, constant: number, {enoughGap, proceed}: Controls): Proven | Failure {
  const size = form.cost.length;
  if (size === 0) return {unknowns: new Float64Array(0), gap: 0, multipliers: new Float64Array(form.nodes.length)};
  const pattern = patternOf(form);
  if (!pattern) return "stalled";
  const scales = scalesOf(form);
  const equations = new NormalEquations(form, pattern);
  const path = new CentralPath(form, equations, scales);
  const stiffness = scales.cost / scales.range;
  const firstGap = path.gap;
  const record = {gap: Infinity, infeasibility: Infinity, iteration: 0, share: 0};
  let content: Proven | undefined;

  for (let iteration = 0; iteration < MOST_ITERATIONS && Number.isFinite(path.gap); iteration++) {
    const objective = Math.abs(constant + path.objective);
    const enough = enoughGap ?? GAP + GAP_SHARE * objective;
    const aim = enoughGap ?? Math.min(enough, SHARP_GAP * size + 1e-13 * objective);
    const share = Math.log(firstGap / path.gap) / Math.log(firstGap / aim);
    if (share > record.share) record.share = Math.min(1, share);
    if (!proceed(record.share)) return "stopped";
    path.factor();

    if (path.gap <= enough && path.infeasibility < 1e-3) {
      const prove = (least: number): Proven | undefined => {
        const finished = finish(form, equations, path, least);
        return finished && finished.gap <= enough ? {...finished, multipliers: path.point.y.slice()} : undefined;
      };
      const sharp = path.gap <= aim && prove(stiffness);
      if (sharp) return sharp;
      if (path.gap <= aim || !content) content = prove(Infinity) ?? content;
      if (content && (enoughGap !== undefined || path.gap < 1e-4 * aim)) return content;
    }

    if (path.gap < record.gap / 2 || (path.infeasibility > 1e-8 && path.infeasibility < record.infeasibility / 2)) {
      record.gap = Math.min(record.gap, path.gap);
      record.infeasibility = Math.min(record.infeasibility, path.infeasibility);
      record.iteration = iteration;
    } else if (iteration - record.iteration >= (content ? PATIENCE_WHEN_CONTENT : PATIENCE)) {
      break;
    } else if (path.gap > firstGap && provesInfeasible(form, path.point.y)) {
      return "infeasible";
    }
    path.advance();
  }
  return content ?? (provesInfeasible(form, path.point.y) ? "infeasible" : "stalled");
}
