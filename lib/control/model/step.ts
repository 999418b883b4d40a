// One step of a program, as the parts fill it in. The objects are reused from step to step.
import type {ProgramBuilder, Run} from "../../solvers/program.js";

/** The power that enters a bus: a fixed amount and a sum of flows. All of it adds up to zero. */
export class Bus {
  fixedKw = 0;
  /** The least and the most power that it can have to spare, with the flows that have joined so far. */
  private leastFlowKw = 0;
  private mostFlowKw = 0;
  private count = 0;
  private readonly variables: number[] = [];
  private readonly coefficients: number[] = [];

  constructor(private readonly builder: ProgramBuilder) {}

  get leastKw(): number {
    return this.fixedKw + this.leastFlowKw;
  }

  get mostKw(): number {
    return this.fixedKw + this.mostFlowKw;
  }

  clear(): void {
    this.fixedKw = this.leastFlowKw = this.mostFlowKw = this.count = 0;
  }

  /** Adds a flow that runs from 0 up, if there is that flow. */
  join(variable: number | undefined, coefficient: number): void {
    if (variable === undefined) return;
    this.variables[this.count] = variable;
    this.coefficients[this.count++] = coefficient;
    if (coefficient > 0) this.mostFlowKw += coefficient * this.builder.upper[variable];
    else this.leastFlowKw += coefficient * this.builder.upper[variable];
  }

  /** Adds what the flows of a run bring to the bus, times a factor, to the builder's open row. Returns the most that comes to. */
  write({first, end}: Run, factor: number): number {
    let most = 0;
    for (let at = 0; at < this.count; at++) {
      const variable = this.variables[at];
      if (variable < first || variable >= end) continue;
      this.builder.plus(variable, factor * this.coefficients[at]);
      most += Math.max(0, factor * this.coefficients[at]) * this.builder.upper[variable];
    }
    return most;
  }

  /** Supply meets use. */
  addPowerBalance(): void {
    for (let at = 0; at < this.count; at++) this.builder.plus(this.variables[at], this.coefficients[at]);
    this.builder.equals(-this.fixedKw);
  }
}

/** A connected store's variables in one step. */
export interface StoreFlows {
  readonly index: number;
  /** Its power is the sum of these pieces. A run is empty where that direction is not possible. */
  readonly charge: Run;
  readonly discharge: Run;
  /** The energy held when it starts to charge or discharge, and at the end of the step. */
  readonly before: number;
  readonly after: number;
  /** For a battery with part-load losses. */
  switches?: Switches;
}

/** Variables that are at their upper bound while a converter runs in that direction, and else at 0. */
export interface Switches {
  readonly charging?: number;
  readonly discharging?: number;
}

export function isEmpty({first, end}: Run): boolean {
  return first === end;
}

/** Each optional number is a variable, which is left out where it could only be 0. */
export class Step {
  index = 0;
  /** Whether getting rid of energy may pay, as at a negative price. */
  invitesWaste = false;
  /** Where the PV and the stores meet, and where the load and the grid do. Without a converter they are one bus. */
  readonly link: Bus;
  readonly mains: Bus;
  stores: StoreFlows[] = [];
  /** The flows on the mains of loads that a controller steers, such as the chargers of a car park. */
  loads: Run[] = [];
  /** PV that is dropped, as it would have reached the link. */
  dropped?: number = undefined;
  /** Load that is not met. */
  shed?: number = undefined;
  fuel?: number = undefined;
  /** Through the inverter to the mains and from it, on its AC side. */
  feed?: number = undefined;
  draw?: number = undefined;
  bought?: number = undefined;
  sold?: number = undefined;

  constructor(builder: ProgramBuilder, hasConverter: boolean) {
    this.link = new Bus(builder);
    this.mains = hasConverter ? new Bus(builder) : this.link;
  }

  begin(index: number, invitesWaste: boolean): void {
    this.index = index;
    this.invitesWaste = invitesWaste;
    this.link.clear();
    this.mains.clear();
    this.stores = [];
    if (this.loads.length > 0) this.loads = [];
    this.dropped = this.shed = this.fuel = this.feed = this.draw = this.bought = this.sold = undefined;
  }

  /** Adds what all charging takes from the link, times a factor, to the open row. Returns the most that comes to. */
  writeCharging(factor: number): number {
    let most = 0;
    for (const {charge} of this.stores) most += this.link.write(charge, -factor);
    return most;
  }

  /** Adds what the steered loads take from the mains, times a factor, to the open row. Returns the most that comes to. */
  writeLoads(factor: number): number {
    let most = 0;
    for (const run of this.loads) most += this.mains.write(run, -factor);
    return most;
  }

  /** Adds what all stores take from the link, less what they give, times a factor, to the open row. */
  writeIntake(factor: number): void {
    for (const {charge, discharge} of this.stores) this.link.write({first: charge.first, end: discharge.end}, -factor);
  }
}
