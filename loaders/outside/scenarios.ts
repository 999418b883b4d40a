import {join} from "node:path";
import {buildSite, type BuiltSite} from "../../lib/scenario/build.js";
import {ScenarioFiles} from "../../lib/scenario/files.js";
import {parseScenario} from "../../lib/scenario/schema.js";
import {readBytes} from "../files.js";

/** Returns a function that builds the site of a scenario whose files lie in a folder. Each file is read once. */
export function siteBuilder(folder: string): (scenario: unknown) => Promise<BuiltSite> {
  const files = new ScenarioFiles((file) => readBytes(join(folder, file)));
  return (scenario) => buildSite(parseScenario(scenario), files);
}
