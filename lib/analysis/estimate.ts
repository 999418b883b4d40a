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

const Z_95 = 1.959964;

/** The total of a quantity over a stratified population. The interval is the normal one for independent draws. */
export function estimateTotal<Draw>(strata: readonly Stratum<Draw>[], amount: (draw: Draw) => number): Estimate {
  let value = 0;
  let variance = 0;
  for (const {size, draws} of strata) {
    const amounts = draws.map(amount);
    value += size * average(amounts);
    variance += amounts.length > 1 ? (size ** 2 * sampleVariance(amounts)) / amounts.length : NaN;
  }
  return {value, margin: Z_95 * Math.sqrt(variance)};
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
