import type {StoreProblem} from "./problem.js";

/** Among equally cheap schedules, `early` keeps the store as full as it can, and `late` as empty. */
export type Ties = "early" | "late";

/**
 * The cheapest change of stored energy in each step, for a feasible problem whose steps are all convex.
 *
 * Every step starts at its lowest change and offers its segments to one pool, sorted by price. When the lowest
 * reachable level falls under the floor, the cheapest segments are accepted; when the highest passes the capacity,
 * the dearest are dropped. The pool never holds more than a store's worth of energy, so time is linear in the steps.
 */
export function sweep(problem: StoreProblem, ties: Ties): Float64Array {
  const {steps, capacityKwh, floorKwh, drainKwh, lowestKwh, firstSegment, lengthKwh, price} = problem;
  const changeKwh = lowestKwh.slice();
  const pool = new Pool(ties === "early");
  let lowKwh = problem.initialKwh;
  let highKwh = lowKwh;

  for (let step = 0; step < steps; step++) {
    lowKwh += lowestKwh[step] - drainKwh[step];
    highKwh += lowestKwh[step] - drainKwh[step];
    for (let segment = firstSegment[step]; segment < firstSegment[step + 1]; segment++) {
      if (lengthKwh[segment] === 0) continue;
      pool.offer(price[segment], lengthKwh[segment], step);
      highKwh += lengthKwh[segment];
    }
    if (lowKwh < floorKwh[step]) {
      pool.acceptCheapest(floorKwh[step] - lowKwh, Infinity, changeKwh);
      lowKwh = floorKwh[step];
    }
    if (highKwh > capacityKwh) {
      pool.dropDearest(highKwh - capacityKwh);
      highKwh = capacityKwh;
    }
  }
  pool.acceptCheapest(Infinity, 0, changeKwh);
  return changeKwh;
}

/** An entry of the pool is three numbers: price, length and step. */
const WIDTH = 3;

/** Open offers in order of price, in the middle of one array so that both ends can move. */
class Pool {
  private entries = new Float64Array(1024 * WIDTH);
  private head = 512 * WIDTH;
  private tail = this.head;

  constructor(private readonly olderFirst: boolean) {}

  offer(price: number, lengthKwh: number, step: number): void {
    if (this.head === 0 || this.tail === this.entries.length) this.recentre();
    const {entries, head, tail, olderFirst} = this;
    let low = head / WIDTH;
    let high = tail / WIDTH;
    while (low < high) {
      const middle = (low + high) >> 1;
      const other = entries[middle * WIDTH];
      if (other < price || (olderFirst && other === price)) low = middle + 1;
      else high = middle;
    }
    let at = low * WIDTH;
    if (at - head < tail - at) {
      if (at > head) entries.copyWithin(head - WIDTH, head, at);
      this.head -= WIDTH;
      at -= WIDTH;
    } else {
      if (at < tail) entries.copyWithin(at + WIDTH, at, tail);
      this.tail += WIDTH;
    }
    entries[at] = price;
    entries[at + 1] = lengthKwh;
    entries[at + 2] = step;
  }

  /** Accepts up to `wantedKwh` of the offers under a price, and adds each to its step's change. */
  acceptCheapest(wantedKwh: number, underPrice: number, changeKwh: Float64Array): void {
    const {entries} = this;
    for (; this.head < this.tail && entries[this.head] < underPrice; this.head += WIDTH) {
      const takenKwh = Math.min(wantedKwh, entries[this.head + 1]);
      changeKwh[entries[this.head + 2]] += takenKwh;
      wantedKwh -= takenKwh;
      if ((entries[this.head + 1] -= takenKwh) > 0) return;
    }
  }

  dropDearest(excessKwh: number): void {
    const {entries} = this;
    for (; this.head < this.tail; this.tail -= WIDTH) {
      const droppedKwh = Math.min(excessKwh, entries[this.tail - 2]);
      excessKwh -= droppedKwh;
      if ((entries[this.tail - 2] -= droppedKwh) > 0) return;
    }
  }

  private recentre(): void {
    const open = this.entries.slice(this.head, this.tail);
    if (4 * open.length > this.entries.length) this.entries = new Float64Array(2 * this.entries.length);
    this.head = WIDTH * Math.floor((this.entries.length - open.length) / (2 * WIDTH));
    this.tail = this.head + open.length;
    this.entries.set(open, this.head);
  }
}
