import {InvalidArgumentError, Option, type Command} from "commander";
import {decimal, money, percent} from "../lib/analysis/figures.js";
import {BILL_HEADINGS, billRows, itemisedBill} from "../lib/analysis/itemised-bill.js";
import {SOLVER_NAMES, type ScenarioOptions, type ScenarioOutcome} from "../lib/analysis/run-scenario.js";
import {scenarioJsonSchema} from "../lib/scenario/schema.js";
import {InputError} from "../lib/validation/input-error.js";
import {makeFolder} from "../loaders/files.js";
import {describeContract, FIGURE_HEADINGS, figureRows} from "../loaders/report/contract.js";
import {plannedBy} from "../loaders/report/planning.js";
import {prepareReport, writeReport} from "../loaders/report/write.js";
import {LEDGER_FORMATS, runScenarioFile, writeLedgers, type LedgerFormat} from "../loaders/scenario.js";
import {printable, printJson, printTable, progressLine, warn} from "./terminal.js";

interface Options extends Pick<ScenarioOptions, "solver"> {
  json?: boolean;
  bill?: boolean;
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
    .option("--bill", "print each controller's bill line by line, and the figures of the contract")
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
      const {results, possibleSaving, currency, contract, ledgers, inputs, warnings, notes} = outcome;
      for (const note of notes) console.error(`note: ${printable(note)}`);
      warnings.forEach(warn);
      if (options.out) await writeLedgers(options.out, outcome, options.format);
      if (options.json) {
        const billed = results.map((result, index) => ({...result, bill: itemisedBill(ledgers[index])}));
        printJson({results: billed, possibleSaving, currency, contract, inputs, warnings, notes});
      } else {
        printResults(outcome);
        printBills(outcome, options.bill);
      }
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

function printResults({results, possibleSaving, currency}: ScenarioOutcome): void {
  const share = (value: number | null): string => (value === null ? "–" : percent(value));
  const hasMoreCosts = results.some(({costEur, operatingCostEur}) => costEur !== operatingCostEur);
  const hasEmissions = results[0].emissionsKg !== undefined;
  const hasHeating = results[0].discomfortKh !== undefined;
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
      ...(hasHeating ? ["heat pump kWh", "too cold K·h"] : []),
      "planned by"
    ],
    results.map((result) => [
      result.controller,
      money(result.costEur, currency, 2),
      ...(hasMoreCosts ? [money(result.operatingCostEur, currency, 2)] : []),
      ...(hasEmissions ? [decimal(result.emissionsKg!, 1)] : []),
      ...(hasShares ? [percent(result.savingShare!, 0)] : []),
      decimal(result.importKwh, 1),
      decimal(result.exportKwh, 1),
      share(result.selfConsumption),
      share(result.selfSufficiency),
      decimal(result.peakImportKw, 2),
      decimal(result.peakExportKw, 2),
      decimal(result.unservedTripKwh, 1),
      ...(hasHeating ? [decimal(result.heatPumpKwh!, 1), decimal(result.discomfortKh!, 1)] : []),
      plannedBy(result, currency)
    ])
  );
  if (!hasShares) return;
  const {baseline, best, eur} = possibleSaving!;
  const note = `Saving captured is a share of the ${money(eur, currency, 2)} that ${best} saves against ${baseline}.`;
  console.log(`\n${printable(note)}`);
}

/** A contract's first bill is always shown. All bills, and those of a plain tariff, are shown on request. */
function printBills({ledgers, contract}: ScenarioOutcome, showsAll = false): void {
  if (!ledgers[0].tariff || !(showsAll || contract)) return;
  for (const ledger of showsAll ? ledgers : ledgers.slice(0, 1)) {
    console.log(`\nThe bill under ${printable(ledger.controller)}`);
    printTable(BILL_HEADINGS, billRows(itemisedBill(ledger)));
  }
  if (!contract) return;
  console.log(`\n${describeContract(contract)}`);
  if (!showsAll) return console.log("--bill lists the figures with their sources, and every controller's bill.");
  printTable(FIGURE_HEADINGS, figureRows(contract));
  console.log(["", ...contract.notes].join("\n"));
}
