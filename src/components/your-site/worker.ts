// The workers that simulate.
import {expose} from "comlink";
import type {AdviceJob, JobResult} from "../../lib/advice/jobs.js";
import {adviceRunner, type AdviceRunner} from "../../lib/advice/runner.js";
import {energyFlows, type Flow} from "../../lib/analysis/flows.js";
import {runController, type Run} from "../../lib/analysis/run-scenario.js";
import {buildSite, type BuiltSite} from "../../lib/scenario/build.js";
import type {ControllerSpec} from "../../lib/scenario/controllers.js";
import {ScenarioFiles} from "../../lib/scenario/files.js";
import {parseScenario} from "../../lib/scenario/schema.js";
import {highs} from "../solver.js";
import {wasmAddress} from "../wasm.js";

/** One controller's run, with what its site was built from. */
export interface PlainRun extends Run, Pick<BuiltSite, "inputs"> {
  readonly flows: Flow[];
  readonly siteWarnings: BuiltSite["warnings"];
}

let files: ScenarioFiles;
let runner: Promise<AdviceRunner>;

const api = {
  /** Answers once the worker has loaded. */
  ready: (): void => {},
  useFiles(byPath: Record<string, Uint8Array>): void {
    const open = (path: string): Uint8Array => byPath[path];
    files = new ScenarioFiles(open);
    runner = wasmAddress().then((wasmUrl) => adviceRunner({open, wasmUrl}));
  },
  advise: async (job: AdviceJob): Promise<JobResult> => (await runner).run(job),
  /** `tell` is called with the share that is done. Each call is a message to the page, so it gets only whole per cents. */
  async run(scenario: unknown, controller: ControllerSpec, tell?: (share: number) => unknown): Promise<PlainRun> {
    let toldShare = 0;
    const onProgress = (share: number): void => void (share > toldShare + 0.01 && tell?.((toldShare = share)));
    const built = await buildSite(parseScenario(scenario, "the settings"), files);
    const run = runController(built, controller, await highs(), {onProgress});
    return {...run, flows: energyFlows(run.ledger), inputs: built.inputs, siteWarnings: built.warnings};
  }
};
export type Api = typeof api;

expose(api);
