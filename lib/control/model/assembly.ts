// What the parts of the model share while a program is put together.
import type {SiteOutline} from "../../simulation/site.js";
import {ProgramBuilder, sumOf, type Term} from "../../solvers/program.js";
import {atLower, Choices, type ChoiceOptions} from "./choices.js";
import type {CostKind, Shortfall} from "./goals.js";
import type {Plan, Problem} from "./problem.js";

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
  addFlows?(step: Step): void;
  /** Adds what depends on the flows of other parts in the step. */
  addRows?(step: Step): void;
  /** Adds what spans the steps. */
  close?(): void;
  /** Writes the part's set-points into a plan. */
  read?(values: Float64Array, plan: Plan): void;
}

/** The power that enters a bus: a fixed amount and a sum of variables. All of it adds up to zero. */
export interface Bus {
  fixedKw: number;
  readonly terms: Term[];
}

/** A connected store's variables in one step. */
export interface StoreFlows {
  readonly index: number;
  /** Its power is the sum of these pieces. A list is empty where that direction is not possible. */
  readonly charge: number[];
  readonly discharge: number[];
  /** What charging takes from the link, cable included. */
  readonly chargeIntake: Term[];
  /** The energy held when it starts to charge or discharge, and at the end of the step. */
  readonly before: number;
  readonly after: number;
}

/** One step, as the parts have filled it in so far. Each number other than `index` is a variable. */
export interface Step {
  readonly index: number;
  /** Whether getting rid of energy may pay, as at a negative price. */
  readonly invitesWaste: boolean;
  /** Where the PV and the stores meet, and where the load and the grid do. Without a converter they are one bus. */
  readonly link: Bus;
  readonly mains: Bus;
  readonly stores: StoreFlows[];
  /** PV that is dropped, as it would have reached the link. */
  dropped?: number;
  /** Load that is not met. */
  shed?: number;
  fuel?: number;
  /** Through the inverter to the mains and from it, on its AC side. */
  feed?: number;
  draw?: number;
  bought?: number;
  sold?: number;
}

/** A program in the making. */
export class Assembly extends ProgramBuilder {
  readonly steps: number;
  readonly choices = new Choices();
  /** For each variable, its cost in choosing among equally good plans. */
  readonly ties: number[] = [];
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

  constructor(readonly problem: Problem) {
    super();
    this.steps = problem.outlook.loadKw.length;
  }

  override variable(lower: number, upper: number, cost = 0): number {
    this.ties.push(0);
    return super.variable(lower, upper, cost);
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

  /** Says that two flows, each a sum of variables, cannot run in the same step. */
  eitherOr(step: Step, one: readonly number[], other: readonly number[], options: ChoiceOptions = {}): void {
    if (one.length === 0 || other.length === 0) return;
    this.choices.add(step.index, [one.map(atLower), other.map(atLower)], options);
    if (options.isTempting && this.upper[one[0]] > 0 && this.upper[other[0]] > 0) this.shareStep(one, other);
  }

  /** Lets two flows at most share a step's time, which is as near to "either … or" as a linear row can come. */
  shareStep(one: readonly number[], other: readonly number[]): void {
    const shareOf = (flow: readonly number[]): Term[] =>
      sumOf(flow, 1 / flow.reduce((kw, variable) => kw + this.upper[variable], 0));
    this.row(-Infinity, 1, [...shareOf(one), ...shareOf(other)]);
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

  /** The least and the most power that a bus can have to spare, with the flows that have joined it so far. */
  rangeOf({fixedKw, terms}: Bus): {leastKw: number; mostKw: number} {
    let [leastKw, mostKw] = [fixedKw, fixedKw];
    for (const term of terms) {
      if (term[1] > 0) mostKw += term[1] * this.upper[term[0]];
      else leastKw += term[1] * this.upper[term[0]];
    }
    return {leastKw, mostKw};
  }
}

/** Adds a flow to a bus, if there is that flow. */
export function join(bus: Bus, variable: number | undefined, coefficient: number): void {
  if (variable !== undefined) bus.terms.push([variable, coefficient]);
}

/** Those of some variables that exist. */
export function existing(...variables: (number | undefined)[]): number[] {
  return variables.filter((variable) => variable !== undefined);
}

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
