import {cableLossKw} from "../components/cable.js";
import {acKwOf, dcKwOf, NO_CONVERTER, type Converter} from "../components/converter.js";
import type {StoreState} from "../components/store-state.js";
import {clamp, indices} from "../series/vectors.js";
import {exportLimitKw} from "./feed-in.js";
import type {SiteOutline} from "./site.js";
import {CAR_PARK_TURN, turnOrder, type TurnOrder} from "./turns.js";
import {leastIntakeKw, linkPvKw, mostIntakeKw, unmetLoadKw} from "./wiring.js";

const TOLERANCE_KW = 1e-10;
/** A store that may not trade with the grid may still do this much, which is a solver's rounding. */
const GRID_RULE_TOLERANCE_KW = 1e-7;

/** The flows of one step, and the wiring that adds them up to the exchange with the grid. */
export class Bus {
  /** Load that is met, with what the visiting cars draw. */
  loadKw = 0;
  visitorsKw = 0;
  /** The part of the load that gives way before any charging does. What it loses counts in `shedKw`. */
  deferrableKw = 0;
  /** Set by `settle`: load that is not met. */
  shedKw = 0;
  /** PV that is not curtailed. */
  pvKw = 0;
  fuelCellKw = 0;
  /** Positive charges. */
  readonly storeKw: Float64Array;
  /** Set by `balance`. Positive imports. */
  netKw = 0;
  lossKw = 0;
  /** What the PV and the stores together have to give, and what that comes to on the AC side. */
  private spareKw = 0;
  private feedKw = 0;
  /** Made when the limits first bind. */
  private turnOrder?: TurnOrder;

  private readonly converter: Converter;
  private readonly importLimitKw: number;
  /** With no converter and no cables, nothing is lost between the parts. */
  private readonly isLossless: boolean;
  private readonly hasLimits: boolean;
  /** Whether any store may not charge from the grid, or not discharge into it. */
  private readonly hasGridRules: boolean;
  /** That of the step that was settled last. */
  exportLimitKw = Infinity;

  constructor(private readonly site: SiteOutline) {
    this.storeKw = new Float64Array(site.stores.length);
    this.converter = site.converter ?? NO_CONVERTER;
    this.importLimitKw = site.connection?.importKw ?? Infinity;
    this.isLossless = !site.converter && !site.cables;
    this.hasLimits = Boolean(site.connection || site.converter || site.feedInLimits);
    this.hasGridRules = site.stores.some(({noGridCharging, noExport}) => noGridCharging || noExport);
  }

  /** What the stores would have to take for the exchange with the grid to be zero, leaving aside their own cables. */
  surplusKw(): number {
    if (this.isLossless) return this.pvKw - this.loadKw;
    return linkPvKw(this.site, this.pvKw) - dcKwOf(this.converter, this.loadKw);
  }

  /** Adds a car park's power to the load of the step. */
  addVisitors(kw: number): void {
    this.visitorsKw = kw;
    this.loadKw += kw;
  }

  private balance(): void {
    if (!this.isLossless) return this.balanceWithLosses();
    const {storeKw} = this;
    let intakeKw = 0;
    for (let store = 0; store < storeKw.length; store++) intakeKw += storeKw[store];
    this.spareKw = this.feedKw = this.pvKw - intakeKw;
    this.netKw = this.loadKw - this.feedKw - this.fuelCellKw;
  }

  private balanceWithLosses(): void {
    const {storeKw} = this;
    const cable = this.site.cables?.store;
    let intakeKw = 0;
    let cablesKw = 0;
    for (let store = 0; store < storeKw.length; store++) {
      intakeKw += storeKw[store];
      cablesKw += cableLossKw(cable, storeKw[store]);
    }
    this.spareKw = linkPvKw(this.site, this.pvKw) - intakeKw - cablesKw;
    this.feedKw = acKwOf(this.converter, this.spareKw);
    this.lossKw = this.pvKw - intakeKw - this.feedKw;
    this.netKw = this.loadKw - Math.min(this.feedKw, this.converter.inverterKw) - this.fuelCellKw;
  }

  /**
   * Balances, and brings the flows within the limits of the connection and the inverter. Too much import first takes
   * back curtailment, then defers what load it can, then cuts charging, the least urgent first, and then sheds load.
   * Too much export first stops the fuel cells, then cuts discharging, and then drops PV.
   */
  settle(step: number, offeredPvKw: number, states: readonly StoreState[]): void {
    this.shedKw = 0;
    this.balance();
    if (this.hasGridRules) this.keepGridRules(states);
    if (this.hasLimits) this.keepLimits(step, offeredPvKw, states);
    // A charger that a limit has switched off may have turned the meter round.
    while (this.hasGridRules && this.keepGridRules(states) && this.hasLimits)
      this.keepLimits(step, offeredPvKw, states);
  }

  /** Cuts the stores that trade with the grid in a direction in which they may not. Returns whether there were any. */
  private keepGridRules(states: readonly StoreState[]): boolean {
    const {storeKw, converter} = this;
    const linkSpareKw = (): number =>
      this.spareKw - dcKwOf(converter, Math.min(converter.inverterKw, this.loadKw - this.fuelCellKw));
    if (Math.abs(linkSpareKw()) <= GRID_RULE_TOLERANCE_KW) return false;
    const sign = linkSpareKw() < 0 ? 1 : -1;
    const rule = sign > 0 ? "noGridCharging" : "noExport";
    const barred = indices(storeKw.length).filter(
      (store) => this.site.stores[store][rule] && sign * storeKw[store] > 0
    );
    if (barred.length === 0) return false;
    // The last store gives way first, and in full before the next.
    const [store, wishedKw] = [barred.at(-1)!, storeKw[barred.at(-1)!]];
    this.relieve(
      () => -sign * linkSpareKw(),
      (share) => (storeKw[store] = (1 - share) * wishedKw)
    );
    storeKw[store] = states[store].feasibleKw(storeKw[store]);
    this.balance();
    this.keepGridRules(states);
    return true;
  }

  private keepLimits(step: number, offeredPvKw: number, states: readonly StoreState[]): void {
    this.exportLimitKw = exportLimitKw(this.site, step);
    if (this.overImportKw() > TOLERANCE_KW) this.limitImport(step, offeredPvKw, states);
    if (this.overExportKw() <= TOLERANCE_KW) return;
    this.limitExport(states);
    // A converter that came to rest may have left a gap that the connection cannot fill.
    if (this.overImportKw() > TOLERANCE_KW) this.limitImport(step, offeredPvKw, states);
  }

  private overImportKw(): number {
    return Math.max(this.netKw - this.importLimitKw, -this.feedKw - this.converter.inverterKw);
  }

  private overExportKw(): number {
    return Math.max(-this.netKw - this.exportLimitKw, this.feedKw - this.converter.inverterKw);
  }

  private limitImport(step: number, offeredPvKw: number, states: readonly StoreState[]): void {
    const {site, pvKw, storeKw} = this;
    // Unlike the excess itself, this keeps falling while the inverter is at its limit.
    const excess = (): number => -mostIntakeKw(site, this.loadKw - this.fuelCellKw, this.spareKw);
    this.relieve(excess, (share) => (this.pvKw = pvKw + share * (offeredPvKw - pvKw)));
    if (this.overImportKw() <= TOLERANCE_KW) return;

    const deferredKw = clamp(this.netKw - this.importLimitKw, 0, this.deferrableKw - this.shedKw);
    if (deferredKw > 0) this.shed(deferredKw);
    const wishedKw = storeKw.slice();
    wishedKw.forEach((kw, store) => (storeKw[store] = Math.min(0, kw)));
    const wishedVisitorsKw = this.visitorsKw;
    this.loadKw -= wishedVisitorsKw;
    this.balance();
    this.shed(unmetLoadKw(site, this.loadKw - this.fuelCellKw, this.spareKw));
    // Each charger in turn gets what is left. One that cannot run on that stays off, and leaves it to the next.
    for (const store of (this.turnOrder ??= turnOrder(site))(step, states)) {
      if (store === CAR_PARK_TURN) {
        this.balance();
        this.addVisitors(clamp(this.importLimitKw - this.netKw, 0, wishedVisitorsKw));
        continue;
      }
      if (wishedKw[store] <= 0) continue;
      this.relieve(excess, (share) => (storeKw[store] = (1 - share) * wishedKw[store]));
      storeKw[store] = states[store].feasibleKw(storeKw[store]);
    }
    this.balance();
  }

  private shed(kw: number): void {
    this.shedKw += kw;
    this.loadKw -= kw;
  }

  private limitExport(states: readonly StoreState[]): void {
    const {pvKw, fuelCellKw, storeKw} = this;
    this.fuelCellKw = clamp(fuelCellKw + this.netKw + this.exportLimitKw, 0, fuelCellKw);
    const excess = (): number =>
      leastIntakeKw(this.site, this.loadKw - this.fuelCellKw, this.spareKw, this.exportLimitKw);
    const wishedKw = storeKw.slice();
    this.relieve(excess, (share) => wishedKw.forEach((kw, store) => kw < 0 && (storeKw[store] = (1 - share) * kw)));
    // A converter that is left too little to run on rests.
    storeKw.forEach((kw, store) => kw < 0 && (storeKw[store] = states[store].feasibleKw(kw)));
    this.relieve(excess, (share) => (this.pvKw = (1 - share) * pvKw));
  }

  /** Applies as small a share of a measure as removes an excess, or all of it. False position finds the share. */
  private relieve(excess: () => number, measure: (share: number) => void): void {
    const excessAt = (share: number): number => (measure(share), this.balance(), excess());
    let [low, atLow] = [0, excessAt(0)];
    if (atLow <= TOLERANCE_KW) return;
    let [high, atHigh] = [1, excessAt(1)];
    for (let round = 0; round < 100 && atHigh < 0; round++) {
      // Every third round halves the bracket, in case one end is stuck on a kink.
      const share = round % 3 === 2 ? (low + high) / 2 : low + ((high - low) * atLow) / (atLow - atHigh);
      const left = excessAt(share);
      if (Math.abs(left) <= TOLERANCE_KW) return;
      if (left > 0) [low, atLow] = [share, left];
      else [high, atHigh] = [share, left];
    }
    excessAt(high);
  }
}
