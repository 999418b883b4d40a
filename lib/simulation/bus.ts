import {cableLossKw} from "../components/cable.js";
import {acKwOf, dcKwOf, NO_CONVERTER, type Converter} from "../components/converter.js";
import type {StoreState} from "../components/store-state.js";
import {clamp} from "../series/vectors.js";
import type {SiteOutline} from "./site.js";

const TOLERANCE_KW = 1e-10;

/** The flows of one step, and the wiring that adds them up to the exchange with the grid. */
export class Bus {
  /** Load that is met. */
  loadKw = 0;
  /** PV that is not curtailed. */
  pvKw = 0;
  fuelCellKw = 0;
  /** Positive charges. */
  readonly storeKw: Float64Array;
  /** Set by `balance`. Positive imports. */
  netKw = 0;
  lossKw = 0;
  /** What the PV and the stores together bring to the AC side. */
  private feedKw = 0;

  private readonly converter: Converter;
  private readonly importLimitKw: number;
  /** The plant sets this in every step. */
  exportLimitKw = Infinity;

  constructor(private readonly site: SiteOutline) {
    this.storeKw = new Float64Array(site.stores.length);
    this.converter = site.converter ?? NO_CONVERTER;
    this.importLimitKw = site.connection?.importKw ?? Infinity;
  }

  /** What the stores would have to take for the exchange with the grid to be zero, leaving aside their own cables. */
  surplusKw(): number {
    return this.deliveredPvKw() - dcKwOf(this.converter, this.loadKw);
  }

  private deliveredPvKw(): number {
    return (this.pvKw - cableLossKw(this.site.cables?.pv, this.pvKw)) * this.converter.trackerEfficiency;
  }

  private balance(): void {
    const {storeKw} = this;
    const cable = this.site.cables?.store;
    let intakeKw = 0;
    let cablesKw = 0;
    for (let store = 0; store < storeKw.length; store++) {
      intakeKw += storeKw[store];
      cablesKw += cableLossKw(cable, storeKw[store]);
    }
    this.feedKw = acKwOf(this.converter, this.deliveredPvKw() - intakeKw - cablesKw);
    this.lossKw = this.pvKw - intakeKw - this.feedKw;
    this.netKw = this.loadKw - this.feedKw - this.fuelCellKw;
  }

  /**
   * Balances, and brings the flows within the limits of the connection and the inverter. Too much import first takes
   * back curtailment, then cuts charging, then sheds load. Too much export first stops the fuel cells, then cuts
   * discharging, then drops PV.
   */
  settle(offeredPvKw: number, states: readonly StoreState[]): void {
    this.balance();
    if (this.overImportKw() > TOLERANCE_KW) this.limitImport(offeredPvKw, states);
    if (this.overExportKw() > TOLERANCE_KW) this.limitExport();
  }

  private overImportKw(): number {
    return Math.max(this.netKw - this.importLimitKw, -this.feedKw - this.converter.inverterKw);
  }

  private overExportKw(): number {
    return Math.max(-this.netKw - this.exportLimitKw, this.feedKw - this.converter.inverterKw);
  }

  private limitImport(offeredPvKw: number, states: readonly StoreState[]): void {
    const {loadKw, pvKw, storeKw} = this;
    const excess = (): number => this.overImportKw();
    this.relieve(excess, (share) => (this.pvKw = pvKw + share * (offeredPvKw - pvKw)));
    this.relieve(excess, this.cutStores(1));
    // A charger cut to below its minimum drops out.
    states.forEach((state, store) => (storeKw[store] = state.feasibleKw(storeKw[store])));
    this.relieve(excess, (share) => (this.loadKw = (1 - share) * loadKw));
  }

  private limitExport(): void {
    const {pvKw, fuelCellKw} = this;
    const excess = (): number => this.overExportKw();
    this.fuelCellKw = clamp(fuelCellKw + this.netKw + this.exportLimitKw, 0, fuelCellKw);
    this.relieve(excess, this.cutStores(-1));
    this.relieve(excess, (share) => (this.pvKw = (1 - share) * pvKw));
  }

  /** A measure that cuts all charging (`sign` 1) or all discharging (−1) in proportion. */
  private cutStores(sign: number): (share: number) => void {
    const before = this.storeKw.slice();
    return (share) => before.forEach((kw, store) => kw * sign > 0 && (this.storeKw[store] = (1 - share) * kw));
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
