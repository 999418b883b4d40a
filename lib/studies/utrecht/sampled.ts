// Arithmetic on figures that come from random draws, which keeps track of their uncertainty by the delta method.
import {estimateTotal, type Estimate, type Stratum} from "../../analysis/estimate.js";
import {average, total} from "../../series/vectors.js";

/**
 * A figure, and how far each draw pulls it, by the name of the sample. Figures of one sample share their draws, so the
 * luck that they have in common cancels in a difference. Samples with different names count as independent.
 */
export interface Sampled {
  readonly value: number;
  readonly pulls: Readonly<Record<string, readonly Stratum<number>[]>>;
}

export function exactly(value: number): Sampled {
  return {value, pulls: {}};
}

/** The total over a population, from the amounts that a sample drew in each of its strata. */
export function totalOf(sample: string, strata: readonly Stratum<number>[]): Sampled {
  return {value: total(strata.map(({size, draws}) => size * average(draws))), pulls: {[sample]: strata}};
}

/** A function of two figures, given its value and its slope in each. */
function derived(value: number, a: Sampled, slopeA: number, b: Sampled, slopeB: number): Sampled {
  const pulls = Object.entries({...a.pulls, ...b.pulls}).map(([sample, strata]): [string, Stratum<number>[]] => [
    sample,
    strata.map(({size, draws}, stratum) => {
      const [ofA, ofB] = [a, b].map((figure) => figure.pulls[sample]?.[stratum].draws);
      return {size, draws: draws.map((_, draw) => slopeA * (ofA?.[draw] ?? 0) + slopeB * (ofB?.[draw] ?? 0))};
    })
  ]);
  return {value, pulls: Object.fromEntries(pulls)};
}

export function plus(a: Sampled, b: Sampled): Sampled {
  return derived(a.value + b.value, a, 1, b, 1);
}

export function minus(a: Sampled, b: Sampled): Sampled {
  return derived(a.value - b.value, a, 1, b, -1);
}

export function over(a: Sampled, b: Sampled): Sampled {
  return derived(a.value / b.value, a, 1 / b.value, b, -a.value / b.value ** 2);
}

/** By what share `a` lies above `b`. */
export function relativeTo(a: Sampled, b: Sampled): Sampled {
  return minus(over(a, b), exactly(1));
}

/** The margin is not a number if a stratum has only one draw. */
export function estimateOf({value, pulls}: Sampled): Estimate {
  const margins = Object.values(pulls).map((strata) => estimateTotal(strata, (pull) => pull).margin);
  return {value, margin: Math.hypot(...margins)};
}

/** A figure with the ends of its 95% interval, which are infinite where the draws are too few to give one. */
export interface Bounded {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export function bounded(figure: Sampled): Bounded {
  const {value, margin} = estimateOf(figure);
  const reach = Number.isNaN(margin) ? Infinity : margin;
  return {value, low: value - reach, high: value + reach};
}

/** Applies a function that never falls when an argument rises to the values, and to each end of the intervals. */
function rising(figures: readonly Bounded[], combine: (values: number[]) => number): Bounded {
  const at = (end: keyof Bounded): number => combine(figures.map((figure) => figure[end]));
  return {value: at("value"), low: at("low"), high: at("high")};
}

export function lowestOf(figures: readonly Bounded[]): Bounded {
  return rising(figures, (values) => Math.min(...values));
}

export function highestOf(figures: readonly Bounded[]): Bounded {
  return rising(figures, (values) => Math.max(...values));
}

/** How many figures are above zero: from those whose whole interval is, to those of which any part is. */
export function countPositive(figures: readonly Bounded[]): Bounded {
  return rising(figures, (values) => values.filter((value) => value > 0).length);
}

export function sizeOf({value, low, high}: Bounded): Bounded {
  return {value: Math.abs(value), low: Math.max(0, low, -high), high: Math.max(high, -low)};
}
