import {MOST_NARROW_STEPS} from "./ordering.js";
import type {Pattern} from "./pattern.js";
import type {StandardForm} from "./standard-form.js";
import type {Workspace} from "./wasm/workspace.js";

/** A block has about this many unknowns, so that what one kernel hands to the next stays in the processor's cache. */
const BLOCK_SIZE = 1024;

/** Writes `Aᵀ vector` for a block. A wide column may read it from its own node instead. */
const GATHER = `function gather(
  firstUnknown: Int32Array, firstEntry: Int32Array, entryNodes: Int32Array, entryValues: Float64Array,
  ownNode: Int32Array, vector: Float64Array, paid: Float64Array, isSolved: int, fromColumn: int, toColumn: int
) {
  const from = firstUnknown[fromColumn];
  let unknown = from;
  let entry = firstEntry[fromColumn];
  for (let column = fromColumn; column < toColumn; column++) {
    const end = firstEntry[column + 1];
    let sum = entryValues[entry] * vector[entryNodes[entry]];
    if (end - entry > ${MOST_NARROW_STEPS}) if (isSolved * (ownNode[column] >= 0)) {
      sum = entryValues[entry] > 0 ? vector[ownNode[column]] : -vector[ownNode[column]];
      entry = end - 1;
    }
    for (entry++; entry < end; entry++) sum += entryValues[entry] * vector[entryNodes[entry]];
    paid[unknown - from] = sum;
    const last = firstUnknown[column + 1];
    for (unknown++; unknown < last; unknown++) paid[unknown - from] = sum;
  }
}`;

/** Adds `A first` to one vector and `A second` to another, for a block. A wide column may add to its own node instead. */
const SCATTER = `function scatter(
  firstUnknown: Int32Array, firstEntry: Int32Array, entryNodes: Int32Array, entryValues: Float64Array,
  ownNode: Int32Array, first: Float64Array, second: Float64Array, firstSum: Float64Array, secondSum: Float64Array,
  isFirstSolved: int, fromColumn: int, toColumn: int
) {
  const from = firstUnknown[fromColumn];
  let unknown = from;
  let entry = firstEntry[fromColumn];
  for (let column = fromColumn; column < toColumn; column++) {
    let one = first[unknown - from];
    let other = second[unknown - from];
    const last = firstUnknown[column + 1];
    for (unknown++; unknown < last; unknown++) {
      one += first[unknown - from];
      other += second[unknown - from];
    }
    const end = firstEntry[column + 1];
    if (end - entry > ${MOST_NARROW_STEPS}) if (ownNode[column] >= 0) {
      const turn = entryValues[entry] > 0 ? 1.0 : -1.0;
      secondSum[ownNode[column]] += turn * other;
      other = 0;
      if (isFirstSolved) {
        firstSum[ownNode[column]] += turn * one;
        entry = end;
      }
    }
    for (; entry < end; entry++) {
      const node = entryNodes[entry];
      const value = entryValues[entry];
      firstSum[node] += value * one;
      secondSum[node] += value * other;
    }
  }
}`;

export const MATRIX_KERNELS = [GATHER, SCATTER];

/** Calls a kernel with the unknowns `[from, to)` of each block. */
export type Sweep = (kernel: (from: number, to: number) => void) => void;

/** A value for each node. */
export interface RowVector {
  readonly values: Float64Array;
  /** Whether it is a side of the normal equations. There a wide column goes through its own node, not its entries. */
  readonly isOfEquations: boolean;
}

export const plain = (values: Float64Array): RowVector => ({values, isOfEquations: false});
export const ofEquations = (values: Float64Array): RowVector => ({values, isOfEquations: true});

/** The matrix `A` of a standard form, in a workspace. It is multiplied block by block. */
export class Matrix {
  readonly columns: Pick<
    StandardForm & Pattern,
    "firstUnknown" | "firstEntry" | "entryNodes" | "entryValues" | "ownNode"
  >;
  /** One value for each unknown of the present block: what is gathered, and the two things that are to be scattered. */
  readonly block: {readonly paid: Float64Array; readonly first: Float64Array; readonly second: Float64Array};
  /** The first column of each block, and then the number of columns. */
  readonly blockStarts = [0];

  constructor(
    private readonly workspace: Workspace,
    {firstUnknown, firstEntry, entryNodes, entryValues}: StandardForm,
    {ownNode}: Pattern
  ) {
    const {scratch} = workspace;
    this.columns = {
      firstUnknown: scratch.hold(firstUnknown),
      firstEntry: scratch.hold(firstEntry),
      entryNodes: scratch.hold(entryNodes),
      entryValues: scratch.hold(entryValues),
      ownNode: scratch.hold(ownNode)
    };
    const columnsInBlock = Math.ceil((BLOCK_SIZE * ownNode.length) / firstUnknown[ownNode.length]);
    let largest = 0;
    for (let from = 0; from < ownNode.length; from += columnsInBlock) {
      const to = Math.min(ownNode.length, from + columnsInBlock);
      this.blockStarts.push(to);
      largest = Math.max(largest, firstUnknown[to] - firstUnknown[from]);
    }
    this.block = {paid: scratch.floats(largest), first: scratch.floats(largest), second: scratch.floats(largest)};
  }

  /**
   * Returns a function that goes through all unknowns. For each block it puts `Aᵀ vector` in `paid`, calls the kernel,
   * and adds `A first` and `A second` to the two sums, if there are any. The second sum is a right-hand side.
   */
  sweep(vector: RowVector, sums?: readonly [first: RowVector, second: Float64Array]): Sweep {
    const {workspace, columns, block, blockStarts} = this;
    const gather = workspace.bind(GATHER, {...columns, ...block, vector: vector.values});
    const scatter =
      sums && workspace.bind(SCATTER, {...columns, ...block, firstSum: sums[0].values, secondSum: sums[1]});
    const isSolved = vector.isOfEquations ? 1 : 0;
    const isFirstSolved = sums?.[0].isOfEquations ? 1 : 0;
    return (kernel) => {
      for (let index = 1; index < blockStarts.length; index++) {
        const from = blockStarts[index - 1];
        const to = blockStarts[index];
        gather(isSolved, from, to);
        kernel(columns.firstUnknown[from], columns.firstUnknown[to]);
        scatter?.(isFirstSolved, from, to);
      }
    };
  }
}
