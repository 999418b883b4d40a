import {ofEquations, plain, type Matrix, type Sweep} from "./matrix.js";
import type {NormalEquations} from "./normal-equations.js";
import {CLASSIFY, COMBINE, CORRECT, MOVE, PREDICT, STEP_CLASSES, WEIGH_ROWS} from "./path-kernels.js";
import type {StandardForm} from "./standard-form.js";
import {setStartingPoint, type Scales} from "./starting-point.js";
import type {BoundKernel, Workspace} from "./wasm/workspace.js";

/** How far a safe step goes towards the nearest bound. */
const STEP_SHARE = 0.9995;
/** A bold step may be too long for this share of the unknowns. It has a limit, and one as a multiple of the safe step. */
const CUT_SHARE = 0.01;
const LONGEST_BOLD_STEP = 0.8;
const MOST_BOLDNESS = 10;
/** How many unknowns are looked at to choose a bold step. */
const SAMPLE_SIZE = 4000;
/** The complementarity is kept above this share of what the missed rows are worth, so that they can still be mended. */
const MISSED_SHARE = 0.01;
/**
 * Damping holds back each unknown's step, and so caps the weights. It is a share of a typical cost over a typical range.
 * It grows while rounding keeps the rows from mending, and shrinks while it keeps the reduced costs from settling.
 */
const DAMPING = {first: 1e-10, least: 1e-13, most: 1e3, growth: 100, shrinkage: 10};
/** Rows that are missed by less than this need no mending for their own sake. */
const TRACE = 1e-8;

/** The arrays of the method. `path-kernels.ts` explains their names. */
export type PathArrays = Readonly<
  Record<"cost" | "range" | "x" | "s" | "z" | "w" | "dx" | "dz" | "dw" | "reducedCost" | "weight", Float64Array> &
    Record<"target" | "y" | "residual" | "right" | "rightPerCentring" | "totals" | "falls" | "rowTotals", Float64Array>
>;

/**
 * Follows the central path by the predictor and corrector of S. Mehrotra (1992), On the implementation of a primal-dual
 * interior point method, SIAM Journal on Optimization 2(4), 575–601. Unknowns stay strictly inside their bounds, and
 * the rows come to hold along the way.
 *
 * A long period is many problems that hardly touch, and a safe step is as short as the worst of them needs. A bold step
 * suits nearly all unknowns, and is cut short for the rest. That leaves their rows unmet, which the next steps mend.
 */
export class CentralPath {
  readonly arrays: PathArrays;
  /** The sum of each distance times its multiplier. */
  complementarity = 0;
  /** The most by which a row is missed. */
  infeasibility = 0;
  /** What the residuals of the rows are worth at their multipliers, each taken as positive. */
  missedWorth = 0;
  objective = 0;
  /** How far the objective may be above the least, by weak duality. */
  gap = 0;
  primalStep = 0;
  dualStep = 0;

  private damping = DAMPING.first;
  private readonly classes: Int32Array;
  private readonly kernels: Record<
    "move" | "predict" | "correct" | "classify" | "weighRows" | "moveMultipliers" | "predictorRight" | "correctorRight",
    BoundKernel
  >;
  private readonly sweeps: Record<"move" | "predict" | "correct", Sweep>;
  private iteration = 0;
  /** Whether rounding kept the last step from mending the rows. */
  private isBlurred = false;

  constructor(
    workspace: Workspace,
    form: StandardForm,
    matrix: Matrix,
    private readonly equations: NormalEquations,
    private readonly scales: Scales
  ) {
    const {scratch} = workspace;
    const perUnknown = (): Float64Array => scratch.floats(form.cost.length);
    const perNode = (): Float64Array => scratch.floats(form.nodes.length);
    this.arrays = {
      cost: scratch.hold(form.cost),
      range: scratch.hold(form.range),
      ...{x: perUnknown(), s: perUnknown(), z: perUnknown(), w: perUnknown()},
      ...{dx: perUnknown(), dz: perUnknown(), dw: perUnknown(), reducedCost: perUnknown(), weight: equations.weight},
      target: scratch.hold(form.target),
      ...{y: perNode(), residual: perNode(), right: perNode(), rightPerCentring: perNode()},
      ...{totals: scratch.floats(3), falls: scratch.floats(2), rowTotals: scratch.floats(3)}
    };
    this.classes = scratch.ints(2 * (STEP_CLASSES + 1));
    const {y, residual, right, rightPerCentring} = this.arrays;
    const dy = equations.vector;
    const all = {...this.arrays, ...matrix.block, classes: this.classes};
    this.kernels = {
      move: workspace.bind(MOVE, all),
      predict: workspace.bind(PREDICT, all),
      correct: workspace.bind(CORRECT, all),
      classify: workspace.bind(CLASSIFY, all),
      weighRows: workspace.bind(WEIGH_ROWS, all),
      moveMultipliers: workspace.bind(COMBINE, {result: y, base: y, change: dy}),
      predictorRight: workspace.bind(COMBINE, {result: right, base: right, change: residual}),
      correctorRight: workspace.bind(COMBINE, {result: dy, base: right, change: rightPerCentring})
    };
    this.sweeps = {
      move: matrix.sweep(plain(y), [plain(residual), right]),
      predict: matrix.sweep(ofEquations(dy), [ofEquations(right), rightPerCentring]),
      correct: matrix.sweep(ofEquations(dy))
    };

    setStartingPoint(workspace, form, matrix, this.arrays, scales);
    this.move();
  }

  /**
   * Takes one step. The equations must be factored at the present point. The step aims at no less than this
   * complementarity, and is safe for all distances unless `isBold`.
   */
  advance(leastComplementarity: number, isBold: boolean): void {
    const {equations, kernels, sweeps} = this;
    const {x, y, right, rightPerCentring, totals, falls} = this.arrays;
    equations.vector.set(right);
    equations.solve();
    rightPerCentring.fill(0);
    totals.fill(0);
    falls.fill(STEP_SHARE);
    sweeps.predict(kernels.predict);
    this.chooseSteps(true, true);
    const centring = Math.max(leastComplementarity, this.complementarityToAimAt()) / (2 * x.length);

    kernels.correctorRight(y.length, centring);
    equations.solve();
    falls.fill(STEP_SHARE);
    sweeps.correct((from, to) => kernels.correct(from, to, centring));
    this.chooseSteps(false, isBold);
    kernels.moveMultipliers(y.length, this.dualStep);
    this.adjustDamping();
    const missedBefore = this.infeasibility;
    this.move();
    // A long step leaves little of the residuals, unless the weights span more than rounding can resolve.
    const isUnmended = this.primalStep > LONGEST_BOLD_STEP && this.infeasibility > missedBefore / 2;
    this.isBlurred = isUnmended && (this.infeasibility > TRACE || this.missedWorth > leastComplementarity);
    this.iteration++;
  }

  /** The less of the complementarity the predictor would leave, the less the corrector keeps to the centre. */
  private complementarityToAimAt(): number {
    const [primalTerm, crossTerm] = this.arrays.totals;
    const {primalStep: primal, dualStep: dual, complementarity} = this;
    const shareLeft = 1 - dual + ((primal - dual) * primalTerm + primal * dual * crossTerm) / complementarity;
    const share = Math.max(1e-6, Math.abs(shareLeft * shareLeft * shareLeft));
    return Math.min(complementarity, Math.max(share * complementarity, MISSED_SHARE * this.missedWorth));
  }

  /** What the gap has beyond the complementarity and the missed rows comes from reduced costs that have not settled. */
  private adjustDamping(): void {
    const isUnsettled = this.gap > 10 * (this.complementarity + this.missedWorth);
    if (this.isBlurred) this.damping = Math.min(DAMPING.most, this.damping * DAMPING.growth);
    else if (isUnsettled) this.damping = Math.max(DAMPING.least, this.damping / DAMPING.shrinkage);
  }

  private move(): void {
    const {kernels, primalStep, dualStep, scales} = this;
    const damping = (this.damping * scales.cost) / scales.range;
    const {target, residual, right, totals, rowTotals} = this.arrays;
    residual.set(target);
    right.fill(0);
    totals.fill(0);
    this.sweeps.move((from, to) => kernels.move(from, to, primalStep, dualStep, damping));
    kernels.predictorRight(target.length, 1);
    kernels.weighRows(target.length);
    this.complementarity = totals[0];
    this.objective = totals[1];
    this.gap = totals[2] / 2 + Math.max(0, -rowTotals[0]);
    this.infeasibility = rowTotals[1];
    this.missedWorth = rowTotals[2];
  }

  private chooseSteps(isPredictor: boolean, isBold: boolean): void {
    const {x, falls} = this.arrays;
    // The stride is odd and the sample shifts, so that it does not keep to one kind of unknown.
    const stride = 3 + 2 * Math.floor(x.length / SAMPLE_SIZE / 2 + (this.iteration % 3));
    this.classes.fill(0);
    this.kernels.classify(this.iteration % stride, x.length, stride, Number(isPredictor));
    const mostCut = (CUT_SHARE * x.length) / stride;
    this.primalStep = isBold ? this.boldStep(STEP_SHARE / falls[0], 0, mostCut) : STEP_SHARE / falls[0];
    this.dualStep = this.boldStep(STEP_SHARE / falls[1], STEP_CLASSES + 1, mostCut);
  }

  /** The longest step that is too long for no more than `mostCut` unknowns of the sample. */
  private boldStep(safeStep: number, firstClass: number, mostCut: number): number {
    let passed = 0;
    for (let cut = 0; passed < STEP_CLASSES && (cut += this.classes[firstClass + passed]) <= mostCut;) passed++;
    return Math.max(safeStep, Math.min(passed / STEP_CLASSES, LONGEST_BOLD_STEP, MOST_BOLDNESS * safeStep));
  }
}
