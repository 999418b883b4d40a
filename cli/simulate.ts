import {InvalidArgumentError, Option, type Command} from "commander";
import {decimal, euro, percent} from "../lib/analysis/figures.js";
import {SOLVER_NAMES, type Result, type ScenarioOptions, type ScenarioOutcome} from "../lib/analysis/run-scenario.js";
import {scenarioJsonSchema} from "../lib/scenario/schema.js";
import {InputError} from "../lib/validation/input-error.js";
import {makeFolder} from "../loaders/files.js";
import {plannedBy} from "../loaders/report/planning.js";
import {prepareReport, writeReport} from "../loaders/report/write.js";
import {LEDGER_FORMATS, runScenarioFile, writeLedgers, type LedgerFormat} from "../loaders/scenario.js";
import {printable, printJson, printTable, progressLine, warn} from "./terminal.js";

interface Options extends Pick<ScenarioOptions, "solver"> {
  json?: boolean;
  out?: string;
  format?: LedgerFormat[];
  report?: string;
}

export function addSimulateCommand(program: Command): void {
  program
    .command("simulate")
    .description("run a scenario's controllers and compare them")
    .argument("<scenario>", "a JSON or YAML file")
    .option("--json", "print one JSON document")
    .option("--out <dir>", "write each controller's ledger there")
    .option("--format <names>", "for --out: csv, arrow or parquet, with commas between (default: csv,arrow)", formatsIn)
    .option("--report <file.html>", "write the results and their charts there, as one page")
    .addOption(
      new Option("--solver <name>", "auto takes the fastest method that fits each program; any other is used for all")
        .choices(SOLVER_NAMES)
        .default("auto")
    )
    .action(async (path: string, options: Options) => {
      if (options.format && !options.out) throw new InputError("--format needs --out");
      if (options.out) await makeFolder(options.out);
      if (options.report !== undefined) await prepareReport(options.report);
      const progress = progressLine("simulating");
      const outcome = await runScenarioFile(path, {...options, onProgress: progress.show}).finally(progress.clear);
      const {results, possibleSaving, inputs, warnings, notes} = outcome;
      for (const note of notes) console.error(`note: ${printable(note)}`);
      warnings.forEach(warn);
      if (options.out) await writeLedgers(options.out, outcome, options.format);
      if (options.json) printJson({results, possibleSaving, inputs, warnings, notes});
      else printResults(outcome);
      if (options.report !== undefined) await writeReport(options.report, outcome, path);
    });
  program
    .command("schema")
    .description("print the JSON Schema of scenario files")
    .action(() => printJson(scenarioJsonSchema()));
}

function formatsIn(text: string): LedgerFormat[] {
  const names = text.toLowerCase().split(",");
  if (names.every((name) => Object.hasOwn(LEDGER_FORMATS, name))) return names as LedgerFormat[];
  throw new InvalidArgumentError(`Allowed: ${Object.keys(LEDGER_FORMATS).join(", ")}.`);
}

function printResults({results, possibleSaving}: ScenarioOutcome): void {
  const share = (value: number | null): string => (value === null ? "–" : percent(value));
  const hasMoreCosts = results.some(({costEur, operatingCostEur}) => costEur !== operatingCostEur);
  const hasEmissions = results[0].emissionsKg !== undefined;
  const hasShares = results[0].savingShare !== null;
  printTable(
    [
      "controller",
      "cost",
      ...(hasMoreCosts ? ["operating cost"] : []),
      ...(hasEmissions ? ["kg CO₂"] : []),
      ...(hasShares ? ["saving captured"] : []),
      "import kWh",
      "export kWh",
      "self-consumption",
      "self-sufficiency",
      "peak in kW",
      "peak out kW",
      "unserved kWh",
      "planned by"
    ],
    results.map((result) => [
      result.controller,
      euro(result.costEur, 2),
      ...(hasMoreCosts ? [euro(result.operatingCostEur, 2)] : []),
      ...(hasEmissions ? [decimal(result.emissionsKg!, 1)] : []),
      ...(hasShares ? [percent(result.savingShare!, 0)] : []),
      decimal(result.importKwh, 1),
      decimal(result.exportKwh, 1),
      share(result.selfConsumption),
      share(result.selfSufficiency),
      decimal(result.peakImportKw, 2),
      decimal(result.peakExportKw, 2),
      decimal(result.unservedTripKwh, 1),
      plannedBy(result)
    ])
  );
  if (!hasShares) return;
  const {baseline, best, eur} = possibleSaving!;
  const note = `Saving captured is a share of the ${euro(eur, 2)} that ${best} saves against ${baseline}.`;
  console.log(`\n${printable(note)}`);
}
