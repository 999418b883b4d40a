import {scratch} from "../../series/scratch.js";
import type {StoreProblem} from "./problem.js";

const lend = {ahead: scratch(Int32Array), behind: scratch(Int32Array), stepOf: scratch(Int32Array)};

/**
 * The segments that are neither accepted nor dropped yet. Those of one price wait in a queue, which is accepted from
 * its front and dropped from its back. The queues lie in order of price in the middle of their arrays, so that both ends
 * can move. A segment's `lengthKwh` shrinks as it is used.
 */
export class Pool {
  /** For each queue from `head` up to `tail`: its price, and the segments at its two ends. */
  private prices = new Float64Array(256);
  private fronts = new Int32Array(256);
  private backs = new Int32Array(256);
  private head = 128;
  private tail = 128;
  /** For each segment, its neighbours in its queue, and its step. */
  private readonly ahead: Int32Array;
  private readonly behind: Int32Array;
  private readonly stepOf: Int32Array;

  /** What is accepted is added to its step in `changeKwh`. */
  constructor(
    private readonly problem: StoreProblem,
    private readonly changeKwh: Float64Array,
    private readonly olderFirst: boolean
  ) {
    const segments = problem.firstSegment[problem.steps];
    this.ahead = lend.ahead(segments);
    this.behind = lend.behind(segments);
    this.stepOf = lend.stepOf(segments);
  }

  offer(segment: number, step: number): void {
    const {prices} = this;
    const price = this.problem.price[segment];
    this.stepOf[segment] = step;
    // The search starts at the dear end, where most offers of a simple tariff belong.
    let at = this.tail - 1;
    if (at >= this.head && prices[at] > price) at--;
    if (at < this.head || prices[at] !== price) at = this.queueFor(segment);
    if (at < 0) return;
    if (this.olderFirst) {
      const back = this.backs[at];
      this.behind[back] = this.backs[at] = segment;
      this.ahead[segment] = back;
    } else {
      const front = this.fronts[at];
      this.ahead[front] = this.fronts[at] = segment;
      this.behind[segment] = front;
    }
  }

  /** Accepts an amount from the cheapest offers. */
  accept(wantedKwh: number): void {
    const {lengthKwh} = this.problem;
    const {fronts, changeKwh, stepOf} = this;
    while (this.head < this.tail) {
      const segment = fronts[this.head];
      if (lengthKwh[segment] > wantedKwh) {
        changeKwh[stepOf[segment]] += wantedKwh;
        lengthKwh[segment] -= wantedKwh;
        return;
      }
      wantedKwh -= lengthKwh[segment];
      this.acceptCheapest();
    }
  }

  /** Drops an amount from the dearest offers. */
  drop(excessKwh: number): void {
    const {lengthKwh} = this.problem;
    const {backs} = this;
    while (this.head < this.tail) {
      const at = this.tail - 1;
      const segment = backs[at];
      if (lengthKwh[segment] > excessKwh) {
        lengthKwh[segment] -= excessKwh;
        return;
      }
      excessKwh -= lengthKwh[segment];
      if (segment === this.fronts[at]) this.tail = at;
      else backs[at] = this.ahead[segment];
    }
  }

  /** Accepts all offers that earn money. */
  acceptGains(): void {
    while (this.head < this.tail && this.prices[this.head] < 0) this.acceptCheapest();
  }

  private acceptCheapest(): void {
    const {fronts, head} = this;
    const segment = fronts[head];
    this.changeKwh[this.stepOf[segment]] += this.problem.lengthKwh[segment];
    if (segment === this.backs[head]) this.head++;
    else fronts[head] = this.behind[segment];
  }

  /** The place of the queue with a segment's price. If there is none, the segment starts one, and the result is −1. */
  private queueFor(segment: number): number {
    const {prices} = this;
    const price = this.problem.price[segment];
    let low = this.head;
    let high = this.tail;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (prices[middle] === price) return middle;
      if (prices[middle] < price) low = middle + 1;
      else high = middle;
    }
    this.startQueue(low - this.head, segment);
    return -1;
  }

  private startQueue(cheaperQueues: number, segment: number): void {
    if (this.head === 0 || this.tail === this.prices.length) this.recentre();
    const {prices, fronts, backs} = this;
    // The shorter side makes room.
    const side = 2 * cheaperQueues < this.tail - this.head ? 1 : -1;
    let at = side > 0 ? --this.head : this.tail++;
    for (const place = this.head + cheaperQueues; at !== place; at += side) {
      prices[at] = prices[at + side];
      fronts[at] = fronts[at + side];
      backs[at] = backs[at + side];
    }
    prices[at] = this.problem.price[segment];
    fronts[at] = backs[at] = segment;
  }

  private recentre(): void {
    const {head, tail} = this;
    const room = Math.max(this.prices.length, 4 * (tail - head));
    this.head = (room - (tail - head)) >> 1;
    this.tail = this.head + tail - head;
    const moved = <Column extends Float64Array | Int32Array>(from: Column, to: Column): Column => {
      to.set(from.subarray(head, tail), this.head);
      return to;
    };
    this.prices = moved(this.prices, new Float64Array(room));
    this.fronts = moved(this.fronts, new Int32Array(room));
    this.backs = moved(this.backs, new Int32Array(room));
  }
}
