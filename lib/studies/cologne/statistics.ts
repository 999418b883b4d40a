// The seven statistics of the paper's tables, and how sure a sample of drivers makes each.
import {quantileSorted, sampleStandardDeviation} from "simple-statistics";
import type {Finding} from "../../analysis/claims.js";
import {estimateByJackknife, estimateMean, findingOf} from "../../analysis/estimate.js";
import {decimal} from "../../analysis/figures.js";
import {average, indices} from "../../series/vectors.js";

export const STATISTICS = ["min", "p5", "median", "p95", "max", "mean", "deviation"] as const;
export type Statistic = (typeof STATISTICS)[number];

export type Certainty = Pick<Finding, "interval" | "tooSmall">;

const RANKS = {min: 0, p5: 0.05, median: 0.5, p95: 0.95, max: 1};
/** The chance that a 95% interval leaves on each side. */
const TAIL = 0.025;
/** A smaller sample may well hold none of a kind of driver that makes up a twentieth of all. */
const ENOUGH_FOR_RARE_DRIVERS = Math.ceil(Math.log(TAIL) / Math.log(0.95));
const JACKKNIFE_GROUPS = 25;

const ascending = (values: readonly number[]): number[] => [...values].sort((a, b) => a - b);

export function statisticOf(values: readonly number[], statistic: Statistic): number {
  if (statistic === "mean") return average(values);
  if (statistic === "deviation") return sampleStandardDeviation([...values]);
  return quantileSorted(ascending(values), RANKS[statistic]);
}

/** The 95% interval of a statistic, or why there is none. `paperDrivers` is the sample behind the paper's extremes. */
export function certaintyOf(values: readonly number[], statistic: Statistic, paperDrivers: number): Certainty {
  const sorted = ascending(values);
  const drivers = `${decimal(values.length)} drivers`;
  const mayMissRareDrivers = values.length < ENOUGH_FOR_RARE_DRIVERS;
  switch (statistic) {
    case "mean":
      return mayMissRareDrivers && sorted.at(-1)! - sorted[0] < 1e-6
        ? {tooSmall: `All ${drivers} give the same figure, so this run cannot tell how far others stray from it.`}
        : {interval: findingOf(estimateMean(values)).interval};
    case "deviation":
      return mayMissRareDrivers
        ? {tooSmall: `A few unusual drivers set the standard deviation, and ${drivers} may hold none of them.`}
        : {interval: deviationInterval(values)};
    case "min":
    case "max":
      return values.length < paperDrivers
        ? {tooSmall: `The most extreme of ${drivers} cannot stand for the most extreme of ${decimal(paperDrivers)}.`}
        : {interval: extremeInterval(statistic === "min" ? sorted : sorted.reverse())};
    default: {
      const interval = quantileInterval(sorted, RANKS[statistic]);
      return interval ? {interval} : {tooSmall: `${drivers} are too few to give this percentile an interval.`};
    }
  }
}

function deviationInterval(values: readonly number[]): [number, number] {
  const groups = indices(JACKKNIFE_GROUPS).map((group) =>
    values.filter((_, index) => index % JACKKNIFE_GROUPS === group)
  );
  const {value, margin} = estimateByJackknife(groups, (kept) => sampleStandardDeviation(kept.flat()));
  return [Math.max(0, value - margin), value + margin];
}

/** Two of the values themselves. The number of draws below a quantile is binomial, whatever their distribution. */
function quantileInterval(sorted: readonly number[], rank: number): [number, number] | undefined {
  const [below, above] = [rank, 1 - rank].map((chance) => surelyAtLeast(sorted.length, chance));
  return below > 0 && above > 0 ? [sorted[below - 1], sorted[sorted.length - above]] : undefined;
}

/** The largest count that a binomial draw reaches in all but a `TAIL` of cases. */
function surelyAtLeast(trials: number, chance: number): number {
  let logChance = trials * Math.log(1 - chance);
  let count = 0;
  for (let atMost = Math.exp(logChance); atMost <= TAIL; atMost += Math.exp(logChance)) {
    logChance += Math.log(((trials - count) * chance) / ((count + 1) * (1 - chance)));
    count++;
  }
  return count;
}

/**
 * For the median extreme of samples of this size, from values that start with the most extreme. Fewer than 1% of
 * samples have four values beyond it, which gives the inner end. No value bounds the outer end, so that takes the tail
 * to be exponential: 2.5 times the distance from the sixth value to the first then leaves a chance of about 2%.
 */
function extremeInterval([first, , , fourth, , sixth]: readonly number[]): [number, number] {
  const outer = Math.max(0, first + 2.5 * (first - sixth));
  return [Math.min(outer, fourth), Math.max(outer, fourth)];
}
