import type {Arena} from "../arena.js";
import type {Columns} from "./columns.js";
import {SparseVector, VectorList} from "./sparse-vector.js";

/** A column with no larger entry left depends on the columns before it. */
const LEAST_PIVOT = 1e-9;
/** A pivot is at least this share of the largest entry that is left in its column. */
const PIVOT_SHARE = 0.1;
const MOST_NARROW_ENTRIES = 12;

/**
 * The `L U` factors of a basis, with its rows and columns put in order of elimination. That order is the `place`.
 *
 * Columns with one entry left come first, and rows with one entry left come last. In a site's program that leaves only a
 * small kernel, which is eliminated column by column, and only the kernel has entries in `L`.
 */
export class Factor {
  readonly columnAt: Int32Array;
  readonly rowAt: Int32Array;
  readonly placeOfRow: Int32Array;
  readonly inversePivot: Float64Array;
  /** `U` without its diagonal, by columns and by rows. */
  readonly upper: VectorList;
  readonly upperRows: VectorList;
  /** The columns of `L` that have entries, and their places. */
  readonly lower: VectorList;
  readonly lowerPlace: Int32Array;

  /** How many entries each column has in rows with no pivot, or 0 once the column has been dealt with. */
  private readonly columnCount: Int32Array;
  /** The same for each row, and its columns combined by exclusive or. That is its column when only one is left. */
  private readonly rowCount: Int32Array;
  private readonly rowColumns: Int32Array;
  /** For each row, the column of `L` that has its pivot, or more than any. */
  private readonly lowerOfRow: Int32Array;
  private readonly stack: Int32Array;
  private readonly work: SparseVector;
  private front = 0;
  private back = 0;

  constructor(
    private readonly matrix: Columns,
    private readonly byRows: {readonly rowStarts: Int32Array; readonly columns: Int32Array},
    arena: Arena
  ) {
    const size = byRows.rowStarts.length - 1;
    this.columnAt = arena.ints(size);
    this.rowAt = arena.ints(size);
    this.placeOfRow = arena.ints(size);
    this.inversePivot = arena.floats(size);
    this.upper = new VectorList(size, 3 * size, arena);
    this.upperRows = new VectorList(size, 3 * size, arena);
    this.lower = new VectorList(size, size, arena);
    this.lowerPlace = arena.ints(size);
    this.columnCount = arena.ints(matrix.starts.length - 2 - size);
    this.rowCount = arena.ints(size);
    this.rowColumns = arena.ints(size);
    this.lowerOfRow = arena.ints(size);
    this.stack = arena.ints(Math.max(size, this.columnCount.length));
    this.work = new SparseVector(size, arena);
  }

  /**
   * Factors the columns that are marked. They may be too many or too few: a column that depends on others is left out,
   * and a row that is left over gets its own column.
   */
  build(isBasic: Uint8Array): void {
    const {placeOfRow, columnCount} = this;
    this.front = 0;
    this.back = placeOfRow.length;
    placeOfRow.fill(-1);
    this.lowerOfRow.fill(placeOfRow.length);
    this.upper.clear();
    this.lower.clear();
    for (let row = 0; row < placeOfRow.length; row++)
      if (isBasic[columnCount.length + row]) this.setPivot(this.front++, row, columnCount.length + row, -1);
    this.peelColumns(isBasic);
    this.peelRows();
    this.copyColumns(0, this.front);
    this.eliminateKernel();
    for (let row = 0; this.front < this.back; row++) {
      if (placeOfRow[row] >= 0) continue;
      this.setPivot(this.front++, row, columnCount.length + row, -1);
      this.upper.endVector();
    }
    for (let place = this.back; place < placeOfRow.length; place++) this.finishColumn(place);
    // The entries were written by row, as not all rows had a place yet.
    const {upper, lower} = this;
    for (let at = 0; at < upper.size; at++) upper.places[at] = placeOfRow[upper.places[at]];
    for (let at = 0; at < lower.size; at++) lower.places[at] = placeOfRow[lower.places[at]];
    this.transposeUpper();
  }

  private setPivot(place: number, row: number, column: number, pivot: number): void {
    this.columnAt[place] = column;
    this.rowAt[place] = row;
    this.placeOfRow[row] = place;
    this.inversePivot[place] = 1 / pivot;
  }

  private peelColumns(isBasic: Uint8Array): void {
    const {starts, rows, values} = this.matrix;
    const {rowStarts, columns} = this.byRows;
    const {placeOfRow, columnCount, stack} = this;
    let top = 0;
    for (let column = 0; column < columnCount.length; column++) {
      let count = 0;
      if (isBasic[column])
        for (let at = starts[column]; at < starts[column + 1]; at++) count += placeOfRow[rows[at]] >>> 31;
      columnCount[column] = count;
      if (count === 1) stack[top++] = column;
    }
    while (top > 0) {
      const column = stack[--top];
      if (columnCount[column] !== 1) continue;
      columnCount[column] = 0;
      let at = starts[column];
      while (placeOfRow[rows[at]] >= 0) at++;
      if (Math.abs(values[at]) < LEAST_PIVOT) continue;
      const row = rows[at];
      this.setPivot(this.front++, row, column, values[at]);
      for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
        const other = columns[entry];
        if (columnCount[other] > 0 && --columnCount[other] === 1) stack[top++] = other;
      }
    }
  }

  private peelRows(): void {
    const {starts, rows, values} = this.matrix;
    const {placeOfRow, columnCount, rowCount, rowColumns, stack} = this;
    rowCount.fill(0);
    rowColumns.fill(0);
    for (let column = 0; column < columnCount.length; column++) {
      if (columnCount[column] === 0) continue;
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        rowCount[rows[at]]++;
        rowColumns[rows[at]] ^= column;
      }
    }
    let top = 0;
    for (let row = 0; row < rowCount.length; row++) if (rowCount[row] === 1 && placeOfRow[row] < 0) stack[top++] = row;
    while (top > 0) {
      const row = stack[--top];
      if (rowCount[row] !== 1) continue;
      const column = rowColumns[row];
      let own = starts[column];
      while (rows[own] !== row) own++;
      if (Math.abs(values[own]) < LEAST_PIVOT) continue;
      this.setPivot(--this.back, row, column, values[own]);
      columnCount[column] = 0;
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        const other = rows[at];
        rowColumns[other] ^= column;
        if (--rowCount[other] === 1 && placeOfRow[other] < 0) stack[top++] = other;
      }
    }
  }

  /** Copies the columns at the places `[from, to)`, which `L` does not change, into `U`. */
  private copyColumns(from: number, to: number): void {
    const {starts, rows, values} = this.matrix;
    const {upper, columnAt, rowAt} = this;
    for (let place = from; place < to; place++) {
      const first = starts[columnAt[place]];
      const end = starts[columnAt[place] + 1];
      if (end - first > 1) {
        const own = rowAt[place];
        upper.reserve(end - first);
        for (let at = first; at < end; at++) if (rows[at] !== own) upper.push(rows[at], values[at]);
      }
      upper.endVector();
    }
  }

  /** Writes a column that comes after the kernel into `U`. */
  private finishColumn(place: number): void {
    const {work, upper} = this;
    const first = this.firstLowerFor(this.columnAt[place]);
    if (first === this.lower.count) return this.copyColumns(place, place + 1);
    this.applyLower(this.columnAt[place], first);
    upper.reserve(work.count);
    for (let at = 0; at < work.count; at++)
      if (work.places[at] !== this.rowAt[place]) upper.push(work.places[at], work.values[work.places[at]]);
    upper.endVector();
    work.clear();
  }

  /** The first column of `L` that changes a column of the matrix, or their count if none does. */
  private firstLowerFor(column: number): number {
    const {starts, rows} = this.matrix;
    let first = this.lower.count;
    for (let at = starts[column]; at < starts[column + 1]; at++) first = Math.min(first, this.lowerOfRow[rows[at]]);
    return first;
  }

  /** Lists `L⁻¹` times a column in the work vector, by row. */
  private applyLower(column: number, first: number): void {
    const {starts, rows, values} = this.matrix;
    const {work, lower, lowerPlace, rowAt, lowerOfRow} = this;
    let last = first - 1;
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      work.add(rows[at], values[at]);
      if (lowerOfRow[rows[at]] < lower.count) last = Math.max(last, lowerOfRow[rows[at]]);
    }
    for (let index = first; index <= last; index++) {
      const value = work.values[rowAt[lowerPlace[index]]];
      if (value === 0) continue;
      for (let at = lower.starts[index]; at < lower.starts[index + 1]; at++) {
        const row = lower.places[at];
        work.add(row, -value * lower.values[at]);
        if (lowerOfRow[row] < lower.count) last = Math.max(last, lowerOfRow[row]);
      }
    }
    work.list();
  }

  /** Takes the columns that are left in their order of time. Those that span many steps come last. */
  private eliminateKernel(): void {
    const {columnCount} = this;
    const wide: number[] = [];
    for (let column = 0; column < columnCount.length; column++) {
      if (columnCount[column] > MOST_NARROW_ENTRIES) wide.push(column);
      else if (columnCount[column] > 0) this.eliminate(column);
    }
    for (const column of wide) this.eliminate(column);
  }

  private eliminate(column: number): void {
    const {starts, rows} = this.matrix;
    const {work, upper, lower, lowerPlace, placeOfRow, rowCount} = this;
    for (let at = starts[column]; at < starts[column + 1]; at++) rowCount[rows[at]]--;
    this.applyLower(column, this.firstLowerFor(column));
    const pivotRow = this.choosePivot();
    if (pivotRow >= 0) {
      const pivot = work.values[pivotRow];
      upper.reserve(work.count);
      lower.reserve(work.count);
      for (let at = 0; at < work.count; at++) {
        const row = work.places[at];
        if (placeOfRow[row] >= 0) upper.push(row, work.values[row]);
        else if (row !== pivotRow) lower.push(row, work.values[row] / pivot);
      }
      upper.endVector();
      if (lower.size > lower.starts[lower.count]) {
        lowerPlace[lower.count] = this.front;
        this.lowerOfRow[pivotRow] = lower.count;
        lower.endVector();
      }
      this.setPivot(this.front++, pivotRow, column, pivot);
    }
    work.clear();
  }

  /** Of the rows in which the work vector is large enough, the one with the fewest entries to come, or −1. */
  private choosePivot(): number {
    const {work, placeOfRow, rowCount} = this;
    let largest = 0;
    for (let at = 0; at < work.count; at++)
      if (placeOfRow[work.places[at]] < 0) largest = Math.max(largest, Math.abs(work.values[work.places[at]]));
    const least = Math.max(LEAST_PIVOT, PIVOT_SHARE * largest);
    let best = -1;
    for (let at = 0; at < work.count; at++) {
      const row = work.places[at];
      if (placeOfRow[row] >= 0 || Math.abs(work.values[row]) < least) continue;
      if (best < 0 || rowCount[row] < rowCount[best]) best = row;
    }
    return best;
  }

  private transposeUpper(): void {
    const {upper, upperRows} = this;
    upperRows.reserve(upper.size);
    const {starts, places, values} = upperRows;
    starts.fill(0);
    for (let at = 0; at < upper.size; at++) starts[upper.places[at] + 2]++;
    for (let place = 2; place < starts.length; place++) starts[place] += starts[place - 1];
    for (let place = 0, at = 0; place < upper.count; place++) {
      for (const end = upper.starts[place + 1]; at < end; at++) {
        const into = starts[upper.places[at] + 1]++;
        places[into] = place;
        values[into] = upper.values[at];
      }
    }
  }
}
