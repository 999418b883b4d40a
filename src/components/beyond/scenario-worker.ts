import {expose} from "comlink";
import {runController, type Result, type Run} from "../../lib/analysis/run-scenario.js";
import type {BuiltSite} from "../../lib/scenario/build.js";
import {parseScenario, type ScenarioInput} from "../../lib/scenario/schema.js";
import {highs} from "../solver.js";
import {siteOf} from "./site.js";

async function run(document: ScenarioInput): Promise<{inputs: BuiltSite["inputs"]; runs: Run[]}> {
  const scenario = parseScenario(document);
  const [built, solver] = await Promise.all([siteOf(scenario), highs()]);
  return {inputs: built.inputs, runs: scenario.controllers.map((spec) => runController(built, spec, solver))};
}

const api = {
  run,
  /** As `run`, without the ledgers. */
  results: async (document: ScenarioInput): Promise<Result[]> => (await run(document)).runs.map(({result}) => result)
};
export type Api = typeof api;

expose(api);
