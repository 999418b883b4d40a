// The lists of what a scenario can name: its contracts and its places.
import type {Command} from "commander";
import {decimal} from "../lib/analysis/figures.js";
import {contractChanges, CONTRACTS, contractTerms, type ContractId} from "../lib/scenario/contracts/index.js";
import {findPlaces} from "../lib/scenario/places/index.js";
import {InputError, quote} from "../lib/validation/input-error.js";
import {describeContract, FIGURE_HEADINGS, figureRows} from "../loaders/report/contract.js";
import {printJson, printTable} from "./terminal.js";

export function addContractsCommand(program: Command): void {
  program
    .command("contracts")
    .description("list the contract presets, or show the figures of one")
    .argument("[preset]", "such as nl-fixed")
    .option("--on <date>", "show the terms that hold on a day, as 2027-01-01")
    .option("--json", "print one JSON document")
    .action((preset: ContractId | undefined, options: {on?: string; json?: boolean}) =>
      preset === undefined ? listContracts(options) : showContract(preset, options)
    );
}

export function addPlacesCommand(program: Command): void {
  program
    .command("places")
    .description("list the towns for which weather can be modelled")
    .argument("[text]", "the start of a town's or a country's name")
    .option("--json", "print one JSON document")
    .action((text: string = "", {json}: {json?: boolean}) => {
      const towns = findPlaces(text);
      if (towns.length === 0)
        throw new InputError(`no town or country starts with ${quote(text)}; leave it out to list all`);
      if (json) return printJson(towns);
      printTable(
        ["place", "country", "sun kWh/m²", "mean °C", "January °C", "usual contract"],
        towns.map(({name, country, sunKwhPerM2, meanC, januaryC, contract}) => [
          name,
          country,
          decimal(sunKwhPerM2),
          decimal(meanC, 1),
          decimal(januaryC, 1),
          contract ?? ""
        ])
      );
    });
}

function listContracts({on, json}: {on?: string; json?: boolean}): void {
  if (on !== undefined) throw new InputError("--on needs a preset");
  const all = Object.values(CONTRACTS);
  if (json) return printJson(all);
  printTable(
    ["preset", "name", "currency"],
    all.map(({id, name, currency}) => [id, name, currency])
  );
}

function showContract(preset: ContractId, {on, json}: {on?: string; json?: boolean}): void {
  const [terms, changes] = [contractTerms({preset, on}), contractChanges({preset, on})];
  if (json) return printJson({...terms, changes});
  console.log(`${describeContract(terms)}\n`);
  printTable(FIGURE_HEADINGS, figureRows(terms));
  console.log(["", ...terms.notes, ...changes.map(({from, what}) => `From ${from}: ${what}`)].join("\n"));
}
