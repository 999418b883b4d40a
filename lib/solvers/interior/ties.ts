import type {LinearProgram} from "../program.js";
import {costOf, minimise, type Controls, type Optimum} from "./minimise.js";

/** The most that breaking ties may add to the objective, besides a share of it for rounding. */
const MOST_LOSS = 1e-4;
const MOST_LOSS_SHARE = 1e-10;
/** Ties are a preference. If no better can be had, they are broken to within this share of the largest tie cost. */
const TOLERABLE_GAP = 0.1;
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
  const largest = largestSize(tieCost);
  if (largest === 0) return optimum.values;
  const objective = costOf(program, optimum.values);
  for (const weight of OBJECTIVE_WEIGHTS) {
    const face = optimalFace(program, optimum);
    blendCosts(face, weight, tieCost, 1 / largest);
    const result = minimise(face, {...controls, tolerableGap: TOLERABLE_GAP});
    if (typeof result === "string") return undefined;
    const loss = costOf(program, result.values) - objective;
    if (loss <= MOST_LOSS + MOST_LOSS_SHARE * Math.abs(objective)) return result.values;
  }
  return undefined;
}

function largestSize(values: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) if (Math.abs(values[at]) > largest) largest = Math.abs(values[at]);
  return largest;
}

function blendCosts(
  {cost, lower, upper}: LinearProgram,
  weight: number,
  tieCost: Float64Array,
  tieWeight: number
): void {
  for (let variable = 0; variable < cost.length; variable++)
    cost[variable] = lower[variable] < upper[variable] ? weight * cost[variable] + tieWeight * tieCost[variable] : 0;
}

/**
 * The program with all that is at a bound held there. Its costs are less what the multipliers of its equalities pay,
 * which changes the objective by a constant and leaves them near 0.
 */
function optimalFace(program: LinearProgram, optimum: Optimum): LinearProgram {
  const {cost, lower, upper, rowLower, rowUpper} = program;
  const face = {
    ...program,
    cost: cost.slice(),
    lower: lower.slice(),
    upper: upper.slice(),
    rowLower: rowLower.slice(),
    rowUpper: rowUpper.slice()
  };
  const {scales} = optimum;
  const stiffness = scales.cost / scales.range;
  holdRows(face, optimum, stiffness);
  holdVariables(face, optimum, stiffness);
  return face;
}

/**
 * Makes an equality of each row whose multiplier is more than `stiffness` times its slack. Each row is also set to admit
 * the optimum exactly, so that the optimum's rounding cannot make the face infeasible.
 */
function holdRows(face: LinearProgram, optimum: Optimum, stiffness: number): void {
  const {cost, rowLower, rowUpper, rowStarts, columns, coefficients} = face;
  const {values, multipliers} = optimum;
  for (let row = 0; row < rowLower.length; row++) {
    let sum = 0;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      sum += coefficients[entry] * values[columns[entry]];
    const multiplier = multipliers[row];
    const slack = multiplier > 0 ? sum - rowLower[row] : rowUpper[row] - sum;
    const isHeld = rowLower[row] === rowUpper[row] || Math.abs(multiplier) > stiffness * Math.abs(slack);
    if (isHeld || sum < rowLower[row]) rowLower[row] = sum;
    if (isHeld || sum > rowUpper[row]) rowUpper[row] = sum;
    if (!isHeld) continue;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      cost[columns[entry]] -= multiplier * coefficients[entry];
  }
}

/** Fixes each variable whose reduced cost is more than `stiffness` times its distance from the bound that it leans on. */
function holdVariables({cost, lower, upper}: LinearProgram, {values, presolved}: Optimum, stiffness: number): void {
  for (let variable = 0; variable < values.length; variable++) {
    const value = values[variable];
    const distance = cost[variable] > 0 ? value - presolved.lower[variable] : presolved.upper[variable] - value;
    if (Math.abs(cost[variable]) > stiffness * distance) lower[variable] = upper[variable] = value;
  }
}
