import type {LinearProgram} from "../../program.js";
import type {Start} from "../../solver.js";
import type {Vertex} from "./vertex.js";

/** A row's value is taken to be at a bound if it is this near. */
const AT_BOUND = 1e-7;

/** The `restart` of a solution. `isBasic` and `direction` are as in a `Vertex`. */
export class Restart {
  constructor(
    readonly isBasic: Uint8Array,
    readonly direction: Int8Array,
    /** For each row. */
    readonly multipliers: Float64Array
  ) {}
}

/** A restart for any optimal solution. All that is not at a bound counts as basic, though that may be too much or too little. */
export function restartAt(program: LinearProgram, values: Float64Array, multipliers: Float64Array): Restart {
  const {lower, upper, rowLower, rowUpper, rowStarts, columns, coefficients} = program;
  const isBasic = new Uint8Array(values.length + multipliers.length);
  const direction = new Int8Array(isBasic.length);
  const place = (column: number, value: number, low: number, high: number): void => {
    if (value - low <= AT_BOUND) direction[column] = 1;
    else if (high - value <= AT_BOUND) direction[column] = -1;
    else isBasic[column] = 1;
  };
  for (let variable = 0; variable < values.length; variable++)
    place(variable, values[variable], lower[variable], upper[variable]);
  for (let row = 0; row < multipliers.length; row++) {
    let sum = 0;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      sum += coefficients[entry] * values[columns[entry]];
    place(values.length + row, sum, rowLower[row], rowUpper[row]);
  }
  return new Restart(isBasic, direction, multipliers);
}

/**
 * Takes over the earlier basis. The columns that have to be added to mend it get costs that keep the earlier
 * multipliers, and so do fixed columns, whose cost does not matter. Far fewer columns then have to change sides.
 */
export function startFrom(vertex: Vertex, {variableFrom, rowFrom}: Start, restart: Restart): void {
  const {variableCount, isBasic, direction, cost, lower, upper, matrix} = vertex;
  const earlierRows = restart.multipliers.length;
  const earlierVariables = restart.isBasic.length - earlierRows;
  const multipliers = new Float64Array(isBasic.length - variableCount);
  for (let variable = 0; variable < variableCount; variable++) {
    const from = variableFrom[variable];
    if (!(from >= 0 && from < earlierVariables)) continue;
    isBasic[variable] = restart.isBasic[from];
    direction[variable] = restart.direction[from];
  }
  for (let row = 0; row < multipliers.length; row++) {
    const column = variableCount + row;
    if (!(rowFrom[row] >= 0 && rowFrom[row] < earlierRows)) continue;
    if (lower[column] === -Infinity && upper[column] === Infinity) continue;
    const from = earlierVariables + rowFrom[row];
    isBasic[column] = restart.isBasic[from];
    direction[column] = restart.direction[from];
    multipliers[row] = isBasic[column] ? 0 : restart.multipliers[rowFrom[row]];
  }
  vertex.factor();
  for (const column of vertex.basis.columnAt) {
    if (column < variableCount && lower[column] < upper[column]) continue;
    cost[column] = 0;
    for (let at = matrix.starts[column]; at < matrix.starts[column + 1]; at++)
      cost[column] += matrix.values[at] * multipliers[matrix.rows[at]];
  }
}
