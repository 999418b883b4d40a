import {marginalWearEurPerKwh} from "../../components/ageing.js";
import {floorKwh, keptShare, powerForKw, storedKwh, type Store} from "../../components/store.js";
import type {StoreReading} from "../../components/store-state.js";
import {stepHours} from "../../series/grid.js";
import {clamp} from "../../series/vectors.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {Routine} from "../model/duties.js";
import type {Goal} from "../model/goals.js";
import {fadePerHour} from "../model/pieces.js";
import type {Edges} from "../past/record.js";
import {CaseCurves, meanPrice, Moves, slopingCurve, type Slots} from "./cases.js";
import {ValueCurve} from "./curve.js";
import type {Supply} from "./supply.js";

/** In EUR/kWh, for energy that a store must hold. It is far above any price, and above that of shedding load. */
const DUTY_VALUE = 1e5;
/** Plans count the wear that a kWh causes at this share of full power. */
const USUAL_POWER_SHARE = 0.3;

/**
 * What the energy in one store is worth. For each case of the future it works backwards from the horizon, which is
 * exact for that case, as a hydro plant finds the value of its water. The worth is then the mean over the cases.
 */
export class StoreValues {
  readonly store: Store;
  /** Whether it may discharge into the grid. */
  readonly mayExport: boolean;
  /** The worth of the energy above its minimum, from the latest plan. */
  readonly curves = new CaseCurves();
  private readonly curve = new ValueCurve();
  private readonly stepHours: number;
  /** In EUR for each kWh at the terminals. */
  private readonly chargeWear: number;
  private readonly dischargeWear: number;
  /** From the latest case: the offers of each slot, and its lowest change of energy. */
  private readonly moves = new Moves();
  private readonly lowestKwh: number[] = [];

  constructor(
    private readonly site: SiteOutline,
    private readonly index: number,
    private readonly setting: {goal: Goal; routine: Routine; supply: Supply}
  ) {
    const store = (this.store = site.stores[index]);
    this.mayExport = setting.goal.storesMayExport && !store.noExport;
    this.stepHours = stepHours(site.grid);
    [this.chargeWear, this.dischargeWear] = [store.chargeKw, -store.dischargeKw].map((ratedKw) => {
      const kw = USUAL_POWER_SHARE * ratedKw;
      return kw === 0 ? 0 : this.wearEurPerHour(kw, 0.5) / Math.abs(kw);
    });
  }

  /** What running at a power costs in wear, as far as the goal counts that. */
  wearEurPerHour(kw: number, soc: number): number {
    const {store} = this;
    if (!store.ageing || this.setting.goal.costs.wear === 0) return 0;
    return marginalWearEurPerKwh(store.ageing) * store.capacityKwh * fadePerHour(store, kw, soc);
  }

  /**
   * Finds the worth anew. `requiredKwh` is the least that the store must hold at each edge. With `joinsLoad`, what it
   * would do in each case is added to that case's load, for the stores that are valued after it.
   */
  plan(slots: Slots, reading: StoreReading, requiredKwh: readonly number[], joinsLoad: boolean): void {
    const {edges, terms, near, cases} = slots;
    const {curve, store} = this;
    const {routine, supply} = this.setting;
    const {present, tripKwh} = routine;
    const minimumKwh = floorKwh(store);
    const roomKwh = Math.max(0, reading.capacityKwh - minimumKwh);
    const endCurve = this.endCurve(slots, roomKwh);
    cases.forEach(({loadKw, pvKw}, index) => {
      curve.copyFrom(endCurve);
      for (let slot = edges.length - 2; slot >= 0; slot--) {
        const from = edges[slot];
        const hours = (edges[slot + 1] - from) * this.stepHours;
        const dutyKwh = Math.min(roomKwh, requiredKwh[slot + 1] - minimumKwh);
        if (dutyKwh > 0) {
          curve.cut(dutyKwh, roomKwh);
          curve.insert(dutyKwh, DUTY_VALUE);
        }
        if (present[from] && store.dischargeKw > 0)
          for (const {kwh, gain} of terms[slot].reserves) curve.raise(kwh, gain * hours);
        if (slot < near) this.curves.keep(slot, index, curve);
        if (present[from]) {
          supply.set(terms[slot], loadKw[slot], pvKw[slot], this.mayExport ? -store.dischargeKw : 0, store.chargeKw);
          this.stepBack(slot, hours, pvKw[slot] - loadKw[slot], roomKwh, joinsLoad);
        }
        if (store.selfDischargePerDay) curve.beforeLoss(keptShare(store, hours));
        if (tripKwh[from] > 0) {
          curve.insert(tripKwh[from], DUTY_VALUE);
          curve.cut(0, roomKwh);
        }
      }
      if (joinsLoad) this.addOwnPower(edges, loadKw, reading.energyKwh - minimumKwh, roomKwh);
    });
  }

  /**
   * The curve at the horizon. A kWh then saves buying one if the store is low, and storing a surplus if it is full.
   * At the end of the period it has only the store's final value.
   */
  private endCurve(slots: Slots, roomKwh: number): ValueCurve {
    const {store} = this;
    const {finalValueEurPerKwh = 0} = store;
    if (slots.edges.at(-1) === this.site.grid.steps)
      return slopingCurve(roomKwh, finalValueEurPerKwh, finalValueEurPerKwh);
    const low = meanPrice(slots, "sell") / usualEfficiency(store, 1) + this.chargeWear;
    const high = meanPrice(slots, "buy") * usualEfficiency(store, -1) - this.dischargeWear;
    return slopingCurve(roomKwh, low, high);
  }

  /**
   * Turns the curve at the end of a slot into that at its start, given the slot's supply. A kWh that is already in the store can stand in for
   * any that the slot offers, so the offers join the curve. What charging at full power would cover then falls away.
   */
  private stepBack(slot: number, hours: number, surplusKw: number, roomKwh: number, keepsMoves: boolean): void {
    const {curve, store, moves} = this;
    const {supply} = this.setting;
    const mostKw = store.noGridCharging ? clamp(surplusKw, 0, store.chargeKw) : store.chargeKw;
    let kw = clamp(this.mayExport ? supply.leastKw : surplusKw, -store.dischargeKw, 0);
    let changeKwh = (this.lowestKwh[slot] = storedKwh(store, kw, hours));
    moves.clear(slot);
    for (let offer = 0; kw < mostKw && offer < supply.count;) {
      const toKw = Math.min(supply.endsKw[offer], kw < 0 ? 0 : mostKw);
      if (toKw > kw) {
        const kwh = storedKwh(store, toKw, hours) - changeKwh;
        const busPrice = supply.prices[offer] + (kw < 0 ? -this.dischargeWear : this.chargeWear);
        // A converter's loss depends on its power. So a small deficit, which is dear to cover, makes energy worth little.
        const price = store.partLoad
          ? (busPrice * (toKw - kw) * hours) / kwh
          : busPrice * (kw < 0 ? store.dischargeEfficiency : 1 / store.chargeEfficiency);
        if (keepsMoves) moves.add(slot, kwh, curve.kwhAbove(price));
        curve.insert(kwh, price);
        changeKwh += kwh;
        kw = toKw;
      }
      if (toKw === supply.endsKw[offer]) offer++;
    }
    curve.cut(changeKwh, roomKwh);
  }

  /** Runs the latest case forwards from the energy that the store has above its minimum. */
  private addOwnPower(edges: Edges, loadKw: Float64Array, kwh: number, roomKwh: number): void {
    const {present, tripKwh} = this.setting.routine;
    for (let slot = 0; slot < edges.length - 1; slot++) {
      // A trip that leaves in the present step has taken its energy already.
      if (slot > 0) kwh = Math.max(0, kwh - tripKwh[edges[slot]]);
      if (!present[edges[slot]]) continue;
      const nextKwh = Math.min(this.moves.levelAfter(slot, kwh + this.lowestKwh[slot]), roomKwh);
      loadKw[slot] += powerForKw(this.store, nextKwh - kwh, (edges[slot + 1] - edges[slot]) * this.stepHours);
      kwh = nextKwh;
    }
  }
}

/** A store's efficiency in one direction, with its converter's at a usual power. `sign` is 1 for charging. */
function usualEfficiency(store: Store, sign: number): number {
  const kw = USUAL_POWER_SHARE * (sign > 0 ? store.chargeKw : -store.dischargeKw);
  if (!store.partLoad || kw === 0) return sign > 0 ? store.chargeEfficiency : store.dischargeEfficiency;
  return (storedKwh(store, kw, 1) / kw) ** sign;
}
