import {describe, expect, test} from "vitest";
import {runScenario} from "../../lib/analysis/run-scenario.js";
import {operatingCost} from "../../lib/analysis/operating-cost.js";
import {uncontrolled} from "../../lib/control/uncontrolled.js";
import {simulate} from "../../lib/simulation/plant.js";
import {forSeeds, rounded, siteOf, tariffOf} from "../support/sites.js";

/** A site that imports, or exports where negative, a power in each hour from a local time in Amsterdam. */
async function run(start, netKw, tariff, stepMinutes = 60) {
  const startMs = Date.parse(start);
  const rows = netKw.map(
    (kw, step) =>
      `${new Date(startMs + step * stepMinutes * 60_000).toISOString()},${Math.max(0, kw)},${Math.max(0, -kw)}`
  );
  const open = () => new TextEncoder().encode(["time,load_kw,pv_kw", ...rows].join("\n"));
  const [load, pv] = ["load_kw", "pv_kw"].map((column) => ({file: "f", column}));
  const scenario = {version: 1, timeZone: "Europe/Amsterdam", load, pv, tariff, controllers: ["uncontrolled"]};
  const {results, ledgers} = await runScenario(scenario, {open});
  return {costEur: results[0].costEur, buy: rounded(ledgers[0].tariff.buy)};
}

describe("net metering with three price periods", () => {
  const timeOfUse = [
    {from: "01:00", to: "02:00", price: 0.3},
    {from: "02:00", to: "03:00", price: 0.4}
  ];
  const cost = async (netKw, netMetering = true) =>
    (await run("2024-05-06T00:00+02:00", netKw, {buy: {timeOfUse, otherwise: 0.2}, sell: 0.05, netMetering})).costEur;

  test.each([
    ["an export cancels its own period's import first", [5, 0, 5, -5], 5 * 0.4],
    ["what is left cancels the dearest import", [-6, 5, 5, 0], 4 * 0.3],
    ["what is left of the year is sold", [-12, 5, 5, 0], -2 * 0.05]
  ])("%s", async (_, netKw, eur) => expect(await cost(netKw)).toBeCloseTo(eur, 9));

  test("a stated refund takes the place of that rule", async () =>
    expect(await cost([-6, 5, 5, 0], {refundEurPerKwh: 0.1})).toBeCloseTo(3.5 - 6 * 0.15, 9));
});

test("a netting year ends on the anniversary of the period's start", async () => {
  const days = (exportDay) => Array.from({length: 367}, (_, day) => (day === 0 ? 1 : day === exportDay ? -1 : 0));
  const cost = async (exportDay) =>
    (await run("2022-05-06T12:00+02:00", days(exportDay), {buy: 0.3, sell: 0.1, netMetering: true}, 1440)).costEur;
  expect(rounded([await cost(364), await cost(365)])).toEqual([0, 4.8]);
});

test("a day that no year has is refused as the start of a netting year", async () => {
  await expect(run("2024-05-06T00:00Z", [1, 1], {buy: 0.3, netMetering: {yearStarts: "04-31"}})).rejects.toThrow(
    /yearStarts is "04-31"/
  );
});

test("a time-of-use price is the mean over each step, also past midnight and when the clocks go back", async () => {
  const buy = {timeOfUse: [{days: ["sat"], from: "23:30", to: "02:15", price: 0.1}], otherwise: 0.5};
  const hours = await run("2024-10-26T23:00+02:00", [1, 1, 1, 1, 1, 1], {buy});
  expect(hours.buy).toEqual([0.3, 0.1, 0.1, 0.4, 0.4, 0.5]);
  expect((await run("2024-10-26T23:00+02:00", [1, 1], {buy}, 180)).costEur).toBeCloseTo(hours.costEur, 9);
});

test("a compensated limit leaves an unsteered site as well off as no limit, and no better", () => {
  forSeeds(100, (random) => {
    const column = (mostKw) => Array.from({length: 6}, () => random.uniform(0, mostKw));
    const converter = {
      inverterKw: random.uniform(2, 9),
      inverterEfficiency: 0.97,
      trackerEfficiency: 0.98,
      cableEfficiency: 0.99
    };
    const site = siteOf({
      load: column(2),
      pv: column(12),
      tariff: tariffOf(Array(6).fill(0.3), column(0.2)),
      feedInLimits: [{fromStep: 2, toStep: 4, exportKw: random.uniform(0, 6), compensated: false}],
      ...(random.chance(0.5) && {converter}),
      ...(random.chance(0.5) && {connection: {exportKw: random.uniform(0, 8)}}),
      ...(random.chance(0.5) && {cables: {pv: {lossShare: 0.03, atKw: 10}}})
    });
    const limit = {fromStep: 1, toStep: 5, exportKw: random.uniform(0, 4), compensated: true};
    const [free, limited] = [site, {...site, feedInLimits: [...site.feedInLimits, limit]}].map(
      (variant) => operatingCost(simulate(variant, uncontrolled())).totalEur
    );
    expect(limited).toBeCloseTo(free, 7);
  });
});
