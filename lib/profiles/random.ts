import {uniformFloat64} from "pure-rand/distribution/uniformFloat64";
import {xoroshiro128plusFromState} from "pure-rand/generator/xoroshiro128plus";
import {isList, refuse} from "../validation/columns.js";

/** A stream of random draws. */
export interface Random {
  /** A number from `low` up to, not including, `high`. Those are 0 and 1 by default. */
  uniform(low?: number, high?: number): number;
  /** A whole number from 0 up to, not including, `count`. */
  index(count: number): number;
  /** A draw from a normal distribution. By default its mean is 0 and its standard deviation 1. */
  normal(mean?: number, deviation?: number): number;
  /** True with the given probability, from 0 to 1. */
  chance(probability: number): boolean;
  /** An index drawn with probability in proportion to its weight. */
  weighted(weights: ArrayLike<number>): number;
  /** A copy of the items in a random order. */
  shuffled<Item>(items: readonly Item[]): Item[];
}

/**
 * The stream with a given seed and name. The same name always gives the same draws, whatever else was drawn before
 * and on whichever worker, so controllers can be compared on equal terms.
 *
 * @param seed Any number. Another seed gives other draws.
 * @example
 * const distanceKm = randomStream(1, "trips", "leaf", 17).uniform(20, 91);
 * randomStream(1, "trips", "leaf", 17).uniform(20, 91) === distanceKm; // true
 */
export function randomStream(seed: number, ...name: (string | number)[]): Random {
  checkNumber("randomStream: seed", seed);
  for (const part of name)
    if (typeof part !== "string" && (typeof part !== "number" || Number.isNaN(part)))
      refuse("randomStream: name", part, "text or a number");
  const key = JSON.stringify([seed, ...name]);
  const generator = xoroshiro128plusFromState([1, 2, 3, 4].map((lane) => hash(key, lane)));
  const next = (): number => uniformFloat64(generator);
  return {
    uniform(low = 0, high = 1) {
      checkNumber("uniform: low", low);
      checkNumber("uniform: high", high);
      return low + (high - low) * next();
    },
    index(count) {
      if (!(Number.isFinite(count) && count > 0)) refuse("index: count", count, "a number above 0");
      return Math.floor(count * next());
    },
    normal(mean = 0, deviation = 1) {
      checkNumber("normal: mean", mean);
      if (!(Number.isFinite(deviation) && deviation >= 0))
        refuse("normal: deviation", deviation, "a number of at least 0");
      return mean + deviation * Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
    },
    chance(probability) {
      checkNumber("chance: probability", probability);
      return next() < probability;
    },
    weighted(weights) {
      if (!(typeof weights === "object" && weights?.length > 0))
        refuse("weighted: weights", weights, "a list of at least one number");
      let sum = 0;
      for (let i = 0; i < weights.length; i++) {
        if (!(Number.isFinite(weights[i]) && weights[i] >= 0))
          refuse(`weighted: weights[${i}]`, weights[i], "a number of at least 0");
        sum += weights[i];
      }
      let left = sum * next();
      for (let i = 0; i < weights.length; i++) if ((left -= weights[i]) < 0) return i;
      return weights.length - 1;
    },
    shuffled(items) {
      if (!isList(items)) refuse("shuffled: items", items, "a list");
      return Array.from(items, (item) => ({item, order: next()}))
        .sort((a, b) => a.order - b.order)
        .map(({item}) => item);
    }
  };
}

function checkNumber(name: string, value: number): void {
  if (!Number.isFinite(value)) refuse(name, value, "a number");
}

/** A 32-bit hash in which every character disturbs every bit, so that similar names give unrelated streams. */
function hash(text: string, lane: number): number {
  let state = Math.imul(lane, 0x9e3779b9);
  for (let i = 0; i < text.length; i++) {
    state = Math.imul(state ^ text.charCodeAt(i), 0x85ebca6b);
    state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
    state ^= state >>> 16;
  }
  return state;
}

/** Successive values of a first-order autoregressive process with mean 0 and variance 1. */
export function persistentNoise(random: Random, persistence: number): () => number {
  const innovation = Math.sqrt(1 - persistence ** 2);
  let value = random.normal();
  return () => (value = persistence * value + innovation * random.normal());
}

/** A factor with mean 1 made from a standard normal value; `spread` is the deviation of its logarithm. */
export function logNormalFactor(normal: number, spread: number): number {
  return Math.exp(spread * normal - spread ** 2 / 2);
}
