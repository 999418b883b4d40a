// What users stored with the first release, opened without a browser.
import {cpSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {unzipSync} from "fflate";
import Papa from "papaparse";
import {expect, test} from "vitest";
import {runScenarioFile} from "../../loaders/index.js";
import {fromJson} from "../../src/components/notebook/document.js";
import {fromFragment} from "../../src/components/notebook/formats/link.js";
import {fromPage} from "../../src/components/notebook/formats/page.js";
import {scratch, sunshift} from "../support/command.js";
import {storedPath, storedText} from "../support/release.js";

const parseCsv = (text) => Papa.parse(text, {header: true, dynamicTyping: true, skipEmptyLines: true}).data;

test("a stored sweep plan runs, and gives the bills that it gave", async () => {
  // The plan names its scenario as ../cases/battery-flat-tariff.
  const cwd = scratch({"plans/plan.yaml": storedText("plan.yaml")});
  cpSync("test/cases", join(cwd, "cases"), {recursive: true});
  const {status, stderr} = await sunshift(["sweep", "plans/plan.yaml", "--out", "runs.csv", "--workers", "1"], {cwd});
  expect(status, stderr).toBe(0);
  expect(parseCsv(readFileSync(join(cwd, "runs.csv"), "utf8"))).toMatchObject([
    {"batteries.0.capacityKwh": 2, controller: "min-cost", costEur: expect.closeTo(-0.2594, 3)},
    {"batteries.0.capacityKwh": 6.6, controller: "min-cost", costEur: expect.closeTo(-2.7392, 3)}
  ]);
});

test.each(["scenario.json", "reference.json"])("%s of a stored download gives the bill of its meter", async (name) => {
  const folder = scratch(unzipSync(readFileSync(storedPath("sunshift-your-site.zip"))));
  const billEur = parseCsv(storedText("meter.csv")).reduce(
    (sum, row) => sum + 0.3 * row.import_kwh - 0.07 * row.export_kwh,
    0
  );
  const {results} = await runScenarioFile(join(folder, name));
  expect(results.map(({costEur}) => costEur)).toEqual([expect.closeTo(billEur, 6)]);
});

test("a notebook's page, link and stored copy hold the same cells", () => {
  const notebook = fromPage(storedText("my-utrecht-notebook.md"), {name: "", study: "delft"});
  expect([notebook.study, notebook.cells.length]).toEqual(["utrecht", 5]);
  const link = JSON.parse(storedText("links.json")).notebook;
  expect(fromFragment(link.split("#")[1], "utrecht")).toEqual(notebook);
  const stored = JSON.parse(storedText("local-storage.json"))["sunshift:notebook utrecht"];
  expect(fromJson(stored, "utrecht")).toEqual(notebook);
});
