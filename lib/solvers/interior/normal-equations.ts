import type {Matrix} from "./matrix.js";
import type {Pattern} from "./pattern.js";
import type {StandardForm} from "./standard-form.js";
import type {BoundKernel, Workspace} from "./wasm/workspace.js";

/** Each diagonal entry is raised by this share, so that rounding cannot take a pivot to zero. */
const DIAGONAL_LIFT = 1e-15;
/** If that was not enough, the share grows by this factor, up to a limit. */
const LIFT_GROWTH = 16;
const MOST_LIFT = 1e-9;
/** Long loops are run in parts of this many nodes, so that the engine can swap in faster code between two parts. */
const PART_SIZE = 4096;

/** Adds up the matrix. The two columns of a free variable that is wide are turned the same way, and share their node. */
const ASSEMBLE = `function assemble(
  firstUnknown: Int32Array, firstEntry: Int32Array, entryValues: Float64Array, ownNode: Int32Array, weight: Float64Array,
  starts: Int32Array, places: Int32Array, values: Float64Array, cursor: Int32Array, fromColumn: int, toColumn: int
) {
  let place = cursor[0];
  let unknown = firstUnknown[fromColumn];
  let entry = firstEntry[fromColumn];
  for (let column = fromColumn; column < toColumn; column++) {
    let sum = weight[unknown];
    const last = firstUnknown[column + 1];
    for (unknown++; unknown < last; unknown++) sum += weight[unknown];
    const end = firstEntry[column + 1];
    if (ownNode[column] < 0) {
      for (; entry < end; entry++) {
        const weighted = sum * entryValues[entry];
        for (let other = entry; other < end; other++) {
          values[places[place]] += weighted * entryValues[other];
          place++;
        }
      }
    } else {
      values[starts[ownNode[column]]] += sum;
      for (const turn = entryValues[entry] > 0 ? 1.0 : -1.0; entry < end; entry++) {
        values[places[place]] = turn * entryValues[entry];
        place++;
      }
    }
  }
  cursor[0] = place;
}`;

const LIFT = `function lift(starts: Int32Array, values: Float64Array, least: Float64Array, from: int, to: int, share: float) {
  for (let node = from; node < to; node++) {
    const noise = share * values[starts[node]] + 1e-40;
    least[node] = noise;
    values[starts[node]] += noise;
  }
}`;

/** `lost` counts the pivots that rounding has given the wrong sign. */
const ELIMINATE = `function eliminate(
  starts: Int32Array, nodes: Int32Array, values: Float64Array, least: Float64Array, lost: Int32Array, from: int, to: int
) {
  for (let node = from; node < to; node++) {
    const start = starts[node];
    const end = starts[node + 1];
    let pivot = values[start];
    // A pivot that rounding has taken below its least size is mirrored in that size.
    if (least[node] < 0) {
      pivot = min(pivot, least[node]);
    } else if (pivot < least[node]) {
      if (pivot < 0) lost[0]++;
      pivot = 2 * least[node] - pivot;
    }
    const inverse = 1 / pivot;
    values[start] = inverse;
    for (let at = start + 1; at < end; at++) {
      const multiplier = values[at] * inverse;
      let into = starts[nodes[at]];
      const shift = into - at;
      // The other node has all of these neighbours. If the last is in the same place, it has no others among them.
      if (nodes[end - 1 + shift] === nodes[end - 1]) {
        simd: for (let other = at; other < end; other++) values[other + shift] -= multiplier * values[other];
      } else {
        values[into] -= multiplier * values[at];
        for (let other = at + 1; other < end; other++) {
          into++;
          while (nodes[into] !== nodes[other]) into++;
          values[into] -= multiplier * values[other];
        }
      }
      values[at] = multiplier;
    }
  }
}`;

const FORWARD = `function forward(
  starts: Int32Array, nodes: Int32Array, values: Float64Array, vector: Float64Array, from: int, to: int
) {
  let at = starts[from];
  for (let node = from; node < to; node++) {
    const value = vector[node];
    const end = starts[node + 1];
    vector[node] = value * values[at];
    for (at++; at < end; at++) vector[nodes[at]] -= values[at] * value;
  }
}`;

const BACKWARD = `function backward(
  starts: Int32Array, nodes: Int32Array, values: Float64Array, vector: Float64Array, from: int, to: int
) {
  for (let node = to - 1; node >= from; node--) {
    let value = vector[node];
    const start = starts[node];
    for (let at = starts[node + 1] - 1; at > start; at--) value -= values[at] * vector[nodes[at]];
    vector[node] = value;
  }
}`;

export const EQUATION_KERNELS = [ASSEMBLE, LIFT, ELIMINATE, FORWARD, BACKWARD];

/**
 * Solves `A W Aᵀ v = r` for a diagonal `W`, by a sparse `L D Lᵀ` factor. A wide column `a` with weight `w` stays out of
 * the product. It has a node of its own, with `a` as its entries and `−1 / w` on the diagonal, which makes the matrix
 * quasi-definite (R. J. Vanderbei, 1995, Symmetric quasidefinite matrices, SIAM Journal on Optimization 5(1), 100–113).
 */
export class NormalEquations {
  /** The diagonal of `W`. */
  readonly weight: Float64Array;
  /**
   * Holds `r` before `solve`, and `v` after it. A wide column's node holds the multiple of `a` that belongs to `r`, and
   * afterwards `aᵀ v`. Both are far more exact than going through the column's entries.
   */
  readonly vector: Float64Array;

  private readonly starts: Int32Array;
  /** The factor's entries, with the inverse of each pivot in place of the diagonal. */
  private readonly values: Float64Array;
  /** For each node, the least size that its pivot can have. It is negative for a wide column's node. */
  private readonly least: Float64Array;
  /** How far the assembly has come in the pattern's places. */
  private readonly cursor: Int32Array;
  private readonly lost: Int32Array;
  private lift = DIAGONAL_LIFT;
  private readonly wideNodes: readonly number[];
  private readonly kernels: Record<"assemble" | "lift" | "eliminate" | "forward" | "backward", BoundKernel>;

  constructor(
    workspace: Workspace,
    form: StandardForm,
    pattern: Pattern,
    private readonly matrix: Matrix
  ) {
    const {scratch} = workspace;
    const nodeCount = form.nodes.length;
    const own = {
      weight: (this.weight = scratch.floats(form.cost.length)),
      vector: (this.vector = scratch.floats(nodeCount)),
      starts: (this.starts = scratch.hold(pattern.starts)),
      values: (this.values = scratch.floats(pattern.nodes.length)),
      least: (this.least = scratch.floats(nodeCount)),
      cursor: (this.cursor = scratch.ints(1)),
      lost: (this.lost = scratch.ints(1)),
      nodes: scratch.hold(pattern.nodes),
      places: scratch.hold(pattern.places)
    };
    this.wideNodes = form.wideNodes;
    this.kernels = {
      assemble: workspace.bind(ASSEMBLE, {...matrix.columns, ...own}),
      lift: workspace.bind(LIFT, own),
      eliminate: workspace.bind(ELIMINATE, own),
      forward: workspace.bind(FORWARD, own),
      backward: workspace.bind(BACKWARD, own)
    };
  }

  /** Factors the matrix for the present weights. */
  factor(): void {
    this.lift = Math.max(DIAGONAL_LIFT, this.lift / 2);
    while (!this.tryToFactor() && this.lift < MOST_LIFT) this.lift *= LIFT_GROWTH;
  }

  solve(): void {
    const {vector, least, kernels} = this;
    const pulls = this.wideNodes.map((node) => vector[node]);
    for (const node of this.wideNodes) vector[node] *= -least[node];
    this.inParts(kernels.forward);
    for (let to = vector.length; to > 0; to -= PART_SIZE) kernels.backward(Math.max(0, to - PART_SIZE), to);
    this.wideNodes.forEach((node, index) => (vector[node] = -least[node] * (vector[node] + pulls[index])));
  }

  private tryToFactor(): boolean {
    const {values, least, starts, kernels} = this;
    const {blockStarts} = this.matrix;
    values.fill(0);
    this.cursor[0] = this.lost[0] = 0;
    for (let block = 1; block < blockStarts.length; block++)
      kernels.assemble(blockStarts[block - 1], blockStarts[block]);
    this.inParts((from, to) => kernels.lift(from, to, this.lift));
    for (const node of this.wideNodes) least[node] = values[starts[node]] = -1 / values[starts[node]];
    this.inParts(kernels.eliminate);
    return this.lost[0] === 0;
  }

  private inParts(kernel: BoundKernel): void {
    const {length} = this.vector;
    for (let from = 0; from < length; from += PART_SIZE) kernel(from, Math.min(length, from + PART_SIZE));
  }
}
