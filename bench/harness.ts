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
