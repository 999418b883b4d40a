/** Pieces shorter than this, in kWh, are rounding. */
const TRACE_KWH = 1e-9;

/**
 * What each kWh in a store is worth, from the store's minimum upwards. It is a list of pieces, each with a length in
 * kWh and a value in EUR/kWh, and the values fall: the first kWh goes to the best use, and later ones to worse.
 */
export class ValueCurve {
  private lengthsKwh: Float64Array = new Float64Array(32);
  private values: Float64Array = new Float64Array(32);
  private count = 0;

  clear(): void {
    this.count = 0;
  }

  copyFrom({lengthsKwh, values, count}: ValueCurve): void {
    if (count > this.values.length) this.grow(values.length);
    for (let piece = 0; piece < count; piece++) {
      this.lengthsKwh[piece] = lengthsKwh[piece];
      this.values[piece] = values[piece];
    }
    this.count = count;
  }

  /** The energy that is worth more than a price. */
  kwhAbove(price: number): number {
    const {lengthsKwh, values, count} = this;
    let kwh = 0;
    for (let piece = 0; piece < count && values[piece] > price; piece++) kwh += lengthsKwh[piece];
    return kwh;
  }

  /** Adds a piece where its value puts it. */
  insert(kwh: number, value: number): void {
    if (kwh <= TRACE_KWH) return;
    if (this.count === this.values.length) this.grow(2 * this.count);
    const {lengthsKwh, values, count} = this;
    let at = 0;
    while (at < count && values[at] > value) at++;
    if (at < count && values[at] === value) {
      lengthsKwh[at] += kwh;
      return;
    }
    for (let piece = this.count++; piece > at; piece--) {
      lengthsKwh[piece] = lengthsKwh[piece - 1];
      values[piece] = values[piece - 1];
    }
    lengthsKwh[at] = kwh;
    values[at] = value;
  }

  /** Adds to the value of the first `kwh`. */
  raise(kwh: number, by: number): void {
    for (let piece = 0; piece < this.count && kwh > TRACE_KWH; piece++) {
      const [lengthKwh, value] = [this.lengthsKwh[piece], this.values[piece]];
      this.values[piece] += by;
      if (lengthKwh > kwh + TRACE_KWH) {
        this.lengthsKwh[piece] = kwh;
        this.insert(lengthKwh - kwh, value);
      }
      kwh -= lengthKwh;
    }
  }

  /** Turns the curve after a loss that leaves only a share of the energy into the curve before it. */
  beforeLoss(keptShare: number): void {
    for (let piece = 0; piece < this.count; piece++) {
      this.lengthsKwh[piece] /= keptShare;
      this.values[piece] *= keptShare;
    }
  }

  /** Drops the first `skipKwh`, and keeps no more than `keptKwh` of what follows. */
  cut(skipKwh: number, keptKwh: number): void {
    const {lengthsKwh, values, count} = this;
    let kept = 0;
    for (let piece = 0; piece < count && keptKwh > TRACE_KWH; piece++) {
      const kwh = Math.min(keptKwh, lengthsKwh[piece] - skipKwh);
      skipKwh = Math.max(0, skipKwh - lengthsKwh[piece]);
      if (kwh <= TRACE_KWH) continue;
      values[kept] = values[piece];
      lengthsKwh[kept++] = kwh;
      keptKwh -= kwh;
    }
    this.count = kept;
  }

  /** Adds to `sums[n]` the worth in EUR of the energy up to `levelsKwh[n]`, beyond the first level. The levels must rise. */
  addWorth(levelsKwh: Float64Array, levels: number, sums: Float64Array): void {
    const {lengthsKwh, values, count} = this;
    let piece = 0;
    let endKwh = count > 0 ? lengthsKwh[0] : Infinity;
    let kwh = levelsKwh[0];
    let eur = 0;
    for (let level = 1; level < levels && count > 0; level++) {
      // The first and the last piece also hold beyond the curve's ends.
      for (; endKwh < levelsKwh[level] && piece < count - 1; endKwh += lengthsKwh[++piece]) {
        if (endKwh <= kwh) continue;
        eur += (endKwh - kwh) * values[piece];
        kwh = endKwh;
      }
      eur += (levelsKwh[level] - kwh) * values[piece];
      kwh = levelsKwh[level];
      sums[level] += eur;
    }
  }

  private grow(room: number): void {
    const [lengthsKwh, values] = [new Float64Array(room), new Float64Array(room)];
    lengthsKwh.set(this.lengthsKwh);
    values.set(this.values);
    [this.lengthsKwh, this.values] = [lengthsKwh, values];
  }
}
