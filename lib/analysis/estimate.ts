import {sampleVariance} from "simple-statistics";
import {average, total} from "../series/vectors.js";

/** A Monte Carlo estimate, and the half-width of its 95% confidence interval. */
export interface Estimate {
  readonly value: number;
  readonly margin: number;
}

/** Draws from one part of a population, such as the days of a month, and how many members that part has. */
export interface Stratum<Draw> {
  readonly size: number;
  readonly draws: readonly Draw[];
}

/** Student's t for a two-sided 95% interval, at 1 to 5 degrees of freedom. */
const SMALL_T = [12.7062, 4.30265, 3.18245, 2.77645, 2.57058];
const Z_95 = 1.959964;

/**
 * The multiple of a standard error that gives a 95% interval. Degrees of freedom are rounded down. Above five this is
 * the expansion 26.7.5 of Abramowitz and Stegun's Handbook of Mathematical Functions (1964).
 */
export function studentT95(degreesOfFreedom: number): number {
  const degrees = Math.max(1, Math.floor(degreesOfFreedom + 1e-9));
  if (degrees <= SMALL_T.length) return SMALL_T[degrees - 1];
  const z = Z_95;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92_160
  ];
  return terms.reduce((t, term, power) => t + term / degrees ** (power + 1), z);
}

/** The total of a quantity over a stratified population. The interval is Student's, with Satterthwaite's degrees of freedom. */
export function estimateTotal<Draw>(strata: readonly Stratum<Draw>[], amount: (draw: Draw) => number): Estimate {
  let [value, variance, varianceOfVariance] = [0, 0, 0];
  for (const {size, draws} of strata) {
    const amounts = draws.map(amount);
    const own = amounts.length > 1 ? (size ** 2 * sampleVariance(amounts)) / amounts.length : NaN;
    value += size * average(amounts);
    variance += own;
    varianceOfVariance += own ** 2 / (amounts.length - 1);
  }
  return {
    value,
    margin: variance > 0 ? studentT95(variance ** 2 / varianceOfVariance) * Math.sqrt(variance) : variance
  };
}

/** The mean of independent draws. */
export function estimateMean(values: readonly number[]): Estimate {
  return estimateTotal([{size: 1, draws: values}], (value) => value);
}

/**
 * Any smooth figure of some independent draws, with the interval that the jackknife gives: the figure is computed
 * again with each draw left out in turn. Where draws are many, pass them as some ten or twenty equal groups.
 */
export function estimateByJackknife<Draw>(
  draws: readonly Draw[],
  figureOf: (draws: readonly Draw[]) => number
): Estimate {
  const count = draws.length;
  const without = draws.map((_, left) => figureOf(draws.filter((_, index) => index !== left)));
  const error = count > 1 ? ((count - 1) * Math.sqrt(sampleVariance(without))) / Math.sqrt(count) : NaN;
  return {value: figureOf(draws), margin: studentT95(count - 1) * error};
}

/** An estimate as our side of a claim. */
export function findingOf({value, margin}: Estimate): {computed: number; interval: [number, number]} {
  return {computed: value, interval: [value - margin, value + margin]};
}

/** The ratio of two totals. The interval is by the delta method, so it allows for their correlation. */
export function estimateRatio<Draw>(
  strata: readonly Stratum<Draw>[],
  numerator: (draw: Draw) => number,
  denominator: (draw: Draw) => number
): Estimate {
  const below = total(strata.map(({size, draws}) => size * average(draws.map(denominator))));
  const value = estimateTotal(strata, numerator).value / below;
  const residual = estimateTotal(strata, (draw) => numerator(draw) - value * denominator(draw));
  return {value, margin: residual.margin / Math.abs(below)};
}
