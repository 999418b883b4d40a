import type {StandardForm} from "./standard-form.js";
import type {Arena} from "./arena.js";

/** Stands for a missing upper bound, so that one formula serves all unknowns. */
export const ENDLESS = 1e30;

/** Collects the unknowns, each after its entries, and keeps a column only if it differs from the one before. */
export class ColumnWriter {
  private readonly cost: Float64Array;
  private readonly range: Float64Array;
  private readonly source: Int32Array;
  private readonly sign: Int8Array;
  private readonly firstUnknown: Int32Array;
  private readonly firstEntry: Int32Array;
  private readonly entryNodes: Int32Array;
  private readonly entryValues: Float64Array;
  private unknowns = 0;
  private columns = 0;
  private entries = 0;

  constructor(unknownCount: number, mostEntries: number, arena: Arena) {
    this.cost = arena.floats(unknownCount);
    this.range = arena.floats(unknownCount);
    this.source = arena.ints(unknownCount);
    this.sign = new Int8Array(unknownCount);
    this.firstUnknown = arena.ints(unknownCount + 1);
    this.firstEntry = arena.ints(unknownCount + 1);
    this.entryNodes = arena.ints(mostEntries);
    this.entryValues = arena.floats(mostEntries);
  }

  addEntry(node: number, value: number): void {
    this.entryNodes[this.entries] = node;
    this.entryValues[this.entries++] = value;
  }

  addUnknown(source: number, sign: number, cost: number, range: number): void {
    const {firstEntry, entryNodes, entryValues} = this;
    const from = firstEntry[this.columns];
    const count = this.entries - from;
    let isRepeat = this.columns > 0 && from - firstEntry[this.columns - 1] === count;
    for (let at = from; isRepeat && at < from + count; at++)
      isRepeat = entryNodes[at] === entryNodes[at - count] && entryValues[at] === entryValues[at - count];
    if (isRepeat) this.entries = from;
    else firstEntry[++this.columns] = this.entries;
    this.cost[this.unknowns] = cost;
    this.range[this.unknowns] = Math.min(ENDLESS, range);
    this.source[this.unknowns] = source;
    this.sign[this.unknowns] = sign;
    this.firstUnknown[this.columns] = ++this.unknowns;
  }

  finish(): Omit<StandardForm, "origin" | "nodes" | "wideNodes" | "capNodes" | "target"> {
    const {cost, range, source, sign} = this;
    const [entryNodes, entryValues] = [
      this.entryNodes.subarray(0, this.entries),
      this.entryValues.subarray(0, this.entries)
    ];
    const firstUnknown = this.firstUnknown.subarray(0, this.columns + 1);
    const firstEntry = this.firstEntry.subarray(0, this.columns + 1);
    return {cost, range, source, sign, firstUnknown, firstEntry, entryNodes, entryValues};
  }
}
