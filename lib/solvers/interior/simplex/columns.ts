import type {LinearProgram} from "../../program.js";
import type {Arena} from "../arena.js";

/**
 * The matrix `[A, −I]` by columns. With `n` variables, column `n + r` belongs to the value of row `r`, so that all rows
 * become equations that sum to 0. Column `c` has the entries `[starts[c], starts[c + 1])`.
 */
export interface Columns {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly values: Float64Array;
}

/** Rows with no bounds get no entries of `A`, and so their value stays 0. */
export function columnsOf(
  {cost, rowLower, rowUpper, rowStarts, columns, coefficients}: LinearProgram,
  arena: Arena
): Columns {
  const variableCount = cost.length;
  const rowCount = rowLower.length;
  // While the entries are written, `starts[c + 1]` is the place of column c's next one.
  const starts = arena.ints(variableCount + rowCount + 2);
  for (let row = 0; row < rowCount; row++) {
    starts[variableCount + row + 2] = 1;
    if (rowLower[row] === -Infinity && rowUpper[row] === Infinity) continue;
    for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) starts[columns[entry] + 2]++;
  }
  for (let column = 2; column < starts.length; column++) starts[column] += starts[column - 1];
  const rows = arena.ints(starts[starts.length - 1]);
  const values = arena.floats(rows.length);
  for (let row = 0; row < rowCount; row++) {
    const own = starts[variableCount + row + 1]++;
    rows[own] = row;
    values[own] = -1;
    if (rowLower[row] === -Infinity && rowUpper[row] === Infinity) continue;
    for (let entry = rowStarts[row], end = rowStarts[row + 1]; entry < end; entry++) {
      const at = starts[columns[entry] + 1]++;
      rows[at] = row;
      values[at] = coefficients[entry];
    }
  }
  return {starts, rows, values};
}
