import type {Store} from "../../components/store.js";
import {stepHours} from "../../series/grid.js";
import {clamp, total} from "../../series/vectors.js";
import type {Observation} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import {SAME_PRICE, type PricesAhead} from "./prices.js";

const AHEAD_HOURS = 24;
/** The weight of the latest day in what is usual at a time of day. */
const LATEST_WEIGHT = 0.4;

/** What a battery should hold for dearer hours, if the coming day is like the last few. */
export class BatteryLevels {
  /** By time of day: the usual surplus, which is negative for a deficit, in kW. */
  private readonly usualKw: Float64Array;
  private readonly hours: number;
  private readonly allKwh: number;

  constructor(
    {grid, stores}: SiteOutline,
    private readonly prices: PricesAhead,
    private readonly leastGain: number
  ) {
    this.hours = stepHours(grid);
    this.usualKw = new Float64Array(Math.max(1, Math.round(24 / this.hours)));
    this.allKwh = total(stores.map(({kind, capacityKwh}) => (kind === "battery" ? capacityKwh : 0)));
  }

  /** Call this in every step. */
  record({step, surplusKw}: Observation): void {
    const {usualKw} = this;
    const at = step % usualKw.length;
    usualKw[at] += (step < usualKw.length ? 1 : LATEST_WEIGHT) * (surplusKw - usualKw[at]);
  }

  /** The energy above its minimum that is worth buying now, as no cheaper hour and no sun comes in time. */
  worthBuyingKwh(store: Store, step: number): number {
    const price = this.prices.buy[step];
    const roundTrip = store.chargeEfficiency * store.dischargeEfficiency;
    return this.neededKwh(store, step, Math.max(price, price / roundTrip) + this.leastGain, price);
  }

  /** The energy above its minimum that is worth more later than now. */
  worthKeepingKwh(store: Store, step: number): number {
    const price = this.prices.buy[step];
    const roundTrip = store.chargeEfficiency * store.dischargeEfficiency;
    const refillPrice = store.noGridCharging ? -Infinity : price * roundTrip - this.leastGain;
    return this.neededKwh(store, step, price + this.leastGain, refillPrice);
  }

  /** Works back from the end of the known prices. Deficits above `dear` drain it; the sun and prices up to `cheap` fill it. */
  private neededKwh(store: Store, step: number, dear: number, cheap: number): number {
    const {usualKw, prices} = this;
    const {buy, stride} = prices;
    const {capacityKwh, minSoc, chargeKw, dischargeKw, chargeEfficiency, dischargeEfficiency} = store;
    const [share, hours] = [capacityKwh / this.allKwh, stride * this.hours];
    let kwh = 0;
    for (let at = prices.end(step, AHEAD_HOURS) - 1; at > step; at -= stride) {
      const surplusKw = share * usualKw[at % usualKw.length];
      if (buy[at] <= cheap + SAME_PRICE) kwh -= hours * chargeEfficiency * chargeKw;
      else if (surplusKw > 0) kwh -= hours * chargeEfficiency * Math.min(chargeKw, surplusKw);
      else if (buy[at] > dear + SAME_PRICE) kwh += (hours * Math.min(dischargeKw, -surplusKw)) / dischargeEfficiency;
      kwh = clamp(kwh, 0, (1 - minSoc) * capacityKwh);
    }
    return kwh;
  }
}
