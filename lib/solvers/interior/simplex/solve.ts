import type {LinearProgram} from "../../program.js";
import type {Solution, SolveOptions} from "../../solver.js";
import {Arena} from "../arena.js";
import {DualSimplex} from "./dual-simplex.js";
import {Restart, startFrom} from "./restart.js";
import {COST_TOLERANCE, FAR, Vertex} from "./vertex.js";

/** A solution is accepted if its rows hold to this, and it is proven to be within the gap of the least. */
const ROW_TOLERANCE = 1e-7;
const GAP = 1e-6;
const GAP_SHARE = 1e-10;
/** A value that ends this near a bound is put on it. */
const DUST = 2e-9;
/** After this many steps that gain nothing, the costs are jittered so that the method cannot go round in circles. */
const MOST_IDLE_STEPS = 60;
const JITTER = 1e-8;
/** How often the true costs may be put back before the method gives up. */
const MOST_ROUNDS = 5;
const STEPS_BETWEEN_CHECKS = 64;

/** Called now and then, with a guess of the share that is done. The search stops if it returns false. */
type Proceed = (share: number) => boolean;

/** An empty arena in which a program can be solved. It is the spare one if that is large enough. */
export function arenaFor({cost, rowLower, columns}: LinearProgram, spare?: Arena): Arena {
  const bytes = 80 * cost.length + 328 * rowLower.length + 12 * columns.length + 2 ** 14;
  if (!spare || spare.bytes < bytes) return new Arena(new ArrayBuffer(2 * bytes), 0, 2 * bytes);
  spare.clear();
  return spare;
}

/**
 * Solves a continuous program by the dual simplex method, from an earlier basis if there is one. Returns nothing unless
 * it has checked the answer against the program.
 */
export function solveBySimplex(
  program: LinearProgram,
  {start, keepRestart, tieCost}: SolveOptions,
  proceed: Proceed,
  arena = arenaFor(program)
): Solution | undefined {
  const vertex = new Vertex(program, arena);
  const method = new DualSimplex(vertex, arena);
  if (start?.solution.restart instanceof Restart) startFrom(vertex, start, start.solution.restart);
  else vertex.factor();
  const solution = optimise(vertex, method, program, proceed);
  if (!solution) return undefined;
  const {variableCount, isBasic, direction, reducedCost} = vertex;
  const restart = keepRestart && new Restart(isBasic.slice(), direction.slice(), reducedCost.slice(variableCount));
  const preferred = tieCost && breakTies(vertex, method, solution, tieCost, proceed);
  return {...solution, ...preferred, ...(restart && {restart})};
}

/** Steps from a freshly factored basis to the optimum of `goal`, which has the vertex's bounds and the true costs. */
function optimise(vertex: Vertex, method: DualSimplex, goal: LinearProgram, proceed: Proceed): Solution | undefined {
  const rowCount = goal.rowLower.length;
  method.restart();
  for (let steps = 0, round = 0; steps < 200 + 10 * rowCount && round < MOST_ROUNDS; steps++) {
    if (steps % STEPS_BETWEEN_CHECKS === 0 && !proceed(steps / (steps + rowCount + 1))) break;
    if (method.idleSteps > MOST_IDLE_STEPS) {
      jitter(vertex);
      method.idleSteps = 0;
    }
    const outcome = method.step();
    if (outcome === "moved") continue;
    if (outcome === "infeasible") break;
    if (outcome === "feasible") {
      const solution = checked(vertex, goal);
      if (solution) return solution;
      vertex.cost.fill(0).set(goal.cost);
      round++;
    }
    vertex.factor();
    method.restart();
  }
  return undefined;
}

/** Makes each column that could move a little dearer to move, by amounts that differ but are always the same. */
function jitter({cost, reducedCost, direction}: Vertex): void {
  for (let column = 0; column < cost.length; column++) {
    const shift = direction[column] * JITTER * (1 + ((column * 0.6180339887498949) % 1));
    cost[column] += shift;
    reducedCost[column] += shift;
  }
}

/** The vertex as a solution, if its rows hold and weak duality proves it optimal. It trusts none of the updates. */
function checked(vertex: Vertex, goal: LinearProgram): Solution | undefined {
  const {cost, lower, upper, rowLower, rowUpper, rowStarts, columns, coefficients} = goal;
  const {variableCount, reducedCost, cost: costInUse} = vertex;
  const values = vertex.value.slice(0, variableCount);
  let objective = 0;
  for (let variable = 0; variable < variableCount; variable++) {
    let value = values[variable];
    if (value < lower[variable] + DUST) value = lower[variable];
    else if (value > upper[variable] - DUST) value = upper[variable];
    else if (Math.abs(value) === FAR) return undefined;
    values[variable] = value;
    objective += cost[variable] * value;
  }
  reducedCost.set(cost);
  let gap = 0;
  for (let row = 0; row < rowLower.length; row++) {
    const first = rowStarts[row];
    const end = rowStarts[row + 1];
    let sum = 0;
    for (let entry = first; entry < end; entry++) sum += coefficients[entry] * values[columns[entry]];
    if (!(sum >= rowLower[row] - ROW_TOLERANCE && sum <= rowUpper[row] + ROW_TOLERANCE)) return undefined;
    const multiplier = (reducedCost[variableCount + row] -= costInUse[variableCount + row]);
    costInUse[variableCount + row] = 0;
    if (multiplier === 0) continue;
    for (let entry = first; entry < end; entry++) reducedCost[columns[entry]] -= multiplier * coefficients[entry];
    gap += gapOf(multiplier, sum, rowLower[row], rowUpper[row]);
  }
  for (let variable = 0; variable < variableCount; variable++)
    gap += gapOf(reducedCost[variable], values[variable], lower[variable], upper[variable]);
  if (!(gap <= GAP + GAP_SHARE * Math.abs(objective))) return undefined;
  return {status: "optimal", objective, bound: objective - Math.max(0, gap), values};
}

/** What could be gained by moving a value to its cheaper bound. Towards no bound, only rounding is let pass. */
function gapOf(reducedCost: number, value: number, lower: number, upper: number): number {
  const distance = reducedCost > 0 ? value - lower : upper - value;
  if (distance === Infinity && Math.abs(reducedCost) <= 2 * COST_TOLERANCE) return 0;
  return Math.abs(reducedCost) * distance;
}

/** Holds each column that would cost something to move, and goes on from the same basis with the other costs. */
function breakTies(
  vertex: Vertex,
  method: DualSimplex,
  optimum: Solution,
  tieCost: Float64Array,
  proceed: Proceed
): Partial<Solution> | undefined {
  const {program, variableCount, lower, upper, value, reducedCost, direction} = vertex;
  for (let column = 0; column < value.length; column++)
    if (direction[column] * reducedCost[column] > 10 * COST_TOLERANCE) lower[column] = upper[column] = value[column];
  const face = {
    ...program,
    cost: tieCost,
    lower: lower.slice(0, variableCount),
    upper: upper.slice(0, variableCount),
    rowLower: lower.slice(variableCount),
    rowUpper: upper.slice(variableCount)
  };
  vertex.cost.fill(0).set(tieCost);
  vertex.factor();
  const values = optimise(vertex, method, face, proceed)?.values;
  if (!values || values.some((size) => Math.abs(size) === FAR)) return undefined;
  const objective = values.reduce((sum, size, variable) => sum + program.cost[variable] * size, 0);
  if (objective > optimum.objective + 1e-4 + GAP_SHARE * Math.abs(objective)) return undefined;
  return {values, objective, bound: Math.min(objective, optimum.bound), tiesBroken: true};
}
