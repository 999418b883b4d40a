// The comparisons with other projects: run where their files are, and read from the archive where they are not.
import {expect, test} from "vitest";
import {loadHighs} from "../../lib/index.js";
import {comparePvgis} from "../../loaders/outside/pvgis.js";
import {comparePvprog} from "../../loaders/outside/peers.js";
import {archivedResults, outsideResults} from "../../loaders/outside/results.js";
import {BENCHMARKS, DATA, testWithBenchmarks, testWithData} from "../support/shared.js";

const near = (rows, field) => rows.map((row) => expect.closeTo(row[field], 2));

test("without the files, every comparison comes from the archive and says so", async () => {
  const results = await outsideResults({data: "test/support", benchmarks: "test/support"});
  expect(Object.keys(results)).toEqual(Object.keys(archivedResults()));
  for (const {archived, rows} of Object.values(results)) {
    expect(archived).toMatch(/^\d{4}-\d\d-\d\d$/);
    expect(rows.length).toBeGreaterThan(0);
  }
});

testWithBenchmarks("on the past alone, predictive beats PVprog's controller on HTW Berlin's year", async () => {
  const rows = await comparePvprog(BENCHMARKS, await loadHighs());
  const costOf = (by, controller) => rows.find((row) => row.by === by && row.controller === controller).costEur;
  expect(costOf("PVprog", "past")).toBeCloseTo(493.7, 2);
  expect(costOf("Sunshift", "perfect")).toBeCloseTo(482.43, 2);
  expect(costOf("Sunshift", "past")).toBeLessThan(costOf("PVprog", "past"));
  expect(rows.map(({costEur}) => costEur)).toEqual(near(archivedResults().pvprog.rows, "costEur"));
});

testWithData("the archived yields of PVGIS's roof are what the model gives", async () => {
  const rows = await comparePvgis(DATA);
  expect(rows.map(({yieldKwh}) => yieldKwh)).toEqual(near(archivedResults().pvgis.rows, "yieldKwh"));
});
