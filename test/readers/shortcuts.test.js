import {join} from "node:path";
import fc from "fast-check";
import {expect, test} from "vitest";
import {NumberColumn} from "../../lib/readers/numbers.js";
import {ScenarioFiles} from "../../lib/scenario/files.js";
import {parseMoment} from "../../lib/scenario/moments.js";
import {readYaml} from "../../loaders/files.js";
import {scratch} from "../support/command.js";

test("a plain number is read to the last bit, with either decimal mark", () => {
  const cells = fc.stringMatching(/^-?\d{1,9}(\.\d{0,9})?$/);
  fc.assert(
    fc.property(cells, fc.constantFrom(".", ","), (cell, mark) => {
      const column = new NumberColumn();
      column.add(cell.replace(".", mark), 1);
      expect(column.finish(mark)[0]).toBe(Number(cell) + 0);
    }),
    {seed: 1, numRuns: 2000}
  );
});

test.each([
  ["once if its columns state their units", "time,load_kw,buy_eur_per_kwh", 1],
  ["for each unit that it is taken to be in", "time,load,buy", 2]
])("a scenario's file is read %s", async (_, header, times) => {
  let opened = 0;
  const files = new ScenarioFiles(() => {
    opened++;
    return new TextEncoder().encode(`${header}\n2024-05-06T00:00Z,1,0.2\n2024-05-06T01:00Z,2,0.3\n`);
  });
  const [, load, buy] = header.split(",");
  const power = await files.column("load", {file: "site.csv", column: load}, "load", "UTC");
  const price = await files.column("tariff.buy", {file: "site.csv", column: buy}, "price", "UTC");
  expect([power.series.unit, price.series.unit, opened]).toEqual(["kW", "EUR/kWh", times]);
});

test("a moment in UTC must exist", () => {
  expect(parseMoment("2024-02-29T08:00Z", "UTC", "leave")).toBe(Date.UTC(2024, 1, 29, 8));
  expect(parseMoment("2024-02-29T24:00Z", "UTC", "leave")).toBe(Date.UTC(2024, 2, 1));
  for (const text of ["2023-02-29T08:00Z", "2023-13-01T08:00Z", "2023-01-01T08:60:00.000Z"])
    expect(() => parseMoment(text, "UTC", "leave")).toThrow("allowed: a date or time");
});

test("a key that occurs twice in JSON is refused", async () => {
  const folder = scratch({"twice.json": '{"load": 1, "load": 2}'});
  await expect(readYaml(join(folder, "twice.json"))).rejects.toThrow("unique");
});
