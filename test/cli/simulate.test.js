import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {describe, expect, test} from "vitest";
import {rowsFromArrow} from "../../lib/series/arrow.js";
import {runScenarioFile} from "../../loaders/scenario.js";
import {scratch, sunshift} from "../support/command.js";

describe.each(readdirSync("test/cases"))("%s matches the independent optimum", (name) => {
  const expected = JSON.parse(readFileSync(`test/cases/${name}/expected.json`, "utf8"));
  const solvers = ["negative-prices", "trip-too-long"].includes(name) ? ["auto", "highs", "js"] : ["auto", "highs"];
  test.each(solvers)("with solver %s", async (solver) => {
    const {results} = await runScenarioFile(`test/cases/${name}/scenario.json`, {solver});
    expect(results.map(({controller}) => controller)).toEqual(Object.keys(expected));
    for (const result of results) {
      for (const [field, value] of Object.entries(expected[result.controller]))
        expect(Math.abs(result[field] - value), field).toBeLessThan(0.01);
      const general = solver === "auto" ? "interior" : solver;
      expect(result.method).toBe(solver === "auto" && name !== "two-cars-and-battery" ? "single-store" : general);
      expect(result.optimal).toBe(true);
    }
  });
});

test("an unservable trip is named, and standard output holds only JSON", async () => {
  const {status, stdout, stderr} = await sunshift(["simulate", "test/cases/trip-too-long/scenario.json", "--json"]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).results[0].unservedTrips).toEqual([
    {vehicle: "vehicle", leave: "2024-05-07T05:00:00Z", shortfallKwh: expect.closeTo(10.8, 6)}
  ]);
  expect(stderr).toContain("the trip of vehicle that leaves 2024-05-07 07:00 is 10.80 kWh short");
});

test("--out writes each ledger, and names stay text", async () => {
  const cwd = scratch({
    "site.yaml": `{version: 1, period: {start: 2024-06-01, end: 2024-06-02}, load: 2, tariff: {buy: 0.25},
      batteries: [{name: "=1+1", capacityKwh: 5, chargeKw: 2}], controllers: [{name: uncontrolled, label: ../as is}]}`
  });
  expect((await sunshift(["simulate", "site.yaml", "--out", "out"], {cwd})).stdout).toContain("€12.00");
  expect(readdirSync(join(cwd, "out"))).toEqual(["as-is.arrow", "as-is.csv"]);
  expect(readFileSync(join(cwd, "out/as-is.csv"), "utf8")).toContain(`,"'=1+1.chargeKw",`);
  const rows = rowsFromArrow(readFileSync(join(cwd, "out/as-is.arrow")));
  expect([rows.length, rows[95]]).toMatchObject([96, {time: new Date("2024-06-01T23:45Z"), importKw: 2}]);
});

test.each([
  [["missing.json"], "cannot read missing.json: it does not exist"],
  [["broken.json"], "broken.json is neither JSON nor YAML"],
  [["long.json", "--solver", "js"], "the js solver handles up to"],
  [["long.json", "--solver", "cplex"], "Allowed choices are auto, highs, js"]
])("simulate %j is refused with status 2", async (args, message) => {
  const long = {
    version: 1,
    period: {start: "2024-01-01", end: "2024-02-01"},
    load: 1,
    batteries: [{capacityKwh: 5, chargeKw: 2}],
    controllers: ["min-cost"]
  };
  const {status, stdout, stderr} = await sunshift(["simulate", ...args], {
    cwd: scratch({"broken.json": '{"version": [1,', "long.json": long})
  });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("the table gives a steered heat pump's energy and the comfort", async () => {
  const {stdout} = await sunshift(["simulate", "test/hard-cases/steered-heat-pump/scenario.json"]);
  const [headings, cells] = stdout.split("\n").map((line) => line.split(/ {2,}/));
  expect(Number(cells[headings.indexOf("heat pump kWh")])).toBeGreaterThan(10);
  expect(cells[headings.indexOf("too cold K·h")]).toBe("0.0");
});
