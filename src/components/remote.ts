import {releaseProxy, wrap, type Remote} from "comlink";

/** Starts a worker and returns its functions. It is stopped when the page's cell is invalidated. */
export function startWorker<Api>(url: string, invalidation?: Promise<unknown>): Remote<Api> {
  const worker = new Worker(url, {type: "module"});
  const remote = wrap<Api>(worker);
  void invalidation?.then(() => {
    remote[releaseProxy]();
    worker.terminate();
  });
  return remote;
}
