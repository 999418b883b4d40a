// Builds the site of a scenario of modelled inputs, in this chapter's workers.
import {buildSite, type BuiltSite} from "../../lib/scenario/build.js";
import {ScenarioFiles} from "../../lib/scenario/files.js";
import type {Scenario} from "../../lib/scenario/schema.js";

/** It remembers the modelled year, which every period is cut from. */
const files = new ScenarioFiles();

/** What a reader calls the fields of a scenario. */
const INPUT_NAMES: Record<string, string> = {
  "tariff.buy": "prices",
  "tariff.sell": "prices",
  chargingSessions: "charging sessions"
};

export async function siteOf(scenario: Scenario): Promise<BuiltSite> {
  const built = await buildSite(scenario, files);
  return {...built, inputs: built.inputs.map((input) => ({...input, name: INPUT_NAMES[input.name] ?? input.name}))};
}
