import type {Arena} from "../arena.js";
import {MOST_EXCHANGES} from "./basis.js";
import {PivotRow} from "./pivot-row.js";
import {COST_TOLERANCE, type Vertex} from "./vertex.js";

/** A basic column may be out of its bounds by this. */
const BOUND_TOLERANCE = 1e-9;
/** A column that no exchange can bring within its bounds may be out by this. */
const LAST_TOLERANCE = 5e-8;
const LEAST_PIVOT = 1e-8;

/** `unsure`: rounding has built up, so that the basis must be factored afresh. */
type Outcome = "moved" | "feasible" | "infeasible" | "unsure";

/**
 * The dual simplex method with bound flipping and Devex weights, as A. Koberstein (2005) describes it in The dual simplex
 * method, techniques for a fast and stable implementation, doctoral thesis, University of Paderborn. Each step takes a
 * basic column that is out of its bounds, and exchanges it for the column that mends it most cheaply.
 */
export class DualSimplex {
  /** How many steps in a row have left the objective as it was. */
  idleSteps = 0;

  /** For each place, the square of the distance by which its column is out of bounds, and a bit where that may be so. */
  private readonly excess: Float64Array;
  private readonly excessBits: Int32Array;
  /** For each place, an estimate of the squared length of its row of the inverse. */
  private readonly weight: Float64Array;
  private readonly pivotRow: PivotRow;
  /** The columns that could enter. Those that `chooseEntering` passes over come first, and flip to their other bound. */
  private readonly candidates: Int32Array;
  /** For each candidate, its reduced cost over its rate: what it costs to move the leaving column by 1. */
  private readonly ratios: Float64Array;
  private flipCount = 0;

  constructor(
    private readonly vertex: Vertex,
    arena: Arena
  ) {
    const size = vertex.basis.rowAt.length;
    this.excess = arena.floats(size);
    this.excessBits = arena.ints((size + 31) >> 5);
    this.weight = arena.floats(size);
    this.pivotRow = new PivotRow(vertex.program, arena);
    this.candidates = arena.ints(vertex.value.length + 1);
    this.ratios = arena.floats(vertex.value.length);
  }

  /** Starts from a vertex whose basis has just been factored. */
  restart(): void {
    this.vertex.recompute();
    this.weight.fill(1);
    for (let place = 0; place < this.excess.length; place++) this.measure(place);
  }

  step(): Outcome {
    const {basis, work, value, lower, upper} = this.vertex;
    const place = this.chooseLeaving();
    if (place < 0) return "feasible";
    if (basis.exchangeCount === MOST_EXCHANGES) return "unsure";
    const leaving = basis.columnAt[place];
    const isAbove = value[leaving] > upper[leaving];
    const bound = isAbove ? upper[leaving] : lower[leaving];
    const distance = Math.abs(value[leaving] - bound);
    basis.inverseRow(place, work);
    this.pivotRow.compute(work, basis.rowAt);
    work.clear();
    const entering = this.chooseEntering(isAbove ? 1 : -1, distance);
    if (entering >= 0) return this.exchange(place, entering, bound, isAbove);
    if (!(distance < LAST_TOLERANCE)) return basis.exchangeCount > 0 ? "unsure" : "infeasible";
    this.excess[place] = 0;
    return "moved";
  }

  private measure(place: number): void {
    const {basis, value, lower, upper} = this.vertex;
    const column = basis.columnAt[place];
    const below = lower[column] - value[column];
    const above = value[column] - upper[column];
    if (below > BOUND_TOLERANCE || above > BOUND_TOLERANCE) {
      this.excess[place] = below > above ? below * below : above * above;
      this.excessBits[place >> 5] |= 1 << place;
    } else {
      this.excess[place] = 0;
    }
  }

  private chooseLeaving(): number {
    const {excess, excessBits, weight} = this;
    let best = -1;
    let bestScore = 0;
    for (let word = 0; word < excessBits.length; word++) {
      for (let left = excessBits[word]; left !== 0; left &= left - 1) {
        const place = (word << 5) + 31 - Math.clz32(left & -left);
        if (excess[place] === 0) excessBits[word] ^= 1 << place;
        else if (excess[place] > bestScore * weight[place]) bestScore = excess[(best = place)] / weight[place];
      }
    }
    return best;
  }

  /**
   * Goes through the columns that move the leaving one towards its bound, the cheapest first. Those that cannot cover the
   * distance flip. Of those that are about as cheap as the one that can, the one with the largest pivot enters.
   */
  private chooseEntering(side: number, distance: number): number {
    const {direction, reducedCost, lower, upper} = this.vertex;
    const {candidates, ratios} = this;
    const {rates, columns, count: listed} = this.pivotRow;
    let count = 0;
    for (let at = 0; at < listed; at++) {
      const column = columns[at];
      candidates[count] = column;
      count += Number(side * direction[column] * rates[column] > LEAST_PIVOT);
    }
    let limit = Infinity;
    for (let at = 0; at < count; at++) {
      const column = candidates[at];
      const rate = Math.abs(rates[column]);
      const price = direction[column] * reducedCost[column];
      ratios[at] = price / rate;
      if (ratios[at] < limit) limit = Math.min(limit, (price + COST_TOLERANCE) / rate);
    }
    for (let passed = 0, left = distance; passed < count;) {
      let end = passed;
      let nextLimit = Infinity;
      let best = -1;
      let bestRate = 0;
      for (let at = passed; at < count; at++) {
        const ratio = ratios[at];
        if (ratio > nextLimit) continue;
        const column = candidates[at];
        const rate = Math.abs(rates[column]);
        if (ratio <= limit) {
          candidates[at] = candidates[end];
          ratios[at] = ratios[end];
          candidates[end++] = column;
          left -= rate * (upper[column] - lower[column]);
          if (rate > bestRate) bestRate = Math.abs(rates[(best = column)]);
        } else {
          nextLimit = Math.min(nextLimit, ratio + COST_TOLERANCE / rate);
        }
      }
      if (end === passed) return -1;
      this.flipCount = passed;
      if (left <= (end === count ? LAST_TOLERANCE : BOUND_TOLERANCE)) return best;
      passed = end;
      limit = nextLimit;
    }
    return -1;
  }

  private exchange(place: number, entering: number, bound: number, isAbove: boolean): Outcome {
    const {vertex, pivotRow, weight} = this;
    const {basis, work, value, lower, upper, cost, reducedCost, direction, isBasic} = vertex;
    const leaving = basis.columnAt[place];
    const pivot = pivotRow.rates[entering];
    if (direction[entering] * reducedCost[entering] < 0) {
      cost[entering] -= reducedCost[entering];
      reducedCost[entering] = 0;
    }
    this.idleSteps = Math.abs(reducedCost[entering]) <= COST_TOLERANCE ? this.idleSteps + 1 : 0;
    const dualStep = reducedCost[entering] / pivot;
    if (dualStep !== 0) pivotRow.subtractFrom(reducedCost, dualStep);
    reducedCost[entering] = 0;
    if (this.flipCount > 0) this.flip();

    vertex.addColumn(work, entering, 1);
    basis.solve(work);
    // The pivot has now been computed in two ways.
    if (!(Math.abs(work.values[place] - pivot) <= 1e-6 * Math.abs(pivot))) {
      work.clear();
      return "unsure";
    }
    const primalStep = (value[leaving] - bound) / work.values[place];
    this.moveBasics(primalStep);
    const enteringWeight = weight[place] / (pivot * pivot);
    for (let at = 0; at < work.count; at++) {
      const other = work.places[at];
      const least = enteringWeight * work.values[other] * work.values[other];
      if (least > weight[other]) weight[other] = least;
    }
    weight[place] = Math.max(1, enteringWeight);
    basis.exchange(place, entering, work);
    work.clear();
    value[entering] += primalStep;
    value[leaving] = bound;
    isBasic[entering] = 1;
    isBasic[leaving] = direction[entering] = 0;
    direction[leaving] = lower[leaving] === upper[leaving] ? 0 : isAbove ? -1 : 1;
    this.measure(place);
    return "moved";
  }

  private flip(): void {
    const {vertex, candidates} = this;
    const {basis, work, value, lower, upper, direction} = vertex;
    for (let at = 0; at < this.flipCount; at++) {
      const column = candidates[at];
      const bound = direction[column] > 0 ? upper[column] : lower[column];
      vertex.addColumn(work, column, bound - value[column]);
      value[column] = bound;
      direction[column] = -direction[column];
    }
    basis.solve(work);
    this.moveBasics(1);
    work.clear();
  }

  /** Lowers the basic columns by a multiple of the work vector. */
  private moveBasics(multiple: number): void {
    const {basis, work, value} = this.vertex;
    const {places, values, count} = work;
    for (let at = 0; at < count; at++) {
      value[basis.columnAt[places[at]]] -= multiple * values[places[at]];
      this.measure(places[at]);
    }
  }
}
