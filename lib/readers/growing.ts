/** A column of numbers that grows. It takes no memory while they are all the same. */
export class Growing {
  private buffer?: Float64Array;
  private first = NaN;
  length = 0;

  constructor(private readonly expectedLength = 256) {}

  push(value: number): void {
    if (!this.buffer) {
      if (this.length === 0) this.first = value;
      if (Object.is(value, this.first)) return void this.length++;
      this.buffer = new Float64Array(Math.max(this.expectedLength, 2 * this.length)).fill(this.first, 0, this.length);
    } else if (this.length === this.buffer.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = value;
  }

  get values(): Float64Array {
    return this.buffer?.subarray(0, this.length) ?? new Float64Array(this.length).fill(this.first);
  }

  /** The values, unless all are NaN. */
  get valuesIfAny(): Float64Array | undefined {
    return !this.buffer && Number.isNaN(this.first) ? undefined : this.values;
  }
}
