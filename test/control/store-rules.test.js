// Barred trade with the grid, targets, a final value and switched phases, on days that can be worked by hand.
import {describe, expect, test} from "vitest";
import * as sunshift from "../../lib/index.js";
import {OPTIMISERS, REPLANNERS, RULES} from "../support/promises.js";
import {battery, car, rounded, siteOf, tariffOf} from "../support/sites.js";

const {indicators, runScenario, simulate, sliceSite} = sunshift;
const cheapest = (site) => simulate(site, OPTIMISERS["min-cost"](site));
const asking = (wishesKw) => ({
  name: "test",
  start: () => ({decide: ({step}, {storeKw}) => storeKw.fill(wishesKw[step])})
});

test("a battery that may not charge from the grid stores only the surplus, however cheap the grid is", () => {
  const stores = [battery({initialSoc: 0, noGridCharging: true})];
  const site = siteOf({load: [1, 1, 5], pv: [0, 3, 0], stores, tariff: tariffOf([0.01, 0.01, 0.5], [0, 0, 0])});
  expect(rounded(simulate(site, asking([5, 5, 0])).stores[0].chargeKw)).toEqual([0, 2, 0]);
  const best = cheapest(site);
  expect(rounded(best.importKw)).toEqual([1, 0, 3]);
  expect(best.plan.optimal).toBe(true);
});

test("such a battery still takes the PV that a full inverter cannot pass", () => {
  const converter = {inverterKw: 2, inverterEfficiency: 1, trackerEfficiency: 1, cableEfficiency: 1};
  const stores = [battery({initialSoc: 0, noGridCharging: true})];
  const best = cheapest(siteOf({load: [3, 2], pv: [4, 0], stores, converter, tariff: tariffOf([0.3, 0.3], [0, 0])}));
  expect(rounded(best.importKw)).toEqual([1, 0]);
  expect(best.plan.optimal).toBe(true);
});

test("a battery that may not export feeds a car", () => {
  const stores = [battery({finalSoc: 0, noExport: true}), car({initialSoc: 0, finalSoc: 0.3, dischargeKw: 0})];
  const best = cheapest(siteOf({load: [0, 0], stores, tariff: tariffOf([0.5, 0.5], [0.4, 0.4])}));
  expect(indicators(best)).toMatchObject({importKwh: expect.closeTo(0, 6), exportKwh: expect.closeTo(0, 6)});
  expect(best.stores[1].energyKwh[1]).toBeGreaterThan(3 - 1e-6);
  expect(best.plan.optimal).toBe(true);
});

test.each([
  [0.15, 0],
  [0.25, 5],
  [0.35, 10]
])("energy that is worth %f at the end is bought wherever it costs less", (finalValueEurPerKwh, finalKwh) => {
  const stores = [battery({initialSoc: 0, finalValueEurPerKwh})];
  const best = cheapest(siteOf({load: [0, 0], stores, tariff: tariffOf([0.2, 0.3], [0, 0])}));
  expect(best.stores[0].energyKwh[1]).toBeCloseTo(finalKwh, 6);
  expect(best.plan.optimal).toBe(true);
});

describe("a charge to reach by a time", () => {
  const stores = [car({initialSoc: 0, chargeKw: 3, targets: [{step: 4, soc: 0.8}]})];
  const prices = [0.3, 0.2, 0.4, 0.3, 0.1, 0.1];
  const site = siteOf({load: prices.map(() => 1), stores, tariff: tariffOf(prices, Array(6).fill(0))});

  test.each(Object.entries({...RULES, ...REPLANNERS, ...OPTIMISERS}))("is reached under %s", (_, make) =>
    expect(simulate(site, make(site)).stores[0].energyKwh[3]).toBeGreaterThan(8 - 1e-5)
  );

  test("moves with a slice of the site", () =>
    expect([sliceSite(site, 1, 5), sliceSite(site, 4, 6)].map(({stores}) => stores[0].targets)).toEqual([
      [{step: 3, soc: 0.8}],
      []
    ]));

  test("is reported if it is missed, or lies outside the period", async () => {
    const targets = [
      {by: "2024-05-06T02:30", soc: 1},
      {by: "2024-05-08", soc: 1}
    ];
    const {warnings} = await runScenario({
      version: 1,
      period: {start: "2024-05-06", end: "2024-05-07", stepMinutes: 60},
      load: 0,
      vehicles: [{capacityKwh: 20, chargeKw: 2, chargeEfficiency: 1, targets}],
      controllers: ["min-cost"]
    });
    expect(warnings).toContain("min-cost: vehicle is 6.00 kWh short of its target at 2024-05-06 02:00");
    expect(warnings.join()).toMatch(/vehicles\[0\]\.targets\[1\]\.by is not from .* and is left out/);
  });
});

describe("a charger of 6 to 16 A that switches phases", () => {
  const switching = (changes) =>
    car({capacityKwh: 60, initialSoc: 0, chargeKw: 11.04, minChargeKw: 1.38, phaseSwitching: true, ...changes});

  test("runs from 1.38 to 3.68 kW, and from 4.14 to 11.04 kW", () => {
    const wishesKw = [1, 2, 3.9, 4.14, 12];
    const ledger = simulate(siteOf({load: wishesKw.map(() => 0), stores: [switching()]}), asking(wishesKw));
    expect(rounded(ledger.stores[0].chargeKw)).toEqual([0, 2, 3.68, 4.14, 11.04]);
  });

  test("goes up to three phases for a trip that one would leave short", () => {
    const stores = [switching({trips: [{leaveStep: 1, backStep: 2, energyKwh: 3.9}]})];
    expect(rounded(simulate(siteOf({load: [0, 0], stores}), sunshift.solarCharge()).importKw)).toEqual([4.14, 0]);
  });

  test("is planned around its gap", () => {
    const stores = [switching({finalSoc: 7.8 / 60})];
    const best = cheapest(siteOf({load: [0, 0], pv: [3.9, 3.9], stores, tariff: tariffOf([0.3, 0.4], [0.1, 0.1])}));
    expect(rounded(best.stores[0].chargeKw)).toEqual([4.14, 3.66]);
    expect(best.plan.optimal).toBe(true);
  });

  test("needs its least power", () =>
    expect(() => simulate(siteOf({load: [0], stores: [switching({minChargeKw: 4.14})]}), asking([0]))).toThrow(
      /minChargeKw is 4.14; allowed: with phaseSwitching, the least power on one phase/
    ));
});
