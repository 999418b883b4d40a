// Plans a horizon that moves on. Each plan is a fresh program, whose solve starts from the last one's solution.
import {piecesOf} from "../model/pieces.js";
import type {PlanReport} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import {valueOf} from "../../solvers/program.js";
import type {Solution, Solver} from "../../solvers/solver.js";
import {assemble, ignoredParts, type Model} from "../model/assemble.js";
import type {Plan, Problem} from "../model/problem.js";
import {roundChoices} from "./rounding.js";
import {Search} from "./search.js";
import {startFrom} from "./start.js";
import {withExpectedCharge} from "./voltage.js";
import {weighedCost} from "./weighing.js";

/** What a kWh of the ties weighs in the cost. It keeps a store without wear from moving energy for nothing. */
const TIE_EUR_PER_KWH = 1e-5;
/** A plan is soon replaced, so it may be this far from a side of a choice, in kW. */
const TRACE_KW = 1e-3;
const MOST_ROUNDS = 4;

export interface HorizonPlan {
  readonly plan: Plan;
  /** Whether the plant could carry out all of it, and it lets no store's duty slip. */
  readonly isSound: boolean;
}

export interface HorizonOptions {
  /** The number of the plan's first step, counted from the start of the period. */
  readonly first: number;
  /** Choices are settled only if one is broken within this many steps. The rest of a plan only guides those. */
  readonly firmSteps: number;
  readonly timeLimitSeconds: number;
}

export class MovingHorizon {
  private last?: {first: number; model: Model; solution: Solution; plan: Plan};

  private readonly record: {method: Solver["name"]; plans: number; fallbacks: number; stalled?: true; timedOut?: true};

  constructor(private readonly solver: Solver) {
    this.record = {method: solver.name, plans: 0, fallbacks: 0};
  }

  /** How the plans so far were made. The method is the one that solved the first. */
  report(site: SiteOutline): PlanReport {
    return {...this.record, optimal: false, gapEur: null, gapKw: null, ignored: ignoredParts(site)};
  }

  /** Returns nothing if the solver fails in any way. */
  plan(problem: Problem, options: HorizonOptions): HorizonPlan | undefined {
    const {record} = this;
    const search = new Search(options.timeLimitSeconds);
    const planned = this.solve(problem, options, search);
    if (record.plans++ === record.fallbacks) record.method = search.method ?? record.method;
    if (!planned) record.fallbacks++;
    if (search.stalled) record.stalled = true;
    if (search.timedOut) record.timedOut = true;
    return planned;
  }

  private solve(problem: Problem, {first, firmSteps}: HorizonOptions, search: Search): HorizonPlan | undefined {
    const {last} = this;
    const wears = last && problem.goal.costs.wear > 0 && problem.site.stores.some(({ageing}) => ageing);
    const outlook = wears ? withExpectedCharge(problem.outlook, last.plan, first - last.first) : problem.outlook;
    const pieces = last?.model.problem.pieces ?? problem.site.stores.map((store) => piecesOf(problem, store));
    const model = assemble({...problem, outlook, pieces, isGuided: true}, last && last.model.program.cost.length + 64);
    const {cost, pinWeight} = weighedCost(model);
    addMultiple(cost, model.ties, TIE_EUR_PER_KWH * problem.hours);
    const program = {...model.program, cost};
    const allBrokenBy = (values: Float64Array): number[] => model.choices.brokenBy(program, values, TRACE_KW);
    const brokenBy = (values: Float64Array): number[] => {
      const broken = allBrokenBy(values);
      return model.choices.step[broken[0]] < firmSteps ? broken : [];
    };

    this.last = undefined;
    return search.using(this.solver, program, (solve) => {
      const start = last && startFrom(last.model.program, last.solution, program, first - last.first);
      const solution = solve({start, keepRestart: true, nearLast: start !== undefined});
      if (solution.status !== "optimal") return undefined;
      const broken = allBrokenBy(solution.values);
      const values =
        model.choices.step[broken[0]] < firmSteps
          ? roundChoices(model, solution.values, {
              program,
              pinWeight,
              brokenBy,
              mostRounds: MOST_ROUNDS,
              solve: () => solve({nearLast: true})
            }).values
          : solution.values;
      const plan = model.read(values);
      this.last = {first, model, solution, plan};
      const slips = model.aims.some(({kind, terms}) => kind !== "load" && valueOf(terms, values) > 1e-6);
      return {plan, isSound: !slips && (values === solution.values ? broken : allBrokenBy(values)).length === 0};
    });
  }
}

function addMultiple(target: Float64Array, values: Float64Array, multiple: number): void {
  for (let at = 0; at < target.length; at++) target[at] += multiple * values[at];
}
