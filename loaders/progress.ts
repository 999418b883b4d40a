import {SingleBar} from "cli-progress";

export interface Progress {
  advance(): void;
  stop(): void;
}

/** A progress bar on standard error. Off a terminal it prints a line every 20 seconds. */
export function progressBar(label: string, total: number): Progress {
  const bar = new SingleBar({
    format: `${label} {bar} {percentage}% of {total} tasks, {duration_formatted}`,
    barCompleteChar: "█",
    barIncompleteChar: "░",
    barsize: 24,
    stream: process.stderr,
    noTTYOutput: true,
    notTTYSchedule: 20_000
  });
  bar.start(total, 0);
  return {advance: () => bar.increment(), stop: () => bar.stop()};
}
