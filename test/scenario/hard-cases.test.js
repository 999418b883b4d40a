// Scenarios whose right results come from an independent program or from working them by hand.
import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {runScenarioFile} from "../../loaders/scenario.js";

const FOLDER = "test/hard-cases";

test.each(readdirSync(FOLDER))("%s", async (name) => {
  const expected = JSON.parse(readFileSync(join(FOLDER, name, "expected.json"), "utf8"));
  const {results} = await runScenarioFile(join(FOLDER, name, "scenario.json"));
  for (const [controller, figures] of Object.entries(expected.results)) {
    const result = results.find((other) => other.controller === controller);
    expect(result.fallbacks ?? 0).toBe(0);
    for (const [field, right] of Object.entries(figures)) {
      const {min = -Infinity, max = Infinity} =
        typeof right === "number" ? {min: right - 0.01, max: right + 0.01} : right;
      expect(result[field], `${controller}: ${field}`).toBeGreaterThanOrEqual(min);
      expect(result[field], `${controller}: ${field}`).toBeLessThanOrEqual(max);
    }
  }
});
