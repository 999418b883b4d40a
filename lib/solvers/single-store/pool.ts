import {scratch} from "../../series/scratch.js";
import type {StoreProblem} from "./problem.js";

/** A queue is three numbers: its price, and the segments at its front and back. */
const WIDTH = 3;
const FRONT = 1;
const BACK = 2;

const lend = {ahead: scratch(Int32Array), behind: scratch(Int32Array), stepOf: scratch(Int32Array)};

/**
 * The segments that are neither accepted nor dropped yet. Those of one price wait in a queue, which is accepted from
 * its front and dropped from its back. The queues lie in order of price in the middle of one array, so that both ends
 * can move. A segment's `lengthKwh` shrinks as it is used.
 */
export class Pool {
  /** The levels that the store reaches with none of the pool, and with all of it. */
  lowKwh = 0;
  highKwh = 0;

  private queues = new Float64Array(256 * WIDTH);
  private head = 128 * WIDTH;
  private tail = this.head;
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
    this.lowKwh = this.highKwh = problem.initialKwh;
  }

  offer(segment: number, step: number): void {
    const {queues, tail} = this;
    const price = this.problem.price[segment];
    this.highKwh += this.problem.lengthKwh[segment];
    this.stepOf[segment] = step;
    // The search starts at the dear end, where most offers of a simple tariff belong.
    let at = tail - WIDTH;
    if (at >= this.head && queues[at] > price) at -= WIDTH;
    if (at < this.head || queues[at] !== price) at = this.queueFor(segment);
    if (at < 0) return;
    if (this.olderFirst) {
      const back = queues[at + BACK] | 0;
      this.behind[back] = queues[at + BACK] = segment;
      this.ahead[segment] = back;
    } else {
      const front = queues[at + FRONT] | 0;
      this.ahead[front] = queues[at + FRONT] = segment;
      this.behind[segment] = front;
    }
  }

  /** Accepts the cheapest offers until the lowest level reaches a step's floor. */
  raiseToFloor(step: number): void {
    const {lengthKwh, floorKwh} = this.problem;
    const {queues, changeKwh, stepOf} = this;
    let wantedKwh = floorKwh[step] - this.lowKwh;
    this.lowKwh = floorKwh[step];
    while (this.head < this.tail) {
      const segment = queues[this.head + FRONT] | 0;
      if (lengthKwh[segment] > wantedKwh) {
        changeKwh[stepOf[segment]] += wantedKwh;
        lengthKwh[segment] -= wantedKwh;
        return;
      }
      wantedKwh -= lengthKwh[segment];
      this.acceptCheapest();
    }
  }

  /** Drops the dearest offers until the highest level is the capacity. */
  lowerToCapacity(): void {
    const {lengthKwh, capacityKwh} = this.problem;
    const {queues} = this;
    let excessKwh = this.highKwh - capacityKwh;
    this.highKwh = capacityKwh;
    while (this.head < this.tail) {
      const at = this.tail - WIDTH;
      const segment = queues[at + BACK] | 0;
      if (lengthKwh[segment] > excessKwh) {
        lengthKwh[segment] -= excessKwh;
        return;
      }
      excessKwh -= lengthKwh[segment];
      if (segment === queues[at + FRONT]) this.tail = at;
      else queues[at + BACK] = this.ahead[segment];
    }
  }

  /** Accepts all offers that earn money. */
  acceptGains(): void {
    while (this.head < this.tail && this.queues[this.head] < 0) this.acceptCheapest();
  }

  private acceptCheapest(): void {
    const {queues, head} = this;
    const segment = queues[head + FRONT] | 0;
    this.changeKwh[this.stepOf[segment]] += this.problem.lengthKwh[segment];
    if (segment === queues[head + BACK]) this.head += WIDTH;
    else queues[head + FRONT] = this.behind[segment];
  }

  /** The place of the queue with a segment's price. If there is none, the segment starts one, and the result is −1. */
  private queueFor(segment: number): number {
    const {queues, head, tail} = this;
    const price = this.problem.price[segment];
    let low = 0;
    let high = ((tail - head) / WIDTH) | 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      const other = queues[head + middle * WIDTH];
      if (other === price) return head + middle * WIDTH;
      if (other < price) low = middle + 1;
      else high = middle;
    }
    this.startQueue(low, segment);
    return -1;
  }

  private startQueue(cheaperQueues: number, segment: number): void {
    if (this.head === 0 || this.tail === this.queues.length) this.recentre();
    const {queues, head, tail} = this;
    let at = head + cheaperQueues * WIDTH;
    if (at - head < tail - at) {
      if (at > head) queues.copyWithin(head - WIDTH, head, at);
      this.head -= WIDTH;
      at -= WIDTH;
    } else {
      if (at < tail) queues.copyWithin(at + WIDTH, at, tail);
      this.tail += WIDTH;
    }
    queues[at] = this.problem.price[segment];
    queues[at + FRONT] = queues[at + BACK] = segment;
  }

  private recentre(): void {
    const open = this.queues.slice(this.head, this.tail);
    if (4 * open.length > this.queues.length) this.queues = new Float64Array(2 * this.queues.length);
    this.head = WIDTH * Math.floor((this.queues.length - open.length) / (2 * WIDTH));
    this.tail = this.head + open.length;
    this.queues.set(open, this.head);
  }
}
