import type {Arena} from "../arena.js";

/** A value below this is rounding, and is dropped. */
export const TINY = 1e-13;

/** A vector that is mostly 0. One bit for each place says where it may not be, so that solves can skip the rest. */
export class SparseVector {
  readonly values: Float64Array;
  readonly bits: Int32Array;
  /** After `list`, the first `count` are the places that are not 0, in rising order. */
  readonly places: Int32Array;
  count = 0;

  constructor(length: number, arena: Arena) {
    this.values = arena.floats(length);
    this.bits = arena.ints((length + 31) >> 5);
    this.places = arena.ints(length);
  }

  add(place: number, value: number): void {
    this.values[place] += value;
    this.bits[place >> 5] |= 1 << place;
  }

  /** Turns the bits into the list of places. */
  list(): void {
    const {values, bits, places} = this;
    let count = 0;
    for (let word = 0; word < bits.length; word++) {
      for (let left = bits[word]; left !== 0; left &= left - 1) {
        const place = (word << 5) + 31 - Math.clz32(left & -left);
        if (Math.abs(values[place]) > TINY) places[count++] = place;
        else values[place] = 0;
      }
      bits[word] = 0;
    }
    this.count = count;
  }

  /** Sets a listed vector to 0. */
  clear(): void {
    const {values, places, count} = this;
    for (let at = 0; at < count; at++) values[places[at]] = 0;
    this.count = 0;
  }
}

/** Sparse vectors, one after the other. Vector `v` has the entries `[starts[v], starts[v + 1])`. */
export class VectorList {
  readonly starts: Int32Array;
  places: Int32Array;
  values: Float64Array;
  count = 0;
  size = 0;

  constructor(mostVectors: number, likelySize: number, arena: Arena) {
    this.starts = arena.ints(mostVectors + 2);
    this.places = arena.ints(likelySize);
    this.values = arena.floats(likelySize);
  }

  /** Makes room for this many more entries. */
  reserve(more: number): void {
    if (this.size + more > this.places.length) this.grow(more);
  }

  private grow(more: number): void {
    const {places, values} = this;
    this.places = new Int32Array(2 * (this.size + more));
    this.values = new Float64Array(this.places.length);
    this.places.set(places);
    this.values.set(values);
  }

  /** Adds an entry to the vector that is being written. There must be room for it. */
  push(place: number, value: number): void {
    this.places[this.size] = place;
    this.values[this.size++] = value;
  }

  endVector(): void {
    this.starts[++this.count] = this.size;
  }

  clear(): void {
    this.count = this.size = 0;
  }
}
