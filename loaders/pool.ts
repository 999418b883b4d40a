import {availableParallelism} from "node:os";
import {Piscina} from "piscina";
import {InputError} from "../lib/validation/input-error.js";
import {progressBar} from "./progress.js";

export interface PoolOptions {
  /** The number of worker threads; one for each core, up to eight, if left out. */
  readonly workers?: number;
  /** Show a progress bar on standard error. False by default. */
  readonly progress?: boolean;
}

export interface Job<Task> {
  readonly label: string;
  /** A module whose default export takes `setup` and returns the function that runs one task. */
  readonly module: URL;
  readonly setup: unknown;
  readonly tasks: readonly Task[];
}

/** Runs tasks on worker threads and hands over each result as it comes. The first error stops them all. */
export async function forEachOnPool<Task, Result>(
  {label, module, setup, tasks}: Job<Task>,
  {workers = Math.min(8, availableParallelism()), progress}: PoolOptions,
  receive: (result: Result, index: number) => void | Promise<void>
): Promise<void> {
  if (tasks.length === 0) return;
  const threads = Math.min(workers, tasks.length);
  const pool = new Piscina<Task, {result: Result} | {refusal: string}>({
    filename: new URL("worker.js", import.meta.url).href,
    workerData: {module: module.href, setup},
    minThreads: threads,
    maxThreads: threads
  });
  // A worker that fails to start also rejects its task, which is where it is reported.
  pool.on("error", () => {});
  const bar = progress ? progressBar(label, tasks.length) : undefined;
  let next = 0;
  const feed = async (): Promise<void> => {
    while (next < tasks.length) {
      const index = next++;
      const answer = await pool.run(tasks[index]);
      if ("refusal" in answer) throw new InputError(answer.refusal);
      await receive(answer.result, index);
      bar?.advance();
    }
  };
  try {
    // Two in flight for each worker keep it busy without queueing all tasks at once.
    await Promise.all(Array.from({length: 2 * threads}, feed));
  } finally {
    next = tasks.length;
    bar?.stop();
    await pool.destroy();
  }
}

/** Runs tasks on worker threads and returns their results in the order of the tasks. */
export async function mapOnPool<Task, Result>(job: Job<Task>, options: PoolOptions = {}): Promise<Result[]> {
  const results = new Array<Result>(job.tasks.length);
  await forEachOnPool<Task, Result>(job, options, (result, index) => void (results[index] = result));
  return results;
}
