// Advice for a scenario file, with its simulations on worker threads.
import {adviceSoFar} from "../../lib/advice/advise.js";
import type {Advice} from "../../lib/advice/answer.js";
import type {AdviceJob, JobResult} from "../../lib/advice/jobs.js";
import {InputError, isInputError} from "../../lib/validation/input-error.js";
import {readYaml} from "../files.js";
import {openPool, type Pool, type PoolOptions} from "../pool.js";

export async function adviseOnFile(
  path: string,
  {workers, onProgress}: Pick<PoolOptions, "workers"> & {onProgress?: (share: number) => void} = {}
): Promise<Advice> {
  const document = await readYaml(path);
  const results = new Map<string, JobResult>();
  const running = new Map<string, Promise<void>>();
  let pool: Pool<AdviceJob, JobResult> | undefined;
  let shown = 0;
  try {
    for (;;) {
      const {advice, jobs, shareDone} = adviceSoFar(document, results);
      if (jobs.length === 0) return advice!;
      onProgress?.((shown = Math.max(shown, shareDone)));
      pool ??= openPool<AdviceJob, JobResult>({module: new URL("worker.js", import.meta.url), setup: path}, workers);
      for (const job of jobs.filter(({key}) => !running.has(key)).slice(0, pool.threads - running.size)) {
        const keep = (result: JobResult): void => void (results.set(job.key, result), running.delete(job.key));
        running.set(job.key, pool.run(job).then(keep));
      }
      await Promise.race(running.values());
    }
  } catch (error) {
    throw isInputError(error) ? new InputError(error.message.replace(/^(scenario: ?)?/, `${path}: `)) : error;
  } finally {
    await pool?.close();
  }
}
