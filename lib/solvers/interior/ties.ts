import type {LinearProgram} from "../program.js";
import {minimise, type Controls, type Optimum} from "./minimise.js";

/** The most that breaking ties may add to the objective, besides a share of it for rounding. */
const MOST_LOSS = 1e-4;
/** What a unit of the objective weighs against the largest tie cost. The second is tried if the first loses too much. */
const OBJECTIVE_WEIGHTS = [1e6, 1e9];

/**
 * Finds the optimal solution with the least `tieCost`, or nothing if the search fails.
 *
 * The interior-point method ends in the middle of the optimal solutions, so what is at a bound there is at that bound
 * in all of them. Fixing it leaves a much smaller program. The objective stays in that program with a large weight, for
 * the few variables whose reduced cost was too small to tell from 0.
 */
export function breakTies(
  program: LinearProgram,
  optimum: Optimum,
  tieCost: Float64Array,
  controls: Controls
): Float64Array | undefined {
  const face = optimalFace(program, optimum);
  let largest = 0;
  for (let variable = 0; variable < tieCost.length; variable++)
    largest = Math.max(largest, Math.abs(tieCost[variable]));
  if (largest === 0) return optimum.values;
  const cost = new Float64Array(tieCost.length);
  for (const weight of OBJECTIVE_WEIGHTS) {
    for (let variable = 0; variable < cost.length; variable++) {
      if (face.lower[variable] < face.upper[variable])
        cost[variable] = tieCost[variable] / largest + weight * face.cost[variable];
    }
    const result = minimise({...face, cost}, controls);
    if (typeof result === "string") return undefined;
    let loss = 0;
    let objective = 0;
    for (let variable = 0; variable < cost.length; variable++) {
      loss += program.cost[variable] * (result.values[variable] - optimum.values[variable]);
      objective += program.cost[variable] * optimum.values[variable];
    }
    if (loss <= MOST_LOSS + 1e-10 * Math.abs(objective)) return result.values;
  }
  return undefined;
}

/**
 * The program with all that is at a bound held there. Its costs are less what the multipliers of its equalities pay,
 * which changes the objective by a constant and leaves them near 0.
 */
function optimalFace(program: LinearProgram, {form, unknowns, multipliers, values}: Optimum): LinearProgram {
  const {rowStarts, columns, coefficients} = program;
  const {source, range, nodes} = form;
  const [lower, upper] = [values.slice(), values.slice()];
  const [rowLower, rowUpper] = [program.rowLower.slice(), program.rowUpper.slice()];
  const isHeld = new Uint8Array(rowLower.length);
  for (let node = 0; node < nodes.length; node++) if (nodes[node] >= 0) isHeld[nodes[node]] = 1;
  const release = (variable: number): void => {
    lower[variable] = program.lower[variable];
    upper[variable] = program.upper[variable];
  };
  // A variable with no unknown is fixed or in no row. With no cost, it is free to break a tie.
  const hasUnknown = new Uint8Array(values.length);
  for (let unknown = 0; unknown < unknowns.length; unknown++) {
    if (source[unknown] >= 0) hasUnknown[source[unknown]] = 1;
    if (unknowns[unknown] === 0 || unknowns[unknown] === range[unknown]) continue;
    if (source[unknown] >= 0) release(source[unknown]);
    else isHeld[~source[unknown]] = 0;
  }
  for (let variable = 0; variable < values.length; variable++)
    if (!hasUnknown[variable] && program.cost[variable] === 0) release(variable);

  // Each row is set to admit the optimum exactly, so that its rounding cannot make this program infeasible.
  for (let row = 0; row < rowLower.length; row++) {
    let sum = 0;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      sum += coefficients[entry] * values[columns[entry]];
    const isEquality = isHeld[row] || rowLower[row] === rowUpper[row];
    if (isEquality || sum < rowLower[row]) rowLower[row] = sum;
    if (isEquality || sum > rowUpper[row]) rowUpper[row] = sum;
  }
  const cost = program.cost.slice();
  for (let node = 0; node < nodes.length; node++) {
    const row = nodes[node];
    if (row < 0 || !isHeld[row]) continue;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      cost[columns[entry]] -= multipliers[node] * coefficients[entry];
  }
  return {...program, cost, lower, upper, rowLower, rowUpper};
}
