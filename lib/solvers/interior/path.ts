import type {NormalEquations} from "./normal-equations.js";
import {MOST_SPARSE_ENTRIES} from "./ordering.js";
import {ENDLESS, type StandardForm} from "./standard-form.js";
import {startingPoint, type Point, type Scales} from "./starting-point.js";

/** How far to go towards the nearest bound. */
const STEP_SHARE = 0.9995;
/** Damps each unknown's step, as a share of a typical cost over a typical range. It caps the weights. */
const DAMPING = 1e-10;

/** For the proof, an unknown with no upper bound is taken to stay below this. */
export function reachOf(value: number): number {
  return 100 * (1 + value);
}

/**
 * Follows the central path by the predictor and corrector of S. Mehrotra (1992), On the implementation of a primal-dual
 * interior point method, SIAM Journal on Optimization 2(4), 575–601. Unknowns stay strictly inside their bounds, and
 * the rows come to hold along the way.
 *
 * In the formulas, `x` and `s` are an unknown's distances from its lower and upper bound, `z` and `w` are the
 * multipliers of those bounds, and `y` has the multipliers of the rows.
 */
export class CentralPath {
  readonly point: Point;
  /** Each unknown's cost less what the rows' multipliers pay for it. */
  readonly reducedCost: Float64Array;
  /** How freely each unknown moves: large between its bounds, and small at one. */
  readonly weight: Float64Array;
  /** The sum of each distance times its multiplier. */
  complementarity = 0;
  /** The most by which a row is missed. */
  infeasibility = 0;
  objective = 0;
  /** How far the objective may be from the least, counting what the missed rows are worth. */
  gap = 0;
  primalStep = 0;
  dualStep = 0;

  private readonly damping: number;
  private readonly columnWeight: Float64Array;
  private readonly residual: Float64Array;
  private readonly dx: Float64Array;
  private readonly dz: Float64Array;
  private readonly dw: Float64Array;
  private readonly dy: Float64Array;
  /** The right-hand side of the normal equations, and what each unit of centring adds to it. */
  private readonly right: Float64Array;
  private readonly rightPerCentring: Float64Array;

  constructor(
    private readonly form: StandardForm,
    private readonly equations: NormalEquations,
    scales: Scales
  ) {
    const perUnknown = (): Float64Array => new Float64Array(form.cost.length);
    const perNode = (): Float64Array => new Float64Array(form.nodes.length);
    this.point = startingPoint(form, scales);
    this.damping = (DAMPING * scales.cost) / scales.range;
    this.reducedCost = perUnknown();
    this.weight = perUnknown();
    this.columnWeight = new Float64Array(form.firstUnknown.length - 1);
    [this.dx, this.dz, this.dw] = [perUnknown(), perUnknown(), perUnknown()];
    [this.dy, this.residual, this.right, this.rightPerCentring] = [perNode(), perNode(), perNode(), perNode()];
    this.moveAndMeasure();
  }

  /** Factors the normal equations at the present point. It must be called before each `advance`. */
  factor(): void {
    this.equations.factor(this.columnWeight);
  }

  /** Takes one step. */
  advance(): void {
    const {dy, right, rightPerCentring} = this;
    dy.set(right);
    this.equations.solve(dy);
    const shareLeft = this.predict() / this.complementarity;
    const mean = this.complementarity / (2 * this.dx.length);
    const centring = mean * Math.min(1, Math.max(1e-6, shareLeft * shareLeft * shareLeft));
    for (let node = 0; node < dy.length; node++) dy[node] = right[node] + centring * rightPerCentring[node];
    this.equations.solve(dy);
    this.correct(centring);
    this.moveAndMeasure();
  }

  /** Moves along the direction, and sets up the weights and the predictor's right-hand side at the new point. */
  private moveAndMeasure(): void {
    const {cost, range, target, firstUnknown, firstEntry, entryNodes, entryValues} = this.form;
    const {x, s, z, w, y} = this.point;
    const {dx, dz, dw, dy, reducedCost, weight, columnWeight, residual, right, primalStep, dualStep, damping} = this;
    for (let node = 0; node < y.length; node++) y[node] += dualStep * dy[node];
    residual.set(target);
    right.fill(0);
    let complementarity = 0;
    let objective = 0;
    let gap = 0;
    for (let column = 0, unknown = 0; column < columnWeight.length; column++) {
      const from = firstEntry[column];
      const to = firstEntry[column + 1];
      let paid = 0;
      for (let entry = from; entry < to; entry++) paid += entryValues[entry] * y[entryNodes[entry]];
      let value = 0;
      let weights = 0;
      let pull = 0;
      for (const end = firstUnknown[column + 1]; unknown < end; unknown++) {
        const move = primalStep * dx[unknown];
        const xj = (x[unknown] += move);
        const sj = (s[unknown] -= move);
        const zj = (z[unknown] += dualStep * dz[unknown]);
        const wj = (w[unknown] += dualStep * dw[unknown]);
        const reduced = (reducedCost[unknown] = cost[unknown] - paid);
        const both = xj * sj;
        const freedom = (weight[unknown] = both / (zj * sj + wj * xj + damping * both));
        complementarity += xj * zj + sj * wj;
        objective += cost[unknown] * xj;
        const above = range[unknown] === ENDLESS ? reachOf(xj) : sj;
        const size = Math.abs(reduced);
        gap += (size + reduced) * xj + (size - reduced) * above;
        value += xj;
        weights += freedom;
        pull += freedom * reduced;
      }
      columnWeight[column] = weights;
      for (let entry = from; entry < to; entry++) {
        residual[entryNodes[entry]] -= entryValues[entry] * value;
        right[entryNodes[entry]] += entryValues[entry] * pull;
      }
    }
    let infeasibility = 0;
    let missedWorth = 0;
    for (let node = 0; node < y.length; node++) {
      right[node] += residual[node];
      missedWorth += y[node] * residual[node];
      if (Math.abs(residual[node]) > infeasibility) infeasibility = Math.abs(residual[node]);
    }
    this.complementarity = complementarity;
    this.infeasibility = infeasibility;
    this.objective = objective;
    this.gap = gap / 2 + Math.max(0, -missedWorth);
  }

  /**
   * Finds the direction that aims straight at the optimum, and returns the complementarity that it would leave. It
   * keeps the direction's second-order terms in `dz` and `dw`, and adds them to the right-hand side.
   */
  private predict(): number {
    const {firstUnknown, firstEntry, entryNodes, entryValues} = this.form;
    const {x, s, z, w} = this.point;
    const {dz, dw, dy, reducedCost, weight, right, rightPerCentring} = this;
    rightPerCentring.fill(0);
    // The least and the most by which any distance changes, as a share of itself.
    let least = 0;
    let most = 0;
    let primalTerm = 0;
    let crossTerm = 0;
    for (let column = 0, unknown = 0; column + 1 < firstEntry.length; column++) {
      const from = firstEntry[column];
      const to = firstEntry[column + 1];
      let paid = 0;
      if (to - from > MOST_SPARSE_ENTRIES) paid = this.equations.wideProduct(column, dy);
      else for (let entry = from; entry < to; entry++) paid += entryValues[entry] * dy[entryNodes[entry]];
      let pull = 0;
      let pullPerCentring = 0;
      for (const end = firstUnknown[column + 1]; unknown < end; unknown++) {
        const move = weight[unknown] * (paid - reducedCost[unknown]);
        const perX = 1 / x[unknown];
        const perS = 1 / s[unknown];
        const xShare = move * perX;
        const sShare = -move * perS;
        if (xShare < least) least = xShare;
        if (sShare < least) least = sShare;
        if (xShare > most) most = xShare;
        if (sShare > most) most = sShare;
        const lowerTerm = -move * z[unknown] * (1 + xShare);
        const upperTerm = move * w[unknown] * (1 + sShare);
        dz[unknown] = lowerTerm;
        dw[unknown] = upperTerm;
        primalTerm += move * (z[unknown] - w[unknown]);
        crossTerm += lowerTerm + upperTerm;
        pull += weight[unknown] * (lowerTerm * perX - upperTerm * perS);
        pullPerCentring += weight[unknown] * (perS - perX);
      }
      for (let entry = from; entry < to; entry++) {
        right[entryNodes[entry]] += entryValues[entry] * pull;
        rightPerCentring[entryNodes[entry]] += entryValues[entry] * pullPerCentring;
      }
    }
    const primal = 1 / Math.max(1, -least);
    const dual = 1 / (1 + most);
    const dualTerm = -this.complementarity - primalTerm;
    return this.complementarity + primal * primalTerm + dual * dualTerm + primal * dual * crossTerm;
  }

  /** Finds the direction that aims at a product of `centring` for each distance and its multiplier, and its steps. */
  private correct(centring: number): void {
    const {firstUnknown, firstEntry, entryNodes, entryValues} = this.form;
    const {x, s, z, w} = this.point;
    const {dx, dz, dw, dy, reducedCost, weight} = this;
    // The most by which any distance, and any multiplier, falls as a share of itself.
    let primalFall = STEP_SHARE;
    let dualFall = STEP_SHARE;
    for (let column = 0, unknown = 0; column + 1 < firstEntry.length; column++) {
      const from = firstEntry[column];
      const to = firstEntry[column + 1];
      let paid = 0;
      if (to - from > MOST_SPARSE_ENTRIES) paid = this.equations.wideProduct(column, dy);
      else for (let entry = from; entry < to; entry++) paid += entryValues[entry] * dy[entryNodes[entry]];
      for (const end = firstUnknown[column + 1]; unknown < end; unknown++) {
        const perX = 1 / x[unknown];
        const perS = 1 / s[unknown];
        const zAim = (centring - dz[unknown]) * perX;
        const wAim = (centring - dw[unknown]) * perS;
        const move = (dx[unknown] = weight[unknown] * (paid - reducedCost[unknown] + zAim - wAim));
        const zj = z[unknown];
        const wj = w[unknown];
        const zMove = (dz[unknown] = zAim - zj - zj * move * perX);
        const wMove = (dw[unknown] = wAim - wj + wj * move * perS);
        if (-move * perX > primalFall) primalFall = -move * perX;
        if (move * perS > primalFall) primalFall = move * perS;
        if (-zMove > dualFall * zj) dualFall = -zMove / zj;
        if (-wMove > dualFall * wj) dualFall = -wMove / wj;
      }
    }
    this.primalStep = STEP_SHARE / primalFall;
    this.dualStep = STEP_SHARE / dualFall;
  }
}
