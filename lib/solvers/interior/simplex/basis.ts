import type {LinearProgram} from "../../program.js";
import type {Arena} from "../arena.js";
import type {Columns} from "./columns.js";
import {Factor} from "./factor.js";
import {TINY, VectorList, type SparseVector} from "./sparse-vector.js";

/** After this many exchanges the basis is factored afresh. */
export const MOST_EXCHANGES = 64;

/**
 * Solves equations with a basis whose columns are exchanged one at a time. Each exchange is kept as one more factor, in
 * the product form of the inverse. All vectors are indexed by place.
 */
export class Basis extends Factor {
  /** For each exchange, the new column in terms of the basis before it, the place that it took, and its entry there. */
  private readonly exchanges: VectorList;
  private readonly exchangePlace = new Int32Array(MOST_EXCHANGES);
  private readonly exchangePivot = new Float64Array(MOST_EXCHANGES);
  private readonly reached = new Int32Array(MOST_EXCHANGES + 1);

  constructor(matrix: Columns, program: LinearProgram, arena: Arena) {
    super(matrix, program, arena);
    this.exchanges = new VectorList(MOST_EXCHANGES, 5 * this.rowAt.length, arena);
  }

  get exchangeCount(): number {
    return this.exchanges.count;
  }

  override build(isBasic: Uint8Array): void {
    super.build(isBasic);
    this.exchanges.clear();
  }

  /** Puts a column at a place. `solved` is what `solve` made of that column. */
  exchange(place: number, column: number, solved: SparseVector): void {
    const {exchanges} = this;
    this.exchangePlace[exchanges.count] = place;
    this.exchangePivot[exchanges.count] = solved.values[place];
    exchanges.reserve(solved.count);
    for (let at = 0; at < solved.count; at++) {
      const other = solved.places[at];
      if (other !== place) exchanges.push(other, solved.values[other]);
    }
    exchanges.endVector();
    this.columnAt[place] = column;
  }

  /** Replaces `b` with the `x` for which `B x = b`, and lists it. */
  solve(vector: SparseVector): void {
    const {values, bits} = vector;
    const {lower, lowerPlace, upper, inversePivot, exchanges, exchangePlace, exchangePivot} = this;
    for (let index = 0; index < lower.count; index++) {
      const value = values[lowerPlace[index]];
      if (Math.abs(value) > TINY) subtract(values, bits, lower, index, value);
    }
    for (let word = bits.length - 1; word >= 0; word--) {
      for (let left = bits[word]; left !== 0;) {
        const bit = 31 - Math.clz32(left);
        const place = (word << 5) + bit;
        const value = (values[place] *= inversePivot[place]);
        if (Math.abs(value) > TINY) subtract(values, bits, upper, place, value);
        left = bits[word] & ~(-1 << bit);
      }
    }
    for (let index = 0; index < exchanges.count; index++) {
      const place = exchangePlace[index];
      if (Math.abs(values[place]) > TINY)
        subtract(values, bits, exchanges, index, (values[place] /= exchangePivot[index]));
    }
    vector.list();
  }

  /** Writes one row of the basis's inverse into a vector that is 0, and lists it. */
  inverseRow(place: number, vector: SparseVector): void {
    const {exchanges, exchangePlace, exchangePivot, reached} = this;
    const {values} = vector;
    vector.add(place, 1);
    reached[0] = place;
    // Only the places of exchanges can fill, so it is quicker to look those few up than to run through each exchange.
    for (let index = exchanges.count - 1, count = 1; index >= 0; index--) {
      const own = exchangePlace[index];
      let sum = values[own];
      let isNew = true;
      for (let at = 0; at < count; at++) {
        if (reached[at] === own) isNew = false;
        else sum -= values[reached[at]] * entryOf(exchanges, index, reached[at]);
      }
      if (isNew && sum === 0) continue;
      if (isNew) reached[count++] = own;
      values[own] = 0;
      vector.add(own, sum / exchangePivot[index]);
    }
    this.solveTransposed(vector);
  }

  /** Replaces `c` with the `y` for which `Bᵀ y = c`, and lists it. `B` is the basis as it was factored. */
  solveTransposed(vector: SparseVector): void {
    const {values, bits} = vector;
    const {lower, lowerPlace, upperRows, inversePivot} = this;
    for (let word = 0; word < bits.length; word++) {
      for (let left = bits[word]; left !== 0;) {
        const bit = 31 - Math.clz32(left & -left);
        const place = (word << 5) + bit;
        const value = (values[place] *= inversePivot[place]);
        if (Math.abs(value) > TINY) subtract(values, bits, upperRows, place, value);
        left = bits[word] & (-2 << bit);
      }
    }
    const {starts, places, values: entries} = lower;
    for (let index = lower.count - 1; index >= 0; index--) {
      let sum = 0;
      for (let at = starts[index]; at < starts[index + 1]; at++) sum += entries[at] * values[places[at]];
      if (sum !== 0) vector.add(lowerPlace[index], -sum);
    }
    vector.list();
  }
}

/** Subtracts a multiple of one vector of a list. */
function subtract(values: Float64Array, bits: Int32Array, list: VectorList, index: number, multiple: number): void {
  const {starts, places, values: entries} = list;
  for (let at = starts[index], end = starts[index + 1]; at < end; at++) {
    const place = places[at];
    values[place] -= multiple * entries[at];
    bits[place >> 5] |= 1 << place;
  }
}

/** Finds an entry by bisection, in a vector whose places rise. */
function entryOf({starts, places, values}: VectorList, index: number, place: number): number {
  for (let low = starts[index], high = starts[index + 1] - 1; low <= high;) {
    const middle = (low + high) >> 1;
    if (places[middle] === place) return values[middle];
    if (places[middle] < place) low = middle + 1;
    else high = middle - 1;
  }
  return 0;
}
