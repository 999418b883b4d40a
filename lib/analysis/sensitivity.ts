// Global sensitivity analysis. A design lists points in the unit cube; its indices come from the outputs at them.
import {quantile, sampleStandardDeviation} from "simple-statistics";
import {z} from "zod";
import {randomStream, type Random} from "../profiles/random.js";
import {average, indices} from "../series/vectors.js";
import {argumentCheck, numberList} from "../validation/arguments.js";
import {InputError} from "../validation/input-error.js";

const RESAMPLES = 500;
const MORRIS_LEVELS = 4;
/** The coordinates of a larger design would not fit in memory. */
const MOST_COORDINATES = 100_000_000;

const atLeastOne = z.int().min(1);
const checkHypercube = argumentCheck("latinHypercube", {factors: atLeastOne, count: atLeastOne, seed: z.number()});
const checkMorrisDesign = argumentCheck("morrisDesign", {factors: atLeastOne, paths: atLeastOne, seed: z.number()});
const checkSobolDesign = argumentCheck("sobolDesign", {factors: atLeastOne, blocks: atLeastOne, seed: z.number()});
const checkMorrisIndices = argumentCheck("morrisIndices", {
  points: z.array(numberList(1)).min(1),
  outputs: numberList(1),
  seed: z.number()
});
const checkSobolIndices = argumentCheck("sobolIndices", {
  factors: atLeastOne,
  outputs: numberList(1),
  seed: z.number()
});

/** An estimate with its 95% bootstrap interval. */
export interface Interval {
  /** The estimate, in the unit of what is estimated. */
  readonly value: number;
  /** The lower end of its interval, in the same unit. */
  readonly low: number;
  /** The upper end, in the same unit. */
  readonly high: number;
}

/**
 * Points between 0 and 1 for each factor, such that it falls once in each of `count` equal parts of that range.
 *
 * @param factors The number of inputs that vary.
 * @param count The number of points.
 * @param seed The number from which the points are drawn.
 * @example latinHypercube(2, 4, 1).map(([first]) => Math.floor(4 * first)).sort(); // [0, 1, 2, 3]
 */
export function latinHypercube(factors: number, count: number, seed: number): number[][] {
  checkHypercube({factors, count, seed});
  checkSize("latinHypercube: factors and count", factors * count);
  const columns = indices(factors).map((factor) => {
    const random = randomStream(seed, "hypercube", factor);
    return random.shuffled(indices(count)).map((part) => (part + random.uniform()) / count);
  });
  return indices(count).map((row) => columns.map((column) => column[row]));
}

/**
 * Paths of `factors + 1` points on a lattice, along which one factor moves at a time (Morris 1991).
 *
 * @param factors The number of inputs that vary, each from 0 to 1.
 * @param paths The number of paths.
 * @param seed The number from which the paths are drawn.
 */
export function morrisDesign(factors: number, paths: number, seed: number): number[][] {
  checkMorrisDesign({factors, paths, seed});
  checkSize("morrisDesign: factors and paths", factors * paths * (factors + 1));
  return indices(paths).flatMap((path) => {
    const random = randomStream(seed, "morris", path);
    const levels = indices(factors).map(() => random.index(MORRIS_LEVELS));
    const point = (): number[] => levels.map((level) => level / (MORRIS_LEVELS - 1));
    const move = (factor: number): number[] => {
      levels[factor] = (levels[factor] + MORRIS_LEVELS / 2) % MORRIS_LEVELS;
      return point();
    };
    return [point(), ...random.shuffled(indices(factors)).map(move)];
  });
}

/**
 * For each factor, the mean size of its effect over its whole range (μ* of Campolongo and others 2007), the mean with
 * its sign, and the deviation, which shows curvature or interaction.
 *
 * @param points The points of {@link morrisDesign}.
 * @param outputs The model's output at each of them.
 * @param seed The number from which the bootstrap is drawn.
 * @example
 * const points = morrisDesign(2, 10, 1);
 * const outputs = points.map(([a, b]) => 3 * a - b);
 * morrisIndices(points, outputs, 1).map(({mean}) => mean); // [3.0, -1.0]
 */
export function morrisIndices(
  points: readonly number[][],
  outputs: readonly number[],
  seed: number
): {size: Interval; mean: number; deviation: number}[] {
  checkMorrisIndices({points, outputs, seed});
  checkPaths(points);
  if (outputs.length !== points.length)
    throw new InputError(
      `morrisIndices: outputs has ${outputs.length} values; allowed: one for each of the ${points.length} points`
    );
  const factors = points[0].length;
  const effects = indices(factors).map((): number[] => []);
  points.forEach((point, index) => {
    if (index % (factors + 1) === 0) return;
    const factor = point.findIndex((value, which) => value !== points[index - 1][which]);
    effects[factor].push((outputs[index] - outputs[index - 1]) / (point[factor] - points[index - 1][factor]));
  });
  return effects.map((own, factor) => ({
    size: bootstrap(
      own.length,
      (rows) => average(rows.map((row) => Math.abs(own[row]))),
      randomStream(seed, "resample", factor)
    ),
    mean: average(own),
    deviation: sampleStandardDeviation(own)
  }));
}

/**
 * Blocks of `factors + 2` points: two independent ones, then the first with each factor in turn from the second.
 *
 * @param factors The number of inputs that vary, each from 0 to 1.
 * @param blocks The number of blocks.
 * @param seed The number from which the points are drawn.
 */
export function sobolDesign(factors: number, blocks: number, seed: number): number[][] {
  checkSobolDesign({factors, blocks, seed});
  checkSize("sobolDesign: factors and blocks", factors * blocks * (factors + 2));
  return latinHypercube(2 * factors, blocks, seed).flatMap((row) => {
    const [a, b] = [row.slice(0, factors), row.slice(factors)];
    return [a, b, ...indices(factors).map((factor) => a.with(factor, b[factor]))];
  });
}

/**
 * For each factor, the share of the output's variance that it causes alone (Saltelli and others 2010), and with all
 * its interactions (Jansen 1999). Both are 0 for an output that does not vary.
 *
 * @param factors The number of inputs that vary.
 * @param outputs The model's output at each point of {@link sobolDesign}.
 * @param seed The number from which the bootstrap is drawn.
 * @example
 * const outputs = sobolDesign(2, 2000, 1).map(([a, b]) => 2 * a + b);
 * sobolIndices(2, outputs, 1).map(({total}) => total.value); // [0.8, 0.2]
 */
export function sobolIndices(
  factors: number,
  outputs: readonly number[],
  seed: number
): Record<"first" | "total", Interval>[] {
  checkSobolIndices({factors, outputs, seed});
  const width = factors + 2;
  if (outputs.length % width !== 0)
    throw new InputError(
      `sobolIndices: outputs has ${outputs.length} values; allowed: one for each point of sobolDesign, so a multiple of factors + 2, which is ${width}`
    );
  const centre = average(outputs);
  const at = (block: number, place: number): number => outputs[block * width + place] - centre;
  const estimator = (term: (block: number) => number) => (blocks: number[]) => {
    let [sum, squares, terms] = [0, 0, 0];
    for (const block of blocks) {
      sum += at(block, 0) + at(block, 1);
      squares += at(block, 0) ** 2 + at(block, 1) ** 2;
      terms += term(block);
    }
    const variance = squares / (2 * blocks.length) - (sum / (2 * blocks.length)) ** 2;
    return variance > 1e-20 * centre ** 2 && variance > 0 ? terms / blocks.length / variance : 0;
  };
  return indices(factors).map((factor) => {
    const change = (block: number): number => at(block, factor + 2) - at(block, 0);
    const [first, total] = [
      (block: number) => at(block, 1) * change(block),
      (block: number) => change(block) ** 2 / 2
    ].map((term) => bootstrap(outputs.length / width, estimator(term), randomStream(seed, "resample", factor)));
    return {first, total};
  });
}

function checkSize(names: string, coordinates: number): void {
  if (coordinates > MOST_COORDINATES)
    throw new InputError(`${names} give ${coordinates} coordinates; allowed: up to ${MOST_COORDINATES}`);
}

/** An effect needs a step of one factor alone, and its deviation needs two such steps. */
function checkPaths(points: readonly number[][]): void {
  const factors = points[0].length;
  const moves = indices(factors).map(() => 0);
  const isSound = points.every((point, index) => {
    if (point.length !== factors) return false;
    if (index % (factors + 1) === 0) return true;
    const moved = indices(factors).filter((factor) => point[factor] !== points[index - 1][factor]);
    for (const factor of moved) moves[factor]++;
    return moved.length === 1;
  });
  if (!isSound || moves.some((count) => count < 2))
    throw new InputError(
      "morrisIndices: points is no Morris design; allowed: at least two paths from morrisDesign, along which each factor moves alone"
    );
}

function bootstrap(count: number, estimate: (rows: number[]) => number, random: Random): Interval {
  const rows = indices(count);
  const estimates = indices(RESAMPLES).map(() => estimate(rows.map(() => random.index(count))));
  return {value: estimate(rows), low: quantile(estimates, 0.025), high: quantile(estimates, 0.975)};
}
