import type {LinearProgram} from "../program.js";
import {ColumnWriter} from "./column-writer.js";
import {orderByTime} from "./ordering.js";
import type {Presolved} from "./presolve.js";
import type {Arena} from "./arena.js";
import type {Workspace} from "./wasm/workspace.js";

/** How far a cap may be exceeded, at a price. */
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
  readonly slackCount: number;
}

/** Brings a presolved program into standard form. A variable that is in no row goes to its cheaper bound. */
export function standardForm(program: LinearProgram, presolved: Presolved, workspace: Workspace): StandardForm {
  const {lasting, scratch} = workspace;
  const {lower} = presolved;
  const {nodes, wideNodes, capNodes, entryCounts} = orderByTime(program, presolved, workspace);

  const origin = new Float64Array(lower.length);
  const counts = setOrigin(origin, program, presolved, entryCounts);
  const columns = transposed(program, nodes, entryCounts, scratch);
  const equations = equationsOf(program, presolved, nodes, origin, workspace);
  const added = equations.slackCount + capNodes.length;
  const writer = new ColumnWriter(counts.unknowns + added, counts.entries + added, lasting);
  addVariables(writer, program, presolved, columns);
  addSlacks(writer, nodes, equations);
  for (const node of capNodes) {
    writer.addEntry(node, -1);
    writer.addUnknown(~nodes[node], -1, 0, MOST_EXCESS);
  }
  return {...writer.finish(), origin, nodes, wideNodes, capNodes, target: equations.target};
}

/** Chooses the bound that each variable is measured from, and counts the unknowns and entries that they need. */
function setOrigin(
  origin: Float64Array,
  {cost}: LinearProgram,
  {lower, upper}: Presolved,
  entryCounts: Int32Array
): {unknowns: number; entries: number} {
  const counts = {unknowns: 0, entries: 0};
  for (let variable = 0; variable < lower.length; variable++) {
    const low = lower[variable];
    const high = upper[variable];
    if (entryCounts[variable] === 0 && cost[variable] !== 0) origin[variable] = cost[variable] > 0 ? low : high;
    else origin[variable] = low > -Infinity ? low : high < Infinity ? high : 0;
    if (entryCounts[variable] === 0) continue;
    const copies = low === -Infinity && high === Infinity ? 2 : 1;
    counts.unknowns += copies;
    counts.entries += copies * entryCounts[variable];
  }
  return counts;
}

function addVariables(
  writer: ColumnWriter,
  {cost}: LinearProgram,
  {lower, upper}: Presolved,
  {starts, nodes, values}: Columns
): void {
  for (let variable = 0; variable < lower.length; variable++) {
    if (starts[variable] === starts[variable + 1]) continue;
    const firstSign = lower[variable] > -Infinity ? 1 : -1;
    const lastSign = upper[variable] < Infinity ? firstSign : 1;
    for (let sign = firstSign; sign <= lastSign; sign += 2) {
      for (let at = starts[variable]; at < starts[variable + 1]; at++) writer.addEntry(nodes[at], sign * values[at]);
      writer.addUnknown(variable, sign, sign * cost[variable], upper[variable] - lower[variable]);
    }
  }
}

function addSlacks(writer: ColumnWriter, nodes: Int32Array, {slackSign, slackRange}: Equations): void {
  for (let node = 0; node < nodes.length; node++) {
    if (slackSign[node] === 0) continue;
    writer.addEntry(node, slackSign[node]);
    writer.addUnknown(~nodes[node], slackSign[node], 0, slackRange[node]);
  }
}

function transposed(
  {rowStarts, columns, coefficients}: LinearProgram,
  order: Int32Array,
  counts: Int32Array,
  scratch: Arena
): Columns {
  // While the entries are written, `starts[v + 1]` is the place of variable v's next one.
  const starts = scratch.ints(counts.length + 2);
  for (let variable = 0; variable < counts.length; variable++)
    starts[variable + 2] = starts[variable + 1] + counts[variable];
  const nodes = scratch.ints(starts[counts.length + 1]);
  const values = scratch.floats(nodes.length);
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
  origin: Float64Array,
  {lasting, scratch}: Workspace
): Equations {
  const [target, slackRange] = [lasting.floats(nodes.length), scratch.floats(nodes.length)];
  const slackSign = new Int8Array(nodes.length);
  let slackCount = 0;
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
    // Presolving may have tightened the bounds after it last saw the row, so that neither side can bind.
    target[node] = (isFromAbove ? rowUpper[row] : Math.max(rowLower[row], least)) - atOrigin;
    slackRange[node] = Math.min(rowUpper[row], most) - Math.max(rowLower[row], least);
    if (!(slackRange[node] > 0)) continue;
    slackSign[node] = isFromAbove ? 1 : -1;
    slackCount++;
  }
  return {target, slackSign, slackRange, slackCount};
}

/** Turns the form's origin into the variables for given unknowns. One at its upper bound gets that bound exactly. */
export function variablesOf(form: StandardForm, {upper}: Presolved, unknowns: Float64Array): Float64Array {
  const {source, sign, range} = form;
  const values = form.origin;
  for (let unknown = 0; unknown < unknowns.length; unknown++) {
    const variable = source[unknown];
    if (variable < 0) continue;
    if (unknowns[unknown] === range[unknown]) values[variable] = upper[variable];
    else values[variable] += sign[unknown] * unknowns[unknown];
  }
  return values;
}
