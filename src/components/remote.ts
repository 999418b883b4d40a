import {wrap} from "comlink";
import {spawn} from "./spawn.js";

type Functions = Record<string, (...args: never[]) => unknown>;

/** A worker's functions as the page sees them. */
export type Remote<Api extends Functions> = {
  [Name in keyof Api]: (...args: Parameters<Api[Name]>) => Promise<Awaited<ReturnType<Api[Name]>>>;
};

/**
 * Starts a worker and returns the named functions. It is stopped when `until` resolves, such as a cell's
 * invalidation. Comlink's own proxy claims to have every method, which Framework would take for a generator.
 */
export function startWorker<Api extends Functions>(
  url: string,
  names: (keyof Api & string)[],
  until?: Promise<unknown>
): Remote<Api> {
  const started = spawn(url).then((worker) => {
    void until?.then(() => worker.terminate());
    return {proxy: wrap<Record<string, (...args: unknown[]) => unknown>>(worker)};
  });
  return Object.fromEntries(
    names.map((name) => [name, async (...args: unknown[]) => (await started).proxy[name](...args)])
  ) as unknown as Remote<Api>;
}
