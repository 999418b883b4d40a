import type {LinearProgram} from "../program.js";
import type {Presolved} from "./presolve.js";

/** A variable in more rows than this would fill the normal matrix, and becomes a node of its own. */
export const MOST_SPARSE_ENTRIES = 24;

/** The order in which the normal equations are eliminated. A node is a row or a variable that spans many steps. */
export interface Ordering {
  /** For each node, its row, or `~variable`. */
  readonly nodes: Int32Array;
  /** The nodes that are variables. */
  readonly wideNodes: readonly number[];
  /** For each variable, the number of rows left that hold it. It is 0 for a fixed variable. */
  readonly entryCounts: Int32Array;
}

/**
 * Orders the nodes by time, so that eliminating one touches only the next step or two. A step's inequalities come
 * before the equalities that they touch. What belongs to no step comes just after the last step that it touches.
 */
export function orderByTime(program: LinearProgram, {lower, upper, rows}: Presolved): Ordering {
  const {rowStarts, columns, coefficients, rowLower, rowUpper} = program;
  const stepOf = stepsOfRows(program);
  const entryCounts = new Int32Array(lower.length);
  const lastStep = new Int32Array(lower.length).fill(-1);
  let finalStep = 0;
  for (const row of rows) {
    const step = stepOf[row];
    if (step > finalStep) finalStep = step;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      const variable = columns[entry];
      if (lower[variable] === upper[variable] || coefficients[entry] === 0) continue;
      entryCounts[variable]++;
      if (step < 0) continue;
      lastStep[variable] = step;
    }
  }

  // Each step has four ranks: the next step's inequalities, its own equalities, rows of no step, and wide variables.
  const rankOfRow = new Int32Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (stepOf[row] >= 0) {
      rankOfRow[index] = 4 * stepOf[row] + (rowLower[row] === rowUpper[row] ? 5 : 0);
      continue;
    }
    let last = -1;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      last = Math.max(last, lastStep[columns[entry]]);
    rankOfRow[index] = 4 * (last < 0 ? finalStep : last) + 6;
  }
  const wide: number[] = [];
  for (let variable = 0; variable < lower.length; variable++)
    if (entryCounts[variable] > MOST_SPARSE_ENTRIES) wide.push(variable);
  const rankOfWide = wide.map((variable) => 4 * (lastStep[variable] < 0 ? finalStep : lastStep[variable]) + 7);

  const next = new Int32Array(4 * finalStep + 9);
  for (const rank of rankOfRow) next[rank + 1]++;
  for (const rank of rankOfWide) next[rank + 1]++;
  for (let rank = 1; rank < next.length; rank++) next[rank] += next[rank - 1];
  const nodes = new Int32Array(rows.length + wide.length);
  for (let index = 0; index < rows.length; index++) nodes[next[rankOfRow[index]]++] = rows[index];
  const wideNodes = rankOfWide.map((rank) => next[rank]++);
  wide.forEach((variable, index) => (nodes[wideNodes[index]] = ~variable));
  return {nodes, wideNodes, entryCounts};
}

/** The step of each row, or −1. Without a layout each row counts as a step, which keeps the rows about in their order. */
function stepsOfRows({layout, rowLower}: LinearProgram): Int32Array {
  const stepOf = new Int32Array(rowLower.length).fill(-1);
  if (!layout) return stepOf.map((_, row) => row);
  const {firstRow} = layout;
  for (let step = 0; step + 1 < firstRow.length; step++)
    for (let row = firstRow[step]; row < firstRow[step + 1]; row++) stepOf[row] = step;
  return stepOf;
}
