// Sunshift against the stored results of evcc's optimizer and of HTW Berlin's PVprog.
import {readdirSync, readFileSync} from "node:fs";
import {dirname, join} from "node:path";
import {expect} from "vitest";
import {runScenario} from "../lib/index.js";
import {energyKwh} from "../lib/series/series.js";
import {BENCHMARKS, testWithBenchmarks} from "./support/shared.js";

const COST_TOLERANCE_EUR = 0.001;

const readJson = (path) => JSON.parse(readFileSync(join(BENCHMARKS, path), "utf8"));

/** Runs one controller on a benchmark's scenario, with the options that the scenario gives it. */
async function run(path, name) {
  const scenario = readJson(path);
  const controller = scenario.controllers.find((spec) => (spec.name ?? spec) === name);
  const open = (file) => readFileSync(join(BENCHMARKS, dirname(path), file));
  const {results, ledgers} = await runScenario({...scenario, controllers: [controller]}, {open});
  return {result: results[0], ledger: ledgers[0]};
}

testWithBenchmarks(
  "min-cost finds evcc's cost, or no more where evcc has a rule that Sunshift leaves out",
  async () => {
    const expected = readJson("evcc/expected.json");
    const names = readdirSync(join(BENCHMARKS, "evcc/scenarios"));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) {
      const {evccCostEur, same} = expected[name];
      const {result} = await run(`evcc/scenarios/${name}/scenario.json`, "min-cost");
      const excessEur = result.costEur - evccCostEur;
      expect.soft(same ? Math.abs(excessEur) : excessEur, `scenario ${name}`).toBeLessThan(COST_TOLERANCE_EUR);
      expect.soft(result.unservedLoadKwh + result.unservedTripKwh, `scenario ${name}`).toBeLessThan(1e-4);
    }
  }
);

for (const [file, stepMinutes] of [
  ["scenario.json", 15],
  ["scenario-1min.json", 1]
]) {
  testWithBenchmarks(`solar-charge gives the year of PVprog's simple rule at ${stepMinutes}-minute steps`, async () => {
    const {source, compareWith, toleranceKwh, ...expected} = readJson("pvprog/expected.json")[file].earlyCharging;
    const {result, ledger} = await run(`pvprog/${file}`, compareWith);
    const [{chargeKw, dischargeKw}] = ledger.stores;
    const ours = {
      ...result,
      chargeKwh: energyKwh(chargeKw, ledger.grid),
      dischargeKwh: energyKwh(dischargeKw, ledger.grid)
    };
    expect(ledger.grid.stepMinutes).toBe(stepMinutes);
    for (const [field, kwh] of Object.entries(expected))
      expect.soft(Math.abs(ours[field] - kwh), `${field} of ${source}`).toBeLessThan(toleranceKwh);
  });
}
