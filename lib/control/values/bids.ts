import {curveLossKw} from "../../components/part-load.js";
import {isInGap, phaseGapOf, type PhaseGap} from "../../components/phases.js";
import {floorKwh, storedKwh} from "../../components/store.js";
import type {StoreReading} from "../../components/store-state.js";
import type {Bidder, Choice} from "./auction.js";
import type {StoreValues} from "./store-values.js";

/** A store's range of charging is cut into this many bids, and so is its range of discharging. */
const BIDS_A_SIDE = 8;
/** In EUR/kWh. It keeps a store at rest where moving energy would gain nothing. */
const IDLENESS = 1e-8;
const TRACE_KW = 1e-9;
/** Power below this is no reason to start a charger or a converter. */
const RUNNING_KW = 1e-6;

/** What a store would pay for power in the present step, from its lowest power upwards. */
export class Bids implements Bidder {
  readonly edgesKw = new Float64Array(2 * BIDS_A_SIDE + 1);
  readonly prices = new Float64Array(2 * BIDS_A_SIDE);
  count = 0;
  lowKw = 0;
  highKw = 0;
  /** The power below which its charger cannot run. */
  private minimumKw = 0;
  private readonly gap?: PhaseGap;
  /** Whether its converter has an idle loss that has not been weighed yet in this step. */
  private mayRest = false;
  private slot = 0;
  /** The energy that it holds above its minimum. */
  private heldKwh = 0;
  private readonly levelsKwh = new Float64Array(2 * BIDS_A_SIDE + 1);
  private readonly worthEur = new Float64Array(2 * BIDS_A_SIDE + 1);

  /** `hours` is the length of a step. */
  constructor(
    private readonly values: StoreValues,
    private readonly hours: number
  ) {
    this.gap = phaseGapOf(values.store);
  }

  /** Makes the bids for a step in a near slot of the latest plan, for powers from `leastKw` to `mostKw`. */
  set(slot: number, {energyKwh, capacityKwh, chargeLimitKw}: StoreReading, leastKw: number, mostKw: number): void {
    const {edgesKw, prices, levelsKwh, worthEur, values, hours} = this;
    const {store} = values;
    this.minimumKw = Math.min(store.minChargeKw ?? 0, chargeLimitKw);
    this.mayRest = store.partLoad !== undefined && leastKw <= 0 && mostKw >= 0;
    this.slot = slot;
    this.heldKwh = energyKwh - floorKwh(store);
    this.lowKw = edgesKw[0] = leastKw;
    this.highKw = mostKw;
    this.count = 0;
    this.cutUpTo(0);
    this.cutUpTo(mostKw);
    const {count} = this;
    if (count === 0) return;

    for (let edge = 0; edge <= count; edge++) levelsKwh[edge] = this.heldKwh + this.smoothKwh(edgesKw[edge]);
    values.curves.worth(slot, levelsKwh, count + 1, worthEur);
    for (let edge = 0; edge <= count && store.ageing; edge++)
      worthEur[edge] -= hours * values.wearEurPerHour(edgesKw[edge], energyKwh / capacityKwh);
    for (let bid = 0; bid < count; bid++) {
      const price = (worthEur[bid + 1] - worthEur[bid]) / (hours * (edgesKw[bid + 1] - edgesKw[bid]));
      prices[bid] = price + (edgesKw[bid] < 0 ? IDLENESS : -IDLENESS);
    }
  }

  openChoice(kw: number): Choice | undefined {
    const {minimumKw, gap, lowKw, highKw} = this;
    if (kw > RUNNING_KW && kw < minimumKw - RUNNING_KW) return this.around(0, minimumKw);
    if (isInGap(gap, kw)) return this.around(gap.fromKw, gap.toKw);
    if (!this.mayRest || Math.abs(kw) <= RUNNING_KW) return undefined;
    this.mayRest = false;
    const running = kw > 0 ? {lowKw: 0, highKw} : {lowKw, highKw: 0};
    return [
      {lowKw: 0, highKw: 0},
      {...running, costEurPerHour: this.idleEurPerHour(kw)}
    ];
  }

  /** The two sides of a range in which a charger cannot run. If it must run in there, the plant has the last word. */
  private around(fromKw: number, toKw: number): Choice | undefined {
    const {lowKw, highKw} = this;
    const mayFall = lowKw <= fromKw + RUNNING_KW;
    if (!mayFall && highKw < toKw) return undefined;
    return [
      {lowKw: mayFall ? Math.min(lowKw, fromKw) : lowKw, highKw: fromKw},
      {lowKw: toKw, highKw}
    ];
  }

  /** The change of stored energy at a power, without a converter's idle loss. Bids then fall as the power rises. */
  private smoothKwh(kw: number): number {
    const {store} = this.values;
    if (!store.partLoad) return storedKwh(store, kw, this.hours);
    const curve = kw > 0 ? store.partLoad.charge : store.partLoad.discharge;
    const ratedKw = kw > 0 ? store.chargeKw : store.dischargeKw;
    const cellsKw = kw - curveLossKw(curve, ratedKw, Math.abs(kw)) + curve.idle * ratedKw;
    return cellsKw * this.hours * (kw > 0 ? store.chargeEfficiency : 1 / store.dischargeEfficiency);
  }

  /** The worth of the energy that the idle loss takes, when the store runs at a power. */
  private idleEurPerHour(kw: number): number {
    const {levelsKwh, worthEur, values, hours} = this;
    levelsKwh[0] = this.heldKwh + storedKwh(values.store, kw, hours);
    levelsKwh[1] = this.heldKwh + this.smoothKwh(kw);
    values.curves.worth(this.slot, levelsKwh, 2, worthEur);
    return worthEur[1] / hours;
  }

  private cutUpTo(toKw: number): void {
    const fromKw = this.edgesKw[this.count];
    if (toKw - fromKw <= TRACE_KW) return;
    for (let left = BIDS_A_SIDE - 1; left >= 0; left--)
      this.edgesKw[++this.count] = toKw - ((toKw - fromKw) * left) / BIDS_A_SIDE;
  }
}
