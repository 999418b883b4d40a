import {phaseGapOf, type PhaseGap} from "../../components/phases.js";
import {floorKwh, hasPartLoad, keptShare, storedKwh, type Store} from "../../components/store.js";
import {stepHours} from "../../series/grid.js";
import type {Run} from "../../solvers/program.js";
import {Column, type Assembly} from "./assembly.js";
import {isEmpty, type Step, type StoreFlows} from "./step.js";
import {dutiesOf, type Duties} from "./duties.js";
import {addMinimumPower} from "./minimum-power.js";
import {addSwitches, writeStoredAtPartLoad} from "./part-load.js";
import {addPhaseChoice} from "./phases.js";
import {mostFadePerHour, piecesOf, type Piece, type Pieces} from "./pieces.js";
import type {Plan, StoreOutlook} from "./problem.js";
import {chargeLines, dischargeLines, type Line} from "./tapers.js";

/** A store that is less than this below its minimum is at it. */
const TRACE_KWH = 1e-6;
const NO_LINES: readonly Line[] = [];

/** One store through the steps of a program. Source: equations 14 to 21 of Vermeer and others (2020). */
export class StoreModel {
  private readonly store: Store;
  private readonly outlook: StoreOutlook;
  private readonly hours: number;
  /** The time from the start of a step of the plan to the start of the last of the site's steps in it. */
  private readonly leadHours: number;
  private readonly minimumKwh: number;
  /** The minimum, or the energy at the start if that is lower. */
  private readonly lowestKwh: number;
  /** The most charge that a full store can lose in a step because its capacity shrinks. */
  private readonly spillKwh: number;
  /** The share that self-discharge takes in a step, of the energy above the minimum. */
  private readonly leakShare: number;
  private readonly phaseGap?: PhaseGap;
  private readonly duties: Duties;
  private readonly piecesAt: (soc: number) => Pieces;
  private readonly dischargeTaper: Line[];
  private chargeTaper = {capacityKwh: NaN, lines: [] as Line[]};
  private readonly levels: Column;
  /** For each step: its first variable for charging, its first for discharging, and the one after its last. */
  private readonly flowRanges: Int32Array;
  /** The variable for the energy held after the latest step. */
  private level: number;

  /** With `competes`, a shared limit may keep the store from its duties, so they get slack. */
  constructor(
    private readonly assembly: Assembly,
    private readonly index: number,
    private readonly competes: boolean
  ) {
    const {problem, steps} = assembly;
    const store = (this.store = problem.site.stores[index]);
    const outlook = (this.outlook = problem.outlook.stores[index]);
    const {energyKwh, fadeKwh = 0} = outlook;
    this.hours = problem.hours;
    this.leadHours = Math.max(0, problem.hours - stepHours(problem.site.grid));
    this.lowestKwh = Math.min(floorKwh(store), energyKwh, this.capacityAfter(steps - 1));
    this.minimumKwh = floorKwh(store) - this.lowestKwh < TRACE_KWH ? this.lowestKwh : floorKwh(store);
    this.spillKwh = fadeKwh + (problem.isHopeful ? store.capacityKwh * mostFadePerHour(store) * problem.hours : 0);
    this.leakShare = 1 - keptShare(store, problem.hours);
    this.phaseGap = phaseGapOf(store);
    this.piecesAt = problem.pieces?.[index] ?? piecesOf(problem, store);
    this.dischargeTaper = dischargeLines(problem, store, this.lowestKwh);
    this.duties = dutiesOf(outlook, energyKwh, this.minimumKwh, (step, kwh) => this.chargedKwh(step, kwh));
    this.levels = new Column(steps);
    this.flowRanges = new Int32Array(3 * steps);
    this.level = assembly.variable(energyKwh, energyKwh);
    const {chargeTaper, dischargeTaperSoc, ageing, partLoad} = store;
    if (chargeTaper || dischargeTaperSoc || ageing || partLoad || problem.site.cables?.store)
      assembly.isApproximate = true;
  }

  private capacityAfter(step: number): number {
    const {capacityKwh, energyKwh, fadeKwh = 0} = this.outlook;
    return Math.max(1e-3 * capacityKwh, Math.max(capacityKwh, energyKwh) - fadeKwh * (step + 1));
  }

  private chargeTaperAt(step: number): Line[] {
    const capacityKwh = this.capacityAfter(step - 1);
    if (this.store.chargeTaper && capacityKwh !== this.chargeTaper.capacityKwh)
      this.chargeTaper = {capacityKwh, lines: chargeLines(this.assembly.problem, this.store, capacityKwh)};
    return this.chargeTaper.lines;
  }

  /** The energy after a step of charging at the limit, as the program's own rows have that limit. */
  private chargedKwh(step: number, startKwh: number): number {
    const energyKwh = startKwh - this.leakShare * Math.max(0, startKwh - this.minimumKwh);
    const {chargeKw, chargeEfficiency} = this.store;
    let kw = this.outlook.present[step] * chargeKw;
    for (const line of this.chargeTaperAt(step))
      kw = Math.min(kw, (line.kw + line.slope * energyKwh) / (1 - line.slope * this.leadHours * chargeEfficiency));
    return Math.min(this.capacityAfter(step), energyKwh + storedKwh(this.store, Math.max(0, kw), this.hours));
  }

  /** Adds the store to a step in which it may discharge up to `mostDischargeKw`. */
  addStep(step: Step, mostDischargeKw: number): void {
    const {assembly, outlook} = this;
    const isPresent = outlook.present[step.index] === 1;
    const pieces = this.piecesAt(outlook.soc?.[step.index] ?? 0.5);
    let servedKwh = this.duties.servedKwh[step.index];
    assembly.certainShortfalls.trips += outlook.tripKwh[step.index] - servedKwh;
    if (isPresent && servedKwh > 0) {
      // A trip that is back within its step still takes its energy before the car can charge.
      this.addEnergyBalance(step, assembly.variable(this.lowestKwh, this.capacityAfter(step.index - 1)), servedKwh);
      servedKwh = 0;
    }
    if (isPresent) this.addSelfDischarge(step);
    const before = this.level;
    const charge = this.addPower(step, pieces.charge, 1, isPresent ? Infinity : 0);
    const discharge = this.addPower(step, pieces.discharge, -1, isPresent ? mostDischargeKw : 0);
    this.flowRanges[3 * step.index] = charge.first;
    this.flowRanges[3 * step.index + 1] = charge.end;
    this.flowRanges[3 * step.index + 2] = discharge.end;
    const after = this.addLevel(step);
    const belowMinimum = this.addDuty(step, after, discharge);

    if (isPresent) {
      const flows: StoreFlows = {index: this.index, charge, discharge, before, after};
      step.stores.push(flows);
      this.addDirection(step, flows, this.addTapers(step, flows));
      this.writeStored(flows, pieces);
    }
    this.addEnergyBalance(step, after, servedKwh, belowMinimum, isPresent ? 0 : this.leakShare);
  }

  /** Adds what the store gains by its flows to the open row. */
  private writeStored(flows: StoreFlows, pieces: Pieces): void {
    const {assembly, store, hours} = this;
    if (hasPartLoad(store)) return writeStoredAtPartLoad(assembly, store, flows, pieces);
    assembly
      .plusAll(flows.charge, hours * store.chargeEfficiency)
      .plusAll(flows.discharge, -hours / store.dischargeEfficiency);
  }

  /** A connected store leaks before it charges or discharges, so its limits follow from what is left. */
  private addSelfDischarge(step: Step): void {
    if (this.leakShare === 0) return;
    const left = this.assembly.variable(this.lowestKwh, this.capacityAfter(step.index - 1));
    this.addEnergyBalance(step, left, 0, undefined, this.leakShare);
  }

  /** Adds the pieces of one direction, with their cable loss and their wear. `sign` is 1 for charging. */
  private addPower(step: Step, pieces: readonly Piece[], sign: number, mostKw: number): Run {
    const {assembly} = this;
    const {costs, ties} = assembly.problem.goal;
    const first = assembly.variables;
    for (let piece = 0; piece < pieces.length && mostKw > 0; piece++) {
      const {kw, lossShare, wearEur} = pieces[piece];
      // A lossy piece counts as moving more, so that a tie never favours wasting energy in the cable.
      const moved = 1 + 2 * lossShare;
      const variable = assembly.variable(0, Math.min(kw, mostKw), costs.wear * wearEur + costs.moved * moved);
      assembly.ties[variable] = ties.wear * wearEur + ties.moved * moved;
      step.link.join(variable, -sign - lossShare);
      mostKw -= kw;
    }
    return {first, end: assembly.variables};
  }

  /** Adds the energy at the end of a step, between the store's duty and its capacity. The last may have a value. */
  private addLevel(step: Step): number {
    const {assembly, lowestKwh} = this;
    const capacityKwh = this.capacityAfter(step.index);
    const dutyKwh = Math.min(capacityKwh, this.duties.floorKwh[step.index]);
    const level = assembly.variable(this.competes ? lowestKwh : dutyKwh, capacityKwh);
    this.levels.set(step, level);
    assembly.pay("held", level, 0.1 / this.hours / assembly.steps);
    if (step.index === assembly.steps - 1) assembly.pay("bill", level, -(this.store.finalValueEurPerKwh ?? 0));
    return level;
  }

  /** Lets a duty slip where stores compete. Returns the variable for being below the minimum, if there is one. */
  private addDuty(step: Step, level: number, discharge: Run): number | undefined {
    const {assembly, outlook, lowestKwh, minimumKwh} = this;
    const kind = step.index === assembly.steps - 1 ? "final" : "minimum";
    const wantedKwh = outlook.leastKwh[step.index];
    const leastKwh = Math.min(assembly.upper[level], this.duties.floorKwh[step.index], wantedKwh);
    assembly.certainShortfalls[kind] += wantedKwh - leastKwh;
    if (!this.competes || leastKwh <= lowestKwh) return undefined;
    const lacking = assembly.slack(kind, leastKwh - lowestKwh);
    assembly.plus(level).plus(lacking).atLeast(leastKwh);
    if (leastKwh > minimumKwh) return undefined;
    // A store that is below its minimum cannot discharge.
    assembly.eitherOr(step, lacking, discharge);
    return lacking;
  }

  /**
   * Carries the energy over to `after`, less the trip, and less a share of the rest that leaks. What is stored
   * meanwhile is in the open row already.
   */
  private addEnergyBalance(step: Step, after: number, servedKwh: number, belowMinimum?: number, leakShare = 0): void {
    const {assembly, minimumKwh} = this;
    const kept = 1 - leakShare;
    // Below the minimum, the leak's straight line would add energy, which may be spilt again.
    const spilt = assembly.flow(this.spillKwh + leakShare * (minimumKwh - this.lowestKwh));
    assembly.pay("dropped", spilt, 2 / this.hours);
    const unserved = this.competes && servedKwh > 0 ? assembly.slack("trips", servedKwh) : undefined;
    assembly.plus(this.level, kept).plus(after, -1).plus(spilt, -1).plus(unserved, kept);
    assembly.equals(kept * servedKwh - leakShare * minimumKwh);
    this.level = after;
    if (unserved === undefined) return;
    // A trip takes all that there is above the minimum before it falls short, and nothing below.
    if (belowMinimum !== undefined) assembly.choices.either(step.index).atLower(belowMinimum).or().atUpper(unserved);
    if (this.lowestKwh === this.minimumKwh) assembly.choices.either(step.index).atLower(unserved).or().atLower(after);
  }

  /**
   * Holds the power under each line of the tapers, up to the last of the site's steps in this one. Returns the slack
   * of those lines on which a charger can be at its limit and still under its minimum, or that of three phases.
   */
  private addTapers(step: Step, {charge, discharge, before}: StoreFlows): number[] {
    const {assembly, store, leadHours} = this;
    const slacks: number[] = [];
    const lines = isEmpty(charge) ? NO_LINES : this.chargeTaperAt(step.index);
    for (let at = 0; at < lines.length; at++) {
      const {kw, slope} = lines[at];
      assembly.plusAll(charge, 1 - slope * leadHours * store.chargeEfficiency).plus(before, -slope);
      // The lines run from full downwards, so each is at its lowest where the one before takes over.
      const fullestKwh = at === 0 ? assembly.upper[before] : (lines[at - 1].kw - kw) / (slope - lines[at - 1].slope);
      if (!store.minChargeKw || kw + slope * fullestKwh >= (this.phaseGap?.toKw ?? store.minChargeKw)) {
        assembly.atMost(kw);
      } else {
        slacks.push(assembly.variable(0, Math.max(0, kw + slope * this.lowestKwh)));
        assembly.plus(slacks.at(-1)).equals(kw);
      }
    }
    for (const {kw, slope} of isEmpty(discharge) ? NO_LINES : this.dischargeTaper)
      assembly
        .plusAll(discharge, 1 + (slope * leadHours) / store.dischargeEfficiency)
        .plus(before, -slope)
        .atMost(kw);
    return slacks;
  }

  /** A store charges or discharges. Doing both would waste energy, unless it has no losses. */
  private addDirection(step: Step, flows: StoreFlows, taperSlacks: number[]): void {
    const {assembly, store} = this;
    const roundTrip = store.chargeEfficiency * store.dischargeEfficiency;
    if (hasPartLoad(store)) flows.switches = addSwitches(assembly, step, store, flows);
    else if (store.minChargeKw && !isEmpty(flows.charge)) addMinimumPower(assembly, step, flows, taperSlacks);
    else if (roundTrip < 1 || assembly.problem.site.cables?.store)
      assembly.eitherOr(step, flows.charge, flows.discharge, {
        isTempting: step.invitesWaste,
        bias: roundTrip,
        store: this.index
      });
    if (this.phaseGap && !isEmpty(flows.charge)) addPhaseChoice(assembly, step, flows, this.phaseGap, taperSlacks);
  }

  read(values: Float64Array, plan: Plan): void {
    const {flowRanges} = this;
    const powerKw = plan.storeKw[this.index];
    for (let step = 0; step < powerKw.length; step++) {
      let kw = powerKw[step];
      let variable = flowRanges[3 * step];
      for (const end = flowRanges[3 * step + 1]; variable < end; variable++) kw += values[variable];
      for (const end = flowRanges[3 * step + 2]; variable < end; variable++) kw -= values[variable];
      powerKw[step] = kw;
    }
    this.levels.addTo(plan.energyKwh[this.index], values);
  }
}
