// Small helpers for columns of numbers. They are plain loops, which typed arrays' own callbacks are not. A loop that
// meets several kinds of array runs many times slower, so the busiest two see only typed ones.

/** The values themselves if they are a `Float64Array`, and else a copy that is one. */
export function typed(values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array ? values : Float64Array.from(values);
}

export function total(values: ArrayLike<number>): number {
  const column = typed(values);
  let sum = 0;
  for (let i = 0; i < column.length; i++) sum += column[i];
  return sum;
}

export function average(values: ArrayLike<number>): number {
  return total(values) / values.length;
}

export function highest(values: ArrayLike<number>): number {
  const column = typed(values);
  let most = -Infinity;
  for (let i = 0; i < column.length; i++) if (column[i] > most) most = column[i];
  return most;
}

export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = valueAt(i);
  return values;
}

export function scaled(values: ArrayLike<number>, factor: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] * factor;
  return result;
}

/** The values at some positions, in the order of those. */
export function picked(values: Float64Array, positions: Uint32Array): Float64Array {
  const result = new Float64Array(positions.length);
  for (let i = 0; i < positions.length; i++) result[i] = values[positions[i]];
  return result;
}

/** The element-wise sum of one or more columns of equal length. */
export function added(first: Float64Array, ...others: Float64Array[]): Float64Array {
  const result = first.slice();
  for (const other of others) for (let i = 0; i < result.length; i++) result[i] += other[i];
  return result;
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The whole numbers from 0 up to, not including, `length`. */
export function indices(length: number): number[] {
  return Array.from({length}, (_, index) => index);
}

/** Items grouped by a key, in order of first appearance. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Wraps a function so that it runs once for each distinct list of arguments. */
export function memoised<Keys extends (string | number | boolean)[], Value>(
  compute: (...keys: Keys) => Value
): (...keys: Keys) => Value {
  const known = new Map<string, Value>();
  return (...keys) => {
    const key = keys.join("\0");
    if (!known.has(key)) known.set(key, compute(...keys));
    return known.get(key)!;
  };
}
