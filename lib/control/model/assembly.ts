// What the parts of the model share while a program is put together.
import type {SiteOutline} from "../../simulation/site.js";
import {doubled, ProgramBuilder, type Run, type Term} from "../../solvers/program.js";
import {Choices, type ChoiceOptions} from "./choices.js";
import type {CostKind, Shortfall} from "./goals.js";
import type {Plan, Problem} from "./problem.js";
import {isEmpty, type Step} from "./step.js";

/** A part of a site, such as its stores or its peak charge, as it enters a program. */
export interface Part {
  /** The fields of a site, its tariff or its stores that this part models. */
  readonly covers: readonly string[];
  isOn(site: SiteOutline): boolean;
  /** Adds what belongs to no step and comes first, and returns how to go on. */
  open(assembly: Assembly): Section;
}

/** A part's share of one program. */
export interface Section {
  /** Adds a step's variables and costs, and joins its buses. Parts are called from the link towards the grid. */
  readonly addFlows?: (step: Step) => void;
  /** Adds what depends on the flows of other parts in the step. */
  readonly addRows?: (step: Step) => void;
  /** Adds what spans the steps. */
  close?(): void;
  /** Writes the part's set-points into a plan. */
  read?(values: Float64Array, plan: Plan): void;
}

/** A program in the making. */
export class Assembly extends ProgramBuilder {
  readonly steps: number;
  readonly choices: Choices;
  /** For each variable, its cost in choosing among equally good plans. */
  ties: Float64Array;
  /** Cost that no variable changes. */
  fixedCost = 0;
  readonly shortfalls: Record<Shortfall, Term[]> = {trips: [], load: [], minimum: [], final: []};
  /** What is known to fall short whatever is done, in kWh. */
  readonly certainShortfalls: Record<Shortfall, number> = {trips: 0, load: 0, minimum: 0, final: 0};
  /** The variables of the peaks that the goal minimises, in its order. */
  readonly peaks: number[] = [];
  /** Set by a part whose straight pieces stand for a curve, so that a hopeful program would differ from a safe one. */
  isApproximate = false;
  /** Set by a part that has guiding rows to add. */
  hasGuides = false;
  forks = 0;

  /** `room` is a guess of the number of variables. */
  constructor(
    readonly problem: Problem,
    room: number
  ) {
    super(room);
    this.steps = problem.outlook.loadKw.length;
    this.choices = new Choices(room);
    this.ties = new Float64Array(room);
  }

  protected override growVariables(): void {
    super.growVariables();
    this.ties = doubled(this.ties);
  }

  /** A variable from 0 up, or none if it could only be 0. */
  flow(most: number): number | undefined {
    return most > 0 ? this.variable(0, most) : undefined;
  }

  /** Gives each unit of a variable a cost of some kind. The goal says what that kind weighs. */
  pay(kind: CostKind, variable: number | undefined, amount: number): void {
    if (variable === undefined) return;
    const {costs, ties} = this.problem.goal;
    this.cost[variable] += amount * costs[kind];
    this.ties[variable] += amount * ties[kind];
  }

  /** A variable for something that may fall short, with the kWh that a unit of it stands for. */
  slack(kind: Shortfall, most: number, kwh = 1): number {
    const variable = this.variable(0, most);
    this.shortfalls[kind].push([variable, kwh]);
    return variable;
  }

  /** Says that two flows cannot run in the same step. Each is a variable or the sum of a run, if it is there at all. */
  eitherOr(
    step: Step,
    one: number | Run | undefined,
    other: number | Run | undefined,
    options: ChoiceOptions = {}
  ): void {
    if (one === undefined || other === undefined || isNone(one) || isNone(other)) return;
    this.choices.either(step.index, options).atLower(one).or().atLower(other);
    if (options.isTempting) this.shareStep(asRun(one), asRun(other));
  }

  /** Lets two flows at most share a step's time, which is as near to "either … or" as a linear row can come. */
  shareStep(one: Run, other: Run): void {
    const oneKw = this.mostOf(one);
    const otherKw = this.mostOf(other);
    if (oneKw > 0 && otherKw > 0)
      this.plusAll(one, 1 / oneKw)
        .plusAll(other, 1 / otherKw)
        .atMost(1);
  }

  /** The most that the variables of a run can add up to. */
  mostOf({first, end}: Run): number {
    let most = 0;
    for (let variable = first; variable < end; variable++) most += this.upper[variable];
    return most;
  }

  /**
   * Declares that the cost is the lesser of two convex ones, each of which gets a program of its own. Returns whether
   * this program is to take the less likely one, or nothing if it is to allow both at once.
   */
  fork(): boolean | undefined {
    const {branches = 0} = this.problem;
    const bit = 2 ** this.forks++;
    return branches === "open" ? undefined : Math.floor(branches / bit) % 2 === 1;
  }
}

const asRun = (flow: number | Run): Run => (typeof flow === "number" ? {first: flow, end: flow + 1} : flow);
const isNone = (flow: number | Run): boolean => typeof flow !== "number" && isEmpty(flow);

/** A variable for each step, where there is one. */
export class Column {
  private readonly variables: Int32Array;

  constructor(steps: number) {
    this.variables = new Int32Array(steps).fill(-1);
  }

  set(step: Step, variable: number | undefined): void {
    this.variables[step.index] = variable ?? -1;
  }

  /** Adds the variables' values, times a factor, to a column of a plan. */
  addTo(target: Float64Array, values: Float64Array, factor = 1): void {
    const {variables} = this;
    for (let step = 0; step < variables.length; step++)
      if (variables[step] >= 0) target[step] += factor * values[variables[step]];
  }
}
