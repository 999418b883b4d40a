import {MOST_SPARSE_ENTRIES} from "./ordering.js";
import type {Pattern} from "./pattern.js";
import type {StandardForm} from "./standard-form.js";
import type {BoundKernel, Workspace} from "./wasm/workspace.js";

/** A block has about this many unknowns, so that what one kernel hands to the next stays in the processor's cache. */
const BLOCK_SIZE = 1024;

/** Writes `Aᵀ vector` for a block. A column with more than `mostSummed` entries reads it from its own node. */
const GATHER = `function gather(
  firstUnknown: Int32Array, firstEntry: Int32Array, entryNodes: Int32Array, entryValues: Float64Array,
  ownNode: Int32Array, vector: Float64Array, paid: Float64Array, mostSummed: int, fromColumn: int, toColumn: int
) {
  const from = firstUnknown[fromColumn];
  let unknown = from;
  let entry = firstEntry[fromColumn];
  for (let column = fromColumn; column < toColumn; column++) {
    const end = firstEntry[column + 1];
    let sum = entryValues[entry] * vector[entryNodes[entry]];
    if (end - entry > mostSummed) {
      sum = entryValues[entry] > 0 ? vector[ownNode[column]] : -vector[ownNode[column]];
      entry = end;
    } else {
      for (entry++; entry < end; entry++) sum += entryValues[entry] * vector[entryNodes[entry]];
    }
    paid[unknown - from] = sum;
    const last = firstUnknown[column + 1];
    for (unknown++; unknown < last; unknown++) paid[unknown - from] = sum;
  }
}`;

/** Adds `A first` to one vector and `A second` to another, for a block. */
const SCATTER = `function scatter(
  firstUnknown: Int32Array, firstEntry: Int32Array, entryNodes: Int32Array, entryValues: Float64Array,
  first: Float64Array, second: Float64Array, firstSum: Float64Array, secondSum: Float64Array,
  fromColumn: int, toColumn: int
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
    for (const end = firstEntry[column + 1]; entry < end; entry++) {
      const node = entryNodes[entry];
      const value = entryValues[entry];
      firstSum[node] += value * one;
      secondSum[node] += value * other;
    }
  }
}`;

export const MATRIX_KERNELS = [GATHER, SCATTER];

/** Works on the unknowns `[from, to)` of one block. */
export type BlockKernel = (from: number, to: number) => void;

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
    this.columns = {
      firstUnknown: workspace.copyOf(firstUnknown),
      firstEntry: workspace.copyOf(firstEntry),
      entryNodes: workspace.copyOf(entryNodes),
      entryValues: workspace.copyOf(entryValues),
      ownNode: workspace.copyOf(ownNode)
    };
    const columnsInBlock = Math.ceil((BLOCK_SIZE * ownNode.length) / firstUnknown[ownNode.length]);
    let largest = 0;
    for (let from = 0; from < ownNode.length; from += columnsInBlock) {
      const to = Math.min(ownNode.length, from + columnsInBlock);
      this.blockStarts.push(to);
      largest = Math.max(largest, firstUnknown[to] - firstUnknown[from]);
    }
    this.block = {paid: workspace.floats(largest), first: workspace.floats(largest), second: workspace.floats(largest)};
  }

  /**
   * Returns a function that goes through all unknowns. For each block it puts `Aᵀ vector` in `paid`, calls the kernel,
   * and adds `A first` and `A second` to the two sums, if there are any. `isSolved` says that the vector comes from the
   * normal equations, which give a wide column's product far more exactly than a sum over its entries does.
   */
  sweep(
    vector: Float64Array,
    isSolved: boolean,
    sums?: readonly [Float64Array, Float64Array]
  ): (kernel: BlockKernel) => void {
    const {workspace, columns, block, blockStarts} = this;
    const gather = workspace.bind(GATHER, {...columns, ...block, vector});
    const scatter: BoundKernel | undefined =
      sums && workspace.bind(SCATTER, {...columns, ...block, firstSum: sums[0], secondSum: sums[1]});
    const mostSummed = isSolved ? MOST_SPARSE_ENTRIES : vector.length;
    return (kernel) => {
      for (let index = 1; index < blockStarts.length; index++) {
        const from = blockStarts[index - 1];
        const to = blockStarts[index];
        gather(mostSummed, from, to);
        kernel(columns.firstUnknown[from], columns.firstUnknown[to]);
        scatter?.(from, to);
      }
    };
  }
}
