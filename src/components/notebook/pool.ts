// The notebook's workers. A job that is stopped takes its worker with it, since a simulation cannot be interrupted.
import {startWorker, type Remote} from "../remote.js";
import type {Api} from "./worker.js";

const MOST_WORKERS = Math.min(8, navigator.hardwareConcurrency || 2);

interface PoolWorker {
  readonly api: Remote<Api>;
  readonly end: () => void;
}

const idle: PoolWorker[] = [];
const waiting: (() => void)[] = [];
let busy = 0;

function newWorker(): PoolWorker {
  let end!: () => void;
  const ended = new Promise<void>((resolve) => (end = resolve));
  const names: (keyof Api)[] = ["scenario", "points", "studyTasks", "studyTask", "studyFindings", "call"];
  return {api: startWorker<Api>(import.meta.resolve("./worker.js"), names, ended), end};
}

/** Gives `use` a worker as soon as one is free. Once `signal` is aborted, this throws its reason. */
export async function onWorker<Value>(use: (api: Remote<Api>) => Promise<Value>, signal: AbortSignal): Promise<Value> {
  if (busy < MOST_WORKERS) busy++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    signal.throwIfAborted();
    return await useUntilAborted(idle.pop() ?? newWorker(), use, signal);
  } finally {
    const next = waiting.shift();
    if (next) next();
    else busy--;
  }
}

function useUntilAborted<Value>(
  worker: PoolWorker,
  use: (api: Remote<Api>) => Promise<Value>,
  signal: AbortSignal
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      worker.end();
      reject(signal.reason as Error);
    };
    signal.addEventListener("abort", abort);
    use(worker.api)
      .finally(() => {
        signal.removeEventListener("abort", abort);
        if (!signal.aborted) idle.push(worker);
      })
      .then(resolve, reject);
  });
}
