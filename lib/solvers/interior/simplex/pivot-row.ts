import type {LinearProgram} from "../../program.js";
import type {Arena} from "../arena.js";
import type {SparseVector} from "./sparse-vector.js";

/** Added to each rate, so that one whose terms cancel still shows that its column is listed. */
const TRACE = 1e-100;

/** For each column, how fast the column that leaves the basis falls as that one rises. */
export class PivotRow {
  readonly rates: Float64Array;
  /** The first `count` are the columns whose rate is not 0, in no order. */
  readonly columns: Int32Array;
  count = 0;

  constructor(
    private readonly program: LinearProgram,
    arena: Arena
  ) {
    const length = program.cost.length + program.rowLower.length;
    this.rates = arena.floats(length);
    this.columns = arena.ints(length + 1);
  }

  /** Multiplies the matrix by a row of the basis's inverse, which is indexed by place. */
  compute(inverseRow: SparseVector, rowAt: Int32Array): void {
    const {rates, columns: listed} = this;
    const {rowStarts, columns, coefficients, cost} = this.program;
    const {places, values} = inverseRow;
    for (let at = 0, end = this.count; at < end; at++) rates[listed[at]] = 0;
    let count = 0;
    for (let at = 0; at < inverseRow.count; at++) {
      const row = rowAt[places[at]];
      const multiple = values[places[at]];
      listed[count++] = cost.length + row;
      rates[cost.length + row] = -multiple;
      for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
        const column = columns[entry];
        const before = rates[column];
        listed[count] = column;
        count += Number(before === 0);
        rates[column] = before + multiple * coefficients[entry] + TRACE;
      }
    }
    this.count = count;
  }

  subtractFrom(target: Float64Array, multiple: number): void {
    const {rates, columns, count} = this;
    for (let at = 0; at < count; at++) {
      const column = columns[at];
      target[column] -= multiple * rates[column];
    }
  }
}
