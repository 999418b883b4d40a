import type {LinearProgram} from "../program.js";
import {orderByTime} from "./ordering.js";
import type {Presolved} from "./presolve.js";

/** Stands for a missing upper bound, so that one formula serves all unknowns. */
export const ENDLESS = 1e30;
const MOST_EXCESS = 100;

/**
 * Minimise `cost · x` subject to `A x = target` and `0 ≤ x ≤ range`. An unknown is a variable's distance from one of
 * its bounds, or the slack of an inequality. Neighbouring unknowns with the same entries, such as the segments of a
 * wear curve, share one column of `A`.
 */
export interface StandardForm {
  readonly cost: Float64Array;
  readonly range: Float64Array;
  /** For each unknown, its variable in the program, or `~row` for a slack. */
  readonly source: Int32Array;
  /** The variable is its origin plus this sign times the unknown. A free variable has two unknowns. */
  readonly sign: Int8Array;
  /** Each variable's value when all unknowns are 0. */
  readonly origin: Float64Array;
  /** Column `c` belongs to the unknowns `[firstUnknown[c], firstUnknown[c + 1])`. */
  readonly firstUnknown: Int32Array;
  /** Column `c` has the entries `[firstEntry[c], firstEntry[c + 1])`, in rising order of node. */
  readonly firstEntry: Int32Array;
  readonly entryNodes: Int32Array;
  readonly entryValues: Float64Array;
  /** For each node, its row in the program, or `~variable` for a wide variable, whose node has no entries. */
  readonly nodes: Int32Array;
  readonly wideNodes: readonly number[];
  /** The rows that cap a sum across steps. Each has one of the last unknowns for its excess, with no cost yet. */
  readonly capNodes: readonly number[];
  readonly target: Float64Array;
}

/** The program's matrix by variables. Variable `v` has the entries `[starts[v], starts[v + 1])`. */
interface Columns {
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
  readonly values: Float64Array;
}

/** Each row as an equation in the unknowns. A slack with a sign of 0 is not there. */
interface Equations {
  readonly target: Float64Array;
  readonly slackSign: Int8Array;
  readonly slackRange: Float64Array;
}

/** Brings a presolved program into standard form. A variable that is in no row goes to its cheaper bound. */
export function standardForm(program: LinearProgram, presolved: Presolved): StandardForm {
  const {lower, upper} = presolved;
  const {nodes, wideNodes, capNodes, entryCounts} = orderByTime(program, presolved);

  const origin = new Float64Array(lower.length);
  let unknownCount = 0;
  let entryCount = 0;
  for (let variable = 0; variable < lower.length; variable++) {
    const low = lower[variable];
    const high = upper[variable];
    const cost = program.cost[variable];
    if (entryCounts[variable] === 0 && cost !== 0) origin[variable] = cost > 0 ? low : high;
    else origin[variable] = low > -Infinity ? low : high < Infinity ? high : 0;
    if (entryCounts[variable] === 0) continue;
    const copies = low === -Infinity && high === Infinity ? 2 : 1;
    unknownCount += copies;
    entryCount += copies * entryCounts[variable];
  }
  const columns = transposed(program, nodes, entryCounts);
  const {target, slackSign, slackRange} = equationsOf(program, presolved, nodes, origin);
  let slackCount = capNodes.length;
  for (let node = 0; node < nodes.length; node++) slackCount += Math.abs(slackSign[node]);

  const writer = new ColumnWriter(unknownCount + slackCount, entryCount + slackCount);
  for (let variable = 0; variable < lower.length; variable++) {
    if (entryCounts[variable] === 0) continue;
    const range = upper[variable] - lower[variable];
    for (let sign = -1; sign <= 1; sign += 2) {
      const isUsed = lower[variable] > -Infinity ? sign > 0 : sign < 0 || upper[variable] === Infinity;
      if (!isUsed) continue;
      for (let at = columns.starts[variable]; at < columns.starts[variable + 1]; at++)
        writer.addEntry(columns.nodes[at], sign * columns.values[at]);
      writer.addUnknown(variable, sign, sign * program.cost[variable], range);
    }
  }
  for (let node = 0; node < nodes.length; node++) {
    if (slackSign[node] === 0) continue;
    writer.addEntry(node, slackSign[node]);
    writer.addUnknown(~nodes[node], slackSign[node], 0, slackRange[node]);
  }
  for (const node of capNodes) {
    writer.addEntry(node, -1);
    writer.addUnknown(~nodes[node], -1, 0, MOST_EXCESS);
  }
  return {...writer.finish(), origin, nodes, wideNodes, capNodes, target};
}

/** Collects the unknowns, each after its entries, and keeps a column only if it differs from the one before. */
class ColumnWriter {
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

  constructor(unknownCount: number, mostEntries: number) {
    this.cost = new Float64Array(unknownCount);
    this.range = new Float64Array(unknownCount);
    this.source = new Int32Array(unknownCount);
    this.sign = new Int8Array(unknownCount);
    this.firstUnknown = new Int32Array(unknownCount + 1);
    this.firstEntry = new Int32Array(unknownCount + 1);
    this.entryNodes = new Int32Array(mostEntries);
    this.entryValues = new Float64Array(mostEntries);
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

function transposed({rowStarts, columns, coefficients}: LinearProgram, order: Int32Array, counts: Int32Array): Columns {
  // While the entries are written, `starts[v + 1]` is the place of variable v's next one.
  const starts = new Int32Array(counts.length + 2);
  for (let variable = 0; variable < counts.length; variable++)
    starts[variable + 2] = starts[variable + 1] + counts[variable];
  const nodes = new Int32Array(starts[counts.length + 1]);
  const values = new Float64Array(nodes.length);
  for (let node = 0; node < order.length; node++) {
    const row = order[node];
    if (row < 0) continue;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      if (counts[columns[entry]] === 0 || coefficients[entry] === 0) continue;
      const at = starts[columns[entry] + 1]++;
      nodes[at] = node;
      values[at] = coefficients[entry];
    }
  }
  return {starts, nodes, values};
}

/** A slack is measured from a side of its row that can bind, and reaches as far as the variables' bounds allow. */
function equationsOf(
  {rowLower, rowUpper, rowStarts, columns, coefficients}: LinearProgram,
  {lower, upper}: Presolved,
  nodes: Int32Array,
  origin: Float64Array
): Equations {
  const [target, slackRange] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  const slackSign = new Int8Array(nodes.length);
  for (let node = 0; node < nodes.length; node++) {
    const row = nodes[node];
    if (row < 0) continue;
    let atOrigin = 0;
    let least = 0;
    let most = 0;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      const variable = columns[entry];
      const coefficient = coefficients[entry];
      if (coefficient === 0) continue;
      atOrigin += coefficient * origin[variable];
      least += coefficient * (coefficient > 0 ? lower[variable] : upper[variable]);
      most += coefficient * (coefficient > 0 ? upper[variable] : lower[variable]);
    }
    const isFromAbove = rowUpper[row] < most;
    target[node] = (isFromAbove ? rowUpper[row] : rowLower[row]) - atOrigin;
    slackRange[node] = Math.min(rowUpper[row], most) - Math.max(rowLower[row], least);
    if (slackRange[node] > 0) slackSign[node] = isFromAbove ? 1 : -1;
  }
  return {target, slackSign, slackRange};
}

/** The program's variables for given unknowns. One that is at its upper bound gets that bound exactly. */
export function variablesOf(form: StandardForm, {upper}: Presolved, unknowns: Float64Array): Float64Array {
  const {source, sign, range} = form;
  const values = form.origin.slice();
  for (let unknown = 0; unknown < unknowns.length; unknown++) {
    const variable = source[unknown];
    if (variable < 0) continue;
    if (unknowns[unknown] === range[unknown]) values[variable] = upper[variable];
    else values[variable] += sign[unknown] * unknowns[unknown];
  }
  return values;
}
