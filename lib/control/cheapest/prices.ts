import {calendarOf} from "../../series/calendar.js";
import {stepHours} from "../../series/grid.js";
import type {SiteOutline} from "../../simulation/site.js";
import {publishedUntil} from "../past/prices.js";

/** Prices are looked at in slots of this length, or in steps if those are longer. */
const SLOT_MINUTES = 15;
/** Prices that differ by less than this, in EUR/kWh, are the same. */
export const SAME_PRICE = 1e-9;

/** The buying prices, and how far ahead they are known. */
export class PricesAhead {
  readonly buy: Float64Array;
  /** The steps in a slot. */
  readonly stride: number;
  private readonly stepHours: number;
  private readonly knownUntil?: Int32Array;

  constructor({grid, timeZone, tariff}: SiteOutline, publishedHour: number) {
    this.buy = tariff?.buy ?? new Float64Array(grid.steps);
    this.stride = Math.max(1, Math.floor(SLOT_MINUTES / grid.stepMinutes));
    this.stepHours = stepHours(grid);
    if (tariff && !tariff.knownAhead?.buy) this.knownUntil = publishedUntil(calendarOf(grid, timeZone), publishedHour);
  }

  /** The step after the last whose price is known at `step`, within some hours. */
  end(step: number, hours: number): number {
    return Math.min(this.knownUntil?.[step] ?? this.buy.length, step + 1 + Math.floor(hours / this.stepHours));
  }

  /** The hours between a step and `end` in which a kWh costs at most a price. */
  hoursAtMost(price: number, step: number, end: number): number {
    const {buy, stride} = this;
    let steps = 0;
    for (let at = step + 1; at < end; at += stride)
      if (buy[at] <= price + SAME_PRICE) steps += Math.min(stride, end - at);
    return steps * this.stepHours;
  }

  /** The mean price of the steps `[step, end)`. */
  mean(step: number, end: number): number {
    let [sum, count] = [0, 0];
    for (let at = step; at < end; at += this.stride, count++) sum += this.buy[at];
    return sum / count;
  }
}
