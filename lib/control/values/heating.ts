// A steered heat pump among the stores that bid. Its building and its tank share one rating, and the tank goes first.
import {heatStoresOf, holdingKw} from "../../components/heat-store.js";
import {average, total} from "../../series/vectors.js";
import type {Observation} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {PastKnowledge} from "../past/forecast.js";
import type {Slots} from "./cases.js";
import {HeatValues, type HeatSlot} from "./heat-values.js";
import type {Supply} from "./supply.js";

export class HeatBidders {
  /** The building, and then any tank. */
  readonly bidders: HeatValues[];
  private readonly maxKw: number;

  /** `tapKw` is the heat that leaves the tank in each step. */
  constructor(
    site: SiteOutline,
    supply: Supply,
    private readonly outside: PastKnowledge["outside"],
    private readonly tapKw: Float64Array
  ) {
    this.bidders = heatStoresOf(site.heatPump!).map((store) => new HeatValues(site, store, supply));
    this.maxKw = site.heatPump!.steer.maxKw;
  }

  /** Values the heat anew. With `joinsLoad`, the heat pump's power in each case is added to that case's load. */
  plan(slots: Slots, now: Observation, joinsLoad: boolean): void {
    const {edges} = slots;
    const [building, tank] = this.bidders;
    const {outsideC} = this.outside(edges[0], edges.at(-1)!);
    const heat = edges.slice(1).map((to, slot): HeatSlot => ({
      outsideC: outsideC ? average(outsideC.subarray(edges[slot] - edges[0], to - edges[0])) : now.outsideC!,
      tapKw: average(this.tapKw.subarray(edges[slot], to)),
      mostKw: this.maxKw
    }));
    const besideTank = (slot: HeatSlot): HeatSlot => ({
      ...slot,
      mostKw: Math.max(0, slot.mostKw - holdingKw(tank.store, slot.outsideC, slot.tapKw))
    });
    tank?.plan(slots, heat, now.heatStores![1], true);
    building.plan(slots, tank ? heat.map(besideTank) : heat, now.heatStores![0], joinsLoad);
  }

  /** Makes the bids of a step. Each store takes at least what keeps it in its band. Returns the sum of that. */
  bid(slot: number, {heatStores, outsideC}: Observation): number {
    const {bidders, maxKw} = this;
    const leastKw = bidders.map(({store}, index) => heatStores![index].powerToReachKw(store.minC));
    for (let index = bidders.length - 1, leftKw = maxKw; index >= 0; index--)
      leftKw -= leastKw[index] = Math.min(leftKw, leastKw[index]);
    const spareKw = maxKw - total(leastKw);
    bidders.forEach((one, at) => one.bid(slot, heatStores![at], outsideC!, leastKw[at], leastKw[at] + spareKw));
    return total(leastKw);
  }

  /** If the two have won more than the rating, this holds each to its part of that and returns true. */
  capTo([buildingKw, tankKw]: Float64Array): boolean {
    const [building, tank] = this.bidders;
    if (!tank || buildingKw + tankKw <= this.maxKw) return false;
    tank.highKw = tankKw;
    building.highKw = this.maxKw - tankKw;
    return true;
  }
}
