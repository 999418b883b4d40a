import {TOLERANCE_KWH} from "./problem.js";

/** Costs this close are equal. */
const TOLERANCE_EUR = 1e-11;

/** A convex, piecewise linear cost of holding each level of energy from `startKwh` up. */
export class Curve {
  constructor(
    public startKwh: number,
    public startEur: number,
    readonly lengths: number[] = [],
    readonly prices: number[] = [],
    public spanKwh = 0
  ) {}

  copy(): Curve {
    return new Curve(this.startKwh, this.startEur, [...this.lengths], [...this.prices], this.spanKwh);
  }

  add(lengthKwh: number, price: number): void {
    const {lengths, prices} = this;
    let at = prices.length;
    while (at > 0 && prices[at - 1] > price) at--;
    this.spanKwh += lengthKwh;
    if (prices[at - 1] === price) {
      lengths[at - 1] += lengthKwh;
    } else {
      prices.splice(at, 0, price);
      lengths.splice(at, 0, lengthKwh);
    }
  }

  /** Cuts the curve to a range of levels. Returns false if nothing is left. */
  trim(lowKwh: number, highKwh: number): boolean {
    const {lengths, prices} = this;
    if (this.startKwh > highKwh + TOLERANCE_KWH || this.startKwh + this.spanKwh < lowKwh - TOLERANCE_KWH) return false;
    while (lengths.length > 0 && this.startKwh < lowKwh) {
      const cutKwh = Math.min(lengths[0], lowKwh - this.startKwh);
      this.startKwh += cutKwh;
      this.startEur += cutKwh * prices[0];
      this.spanKwh -= cutKwh;
      if ((lengths[0] -= cutKwh) > 0) break;
      lengths.shift();
      prices.shift();
    }
    while (lengths.length > 0 && this.startKwh + this.spanKwh > highKwh) {
      const cutKwh = Math.min(lengths.at(-1)!, this.startKwh + this.spanKwh - highKwh);
      this.spanKwh -= cutKwh;
      if ((lengths[lengths.length - 1] -= cutKwh) > 0) break;
      lengths.pop();
      prices.pop();
    }
    return true;
  }

  leastEur(): number {
    return this.prices.reduce((sum, price, index) => sum + Math.min(0, price) * this.lengths[index], this.startEur);
  }
}

/** Walks along a curve from left to right. */
class Cursor {
  private segment = 0;
  private atKwh: number;
  private atEur: number;
  readonly endKwh: number;
  /** The range of levels at which this curve has been the cheapest. */
  wonFromKwh = Infinity;
  wonToKwh = -Infinity;

  constructor(readonly curve: Curve) {
    this.atKwh = curve.startKwh;
    this.atEur = curve.startEur;
    this.endKwh = curve.startKwh + curve.spanKwh;
  }

  /** The next corner beyond a level. */
  advanceTo(kwh: number): number {
    const {lengths, prices} = this.curve;
    while (this.segment < lengths.length - 1 && this.atKwh + lengths[this.segment] <= kwh + TOLERANCE_KWH) {
      this.atEur += lengths[this.segment] * prices[this.segment];
      this.atKwh += lengths[this.segment++];
    }
    return this.segment < lengths.length - 1 ? this.atKwh + lengths[this.segment] : this.endKwh;
  }

  eurAt(kwh: number): number {
    return this.atEur + (kwh - this.atKwh) * (this.curve.prices[this.segment] ?? 0);
  }

  win(fromKwh: number, toKwh: number): void {
    this.wonFromKwh = Math.min(this.wonFromKwh, fromKwh);
    this.wonToKwh = Math.max(this.wonToKwh, toKwh);
  }
}

/** The first of the cheapest at a level. A later one must be clearly cheaper to take its place. */
function cheapestAt(cursors: readonly Cursor[], kwh: number, holder = cursors[0]): Cursor {
  let best = holder;
  let bestEur = holder.eurAt(kwh);
  for (const cursor of cursors) {
    const eur = cursor.eurAt(kwh);
    if (eur < bestEur - TOLERANCE_EUR) [best, bestEur] = [cursor, eur];
  }
  return best;
}

/** Marks the cheapest lines between two levels, given those that are cheapest at the ends. */
function markCheapest(cursors: readonly Cursor[], from: number, left: Cursor, to: number, right: Cursor): void {
  const [lead, lag] = [right.eurAt(from) - left.eurAt(from), left.eurAt(to) - right.eurAt(to)];
  if (lag <= TOLERANCE_EUR) return left.win(from, to);
  if (lead <= TOLERANCE_EUR) return right.win(from, to);
  const crossing = from + ((to - from) * lead) / (lead + lag);
  const between = cheapestAt(cursors, crossing, left);
  if (between === left || between === right || to - from < TOLERANCE_KWH) {
    left.win(from, crossing);
    right.win(crossing, to);
  } else {
    markCheapest(cursors, from, left, crossing, between);
    markCheapest(cursors, crossing, between, to, right);
  }
}

/** Trims each curve to the levels at which it is the cheapest of all, and returns those that have any. */
export function lowerEnvelope(curves: readonly Curve[]): Set<Curve> {
  const all = curves.map((curve) => new Cursor(curve)).sort((a, b) => a.curve.startKwh - b.curve.startKwh);
  let open: Cursor[] = [];
  let holder: Cursor | undefined;
  for (let waiting = 0, kwh = all[0].curve.startKwh; kwh < Infinity;) {
    while (waiting < all.length && all[waiting].curve.startKwh <= kwh + TOLERANCE_KWH) open.push(all[waiting++]);
    const touching = open;
    open = touching.filter(({endKwh}) => endKwh > kwh + TOLERANCE_KWH);
    let nextKwh = all[waiting]?.curve.startKwh ?? Infinity;
    for (const cursor of open) nextKwh = Math.min(nextKwh, cursor.advanceTo(kwh));

    const left = open.length > 0 ? cheapestAt(open, kwh, open.includes(holder!) ? holder : undefined) : undefined;
    // A curve that is a single point, or that ends here, can still be the cheapest at this one level.
    const here = cheapestAt(touching, kwh, left);
    if (here !== left) here.win(kwh, kwh);
    holder = left && cheapestAt(open, nextKwh, left);
    if (left) markCheapest(open, kwh, left, nextKwh, holder!);
    kwh = nextKwh;
  }
  return new Set(
    all.filter(({curve, wonFromKwh, wonToKwh}) => curve.trim(wonFromKwh, wonToKwh)).map(({curve}) => curve)
  );
}
