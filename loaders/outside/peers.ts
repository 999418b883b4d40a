// Sunshift beside the stored results of other projects: HTW Berlin's PVprog, and evcc's optimizer.
import {join} from "node:path";
import {compareForesight, type ForesightRuns} from "../../lib/analysis/foresight.js";
import {runController} from "../../lib/analysis/run-scenario.js";
import {savingShare} from "../../lib/analysis/saving.js";
import {parseScenario} from "../../lib/scenario/schema.js";
import type {Solver} from "../../lib/solvers/solver.js";
import {readYaml} from "../files.js";
import {siteBuilder} from "./scenarios.js";

export const PVPROG_FILES = ["pvprog/scenario.json", "pvprog/expected.json"];
export const EVCC_FILES = ["evcc/expected.json"];

type Outcome = Record<"costEur" | "curtailedKwh", number>;

/** One controller on a benchmark's home. The share is of what foresight saves against Sunshift's rule. */
export interface ControlRow extends Outcome {
  /** Sunshift, or the other project. */
  readonly by: string;
  readonly controller: "rule" | "past" | "perfect";
  readonly share: number | null;
}

/** Another project's rule and its controller on past data, each followed by Sunshift's, and then perfect foresight. */
export function controlRows(name: string, theirs: Record<"rule" | "past", Outcome>, ours: ForesightRuns): ControlRow[] {
  const range = {baselineEur: ours.rule.result.costEur, bestEur: ours.perfect.result.costEur};
  const row = (by: string, controller: ControlRow["controller"], {costEur, curtailedKwh}: Outcome): ControlRow => ({
    by,
    controller,
    costEur,
    curtailedKwh,
    share: savingShare({costEur, ...range})
  });
  return [
    ...(["rule", "past"] as const).flatMap((kind) => [
      row(name, kind, theirs[kind]),
      row("Sunshift", kind, ours[kind].result)
    ]),
    row("Sunshift", "perfect", ours.perfect.result)
  ];
}

type Energies = Record<"importKwh" | "exportKwh" | "curtailedKwh", number>;

/** PVprog publishes energies. The flat prices that make them a bill are the scenario's. */
export async function comparePvprog(folder: string, solver: Solver): Promise<ControlRow[]> {
  const [scenario, expected] = await Promise.all(PVPROG_FILES.map((file) => readYaml(join(folder, file))));
  const {earlyCharging, forecastBased} = (expected as Record<string, Record<string, Energies>>)["scenario.json"];
  const built = await siteBuilder(join(folder, "pvprog"))(scenario);
  const {buy, sell} = built.site.tariff!;
  const [rule, past] = [earlyCharging, forecastBased].map(({importKwh, exportKwh, curtailedKwh}) => ({
    costEur: importKwh * buy[0] - exportKwh * sell[0],
    curtailedKwh
  }));
  return controlRows("PVprog", {rule, past}, compareForesight(built, solver));
}

/** The cost of one of evcc's test cases under Sunshift's `min-cost`, and what that is above the cost of evcc's schedule. */
export interface EvccRow {
  readonly name: string;
  readonly costEur: number;
  readonly aboveEur: number;
}

export async function compareEvcc(folder: string, solver: Solver): Promise<EvccRow[]> {
  const expected = (await readYaml(join(folder, EVCC_FILES[0]))) as Record<string, {evccCostEur: number}>;
  const rows: EvccRow[] = [];
  for (const [name, {evccCostEur}] of Object.entries(expected)) {
    const caseFolder = join(folder, "evcc/scenarios", name);
    const scenario = await readYaml(join(caseFolder, "scenario.json"));
    const spec = parseScenario(scenario).controllers.find((one) => typeof one !== "string" && one.name === "min-cost");
    const {costEur} = runController(await siteBuilder(caseFolder)(scenario), spec ?? "min-cost", solver).result;
    rows.push({name, costEur, aboveEur: costEur - evccCostEur});
  }
  return rows;
}
