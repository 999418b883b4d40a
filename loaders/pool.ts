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

/** Worker threads that take one task at a time. */
export interface Pool<Task, Result> {
  readonly threads: number;
  run(task: Task): Promise<Result>;
  close(): Promise<void>;
}

const usualWorkers = (): number => Math.min(8, availableParallelism());

export function openPool<Task, Result>(
  {module, setup}: Pick<Job<Task>, "module" | "setup">,
  threads = usualWorkers()
): Pool<Task, Result> {
  const pool = new Piscina<Task, {result: Result} | {refusal: string}>({
    filename: new URL("worker.js", import.meta.url).href,
    workerData: {module: module.href, setup},
    minThreads: threads,
    maxThreads: threads
  });
  // A worker that fails to start also rejects its task, which is where it is reported.
  pool.on("error", () => {});
  return {
    threads,
    async run(task) {
      const answer = await pool.run(task);
      if ("refusal" in answer) throw new InputError(answer.refusal);
      return answer.result;
    },
    close: () => pool.destroy()
  };
}

/** Runs tasks on worker threads and hands over each result as it comes. The first error stops them all. */
export async function forEachOnPool<Task, Result>(
  {label, module, setup, tasks}: Job<Task>,
  {workers = usualWorkers(), progress}: PoolOptions,
  receive: (result: Result, index: number) => void | Promise<void>
): Promise<void> {
  if (tasks.length === 0) return;
  const pool = openPool<Task, Result>({module, setup}, Math.min(workers, tasks.length));
  const bar = progress ? progressBar(label, tasks.length) : undefined;
  let next = 0;
  const feed = async (): Promise<void> => {
    while (next < tasks.length) {
      const index = next++;
      await receive(await pool.run(tasks[index]), index);
      bar?.advance();
    }
  };
  try {
    // Two in flight for each worker keep it busy without queueing all tasks at once.
    await Promise.all(Array.from({length: 2 * pool.threads}, feed));
  } finally {
    next = tasks.length;
    bar?.stop();
    await pool.close();
  }
}

/** Runs tasks on worker threads and returns their results in the order of the tasks. */
export async function mapOnPool<Task, Result>(job: Job<Task>, options: PoolOptions = {}): Promise<Result[]> {
  const results = new Array<Result>(job.tasks.length);
  await forEachOnPool<Task, Result>(job, options, (result, index) => void (results[index] = result));
  return results;
}
