import {expose} from "comlink";
import {runController, type Result, type Run} from "../../lib/analysis/run-scenario.js";
import {buildSite, type BuiltSite} from "../../lib/scenario/build.js";
import {ScenarioFiles} from "../../lib/scenario/files.js";
import {parseScenario, type ScenarioInput} from "../../lib/scenario/schema.js";
import {highs} from "../solver.js";

/** It remembers the modelled year, which every period is cut from. */
const files = new ScenarioFiles();

/** What a reader calls the fields of a scenario. */
const INPUT_NAMES: Record<string, string> = {
  "tariff.buy": "prices",
  "tariff.sell": "prices",
  chargingSessions: "charging sessions"
};

async function run(document: ScenarioInput): Promise<{inputs: BuiltSite["inputs"]; runs: Run[]}> {
  const scenario = parseScenario(document);
  const [built, solver] = await Promise.all([buildSite(scenario, files), highs()]);
  const inputs = built.inputs.map((input) => ({...input, name: INPUT_NAMES[input.name] ?? input.name}));
  return {inputs, runs: scenario.controllers.map((spec) => runController(built, spec, solver))};
}

const api = {
  run,
  /** As `run`, without the ledgers. */
  results: async (document: ScenarioInput): Promise<Result[]> => (await run(document)).runs.map(({result}) => result)
};
export type Api = typeof api;

expose(api);
