import {ofEquations, plain, type Matrix, type Sweep} from "./matrix.js";
import type {NormalEquations} from "./normal-equations.js";
import {REACH, WEIGH_ROWS} from "./path-kernels.js";
import type {PathArrays} from "./path.js";
import {ENDLESS} from "./column-writer.js";
import type {BoundKernel, Workspace} from "./wasm/workspace.js";

/** A solution's rows hold to this. */
export const ROW_TOLERANCE = 1e-7;
/** Projection stops once the rows hold to this. */
const ROW_AIM = 1e-10;
/** An unknown that ends this near a bound is put on it. */
const DUST = 2e-9;
const MOST_PROJECTIONS = 4;

/** Puts each unknown whose multiplier is more than `stiffness` times its distance on that bound. */
const SNAP = `function snap(
  range: Float64Array, x: Float64Array, s: Float64Array, z: Float64Array, w: Float64Array, unknowns: Float64Array,
  count: int, stiffness: float
) {
  simd: for (let j = 0; j < count; j++) {
    const fromLower = z[j] > stiffness * x[j] ? 0.0 : x[j];
    const fromUpper = w[j] > stiffness * s[j] ? 0.0 : s[j];
    unknowns[j] = x[j] < s[j] ? fromLower : range[j] - fromUpper;
  }
}`;

/** Moves the unknowns by their weights times `paid`, within their bounds. The total is their part of the gap. */
const PROJECT = `function project(
  range: Float64Array, weight: Float64Array, reducedCost: Float64Array, unknowns: Float64Array,
  paid: Float64Array, first: Float64Array, totals: Float64Array, from: int, to: int
) {
  let gap = 0.0;
  simd: for (let j = from; j < to; j++) {
    let value = unknowns[j] + weight[j] * paid[j - from];
    value = value < ${DUST} ? 0.0 : value > range[j] - ${DUST} ? range[j] : value;
    const above = range[j] === ${ENDLESS} ? ${REACH} * (1 + value) : range[j] - value;
    gap += reducedCost[j] * (reducedCost[j] > 0 ? value : -above);
    unknowns[j] = value;
    first[j - from] = -value;
  }
  totals[0] += gap;
}`;

export const FINISH_KERNELS = [SNAP, PROJECT];

/** Unknowns within their bounds that satisfy the rows. */
export interface Finished {
  readonly unknowns: Float64Array;
  /** For each node. By weak duality, they prove that no solution is cheaper by more than the gap. */
  readonly multipliers: Float64Array;
  readonly gap: number;
}

/** Turns iterates into solutions. It works in arrays that the path does not need between two steps. */
export class Finisher {
  private readonly kernels: Record<"snap" | "project" | "weighRows", BoundKernel>;
  private readonly sweep: Sweep;

  constructor(
    workspace: Workspace,
    matrix: Matrix,
    private readonly equations: NormalEquations,
    private readonly arrays: PathArrays
  ) {
    const all = {...arrays, ...matrix.block, unknowns: arrays.dx};
    this.kernels = {
      snap: workspace.bind(SNAP, all),
      project: workspace.bind(PROJECT, all),
      weighRows: workspace.bind(WEIGH_ROWS, all)
    };
    this.sweep = matrix.sweep(ofEquations(equations.vector), [plain(arrays.residual), arrays.rightPerCentring]);
  }

  /**
   * Each unknown whose multiplier is more than `stiffness` times its distance goes to its bound, and the others make up
   * for it by weighted least squares. The equations must be factored at the iterate. Returns nothing if the rows cannot
   * be made to hold, or the gap is then wider than `mostGap`. The next step or finish overwrites the result.
   */
  finish(stiffness: number, mostGap: number): Finished | undefined {
    const {equations} = this;
    const {dx: unknowns, y, residual, totals, rowTotals} = this.arrays;
    this.kernels.snap(unknowns.length, stiffness);
    equations.vector.fill(0);
    let missed = this.project();
    for (let round = 0, most = Infinity; round < MOST_PROJECTIONS && missed > ROW_AIM && missed < most; round++) {
      equations.vector.set(residual);
      equations.solve();
      if (round > 0) most = missed / 2;
      missed = this.project();
    }
    const gap = totals[0] - rowTotals[0];
    if (!(missed <= ROW_TOLERANCE && gap <= mostGap)) return undefined;
    return {unknowns, multipliers: y, gap};
  }

  /** Whether the rows, added up with the multipliers, ask for more than any unknowns within their bounds can give. */
  provesInfeasible(): boolean {
    const {cost, range, reducedCost, target, y} = this.arrays;
    let shortfall = 0;
    for (let node = 0; node < y.length; node++) shortfall += y[node] * target[node] - ROW_TOLERANCE * Math.abs(y[node]);
    for (let unknown = 0; unknown < cost.length; unknown++)
      shortfall -= Math.max(0, cost[unknown] - reducedCost[unknown]) * range[unknown];
    return shortfall > 0;
  }

  /** Returns the most by which a row is then missed. */
  private project(): number {
    const {target, residual, totals, rowTotals} = this.arrays;
    residual.set(target);
    totals.fill(0);
    this.sweep(this.kernels.project);
    this.kernels.weighRows(target.length);
    return rowTotals[1];
  }
}
