// Ways to give a modelled load a feature of the paper's profiles. Each keeps the year's energy.
import {highest, scaled, total} from "../../series/vectors.js";

const HALVINGS = 14;

/** Where a function that rises from `low` to `high` reaches `target`, or the nearer end if it never does. */
function whereReaches(target: number, low: number, high: number, rising: (x: number) => number): number {
  for (let round = 0; round < HALVINGS; round++) {
    const middle = (low + high) / 2;
    if (rising(middle) < target) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Holds a load under a peak by putting the excess off to the next steps, as if appliances took turns. */
export function heldUnder(loadKw: Float64Array, peakKw: number): Float64Array {
  let waitingKw = 0;
  return loadKw.map((kw) => {
    const servedKw = Math.min(peakKw, kw + waitingKw);
    waitingKw += kw - servedKw;
    return servedKw;
  });
}

const withEnergyOf = (loadKw: Float64Array, shape: Float64Array): Float64Array =>
  scaled(shape, total(loadKw) / total(shape));

/**
 * Stretches or squeezes all that lies above a load's mean by one factor, until its highest import is `peakKw`. Unlike
 * a clipped load, this one reaches its peak only once.
 */
export function stretchedTo(loadKw: Float64Array, pvKw: Float64Array, peakKw: number): Float64Array {
  const meanKw = total(loadKw) / loadKw.length;
  const stretched = (factor: number): Float64Array =>
    withEnergyOf(
      loadKw,
      loadKw.map((kw) => (kw > meanKw ? meanKw + factor * (kw - meanKw) : kw))
    );
  const importPeakKw = (factor: number): number => highest(stretched(factor).map((kw, step) => kw - pvKw[step]));
  return stretched(whereReaches(peakKw, 0, 8, importPeakKw));
}

/** Multiplies the load in the hours of daylight by `factor`, and then scales the whole back to its energy. */
export function weightedByDay(loadKw: Float64Array, pvKw: Float64Array, factor: number): Float64Array {
  return withEnergyOf(
    loadKw,
    loadKw.map((kw, step) => (pvKw[step] > 0 ? factor * kw : kw))
  );
}

/** The factor for `weightedByDay` at which a home without a store uses a given share of its solar power. */
export function weightForSelfConsumption(loadKw: Float64Array, pvKw: Float64Array, share: number): number {
  const usedAt = (factor: number): number =>
    total(weightedByDay(loadKw, pvKw, factor).map((kw, step) => Math.min(kw, pvKw[step])));
  return whereReaches(share * total(pvKw), 0.1, 2, usedAt);
}
