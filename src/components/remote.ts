import {wrap} from "comlink";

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
  const worker = new Worker(url, {type: "module"});
  const proxy = wrap<Record<string, (...args: unknown[]) => unknown>>(worker);
  void until?.then(() => worker.terminate());
  return Object.fromEntries(
    names.map((name) => [name, (...args: unknown[]) => proxy[name](...args)])
  ) as unknown as Remote<Api>;
}
