import {responseOf, type HeatStore} from "../../components/heat-store.js";
import {stepHours} from "../../series/grid.js";
import {clamp} from "../../series/vectors.js";
import type {HeatReading} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {Bidder} from "./auction.js";
import {CaseCurves, meanPrice, Moves, slopingCurve, type Slots} from "./cases.js";
import {ValueCurve} from "./curve.js";
import type {Supply} from "./supply.js";

/** In EUR/kWh, for heat that comfort needs. It is far above any price, and below that of shedding load. */
const COMFORT_VALUE = 100;
/** The range of power is cut into this many bids. */
const BIDS = 8;
/** In EUR/kWh. Heat that is of no use is not made, even from PV that would be dropped. */
const RELUCTANCE = 1e-5;
const TRACE_KW = 1e-9;

/** The mean weather and hot water of a slot, and the electric power that is there for a heat store. */
export interface HeatSlot {
  readonly outsideC: number;
  readonly tapKw: number;
  readonly mostKw: number;
}

/** Over some steps, the heat above the bottom of the band becomes `kept · heat + freeKwh + gainKwh · power`. */
interface Balance {
  readonly kept: number;
  readonly freeKwh: number;
  readonly gainKwh: number;
}

/**
 * What the heat in a building or a tank is worth, and what it bids for power. It is a store that leaks, that cannot
 * discharge, and whose efficiency is the COP.
 */
export class HeatValues implements Bidder {
  readonly edgesKw = new Float64Array(BIDS + 1);
  readonly prices = new Float64Array(BIDS);
  count = 0;
  lowKw = 0;
  highKw = 0;
  private readonly curves = new CaseCurves();
  private readonly curve = new ValueCurve();
  private readonly moves = new Moves();
  private readonly roomKwh: number;
  private readonly hours: number;
  private readonly levelsKwh = new Float64Array(BIDS + 1);
  private readonly worthEur = new Float64Array(BIDS + 1);

  constructor(
    private readonly site: SiteOutline,
    readonly store: HeatStore,
    private readonly supply: Supply
  ) {
    this.roomKwh = this.heldAt(store.maxC);
    this.hours = stepHours(site.grid);
  }

  /** Finds the worth anew. With `joinsLoad`, its power in each case is added to that case's load. */
  plan(slots: Slots, heat: readonly HeatSlot[], {temperatureC}: HeatReading, joinsLoad: boolean): void {
    const {edges, terms, near, cases} = slots;
    const {curve, roomKwh} = this;
    const balances = heat.map((slot, at) => this.balanceOver(edges[at + 1] - edges[at], slot));
    const endCurve = this.endCurve(slots, heat.at(-1)!);
    cases.forEach(({loadKw, pvKw}, index) => {
      curve.copyFrom(endCurve);
      for (let slot = balances.length - 1; slot >= 0; slot--) {
        if (slot < near) this.curves.keep(slot, index, curve);
        const {kept, freeKwh, gainKwh} = balances[slot];
        const {mostKw} = heat[slot];
        this.supply.set(terms[slot], loadKw[slot], pvKw[slot], 0, mostKw);
        this.addOffers(slot, mostKw, gainKwh, (edges[slot + 1] - edges[slot]) * this.hours, joinsLoad);
        // Heat that full power cannot bring must be there already. Beyond the top of the band, more is of no use.
        const spareKwh = gainKwh * mostKw + freeKwh;
        curve.insert(-spareKwh, COMFORT_VALUE);
        curve.insert(freeKwh - (1 - kept) * roomKwh, 0);
        curve.cut(Math.max(0, spareKwh), kept * roomKwh);
        curve.beforeLoss(kept);
      }
      if (joinsLoad) this.addOwnPower(loadKw, this.heldAt(temperatureC), balances, heat);
    });
  }

  /** Makes the bids for a step in a near slot of the latest plan, for powers from `leastKw` to `mostKw`. */
  bid(slot: number, reading: HeatReading, outsideC: number, leastKw: number, mostKw: number): void {
    const {edgesKw, prices, levelsKwh, worthEur, hours} = this;
    const fillingKw = reading.powerToReachKw(Infinity);
    this.lowKw = edgesKw[0] = leastKw;
    this.highKw = clamp(fillingKw, leastKw, Math.max(leastKw, mostKw));
    const widthKw = (this.highKw - leastKw) / BIDS;
    this.count = widthKw > TRACE_KW ? BIDS : 0;
    if (this.count === 0) return;
    const gainKwh = hours * this.store.copAt(outsideC);
    for (let edge = 0; edge <= BIDS; edge++) {
      edgesKw[edge] = edge < BIDS ? leastKw + edge * widthKw : this.highKw;
      levelsKwh[edge] = this.roomKwh - gainKwh * (fillingKw - edgesKw[edge]);
    }
    this.curves.worth(slot, levelsKwh, BIDS + 1, worthEur);
    for (let bid = 0; bid < BIDS; bid++)
      prices[bid] = (worthEur[bid + 1] - worthEur[bid]) / (hours * widthKw) - RELUCTANCE;
  }

  /** A heat pump can run at any power. */
  openChoice(): undefined {}

  private heldAt(temperatureC: number): number {
    return this.store.capacityKwhPerK * (temperatureC - this.store.minC);
  }

  private balanceOver(steps: number, {outsideC, tapKw}: HeatSlot): Balance {
    const {store} = this;
    const {kept, kelvinPerKw} = responseOf(store, this.hours, steps);
    const kwhPerKw = store.capacityKwhPerK * kelvinPerKw;
    return {
      // A store that leaks all of its heat within a slot would leave a curve of no length.
      kept: Math.max(kept, 1e-6),
      freeKwh: kwhPerKw * (store.freeHeatKw(outsideC, tapKw) - store.lossKwPerK * store.minC),
      gainKwh: kwhPerKw * store.copAt(outsideC)
    };
  }

  /** At the horizon, heat saves making it later. At the end of the period the store must be back at its set-point. */
  private endCurve(slots: Slots, {outsideC}: HeatSlot): ValueCurve {
    const {store, roomKwh} = this;
    const cop = store.copAt(outsideC);
    if (slots.edges.at(-1)! < this.site.grid.steps)
      return slopingCurve(roomKwh, meanPrice(slots, "sell") / cop, meanPrice(slots, "buy") / cop);
    const curve = slopingCurve(roomKwh, 0, 0);
    curve.raise(this.heldAt(store.setC), COMFORT_VALUE);
    return curve;
  }

  /** Heat that is already in the store can stand in for any that the slot's supply offers, so the offers join the curve. */
  private addOffers(slot: number, mostKw: number, gainKwh: number, hours: number, keepsMoves: boolean): void {
    const {curve, supply, moves} = this;
    moves.clear(slot);
    for (let offer = 0, kw = 0; kw < mostKw && offer < supply.count; offer++) {
      const toKw = Math.min(supply.endsKw[offer], mostKw);
      if (toKw <= kw) continue;
      const price = Math.min(COMFORT_VALUE, (supply.prices[offer] * hours) / gainKwh);
      if (keepsMoves) moves.add(slot, gainKwh * (toKw - kw), curve.kwhAbove(price));
      curve.insert(gainKwh * (toKw - kw), price);
      kw = toKw;
    }
  }

  /** Runs the latest case forwards from the heat that the store holds. */
  private addOwnPower(
    loadKw: Float64Array,
    kwh: number,
    balances: readonly Balance[],
    heat: readonly HeatSlot[]
  ): void {
    for (let slot = 0; slot < balances.length; slot++) {
      const {kept, freeKwh, gainKwh} = balances[slot];
      const driftKwh = kept * kwh + freeKwh;
      const wantedKwh = Math.max(0, this.moves.levelAfter(slot, driftKwh));
      const kw = Math.min(heat[slot].mostKw, (wantedKwh - driftKwh) / gainKwh);
      loadKw[slot] += kw;
      kwh = driftKwh + gainKwh * kw;
    }
  }
}
