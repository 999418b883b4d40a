// When the interior-point method stops: with a solution, with a proof that there is none, or because it has stalled.
import {Finisher, type Finished} from "./finish.js";
import {Matrix} from "./matrix.js";
import {NormalEquations} from "./normal-equations.js";
import {CentralPath} from "./path.js";
import type {Pattern} from "./pattern.js";
import type {StandardForm} from "./standard-form.js";
import type {Scales} from "./starting-point.js";
import type {Workspace} from "./wasm/workspace.js";

const MOST_ITERATIONS = 200;
/**
 * An iteration is idle if it halves neither the gap nor what the rows miss. These are the numbers of idle iterations in
 * a row after which steps are no longer bold, and the search ends with a good solution, a tolerable one, or none.
 */
const PATIENCE = {bold: 5, good: 2, tolerable: 6, none: 20};
/** A solution is good when it is proven to be within this of the least, plus a share of the objective. */
const GAP = 1e-4;
const GAP_SHARE = 1e-8;
/** Where it can, the method goes on to this gap for each unknown, at which it is clear which are at their bounds. */
const SHARP_GAP = 5e-10;
/** The complementarity is not taken below this share of the gap that is aimed at, as the rows would no longer mend. */
const LEAST_SHARE_OF_AIM = 0.1;
/** Steps are no longer bold once the complementarity is within this many times the gap that is aimed at. */
const NEAR_AIM = 10;
/** An iterate whose rows are missed by more than this is not worth trying to finish. */
const MOST_MENDED = 1e-2;

export interface Stopping {
  /** The search stops at this gap, rather than going on to a sharp one. */
  readonly enoughGap?: number;
  /** If the search stalls, a solution with this gap still counts as optimal. */
  readonly tolerableGap?: number;
  /** Called before each iteration, with a guess of the share that is done. The search stops if it returns false. */
  readonly proceed: (share: number) => boolean;
}

/** Why there is no optimum. */
export type Failure = "infeasible" | "stalled" | "stopped";

export interface Prepared {
  readonly form: StandardForm;
  readonly pattern: Pattern;
  readonly scales: Scales;
  /** The objective when all unknowns are 0. */
  readonly constant: number;
}

export function followPath(workspace: Workspace, prepared: Prepared, stopping: Stopping): Finished | Failure {
  const {form, pattern, scales, constant} = prepared;
  const {enoughGap, tolerableGap = 0, proceed} = stopping;
  const matrix = new Matrix(workspace, form, pattern);
  const equations = new NormalEquations(workspace, form, pattern, matrix);
  const path = new CentralPath(workspace, form, matrix, equations, scales);
  const finisher = new Finisher(workspace, matrix, equations, path.arrays);
  const firstGap = path.gap;
  const idleness = new Idleness();
  let best: Finished | undefined;
  let isBold = true;

  for (let iteration = 0; iteration < MOST_ITERATIONS && Number.isFinite(path.gap); iteration++) {
    const objective = Math.abs(constant + path.objective);
    const good = Math.max(enoughGap ?? 0, GAP + GAP_SHARE * objective);
    const aim = enoughGap ?? Math.min(good, SHARP_GAP * form.cost.length + 1e-13 * objective);
    if (!proceed(shareDone(firstGap, path.gap, aim))) return "stopped";
    equations.factor();
    const idle = idleness.count(path);

    if (path.infeasibility < MOST_MENDED && (path.gap <= aim || idle > 0)) {
      const sharp =
        path.gap <= (idle > 1 ? good : aim) && finisher.finish(scales.cost / scales.range, enoughGap ?? good);
      if (sharp) return sharp;
      const mostGap = Math.max(aim, best?.gap ?? Math.max(good, idle > PATIENCE.good ? tolerableGap : 0));
      const blunt = path.gap <= mostGap && finisher.finish(Infinity, mostGap);
      if (blunt) best = {...blunt, unknowns: blunt.unknowns.slice(), multipliers: blunt.multipliers.slice()};
      if (best && enoughGap !== undefined && best.gap <= enoughGap) return best;
    }
    if (idle >= PATIENCE[!best ? "none" : best.gap <= good ? "good" : "tolerable"]) break;
    if (idle > PATIENCE.good && path.gap + path.missedWorth > firstGap && finisher.provesInfeasible())
      return "infeasible";
    if (idle >= PATIENCE.bold) isBold = false;
    path.advance(LEAST_SHARE_OF_AIM * aim, isBold && path.complementarity > NEAR_AIM * aim);
  }
  return best ?? (finisher.provesInfeasible() ? "infeasible" : "stalled");
}

/** The gap falls by about the same factor in each iteration. */
function shareDone(firstGap: number, gap: number, aim: number): number {
  return Math.min(1, Math.max(0, Math.log(firstGap / gap) / Math.log(firstGap / aim) || 0));
}

class Idleness {
  private gap = Infinity;
  private infeasibility = Infinity;
  private idle = 0;

  /** Takes note of an iterate, and returns how many in a row have been idle. */
  count({gap, infeasibility}: CentralPath): number {
    const hasGained = gap < this.gap / 2 || (infeasibility > 1e-8 && infeasibility < this.infeasibility / 2);
    if (!hasGained) return ++this.idle;
    this.gap = Math.min(this.gap, gap);
    this.infeasibility = infeasibility;
    return (this.idle = 0);
  }
}
