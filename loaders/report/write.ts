// Writing a report. The charts and their packages are loaded only once there is one to write.
import {stat} from "node:fs/promises";
import {basename, dirname} from "node:path";
import type {ScenarioOutcome} from "../../lib/analysis/run-scenario.js";
import {InputError} from "../../lib/validation/input-error.js";
import {makeFolder, writeAtomically} from "../files.js";

/** Refuses, before a run that may be long, a path that cannot take a report or whose file should not be lost. */
export async function prepareReport(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (path === "" || /[\\/]$/.test(path) || existing?.isDirectory())
    throw new InputError(`--report needs the name of a file, such as report.html, and "${path}" is none`);
  if (existing && !/\.html?$/i.test(path))
    throw new InputError(`--report would replace ${path}, which is no .html file; give another name`);
  await makeFolder(dirname(path));
}

export async function writeReport(path: string, outcome: ScenarioOutcome, scenarioPath: string): Promise<void> {
  const {reportPage} = await import("./page.js");
  await writeAtomically(path, [reportPage(outcome, basename(scenarioPath))]);
}
