import {z} from "zod";
import type {Site} from "../simulation/site.js";
import {argumentCheck, callback} from "../validation/arguments.js";
import {buildSite} from "./build.js";
import {ScenarioFiles, type OpenFile} from "./files.js";
import {parseScenario} from "./schema.js";

const checkArguments = argumentCheck("loadSite", {options: z.object({open: callback.nullish()})});

/**
 * Checks a scenario and builds its site, to run controllers of your own on.
 *
 * @example
 * const period = {start: "2024-06-01", end: "2024-06-02", stepMinutes: 60};
 * const {site, warnings} = await loadSite({version: 1, period, load: 1});
 * site.loadKw.length; // 24
 */
export async function loadSite(
  document: unknown,
  options: {
    /** Gives the bytes of a file that the scenario names. If left out, the scenario can name no files. */
    open?: OpenFile;
  } = {}
): Promise<{site: Site; warnings: string[]}> {
  checkArguments({options});
  const {site, warnings} = await buildSite(parseScenario(document), new ScenarioFiles(options.open));
  return {site, warnings};
}
