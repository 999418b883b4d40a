// What the files hold from before a scenario's period, and the share of the possible saving.
import {strToU8} from "fflate";
import {describe, expect, test} from "vitest";
import {loadSite, pastForecast, runScenario, simulate} from "../../lib/index.js";
import {indices} from "../../lib/series/vectors.js";
import {rounded} from "../support/sites.js";

const column = (name) => ({file: "site.csv", column: name});
const SCENARIO = {
  version: 1,
  period: {start: "2024-06-04"},
  load: column("load_kw"),
  pv: column("pv_kw"),
  tariff: {buy: {market: column("price"), markUp: 0.1}, sell: 0.05},
  batteries: [{capacityKwh: 5, chargeKw: 2, initialSoc: 0}]
};

/** Six days from 1 June. */
function filesWith(loadAt = (hour) => 1 + (hour % 24) / 10) {
  const lines = indices(144).map((hour) => {
    const time = new Date(Date.UTC(2024, 5, 1, hour)).toISOString();
    return [time, loadAt(hour), hour % 24 === 12 ? 4 : 0, hour % 24 < 6 ? 0.05 : 0.3].join();
  });
  return {open: () => strToU8(["time,load_kw,pv_kw,price", ...lines].join("\n"))};
}

describe("a site's history", () => {
  test("holds the rows before the period, so that the first forecast knows the day's shape", async () => {
    const {site} = await loadSite(SCENARIO, filesWith());
    expect(site.history.loadKw).toHaveLength(72);
    expect(rounded(site.history.buy.subarray(5, 7))).toEqual([0.15, 0.4]);
    expect(site.tariff.knownAhead).toEqual({buy: false, sell: true});
    const {loadKw, pvKw} = pastForecast(site)(0, 24);
    expect([rounded(loadKw), rounded(pvKw)]).toEqual([site.loadKw, site.pvKw].map((kw) => rounded(kw.slice(0, 24))));
  });

  test("is not there if the period starts with the files", async () => {
    expect((await loadSite({...SCENARIO, period: undefined}, filesWith())).site.history).toBeUndefined();
  });

  test("may have gaps, which are not filled from the period", async () => {
    const files = filesWith((hour) => (hour >= 72 ? 9 : hour >= 40 ? "" : 1));
    const {site, warnings} = await loadSite(SCENARIO, files);
    expect(new Set(site.history.loadKw)).toEqual(new Set([1]));
    expect(warnings).toEqual([]);
  });

  test("includes modelled panels", async () => {
    const panels = {location: {latitude: 52, longitude: 5}, pvArrays: [{kwp: 3}]};
    const {site} = await loadSite({...SCENARIO, ...panels}, filesWith());
    const {site: whole} = await loadSite({...SCENARIO, ...panels, period: undefined}, filesWith());
    expect(rounded(site.history.pvKw)).toEqual(rounded(whole.pvKw.subarray(0, 72)));
  });

  test("is not shown to a controller, nor are the load and the PV", async () => {
    const {site} = await loadSite(SCENARIO, filesWith());
    let shown;
    simulate(site, {name: "spy", start: (outline) => ((shown = Object.keys(outline)), {decide() {}})});
    expect(shown).toContain("tariff");
    for (const field of ["history", "loadKw", "pvKw", "inferredPvKw", "outsideC"]) expect(shown).not.toContain(field);
  });
});

describe("the share of the possible saving", () => {
  const past = {name: "min-cost", label: "past", forecast: "past"};

  test("runs from the first rule to perfect foresight", async () => {
    const controllers = [past, "solar-charge", "uncontrolled", "min-cost"];
    const {results, possibleSaving} = await runScenario({...SCENARIO, controllers}, filesWith());
    const [pastEur, ruleEur, , bestEur] = results.map(({costEur, storedChangeEur}) => costEur - storedChangeEur);
    expect(possibleSaving).toEqual({
      baseline: "solar-charge",
      best: "min-cost",
      cost: "costEur",
      eur: ruleEur - bestEur
    });
    const shares = results.map(({savingShare}) => savingShare);
    expect(shares).toEqual([(ruleEur - pastEur) / (ruleEur - bestEur), 0, expect.any(Number), 1]);
    expect(shares[0]).toBeGreaterThan(0.9);
    expect(shares[2]).toBeLessThan(0);
  });

  test.each([
    ["a run that knows the future", {controllers: ["solar-charge", past]}],
    ["a rule", {controllers: [past, "min-cost"]}],
    ["anything to save", {batteries: [], controllers: ["solar-charge", "min-cost"]}]
  ])("is null without %s", async (_, fields) => {
    const {results} = await runScenario({...SCENARIO, ...fields}, filesWith());
    expect(results.map(({savingShare}) => savingShare)).toEqual([null, null]);
  });
});
