import {dirname, join, resolve} from "node:path";
import {fileURLToPath} from "node:url";
import {runScenario, type ScenarioOptions, type ScenarioOutcome} from "../lib/analysis/run-scenario.js";
import type {OpenFile} from "../lib/scenario/files.js";
import {csvChunks, toCsv} from "../lib/series/table.js";
import {ledgerColumns, sessionRows} from "../lib/simulation/ledger-table.js";
import {isInputError, InputError} from "../lib/validation/input-error.js";
import {checkRunScenarioFile} from "./arguments.js";
import {readBytes, readYaml, writeAtomically} from "./files.js";
import {VERSION} from "./version.js";

/** Opens the files that a scenario names, relative to it. */
export function openBeside(scenarioPath: string): OpenFile {
  return (file) => readBytes(resolve(dirname(scenarioPath), file));
}

/**
 * Runs a scenario file in JSON or YAML, given by its path or its `file:` address.
 *
 * @example
 * const {results} = await runScenarioFile("examples/home.yaml");
 * results[0].controller; // "uncontrolled"
 */
export async function runScenarioFile(
  file: string | URL,
  options: Pick<ScenarioOptions, "solver" | "onProgress" | "signal"> = {}
): Promise<ScenarioOutcome> {
  const isFileUrl = file instanceof URL && file.protocol === "file:";
  const {path} = checkRunScenarioFile({path: isFileUrl ? fileURLToPath(file) : file, options});
  const document = await readYaml(path);
  try {
    const {solver, onProgress, signal} = options;
    return await runScenario(document, {solver, onProgress, signal, open: openBeside(path)});
  } catch (error) {
    throw isInputError(error) ? new InputError(error.message.replace(/^(scenario: ?)?/, `${path}: `)) : error;
  }
}

/** The formats of a ledger, by their files' extension. Each loads its library only when it is used. */
export const LEDGER_FORMATS = {
  csv: () => Promise.resolve(csvChunks),
  arrow: async () => (await import("../lib/series/arrow.js")).columnsToArrow,
  parquet: async () => (await import("../lib/series/parquet.js")).columnsToParquet
};
export type LedgerFormat = keyof typeof LEDGER_FORMATS;

/** Writes each ledger in each format, under its controller's name, and the sessions of its car park as CSV. */
export async function writeLedgers(
  folder: string,
  {ledgers, inputs}: ScenarioOutcome,
  formats: readonly LedgerFormat[] = ["csv", "arrow"]
): Promise<void> {
  const taken = new Set<string>();
  for (const ledger of ledgers) {
    let name =
      ledger.controller
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_-]+/gu, "-")
        .replace(/^-|-$/g, "") || "ledger";
    while (taken.has(name)) name += "-2";
    taken.add(name);
    const columns = ledgerColumns(ledger);
    const metadata = {
      sunshift: VERSION,
      controller: ledger.controller,
      timeZone: ledger.timeZone,
      inputs: JSON.stringify(inputs)
    };
    for (const format of formats) {
      const encode = await LEDGER_FORMATS[format]();
      await writeAtomically(join(folder, `${name}.${format}`), encode(ledger.grid, columns, metadata));
    }
    const sessions = sessionRows(ledger);
    if (sessions.length > 0) await writeAtomically(join(folder, `${name}.sessions.csv`), toCsv(sessions));
  }
}
