import type {Command} from "commander";
import type {Advice, SizeSearch} from "../lib/advice/answer.js";
import {decimal, money} from "../lib/analysis/figures.js";
import {InputError} from "../lib/validation/input-error.js";
import {adviseOnFile} from "../loaders/advice/pool.js";
import {numberFrom, printable, printJson, printNotes, printTable, progressLine, warn} from "./terminal.js";

const HELP = `
It judges the scenario's offers, or without offers searches sizes of a battery and of
panels. It also judges what is free: steering the cars and the heat pump, and other
contracts. Each saving is against the same site without that one measure, under the
scenario's first controller. Leave out controllers for one that knows only the past.

With under 28 days of readings it gives no advice, and ends with status 2.

Example:
  sunshift advise examples/advice.yaml`;

export function addAdviseCommand(program: Command): void {
  program
    .command("advise")
    .description("say what a site should steer, switch or buy, and what that saves")
    .argument("<scenario>", "a JSON or YAML file")
    .option("--json", "print one JSON document")
    .option("--workers <count>", "worker threads (default: one for each core, up to 8)", numberFrom(1, 256))
    .addHelpText("after", HELP)
    .action(async (path: string, {json, workers}: {json?: boolean; workers?: number}) => {
      const progress = progressLine("simulating");
      const advice = await adviseOnFile(path, {workers, onProgress: progress.show}).finally(progress.clear);
      if (advice.declined) throw new InputError(`${path}: ${advice.headline}`);
      advice.warnings.forEach(warn);
      if (json) printJson(advice);
      else printAdvice(advice);
    });
}

function printAdvice(advice: Advice): void {
  const {headline, measures, together, sizes, sizePairs, controls, contracts, basis, assumptions, currency} = advice;
  const amount = (value: number): string => money(value, currency, 0);
  const heading = (text: string): void => console.log(`\n${printable(text)}`);
  console.log(printable(headline));
  for (const measure of measures) {
    heading(measure.headline);
    for (const sentence of measure.sentences) console.log(`  ${printable(sentence)}`);
  }
  if (together) heading(`Steering and switching together save ${amount(together.savedEurPerYear)} a year.`);
  printSizes("battery", "kWh", sizes.battery, amount);
  printSizes("new panels", "kWp", sizes.pv, amount);
  if (sizePairs && sizePairs.best.pvKwp > 0) {
    const {pvKwp, batteryKwh, netPresentEur} = sizePairs.best;
    const battery = batteryKwh > 0 ? `a battery of ${batteryKwh} kWh` : "no battery";
    heading(`Of all pairs of sizes, ${pvKwp} kWp and ${battery} gain most: ${amount(netPresentEur)}.`);
  }
  if (controls.length > 1) {
    console.log();
    printTable(
      ["control", "cost a year", ""],
      controls.map(({name, costEurPerYear, isReliable}) => [
        name,
        amount(costEurPerYear),
        isReliable ? "" : "leaves needs unmet"
      ])
    );
  }
  if (contracts.length > 1) {
    const battery = contracts[0].battery?.name;
    console.log();
    printTable(
      ["contract", "cost a year", "saves", "best control", ...(battery ? [`net present value: ${battery}`] : [])],
      contracts.map(({name, best, savedEurPerYear, isCurrent, battery}) => [
        name,
        amount(best.costEurPerYear),
        isCurrent ? "–" : amount(savedEurPerYear),
        best.name,
        ...(battery ? [amount(battery.netPresentEur)] : [])
      ])
    );
  }
  printNotes([...basis.sentences, ...assumptions]);
}

function printSizes(what: string, unit: string, search: SizeSearch | null, amount: (value: number) => string): void {
  if (!search) return;
  console.log();
  printTable(
    [what, "price", "saves a year", "net present value", "payback in years", ""],
    search.sizes.map(({size, priceEur, savedEurPerYear, netPresentEur, paybackYears}) => [
      size === 0 ? "none" : `${size} ${unit}`,
      ...[priceEur, savedEurPerYear, netPresentEur].map(amount),
      paybackYears === null ? "–" : decimal(paybackYears, 1),
      size === search.best ? "best" : ""
    ])
  );
}
