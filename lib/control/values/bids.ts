import {floorKwh, storedKwh} from "../../components/store.js";
import type {StoreReading} from "../../components/store-state.js";
import type {StoreValues} from "./store-values.js";

/** A store's range of charging is cut into this many bids, and so is its range of discharging. */
const BIDS_A_SIDE = 8;
/** In EUR/kWh. It keeps a store at rest where moving energy would gain nothing. */
const IDLENESS = 1e-8;
const TRACE_KW = 1e-9;

/** What a store would pay for power in the present step, from its lowest power upwards. */
export class Bids {
  /** Bid `n` is for the power from `edgesKw[n]` to `edgesKw[n + 1]`, at `prices[n]` in EUR/kWh. */
  readonly edgesKw = new Float64Array(2 * BIDS_A_SIDE + 1);
  readonly prices = new Float64Array(2 * BIDS_A_SIDE);
  count = 0;
  /** The power below which its charger cannot run, and the range that it is held to for now. */
  minimumKw = 0;
  lowKw = 0;
  highKw = 0;
  private readonly levelsKwh = new Float64Array(2 * BIDS_A_SIDE + 1);
  private readonly worthEur = new Float64Array(2 * BIDS_A_SIDE + 1);

  /** `hours` is the length of a step. */
  constructor(
    private readonly values: StoreValues,
    private readonly hours: number
  ) {}

  /** Makes the bids for a step in a near slot of the latest plan, for powers from `leastKw` to `mostKw`. */
  set(slot: number, {energyKwh, capacityKwh, chargeLimitKw}: StoreReading, leastKw: number, mostKw: number): void {
    const {edgesKw, prices, levelsKwh, worthEur, values, hours} = this;
    const {store} = values;
    this.minimumKw = Math.min(store.minChargeKw ?? 0, chargeLimitKw);
    this.lowKw = edgesKw[0] = leastKw;
    this.highKw = mostKw;
    this.count = 0;
    this.cutUpTo(0);
    this.cutUpTo(mostKw);
    const {count} = this;
    if (count === 0) return;

    for (let edge = 0; edge <= count; edge++)
      levelsKwh[edge] = energyKwh - floorKwh(store) + storedKwh(store, edgesKw[edge], hours);
    values.worth(slot, levelsKwh, count + 1, worthEur);
    for (let edge = 0; edge <= count && store.ageing; edge++)
      worthEur[edge] -= hours * values.wearEurPerHour(edgesKw[edge], energyKwh / capacityKwh);
    for (let bid = 0; bid < count; bid++) {
      const price = (worthEur[bid + 1] - worthEur[bid]) / (hours * (edgesKw[bid + 1] - edgesKw[bid]));
      prices[bid] = price + (edgesKw[bid] < 0 ? IDLENESS : -IDLENESS);
    }
  }

  private cutUpTo(toKw: number): void {
    const fromKw = this.edgesKw[this.count];
    if (toKw - fromKw <= TRACE_KW) return;
    for (let left = BIDS_A_SIDE - 1; left >= 0; left--)
      this.edgesKw[++this.count] = toKw - ((toKw - fromKw) * left) / BIDS_A_SIDE;
  }
}
