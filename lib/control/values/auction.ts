// Shares out the power of one step: the highest bids of the stores meet the cheapest offers of the supply.
import type {Supply} from "./supply.js";

/** A range of power to which a store can be held, and what that costs beside its bids. It is empty if it is reversed. */
interface Side {
  readonly lowKw: number;
  readonly highKw: number;
  readonly costEurPerHour?: number;
}

/** Two sides, of which the store must take one. A tie goes to the first. */
export type Choice = readonly [lesser: Side, greater: Side];

/** A store of electricity or heat, with what it would pay for power in the present step. */
export interface Bidder {
  /** Of `count` bids, bid `n` is for the power from `edgesKw[n]` to `edgesKw[n + 1]`, at `prices[n]` in EUR/kWh. */
  readonly count: number;
  readonly edgesKw: Float64Array;
  readonly prices: Float64Array;
  /** The range that it is held to for now. */
  lowKw: number;
  highKw: number;
  /** What must still be decided before it can run at a power that it has won, if anything. */
  openChoice(kw: number): Choice | undefined;
}

/** A store is held to one side of its minimum, of the gap between its phases, and of running at all. */
const MOST_CHOICES = 3;

/**
 * Sets each store's power. A charger that would run where it cannot is turned down or up, whichever gains more. A
 * converter rests unless running gains more than its idle loss costs.
 */
export function auction(stores: readonly Bidder[], supply: Supply, storeKw: Float64Array): void {
  match(stores, supply, storeKw);
  for (let round = 0; round < MOST_CHOICES * stores.length; round++) {
    let choice: Choice | undefined;
    const bids = stores.find((one, at) => (choice = one.openChoice(storeKw[at])));
    if (!bids || !choice) return;
    const gainWithin = ({lowKw, highKw, costEurPerHour = 0}: Side): number => {
      if (lowKw > highKw) return -Infinity;
      bids.lowKw = lowKw;
      bids.highKw = highKw;
      return match(stores, supply, storeKw) - costEurPerHour;
    };
    const [lesser, greater] = choice;
    const lesserGain = gainWithin(lesser);
    if (gainWithin(greater) <= lesserGain) gainWithin(lesser);
  }
}

/** Raises the stores from their lowest powers for as long as a bid beats an offer. Returns the gain, in EUR an hour. */
function match(stores: readonly Bidder[], supply: Supply, storeKw: Float64Array): number {
  const nextBid = stores.map(() => 0);
  let [takenKw, offer, gain] = [0, 0, 0];
  for (let index = 0; index < stores.length; index++) takenKw += storeKw[index] = stores[index].edgesKw[0];

  for (;;) {
    let best = -1;
    let bestPrice = -Infinity;
    for (let index = 0; index < stores.length; index++) {
      const {count, prices, lowKw, highKw} = stores[index];
      if (nextBid[index] === count || storeKw[index] >= highKw) continue;
      const price = storeKw[index] < lowKw ? Infinity : prices[nextBid[index]];
      if (price > bestPrice) [best, bestPrice] = [index, price];
    }
    if (best < 0) return gain;
    while (offer < supply.count - 1 && supply.endsKw[offer] <= takenKw) offer++;
    // Below the supply's start, the stores would give more than the site can get rid of.
    const isOverfull = takenKw < supply.leastKw;
    if (!isOverfull && bestPrice <= supply.prices[offer]) return gain;

    const {edgesKw, prices, lowKw, highKw} = stores[best];
    const bidEndKw = edgesKw[nextBid[best] + 1];
    const wantedKw = Math.min(bidEndKw, storeKw[best] < lowKw ? lowKw : highKw);
    const offerEndKw = isOverfull ? supply.leastKw : supply.endsKw[offer];
    const kw = Math.min(wantedKw - storeKw[best], offerEndKw - takenKw);
    gain += kw * (prices[nextBid[best]] - (isOverfull ? 0 : supply.prices[offer]));
    // Sums are set to the ends that they reach, so that rounding leaves no sliver.
    storeKw[best] = kw === wantedKw - storeKw[best] ? wantedKw : storeKw[best] + kw;
    takenKw = kw === offerEndKw - takenKw ? offerEndKw : takenKw + kw;
    if (storeKw[best] >= bidEndKw) nextBid[best]++;
    else if (kw <= 0) return gain;
  }
}
