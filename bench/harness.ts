import {median} from "simple-statistics";

/** One line of the benchmark's table. */
export interface Measurement {
  readonly what: string;
  readonly value: number;
  readonly unit: string;
  readonly target?: string;
}

export type Suite = () => Promise<Measurement[]>;

/** The median time of a function in milliseconds, after `warmUps` runs that are not counted. */
export async function medianMs(action: (run: number) => unknown, runs: number, warmUps = 1): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < warmUps + runs; run++) {
    const start = performance.now();
    await action(run);
    times.push(performance.now() - start);
  }
  return median(times.slice(warmUps));
}

/**
 * Times two functions in turn, after one round that is not counted. A machine's speed drifts, so the ratio is the
 * median of each round's own: the second's time over the first's.
 */
export async function pairedMs(
  first: (round: number) => unknown,
  second: (round: number) => unknown,
  rounds: number
): Promise<{firstMs: number; secondMs: number; ratio: number}> {
  const pairs: number[][] = [];
  for (let round = 0; round <= rounds; round++)
    pairs.push([await medianMs(() => first(round), 1, 0), await medianMs(() => second(round), 1, 0)]);
  const medianOf = (pick: (pair: number[]) => number): number => median(pairs.slice(1).map(pick));
  return {firstMs: medianOf(([a]) => a), secondMs: medianOf(([, b]) => b), ratio: medianOf(([a, b]) => b / a)};
}

/** The time of one run, and the most memory that this process, with its worker threads, has held so far. */
export async function wholeRun(
  what: string,
  action: () => unknown,
  targets: [time: string, memory: string]
): Promise<Measurement[]> {
  const seconds = (await medianMs(action, 1, 0)) / 1000;
  return [
    {what, value: seconds, unit: "s", target: targets[0]},
    {what: "  peak memory", value: process.resourceUsage().maxRSS / 1024, unit: "MB", target: targets[1]}
  ];
}
