import {readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {scratch, sunshift} from "../support/command.js";

test("a British home's bill is in pounds in the text, the JSON and the report", async () => {
  const period = {start: "2026-06-01", end: "2026-06-03", stepMinutes: 60};
  const batteries = [{capacityKwh: 5, chargeKw: 2}];
  const scenario = {
    version: 1,
    period,
    load: 1,
    contract: "gb-day-night",
    batteries,
    controllers: ["uncontrolled", "min-cost"]
  };
  const folder = scratch({"home.json": scenario});
  const [file, report] = ["home.json", "report.html"].map((name) => join(folder, name));
  const text = await sunshift(["simulate", file, "--bill"]);
  const {currency, results} = JSON.parse((await sunshift(["simulate", file, "--json", "--report", report])).stdout);
  expect([currency, ...results.map(({bill}) => bill.total)]).toEqual(["GBP", ...results.map(({costEur}) => costEur)]);
  // 34 kWh at 30p, 14 kWh at 14p, and two days at 57.21p.
  expect(text.stdout).toMatch(/Import, low rate +14.00 kWh +£0.14000 +£1.96\n.*\nTotal +£13.30/);
  for (const shown of [text.stdout, readFileSync(report, "utf8")]) {
    expect(shown).toMatch(/Assumed: /);
    expect(shown).toContain("£13.30");
    expect(shown).not.toMatch(/€|\b[Cc]ents\b|\beuros\b/);
  }
});
