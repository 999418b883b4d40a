import {leastRunningKw} from "./part-load.js";
import {StoreState} from "./store-state.js";
import {floorKwh, powerForKw, storedKwh, type PartLoadStore} from "./store.js";

/** A wish this near to the least power at which the converter runs is a solver's rounding, and counts as that power. */
const TRACE_KW = 1e-6;

/** A battery whose converter loses a larger share at low power. */
export class PartLoadState extends StoreState {
  private readonly leastChargeKw: number;
  private readonly leastDischargeKw: number;

  constructor(ratings: PartLoadStore, hours: number) {
    super(ratings, hours);
    this.leastChargeKw = leastRunningKw(ratings, 1) - TRACE_KW;
    this.leastDischargeKw = leastRunningKw(ratings, -1) - TRACE_KW;
  }

  override begin(present: boolean): void {
    super.begin(present);
    if (!present) return;
    const {ratings, hours, energyKwh} = this;
    const fillingKw = powerForKw(ratings, Math.max(0, this.capacityKwh - energyKwh), hours);
    const emptyingKw = -powerForKw(ratings, Math.min(0, floorKwh(ratings) - energyKwh), hours);
    this.chargeLimitKw = Math.min(ratings.chargeKw, fillingKw);
    this.dischargeLimitKw =
      emptyingKw > Math.max(0, this.leastDischargeKw) ? Math.min(ratings.dischargeKw, emptyingKw) : 0;
  }

  override feasibleKw(wishKw: number): number {
    const leastKw = wishKw > 0 ? this.leastChargeKw : this.leastDischargeKw;
    return Math.abs(wishKw) < leastKw ? 0 : super.feasibleKw(wishKw);
  }

  protected override changeKwh(powerKw: number): number {
    return storedKwh(this.ratings, powerKw, this.hours);
  }
}
