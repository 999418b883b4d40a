// Plans a whole period at once, and proves how far from the best that plan can be.
import type {Solver} from "../../solvers/solver.js";
import {assemble, type Model} from "../model/assemble.js";
import {SHORTFALLS, type Shortfall} from "../model/goals.js";
import type {Plan, Problem} from "../model/problem.js";
import {solveExactly} from "./binaries.js";
import {settleChoices, tighter, type Solvers} from "./settle.js";
import {costOf, scoresOf, solveInStages} from "./stages.js";
import {withExpectedCharge} from "./voltage.js";

/** Up to this many forks, every combination of their branches is looked at. */
const MOST_FORKS = 3;
/** A bound that rests on coarse pieces is loose anyway, so it is sought only to within this many EUR. */
const LOOSE_GAP_EUR = 0.01;

/** No schedule does better than this. Each figure holds for schedules that are no worse in those before it. */
export interface Proof {
  readonly shortfallsKwh: Record<Shortfall, number>;
  readonly peaksKw: readonly number[];
  readonly costEur: number;
}

export interface PeriodPlan {
  readonly plan: Plan;
  readonly proof?: Proof;
  readonly method: Solver["name"];
  /** Whether the plan keeps to every choice, so that the plant can carry it out. */
  readonly isWhole: boolean;
  /** Whether stores compete so hard that the plan lets some duty slip. */
  readonly slips: boolean;
  /** The energy that it leaves trips short of. */
  readonly tripsKwh: number;
  /** As the program counts it. */
  readonly costEur: number;
}

/** Returns nothing if no solver gave any solution. */
export function planPeriod(problem: Problem, solvers: Solvers): PeriodPlan | undefined {
  const first = planBranch(problem, solvers);
  if (!first?.proof || first.forks === 0) return first;
  let best: PeriodPlan = first;
  let leastEur = first.proof.costEur;
  const boundOf = (branches: Problem["branches"]): number =>
    prove(assemble({...problem, branches, isHopeful: true}), solvers, LOOSE_GAP_EUR)?.costEur ?? -Infinity;
  if (first.forks > MOST_FORKS) leastEur = boundOf("open");
  for (let branches = 1; first.forks <= MOST_FORKS && branches < 2 ** first.forks; branches++) {
    const boundEur = boundOf(branches);
    if (boundEur >= best.costEur) continue;
    const other = planBranch({...problem, branches}, solvers);
    leastEur = Math.min(leastEur, other?.proof?.costEur ?? boundEur);
    if (other && other.isWhole >= best.isWhole && other.costEur < best.costEur - 1e-9) best = other;
  }
  return {...best, proof: {...first.proof, costEur: leastEur}};
}

/** The linear program comes first. Where the plant can carry its solution out, that is the optimum. */
function planBranch(problem: Problem, solvers: Solvers): (PeriodPlan & {forks: number}) | undefined {
  const {linear: solver, search} = solvers;
  let model = assemble(problem);
  let relaxed = solveInStages(model, {solver, search});
  if (!relaxed) return undefined;
  if (problem.goal.costs.wear > 0 && problem.detail !== "coarse" && problem.site.stores.some(({ageing}) => ageing)) {
    // Wear depends on the cell voltage, which the first plan has now shown.
    const second = assemble({...problem, outlook: withExpectedCharge(problem.outlook, model.read(relaxed.values), 0)});
    const attempt = solveInStages(second, {solver, search});
    if (attempt) [model, relaxed] = [second, attempt];
  }

  const {values, bounds, method, isWhole} = settleChoices(model, relaxed, solvers);
  const {isApproximate, forks} = model;
  const scores = scoresOf(model, values);
  const result = {
    plan: model.read(values),
    method,
    isWhole,
    slips: model.aims.some(({kind}, at) => kind !== "peak" && scores[at] > 1e-6),
    tripsKwh: proofOf(model, scores).shortfallsKwh.trips,
    costEur: costOf(model, values),
    forks
  };
  if (!isApproximate) return {...result, proof: proofOf(model, bounds)};
  const enoughGap = problem.detail === "fine" ? undefined : LOOSE_GAP_EUR;
  return {...result, proof: prove(assemble({...problem, isHopeful: true}), solvers, enoughGap)};
}

/** The bounds that a hopeful model gives. */
function prove(model: Model, {linear: solver, mixed, search}: Solvers, enoughGap?: number): Proof | undefined {
  const relaxed = solveInStages(model, {solver, search, enoughGap, breaksTies: false});
  if (!relaxed) return undefined;
  const broken = mixed && enoughGap === undefined ? model.choices.brokenBy(model.program, relaxed.values) : [];
  const exact =
    broken.length > 0 ? solveExactly(model, broken, {solver: mixed!, search, breaksTies: false}) : undefined;
  return proofOf(model, exact ? tighter(relaxed.bounds, exact.bounds) : relaxed.bounds);
}

function proofOf({aims, certainShortfalls}: Model, bounds: readonly number[]): Proof {
  const boundOf = (kind: Shortfall): number =>
    certainShortfalls[kind] + (bounds[aims.findIndex((aim) => aim.kind === kind)] ?? 0);
  return {
    shortfallsKwh: Object.fromEntries(SHORTFALLS.map((kind) => [kind, boundOf(kind)])) as Proof["shortfallsKwh"],
    peaksKw: bounds.filter((_, at) => aims[at]?.kind === "peak"),
    costEur: bounds[aims.length]
  };
}
