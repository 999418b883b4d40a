// Control on forecasts from the past in measured homes, and the archive that the site shows without their files.
import {expect} from "vitest";
import {loadHighs} from "../../lib/index.js";
import {compareHomes} from "../../loaders/outside/homes.js";
import {archivedResults} from "../../loaders/outside/results.js";
import {DATA, testWithData} from "../support/shared.js";

const CENT = 0.01;

testWithData("in every measured home, under every tariff, the past is no worse than the simple rule", async () => {
  const rows = await compareHomes(DATA, await loadHighs());
  const archived = archivedResults().homes.rows;
  expect(rows).toHaveLength(archived.length);
  rows.forEach(({home, tariff, ruleEur, pastEur, perfectEur}, index) => {
    const name = `${home}, ${tariff}`;
    expect.soft(pastEur, name).toBeLessThan(ruleEur + CENT);
    expect.soft(pastEur, name).toBeGreaterThan(perfectEur - CENT);
    expect.soft(Math.abs(pastEur - archived[index].pastEur), `${name}: run npm run outside`).toBeLessThan(CENT);
  });
});
