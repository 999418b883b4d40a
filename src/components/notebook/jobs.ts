// Long work that cells hand to the workers.
import {proxy} from "comlink";
import type {Findings, NamedInput, Size} from "../../lib/analysis/study.js";
import {pointsOf, sensitivityOf, sweepSchema} from "../../lib/analysis/sweep.js";
import type {ScenarioInput, ScenarioOptions, ScenarioOutcome} from "../../lib/index.js";
import type {OpenFile} from "../../lib/scenario/files.js";
import type {Row} from "../../lib/series/table.js";
import {check} from "../../lib/validation/check.js";
import {InputError, isInputError} from "../../lib/validation/input-error.js";
import {overlaid} from "../../lib/validation/overlay.js";
import {z} from "zod";
import type {Remote} from "../remote.js";
import {STUDY_NAMES, type StudyName} from "./document.js";
import {onWorker} from "./pool.js";
import type {Api} from "./worker.js";

/** A sweep goes to the workers in at most this many parts. */
const MOST_BATCHES = 100;

export interface StudyOptions {
  /** `quick`, the default, takes fewer draws or weeks than the paper. `full` takes minutes. */
  readonly size?: Size;
  /** Values that replace those of the study's `parameters`. Objects are merged key by key. */
  readonly parameters?: object;
}

export interface Jobs {
  /** Checks a scenario, reads its files and runs its controllers, in a worker. */
  runScenario(this: void, scenario: ScenarioInput, options?: ScenarioOptions): Promise<ScenarioOutcome>;
  /**
   * Runs a scenario for many values of its fields, as `sunshift sweep` does. `rows` has a result for each point and
   * controller. `sensitivity` has the indices of the methods `morris` and `sobol`.
   *
   * @example
   * await workers.sweep(scenario, {parameters: {"batteries.0.capacityKwh": [2, 5, 10]}})
   */
  sweep(scenario: ScenarioInput, plan: z.input<typeof sweepSchema>): Promise<{rows: Row[]; sensitivity: Row[]}>;
  /** Runs one of the four studies again, on modelled inputs, and gives its tables and claims. */
  study(name: StudyName, options?: StudyOptions): Promise<Findings & {inputs: NamedInput[]}>;
  /**
   * Calls a function in a worker. It can use `sunshift` and its arguments, but no other name of the notebook. The
   * arguments and the result must be plain data.
   *
   * @example
   * await workers.run(async (scenario) => sunshift.simulate(await sunshift.loadSite(scenario), mine), scenario)
   */
  run<Values extends unknown[], Value>(work: (...values: Values) => Value, ...values: Values): Promise<Awaited<Value>>;
}

/** Follows the jobs of a cell. */
export interface Watcher {
  /** Called as a job starts. The job reports its share done, and ends with 1. */
  begin(): {signal: AbortSignal; report: (share: number) => void};
}

interface Surroundings {
  readonly open: OpenFile;
  readonly parametersOf: (study: StudyName) => Promise<object>;
  readonly watcher?: Watcher;
}

interface Job {
  readonly report: (share: number) => void;
  readonly abort: (reason: unknown) => void;
  one<Value>(this: void, use: (api: Remote<Api>) => Promise<Value>): Promise<Value>;
  each<Task, Value>(this: void, tasks: Task[], use: (api: Remote<Api>, task: Task) => Promise<Value>): Promise<Value[]>;
}

const studySchema = z.strictObject({
  name: z.enum(STUDY_NAMES),
  size: z.enum(["quick", "full"]).default("quick"),
  parameters: z.looseObject({}).default({})
});

export function jobsFor({open: openOwn, parametersOf, watcher}: Surroundings): Jobs {
  return {
    runScenario: (scenario, {open = openOwn, onProgress, signal, ...options} = {}) =>
      runJob(watcher, signal, async ({one, report, abort}) => {
        const tell = (share: number): void => {
          report(Math.min(share, 0.99));
          try {
            onProgress?.(share);
          } catch (error) {
            abort(error);
          }
        };
        return one((api) => api.scenario(scenario, options, lent(open), proxy(tell)));
      }),
    sweep: (scenario, plan) =>
      runJob(watcher, undefined, async ({each}) => {
        const sweep = check(sweepSchema, plan, "the sweep");
        const job = String(Math.random());
        const batches = batchesOf(pointsOf(sweep));
        const rows = (await each(batches, (api, points) => api.points(job, scenario, points, lent(openOwn)))).flat();
        return {rows, sensitivity: sensitivityOf(sweep, rows)};
      }),
    study: (name, options) =>
      runJob(watcher, undefined, async ({one, each}) => {
        const {size, parameters: changes} = check(studySchema, {name, ...options}, "workers.study");
        const request = {name, size, parameters: overlaid(await parametersOf(name), changes), measured: {}};
        const tasks = await one((api) => api.studyTasks(request));
        const results = await each(tasks, (api, task) => api.studyTask(request, task));
        return one((api) => api.studyFindings(request, results));
      }),
    run: <Values extends unknown[], Value>(work: (...values: Values) => Value, ...values: Values) =>
      runJob(watcher, undefined, ({one}) => one((api) => api.call(String(work), values))) as Promise<Awaited<Value>>
  };
}

/** A function that a worker can call back. The reader's own function is left unmarked. */
function lent(open: OpenFile): OpenFile {
  return proxy((path: string) => open(path));
}

function batchesOf<Item>(items: Item[]): Item[][] {
  const size = Math.ceil(items.length / MOST_BATCHES);
  return Array.from({length: Math.ceil(items.length / size)}, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** When one task of a job fails, the others are stopped. */
async function runJob<Value>(
  watcher: Watcher | undefined,
  own: AbortSignal | undefined,
  work: (job: Job) => Promise<Value>
): Promise<Value> {
  const failure = new AbortController();
  const {signal: stop, report = () => {}} = watcher?.begin() ?? {};
  const signal = AbortSignal.any([failure.signal, stop, own].filter((given) => given !== undefined));
  const one: Job["one"] = (use) => onWorker(use, signal);
  const each: Job["each"] = (tasks, use) => {
    let done = 0;
    const count = (): void => report(++done / (tasks.length + 1));
    return Promise.all(tasks.map((task) => one((api) => use(api, task)).finally(count)));
  };
  try {
    return await work({one, each, report, abort: (reason) => failure.abort(reason)});
  } catch (error) {
    failure.abort(error);
    // Only the name of an error crosses from a worker, and cells may test for the class.
    throw isInputError(error) ? new InputError(error.message) : error;
  } finally {
    report(1);
  }
}
