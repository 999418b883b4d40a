// Improves a rounded solution of a long period by solving short stretches of it exactly, with the rest held as it is.
import {ProgramBuilder, type LinearProgram, type Term} from "../../solvers/program.js";
import type {Solver} from "../../solvers/solver.js";
import type {Model} from "../model/assemble.js";
import {addBinaries} from "./binaries.js";
import {hasValues, type Search} from "./search.js";

/** A stretch starts this many steps before a choice that was rounded, and is bounded in steps and in binaries. */
const LEAD_STEPS = 3;
const MOST_STEPS = 64;
const MOST_CHOICES = 24;
const NODES = 100;
/** Polishing is bounded by work. It also ends once this many stretches in a row have together gained little. */
const MOST_STRETCHES = 80;
const PATIENCE = 6;
const LITTLE_EUR = 0.05;

interface Stretch {
  readonly from: number;
  readonly to: number;
  /** The choices that get binaries, and how many of them were rounded. */
  readonly settled: number[];
  readonly rounded: number;
}

export interface PolishOptions {
  /** The choices that the relaxed solution broke. */
  readonly rounded: readonly number[];
  /** What to minimise, for each variable. */
  readonly cost: Float64Array;
  readonly solver: Solver;
  readonly search: Search;
}

/** Returns a solution that is no worse. The stretches with the most rounding come first. */
export function polish(
  model: Model,
  start: Float64Array,
  {rounded, cost, solver, search}: PolishOptions
): Float64Array {
  const values = start.slice();
  const gains: number[] = [];
  const stretches = stretchesOf(model, rounded).sort((a, b) => b.rounded - a.rounded);
  for (const stretch of stretches.slice(0, MOST_STRETCHES)) {
    const {builder, variables, indexOf} = cutOut(model.program, stretch, values, cost);
    addBinaries(builder, model.choices, stretch.settled, indexOf);
    const solution = search.using(solver, builder.build(), (solve) => solve({nodeLimit: NODES, enoughGap: 1e-3}));
    const before = variables.map((variable) => values[variable]);
    const gain = hasValues(solution)
      ? variables.reduce((eur, variable, at) => eur + cost[variable] * (before[at] - solution.values[at]), 0)
      : 0;
    if (gain > 1e-6) variables.forEach((variable, at) => (values[variable] = solution.values[at]));
    gains.push(Math.max(0, gain));
    if (search.timedOut || (gains.length >= PATIENCE && gains.slice(-PATIENCE).reduce((a, b) => a + b) < LITTLE_EUR))
      break;
  }
  return values;
}

function stretchesOf({choices, problem}: Model, rounded: readonly number[]): Stretch[] {
  const isRounded = new Set(rounded);
  const stretches: Stretch[] = [];
  for (const first of rounded) {
    const earliest = stretches.at(-1)?.to ?? 0;
    if (choices.step[first] < earliest) continue;
    const from = Math.max(0, choices.step[first] - LEAD_STEPS);
    let to = Math.min(problem.outlook.loadKw.length, from + MOST_STEPS);
    let choice = first;
    while (choices.step[choice - 1] >= from) choice--;
    const settled: number[] = [];
    for (; choices.step[choice] < to; choice++) {
      if (choices.isTempting[choice] || isRounded.has(choice)) settled.push(choice);
      if (settled.length >= MOST_CHOICES && choices.step[choice] >= choices.step[first]) to = choices.step[choice] + 1;
    }
    stretches.push({from, to, settled, rounded: settled.filter((member) => isRounded.has(member)).length});
  }
  return stretches;
}

/** The program of a stretch's variables and those after the last step, with all others fixed at their values. */
function cutOut(
  program: LinearProgram,
  {from, to}: Stretch,
  values: Float64Array,
  cost: Float64Array
): {builder: ProgramBuilder; variables: number[]; indexOf: (variable: number) => number} {
  const {lower, upper, rowLower, rowUpper, rowStarts, columns, coefficients} = program;
  const {firstVariable, firstRow} = program.layout!;
  const [first, end, trailing] = [firstVariable[from], firstVariable[to], firstVariable.at(-1)!];
  const indexOf = (variable: number): number =>
    variable >= trailing
      ? end - first + variable - trailing
      : variable >= first && variable < end
        ? variable - first
        : -1;
  const builder = new ProgramBuilder();
  const variables: number[] = [];
  for (const [start, stop] of [
    [first, end],
    [trailing, cost.length]
  ]) {
    for (let variable = start; variable < stop; variable++) {
      builder.variable(lower[variable], upper[variable], cost[variable]);
      variables.push(variable);
    }
  }
  // The step after the stretch holds its last energy, and the rows after the last step may hold anything.
  for (const [start, stop] of [
    [firstRow[from], firstRow[Math.min(to + 1, firstRow.length - 1)]],
    [firstRow.at(-1)!, rowLower.length]
  ]) {
    for (let row = start; row < stop; row++) {
      if (rowLower[row] === -Infinity && rowUpper[row] === Infinity) continue;
      const terms: Term[] = [];
      let fixed = 0;
      for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
        if (indexOf(columns[entry]) < 0) fixed += coefficients[entry] * values[columns[entry]];
        else terms.push([indexOf(columns[entry]), coefficients[entry]]);
      }
      if (terms.length > 0) builder.row(rowLower[row] - fixed, rowUpper[row] - fixed, terms);
    }
  }
  return {builder, variables, indexOf};
}
