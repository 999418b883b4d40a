import {valueOf, type LinearProgram} from "../../solvers/program.js";
import type {Solution, SolveOptions, Solver} from "../../solvers/solver.js";
import type {Aim, Model} from "../model/assemble.js";
import {hasValues, type Search} from "./search.js";
import {weighShortfalls} from "./weighing.js";

/** A shortfall below this is a solver's rounding. */
const TRACE_KWH = 1e-7;
/** A settled aim may slip by this much, relative to its size, so that rounding cannot make the next infeasible. */
const SLIP = {vertex: 1e-9, interior: 1e-7};
/** An iterative back end proves a shortfall or a peak to within this. */
const AIM_GAP = 1e-6;

/** A solution of a model, with what is proven of any other. */
export interface Attempt {
  readonly values: Float64Array;
  /** The least that each of the model's aims can be, and then its cost. −Infinity where nothing is proven. */
  readonly bounds: readonly number[];
  readonly method: Solver["name"];
}

export interface StageOptions extends Pick<SolveOptions, "nodeLimit" | "enoughGap"> {
  readonly solver: Solver;
  readonly search: Search;
  /** The model's program with binaries or tighter bounds, in place of its own. */
  readonly program?: LinearProgram;
  /** False if only the bounds are wanted. */
  readonly breaksTies?: boolean;
}

/** A program whose costs and bounds can be changed without changing the first one's. */
export function workingCopy(program: LinearProgram): LinearProgram {
  const {cost, lower, upper, rowLower, rowUpper} = program;
  return {
    ...program,
    cost: cost.slice(),
    lower: lower.slice(),
    upper: upper.slice(),
    rowLower: rowLower.slice(),
    rowUpper: rowUpper.slice()
  };
}

/** Minimises shortfalls, peaks and cost in turn, each without worsening those before, and then breaks ties. */
export function solveInStages(model: Model, options: StageOptions): Attempt | undefined {
  const {solver, search, breaksTies = true, nodeLimit, enoughGap} = options;
  const {aims} = model;
  const given = options.program ?? model.program;
  // Only what the stages change is copied.
  const program = {
    ...given,
    cost: new Float64Array(given.cost.length),
    lower: given.integers.length > 0 ? given.lower.slice() : given.lower,
    upper: given.upper.slice(),
    rowUpper: given.rowUpper.slice()
  };
  const shortfalls = aims.filter(({kind}) => kind !== "peak").length;
  const bounds = [...aims.map(() => 0), -Infinity];
  const tieCost = breaksTies && program.integers.length === 0 ? model.ties : undefined;

  /** Stage `aims.length` is the cost. */
  function aimAt(stage: number): void {
    program.cost.fill(0);
    if (stage === aims.length) program.cost.set(model.program.cost);
    else for (const [variable, coefficient] of aims[stage].terms) program.cost[variable] = coefficient;
  }

  /** Shuts the shortfalls from `stage` on that a solution does without, and returns the first stage still open. */
  function skipAvoided(stage: number, {values}: Solution): number {
    for (; stage < shortfalls && valueOf(aims[stage].terms, values) <= TRACE_KWH; stage++)
      for (const [variable] of aims[stage].terms) program.upper[variable] = Math.max(0, values[variable]);
    return stage;
  }

  function hold({kind, terms, row}: Aim, {values, method}: Solution): void {
    const least = valueOf(terms, values);
    const most = least + SLIP[method === "interior" ? "interior" : "vertex"] * Math.max(1, least);
    if (kind === "peak") program.upper[terms[0][0]] = Math.max(program.lower[terms[0][0]], most);
    else program.rowUpper[row] = most;
  }

  return search.using(solver, program, (solve) => {
    const minimise = (stage: number): Solution =>
      solve(stage === aims.length ? {nodeLimit, enoughGap, tieCost} : {nodeLimit, enoughGap: AIM_GAP});

    // Nearly always nothing need fall short, and one solve with a heavy price on shortfalls shows it.
    aimAt(shortfalls);
    weighShortfalls(model, program.cost);
    let solution = minimise(shortfalls);
    if (!hasValues(solution)) return undefined;
    let stage = skipAvoided(0, solution);
    let isSolved = stage === shortfalls;
    for (; stage <= aims.length; stage = skipAvoided(stage + 1, solution), isSolved = false) {
      if (!isSolved) {
        aimAt(stage);
        const next = minimise(stage);
        if (!hasValues(next)) return {values: solution.values, bounds, method: search.method!};
        solution = next;
      }
      bounds[stage] = stage === aims.length ? solution.bound + model.fixedCost : Math.max(0, solution.bound);
      if (stage < aims.length) hold(aims[stage], solution);
    }
    const method = search.method!;
    const values =
      breaksTies && !solution.tiesBroken ? withTiesBroken(model, program, solution.values, solve) : solution.values;
    return {values, bounds, method};
  });
}

/** Holds the cost and any binaries where they are, and minimises the ties. */
function withTiesBroken(
  model: Model,
  program: LinearProgram,
  values: Float64Array,
  solve: () => Solution
): Float64Array {
  const cost = costOf(model, values) - model.fixedCost;
  program.rowUpper[model.costRow] = cost + SLIP.vertex * Math.max(1, Math.abs(cost));
  for (const binary of program.integers) program.lower[binary] = program.upper[binary] = Math.round(values[binary]);
  program.cost.fill(0).set(model.ties);
  const tidied = solve();
  return tidied.status === "optimal" ? tidied.values : values;
}

export function costOf({program: {cost}, fixedCost}: Model, values: Float64Array): number {
  let eur = fixedCost;
  for (let variable = 0; variable < cost.length; variable++) eur += cost[variable] * values[variable];
  return eur;
}

/** The value of each of a model's aims, and then its cost. */
export function scoresOf(model: Model, values: Float64Array): number[] {
  return [...model.aims.map(({terms}) => valueOf(terms, values)), costOf(model, values)];
}

/** Whether some scores are lower than others, the first that differs by more than a tolerance deciding. */
export function isBetter(scores: readonly number[], others: readonly number[], tolerance = 1e-5): boolean {
  const first = scores.findIndex((score, at) => Math.abs(score - others[at]) > tolerance);
  return first >= 0 && scores[first] < others[first];
}
