import type {LinearProgram} from "../../program.js";
import type {Arena} from "../arena.js";
import {Basis} from "./basis.js";
import {columnsOf, type Columns} from "./columns.js";
import {SparseVector} from "./sparse-vector.js";

/** A reduced cost of the wrong sign counts as 0 up to this size. */
export const COST_TOLERANCE = 1e-10;
/** Stands for a missing bound where a column must rest on one. A solution that still rests there is not accepted. */
export const FAR = 1e7;

/**
 * A basic solution whose reduced costs are those of an optimum, though its basic columns may be out of their bounds.
 * The columns are the program's variables and then the values of its rows. The reduced cost of a row's value is that
 * row's multiplier.
 */
export class Vertex {
  readonly matrix: Columns;
  readonly basis: Basis;
  readonly variableCount: number;
  /** The costs in use. The method shifts them a little where that helps it. */
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly value: Float64Array;
  readonly reducedCost: Float64Array;
  readonly isBasic: Uint8Array;
  /** The way that a column can move: 1 from its lower bound, −1 from its upper bound, and 0 if it is basic or fixed. */
  readonly direction: Int8Array;
  readonly work: SparseVector;

  constructor(
    readonly program: LinearProgram,
    arena: Arena
  ) {
    this.variableCount = program.cost.length;
    const count = this.variableCount + program.rowLower.length;
    const joined = (first: Float64Array, second?: Float64Array): Float64Array => {
      const both = arena.floats(count);
      both.set(first);
      if (second) both.set(second, first.length);
      return both;
    };
    this.matrix = columnsOf(program, arena);
    this.basis = new Basis(this.matrix, program, arena);
    this.cost = joined(program.cost);
    this.lower = joined(program.lower, program.rowLower);
    this.upper = joined(program.upper, program.rowUpper);
    this.value = arena.floats(count);
    this.reducedCost = arena.floats(count);
    this.isBasic = new Uint8Array(count).fill(1, this.variableCount);
    this.direction = new Int8Array(count);
    this.work = new SparseVector(program.rowLower.length, arena);
  }

  /** Factors the basis, and mends it if it is singular. */
  factor(): void {
    const {basis, isBasic} = this;
    basis.build(isBasic);
    isBasic.fill(0);
    const {columnAt} = basis;
    for (let place = 0; place < columnAt.length; place++) isBasic[columnAt[place]] = 1;
  }

  /** Computes everything from a basis that has just been factored. */
  recompute(): void {
    const {basis, work, cost, reducedCost, value, variableCount} = this;
    const {columnAt, rowAt} = basis;
    work.bits.fill(0);
    for (let place = 0; place < columnAt.length; place++)
      if (cost[columnAt[place]] !== 0) work.add(place, cost[columnAt[place]]);
    basis.solveTransposed(work);
    reducedCost.set(cost);
    const {rowStarts, columns, coefficients} = this.program;
    for (let at = 0; at < work.count; at++) {
      const row = rowAt[work.places[at]];
      const multiplier = work.values[work.places[at]];
      reducedCost[variableCount + row] += multiplier;
      for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++)
        reducedCost[columns[entry]] -= multiplier * coefficients[entry];
    }
    work.clear();

    this.restOnBounds();
    basis.solve(work);
    for (let place = 0; place < columnAt.length; place++) value[columnAt[place]] = -work.values[place];
    work.clear();
  }

  /** Adds a multiple of a column to a vector that is indexed by place. */
  addColumn(vector: SparseVector, column: number, multiple: number): void {
    const {starts, rows, values} = this.matrix;
    const {placeOfRow} = this.basis;
    for (let at = starts[column], end = starts[column + 1]; at < end; at++)
      vector.add(placeOfRow[rows[at]], multiple * values[at]);
  }

  /** Puts each column that is not basic on the bound that its reduced cost asks for, and adds it to the work vector. */
  private restOnBounds(): void {
    const {isBasic, direction, reducedCost, lower, upper, value, work} = this;
    for (let column = 0; column < value.length; column++) {
      if (isBasic[column]) {
        direction[column] = reducedCost[column] = 0;
        continue;
      }
      const reduced = reducedCost[column];
      let isLow = reduced > 0;
      if (Math.abs(reduced) <= COST_TOLERANCE)
        isLow = direction[column] < 0 ? !(upper[column] < FAR) : lower[column] > -FAR || !(upper[column] < FAR);
      if (isLow && lower[column] === -Infinity)
        lower[column] = Math.min(upper[column] - 1, this.impliedBound(column, -1));
      if (!isLow && upper[column] === Infinity)
        upper[column] = Math.max(lower[column] + 1, this.impliedBound(column, 1));
      const bound = (value[column] = isLow ? lower[column] : upper[column]);
      direction[column] = lower[column] === upper[column] ? 0 : isLow ? 1 : -1;
      if (bound !== 0) this.addColumn(work, column, bound);
    }
  }

  /** A bound for a column that has none on that side. A row's value gets one just beyond what its variables allow. */
  private impliedBound(column: number, side: number): number {
    const {lower, upper, rowStarts, columns, coefficients} = this.program;
    const row = column - this.variableCount;
    if (row < 0) return side * FAR;
    let most = 1;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      const coefficient = side * coefficients[entry];
      if (coefficient !== 0) most += coefficient * (coefficient > 0 ? upper : lower)[columns[entry]];
    }
    return side * Math.min(FAR, most);
  }
}
