import {clamp, highest, total} from "../../series/vectors.js";
import type {Observation} from "../../simulation/controller.js";
import type {Goal} from "../model/goals.js";
import type {Plan} from "../model/problem.js";
import {coarsened} from "../planning/outlook.js";
import type {Order} from "../real-time.js";
import type {Prices, PublishedPrices} from "./prices.js";

/** For each hour ahead, the buying and the selling price move towards each other by this share of their gap. */
const DOUBT_PER_HOUR = 0.01;
const MOST_DOUBT = 0.3;
/** Planned power below this is a solver's rounding. */
const TRACE_KW = 1e-3;

/** The least and the most exchange with the grid, in kW and positive for import. */
export type GridBand = readonly [lowKw: number, highKw: number];

/** How plans from the model of a site allow for a forecast from the past, which is often wrong. */
export class Hedge {
  /** The highest import and export so far, or the goal's floors. A plan gains nothing by staying below them. */
  private readonly peaksKw: Record<"import" | "export", number>;

  /** A step of a plan is `stride` of the site's steps, and `hours` long. */
  constructor(
    private readonly aim: Goal,
    private readonly prices: PublishedPrices,
    private readonly stride: number,
    private readonly hours: number
  ) {
    this.peaksKw = {...aim.peakFloorsKw};
  }

  /** The goal for the next plan. */
  get goal(): Goal {
    return {...this.aim, peakFloorsKw: {...this.peaksKw}};
  }

  /** Call this in every one of the site's steps. */
  record({lastGridKw = 0}: Observation): void {
    this.peaksKw.import = Math.max(this.peaksKw.import, lastGridKw);
    this.peaksKw.export = Math.max(this.peaksKw.export, -lastGridKw);
  }

  /**
   * Prices for a plan of the site's steps `[now, to)`. Under them it takes a sure gain before an equal one that rests
   * on the forecast. So it stores a surplus and covers a deficit at once, unless waiting really pays.
   */
  pricesFor(now: number, to: number): Prices {
    const known = this.prices.at(now, now, to);
    const [buy, sell] = [coarsened(known.buy, this.stride), coarsened(known.sell, this.stride)];
    const doubt = (step: number): number =>
      Math.min(MOST_DOUBT, DOUBT_PER_HOUR * step * this.hours) * Math.max(0, buy[step] - sell[step]);
    return {buy: buy.map((price, step) => price - doubt(step)), sell: sell.map((price, step) => price + doubt(step))};
  }

  /**
   * Adds the band within which the grid takes the errors of a step. The meter may always come nearer to zero than
   * planned. It may go further only while the plan keeps the stores out of it, and never to a new peak that counts.
   */
  withBand(order: Order, {gridKw}: Plan, step: number): Order {
    const {peaks, storesMayExport} = this.aim;
    const mostKw = peaks.includes("import") ? Math.max(this.peaksKw.import, highest(gridKw)) : Infinity;
    const leastKw = peaks.includes("export") ? -Math.max(this.peaksKw.export, ...gridKw.map((kw) => -kw)) : -Infinity;
    const [plannedKw, takenKw] = [gridKw[step], total(order.storeKw)];
    let limitsKw: GridBand = [0, 0];
    if (order.isNetted) limitsKw = [leastKw, mostKw];
    else if (plannedKw > TRACE_KW) limitsKw = [0, takenKw < -TRACE_KW && mostKw === Infinity ? plannedKw : mostKw];
    else if (plannedKw < -TRACE_KW) limitsKw = [takenKw > TRACE_KW && leastKw === -Infinity ? plannedKw : leastKw, 0];
    return {...order, band: {plannedKw, limitsKw, storesMayExport}};
  }
}

/**
 * How much more the site must take, at these powers of its stores, for the meter to lie in an order's band. Negative if
 * it must take less. It is 0 while the plan drops PV, which then takes the errors itself.
 */
export function toBandKw(order: Order, {surplusKw}: Observation, storeKw: ArrayLike<number>): number {
  if (!order.band || order.dropsPv) return 0;
  const gridKw = total(storeKw) - surplusKw - order.fuelCellKw;
  return clamp(gridKw, ...order.band.limitsKw) - gridKw;
}
