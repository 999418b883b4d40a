import {expose} from "comlink";
import {runController, type Run} from "../../lib/analysis/run-scenario.js";
import {buildSite, type BuiltSite} from "../../lib/scenario/build.js";
import {ScenarioFiles} from "../../lib/scenario/files.js";
import {parseScenario, type ScenarioInput} from "../../lib/scenario/schema.js";
import {highs} from "../solver.js";

/** It remembers the modelled year, which every week is cut from. */
const files = new ScenarioFiles();

const api = {
  /** As `runScenario`. With `resultsOnly`, no ledgers are sent back. */
  async run(
    document: ScenarioInput,
    resultsOnly = false
  ): Promise<{inputs: BuiltSite["inputs"]; runs: Partial<Run>[]}> {
    const scenario = parseScenario(document);
    const [built, solver] = await Promise.all([buildSite(scenario, files), highs()]);
    const runs = scenario.controllers.map((spec) => runController(built, spec, solver));
    return {inputs: built.inputs, runs: resultsOnly ? runs.map(({result}) => ({result})) : runs};
  }
};
export type Api = typeof api;

expose(api);
