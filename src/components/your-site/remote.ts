import {startWorker, type Remote} from "../remote.js";
import type {ReaderApi} from "./reader.js";
import type {Api} from "./worker.js";

/** A worker that simulates, until `until` resolves. */
export function startEngine(until?: Promise<unknown>): Remote<Api> {
  return startWorker<Api>(import.meta.resolve("./worker.js"), ["ready", "useFiles", "advise", "run"], until);
}

/** A worker that reads files, until `until` resolves. */
export function startReader(until?: Promise<unknown>): Remote<ReaderApi> {
  return startWorker<ReaderApi>(import.meta.resolve("./reader.js"), ["example", "inspect"], until);
}
