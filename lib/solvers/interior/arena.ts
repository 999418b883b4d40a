/** Arrays start this far apart at least, so that those of one length do not compete for the same lines of the cache. */
const SPACING_BYTES = 192;

export type Numbers = Float64Array | Int32Array;

/** A stretch of memory from which arrays of zeros are cut, one after the other. */
export class Arena {
  private used: number;
  /** Beyond this the stretch has never been handed out, and is still 0. */
  private soiled: number;

  constructor(
    private readonly buffer: ArrayBuffer,
    private readonly from: number,
    readonly bytes: number
  ) {
    this.used = this.soiled = from;
  }

  /** Gives up all arrays. They must not be used again. */
  clear(): void {
    this.soiled = Math.max(this.soiled, this.used);
    this.used = this.from;
  }

  floats(length: number): Float64Array {
    const array = new Float64Array(this.buffer, this.take(8 * length), length);
    return array.byteOffset < this.soiled ? array.fill(0) : array;
  }

  ints(length: number): Int32Array {
    const array = new Int32Array(this.buffer, this.take(4 * length), length);
    return array.byteOffset < this.soiled ? array.fill(0) : array;
  }

  /** The array itself if it is in this memory, or else a copy that is. */
  hold<Array extends Numbers>(values: Array): Array {
    if (values.buffer === this.buffer) return values;
    const Type = values instanceof Int32Array ? Int32Array : Float64Array;
    const copy = new Type(this.buffer, this.take(values.byteLength), values.length);
    copy.set(values);
    return copy as Array;
  }

  private take(bytes: number): number {
    const start = this.used;
    this.used += 64 * Math.ceil(bytes / 64) + SPACING_BYTES;
    if (this.used > this.from + this.bytes) throw new Error("the workspace is too small");
    return start;
  }
}
