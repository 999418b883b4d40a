import {indices} from "../series/vectors.js";

/**
 * Shares an amount in proportion to weights, up to each one's limit. What a saturated one leaves passes to the rest.
 * If all who can still take some have weight 0, they share equally.
 *
 * @example
 * const shares = new Float64Array(2);
 * shareOut(10, [1, 1], [2, 20], shares);
 * shares; // [2, 8]
 */
export function shareOut(
  amount: number,
  weights: ArrayLike<number>,
  limits: ArrayLike<number>,
  shares: Float64Array
): void {
  const count = shares.length;
  shares.fill(0);
  // Each round either gives everything away or fills at least one taker.
  for (let round = 0; round < count && amount > 1e-12; round++) {
    let totalWeight = 0;
    let takers = 0;
    for (let i = 0; i < count; i++) {
      if (shares[i] >= limits[i]) continue;
      totalWeight += weights[i];
      takers++;
    }
    const offered = amount;
    for (let i = 0; i < count; i++) {
      if (shares[i] >= limits[i]) continue;
      const share = Math.min(
        limits[i],
        shares[i] + offered * (totalWeight > 0 ? weights[i] / totalWeight : 1 / takers)
      );
      amount -= share - shares[i];
      shares[i] = share;
    }
  }
}

/** Shares an amount in proportion to weights, up to each one's limit, and lets the remainder go. */
export const shareOnce: typeof shareOut = (amount, weights, limits, shares) => {
  for (let i = 0; i < shares.length; i++) shares[i] = Math.min(limits[i], amount * weights[i]);
};

/**
 * Shares an amount in order of rank, the lowest first, each taking up to its limit. Equal ranks keep their order.
 *
 * @example shareInTurn(10, [2, 1], [8, 8]); // [2, 8]
 */
export function shareInTurn(amount: number, ranks: readonly number[], limits: readonly number[]): Float64Array {
  const shares = new Float64Array(limits.length);
  for (const taker of indices(limits.length).sort((a, b) => ranks[a] - ranks[b])) {
    shares[taker] = Math.min(limits[taker], amount);
    amount -= shares[taker];
  }
  return shares;
}
