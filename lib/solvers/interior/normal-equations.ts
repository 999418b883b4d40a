import type {Pattern} from "./pattern.js";
import type {StandardForm} from "./standard-form.js";

/** Each diagonal entry is raised by this share, so that rounding cannot take a pivot to zero or below. */
const DIAGONAL_LIFT = 1e-15;

/**
 * Solves `A W Aᵀ v = r` for a diagonal `W`, by a sparse `L D Lᵀ` factor. A wide column `a` with weight `w` stays out of
 * the product. It has a node of its own, with `a` as its entries and `−1 / w` on the diagonal, which makes the matrix
 * quasi-definite (R. J. Vanderbei, 1995, Symmetric quasidefinite matrices, SIAM Journal on Optimization 5(1), 100–113).
 */
export class NormalEquations {
  /** The factor's entries, with the inverse of each pivot in place of the diagonal. */
  private readonly values: Float64Array;
  /** For each node, the least size of a pivot that is more than rounding. It is negative for a wide column's node. */
  private readonly noise: Float64Array;
  private readonly wideNodes: number[] = [];

  constructor(
    private readonly form: StandardForm,
    private readonly pattern: Pattern
  ) {
    this.values = new Float64Array(pattern.starts[form.nodes.length]);
    this.noise = new Float64Array(form.nodes.length);
    for (let node = 0; node < form.nodes.length; node++) if (form.nodes[node] < 0) this.wideNodes.push(node);
  }

  /** `aᵀ v` for a wide column `a`, from the result of `solve`. */
  wideProduct(column: number, solved: Float64Array): number {
    return this.form.sign[this.form.firstUnknown[column]] * solved[this.pattern.ownNode[column]];
  }

  /** Factors the matrix for one weight to each column of `A`. */
  factor(weights: Float64Array): void {
    this.assemble(weights);
    this.eliminate();
  }

  /**
   * Replaces `r` with `v`. A wide column's node gets what `wideProduct` needs, which is far more exact than a sum over
   * the column's entries.
   */
  solve(vector: Float64Array): void {
    const {starts, nodes} = this.pattern;
    const {values} = this;
    const nodeCount = vector.length;
    for (let node = 0, at = 0; node < nodeCount; node++) {
      const value = vector[node];
      const end = starts[node + 1];
      vector[node] = value * values[at];
      for (at++; at < end; at++) vector[nodes[at]] -= values[at] * value;
    }
    for (let node = nodeCount - 1, at = values.length - 1; node >= 0; node--, at--) {
      let value = vector[node];
      for (const start = starts[node]; at > start; at--) value -= values[at] * vector[nodes[at]];
      vector[node] = value;
    }
    for (const node of this.wideNodes) vector[node] *= -this.noise[node];
  }

  private assemble(weights: Float64Array): void {
    const {firstEntry, entryValues, firstUnknown, sign} = this.form;
    const {starts, ownNode, places} = this.pattern;
    const {values, noise} = this;
    values.fill(0);
    for (let column = 0, place = 0, entry = 0; column < weights.length; column++) {
      const end = firstEntry[column + 1];
      const weight = weights[column];
      if (ownNode[column] >= 0) {
        values[starts[ownNode[column]]] += weight;
        for (; entry < end; entry++) values[places[place++]] = sign[firstUnknown[column]] * entryValues[entry];
        continue;
      }
      for (; entry < end; entry++) {
        const weighted = weight * entryValues[entry];
        for (let other = entry; other < end; other++) values[places[place++]] += weighted * entryValues[other];
      }
    }
    for (let node = 0; node < noise.length; node++) {
      noise[node] = DIAGONAL_LIFT * values[starts[node]] + 1e-40;
      values[starts[node]] += noise[node];
    }
    for (const node of this.wideNodes) noise[node] = values[starts[node]] = -1 / values[starts[node]];
  }

  private eliminate(): void {
    const {starts, nodes} = this.pattern;
    const {values, noise} = this;
    for (let node = 0; node < noise.length; node++) {
      const start = starts[node];
      const end = starts[node + 1];
      const pivot = values[start];
      const least = noise[node];
      const inverse = 1 / (least > 0 ? (pivot > least ? pivot : least - pivot + least) : Math.min(pivot, least));
      values[start] = inverse;
      for (let at = start + 1; at < end; at++) {
        const multiplier = values[at] * inverse;
        let into = starts[nodes[at]];
        if (starts[nodes[at] + 1] - into === end - at) {
          for (let other = at; other < end; other++) values[into++] -= multiplier * values[other];
        } else {
          for (let other = at; other < end; other++) {
            while (nodes[into] !== nodes[other]) into++;
            values[into++] -= multiplier * values[other];
          }
        }
        values[at] = multiplier;
      }
    }
  }
}
