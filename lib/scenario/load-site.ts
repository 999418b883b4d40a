import type {Site} from "../simulation/site.js";
import {buildSite} from "./build.js";
import {ScenarioFiles, type OpenFile} from "./files.js";
import {parseScenario} from "./schema.js";

/**
 * Checks a scenario and builds its site, to run controllers of your own on.
 *
 * @example
 * const {site, warnings} = await loadSite({version: 1, period: {start: "2024-06-01", end: "2024-06-02"}, load: 1});
 */
export async function loadSite(
  document: unknown,
  {open}: {open?: OpenFile} = {}
): Promise<{site: Site; warnings: string[]}> {
  const {site, warnings} = await buildSite(parseScenario(document), new ScenarioFiles(open));
  return {site, warnings};
}
