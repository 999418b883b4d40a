import {z} from "zod";
import {functionSchema} from "../validation/arguments.js";

/** For following a long run, and stopping it. */
export interface ProgressOptions {
  /** Called now and then with a guess of the share of the work that is done, from 0 to 1. None by default. */
  readonly onProgress?: (share: number) => void;
  /**
   * Once this is aborted, the run stops and throws its reason. A run does not yield to other code, so abort it from
   * `onProgress`, or run it in a worker. None by default.
   */
  readonly signal?: AbortSignal;
}

export const progressSchema = z.object({
  onProgress: functionSchema<ProgressOptions["onProgress"]>().optional(),
  signal: z.custom<AbortSignal>((value) => value instanceof AbortSignal, "an AbortSignal").optional()
});

/** One function that reports progress and throws once the run is cancelled; nothing if neither is asked for. */
export function progressReporter({onProgress, signal}: ProgressOptions): ((share: number) => void) | undefined {
  if (!onProgress && !signal) return undefined;
  return (share) => {
    signal?.throwIfAborted();
    onProgress?.(share);
    signal?.throwIfAborted();
  };
}
