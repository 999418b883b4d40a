import {valueOf, type Term} from "../../solvers/program.js";
import type {Solution, SolveOptions, Solver} from "../../solvers/solver.js";
import type {Problem, Schedule} from "./problem.js";
import {SiteProgram} from "./site-program.js";

/** Flows below this are a solver's rounding. */
const TRACE_KW = 1e-6;
/** A settled goal may slip by this much, relative to its size, so that rounding cannot make the next infeasible. */
const SLIP = 1e-9;

/** A solved program. */
export interface Outcome extends Schedule {
  readonly energyKwh: Float64Array[];
  /** Positive imports. */
  readonly gridKw: Float64Array;
  readonly peaksKw: number[];
  readonly monthlyPeaksKw: number[];
  /** No schedule does better than these. */
  readonly boundEur: number;
  readonly peakBoundsKw: number[];
  /** Whether every stage was solved to the end. */
  readonly isProven: boolean;
  /** The steps in which it does what no plant can. */
  readonly impossibleSteps: number[];
}

export interface StageOptions {
  readonly solver: Solver;
  /** The steps that get binaries. */
  readonly exact?: (step: number) => boolean;
  /** When to stop, on the clock of `Date.now`. */
  readonly deadlineMs: number;
  readonly nodeLimit?: number;
}

/** Minimises shortfalls, peaks and cost in turn, each without worsening those before, and then breaks ties. */
export function solveInStages(
  problem: Problem,
  {solver, exact, deadlineMs, nodeLimit}: StageOptions
): Outcome | undefined {
  const model = new SiteProgram(problem, exact);
  const {builder, shortfalls} = model;
  const goals = [...shortfalls, ...model.peaks.map((peak): Term[] => [[peak, 1]]), model.cost];
  const rows = goals.map((terms) => builder.row(-Infinity, Infinity, terms));
  const program = builder.build();
  const session = solver.open(program);
  const minimise = (terms: readonly Term[], stagesLeft: number): Solution => {
    program.cost.fill(0);
    for (const [variable, coefficient] of terms) program.cost[variable] += coefficient;
    // Branch and bound would use any time it is given, so it must leave some for the later stages.
    const share = program.integers.length > 0 ? stagesLeft : 1;
    const options: SolveOptions = {
      timeLimitSeconds: Math.max(0.05, (deadlineMs - Date.now()) / 1000 / share),
      nodeLimit
    };
    return session.solve(options);
  };

  try {
    const bounds: number[] = [];
    let values: Float64Array | undefined;
    let isProven = true;
    const settle = (stage: number): boolean => {
      const solution = minimise(goals[stage], goals.length - stage);
      if (solution.values.length === 0) return false;
      values = solution.values;
      bounds[stage] = solution.bound;
      isProven &&= solution.status === "optimal";
      program.rowUpper[rows[stage]] = solution.objective + SLIP * Math.max(1, Math.abs(solution.objective));
      return true;
    };
    // Nearly always nothing need fall short, and one try shows it.
    shortfalls.forEach((_, stage) => (program.rowUpper[rows[stage]] = 0));
    let stage = shortfalls.length + 1;
    if (!settle(shortfalls.length)) {
      if (shortfalls.length === 0) return undefined;
      shortfalls.forEach((_, stage) => (program.rowUpper[rows[stage]] = Infinity));
      stage = 0;
    }
    while (stage < goals.length && settle(stage)) stage++;
    if (!values) return undefined;

    if (stage === goals.length) {
      for (const variable of program.integers)
        program.lower[variable] = program.upper[variable] = Math.round(values[variable]);
      const tidied = minimise(tieTerms(problem, model), 1);
      if (tidied.status === "optimal") values = tidied.values;
    }
    return {
      ...read(problem, model, values),
      boundEur: bounds[goals.length - 1] ?? -Infinity,
      peakBoundsKw: model.peaks.map((_, index) => bounds[shortfalls.length + index] ?? 0),
      isProven: isProven && stage === goals.length
    };
  } finally {
    session.dispose();
  }
}

/** The least energy moved or dropped; and among those schedules, the fullest stores, or the emptiest. */
function tieTerms({site, ties}: Problem, {stores, curtailed}: SiteProgram): Term[] {
  const perKwh = ((ties === "early" ? -1 : 1) * 6) / site.grid.stepMinutes / site.grid.steps;
  return [
    ...curtailed.filter((variable) => variable >= 0).map((variable): Term => [variable, 0.01]),
    ...stores.flatMap(({charge, discharge, energy}) =>
      energy.flatMap((level, step): Term[] => [
        [charge[step], 1],
        [discharge[step], 1],
        [level, perKwh]
      ])
    )
  ];
}

function read(
  {site}: Problem,
  model: SiteProgram,
  values: Float64Array
): Omit<Outcome, "boundEur" | "peakBoundsKw" | "isProven"> {
  const column = (variables: readonly number[]): Float64Array =>
    Float64Array.from(variables, (variable) => values[variable] ?? 0);
  const difference = (plus: readonly number[], minus: readonly number[]): Float64Array =>
    Float64Array.from(plus, (variable, step) =>
      valueOf(
        [
          [variable, 1],
          [minus[step], -1]
        ],
        values
      )
    );
  const isImpossible = (step: number): boolean =>
    (model.spread[step] > 1e-12 && Math.min(values[model.imports[step]], values[model.exports[step]]) > TRACE_KW) ||
    model.stores.some(({charge, discharge}, index) => {
      const chargeKw = values[charge[step]];
      return (
        chargeKw > TRACE_KW &&
        (values[discharge[step]] > TRACE_KW || chargeKw < (site.stores[index].minChargeKw ?? 0) - TRACE_KW)
      );
    });
  return {
    storeKw: model.stores.map(({charge, discharge}) => difference(charge, discharge)),
    curtailKw: column(model.curtailed),
    energyKwh: model.stores.map(({energy}) => column(energy)),
    gridKw: difference(model.imports, model.exports),
    peaksKw: [...column(model.peaks)],
    monthlyPeaksKw: [...column(model.monthlyPeaks)],
    impossibleSteps: model.imports.flatMap((_, step) => (isImpossible(step) ? step : []))
  };
}
