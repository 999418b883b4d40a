import {startWorker, type Remote} from "../remote.js";
import type {Api} from "./worker.js";

/** A worker that reads files and runs controllers, until `until` resolves. */
export function startEngine(until?: Promise<unknown>): Remote<Api> {
  return startWorker<Api>(
    import.meta.resolve("./worker.js"),
    ["example", "inspect", "useFiles", "build", "run", "result"],
    until
  );
}
