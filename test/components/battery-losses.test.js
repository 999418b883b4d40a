import {describe, expect, test} from "vitest";
import {BATTERY_PRESETS, presetRatings} from "../../lib/components/battery-presets.js";
import {powerForKw, roundTripAt, storedKwh} from "../../lib/components/store.js";
import * as sunshift from "../../lib/index.js";
import {parseScenario} from "../../lib/scenario/schema.js";
import {battery, car, rounded, siteOf, tariffOf} from "../support/sites.js";

const {indicators, minCost, perfectForesight, simulate, solarCharge, uncontrolled} = sunshift;
const solver = await sunshift.loadSolver();
const cheapest = (site, options) => simulate(site, minCost({solver, forecast: perfectForesight(site), ...options}));
const junelight = (changes) => battery({...presetRatings("siemens-junelight"), ...changes});

describe("bslib's system S2", () => {
  /** The energy that the cells gain in an hour in which the whole system takes this much, in Wh. */
  function gainWh(watts) {
    const site = siteOf({load: [Math.max(0, -watts) / 1000], pv: [Math.max(0, watts) / 1000], stores: [junelight()]});
    const {importKwh, exportKwh, storedChangeKwh} = indicators(simulate(site, solarCharge()));
    expect(importKwh + exportKwh).toBeCloseTo(0, 9);
    return 1000 * storedChangeKwh;
  }

  test.each([
    [1500, 1407.923],
    [-1500, -1600.029],
    [200, 159.307],
    [-200, -243.043]
  ])("at %i W its cells change by %f Wh in an hour", (watts, wh) => expect(gainWh(watts)).toBeCloseTo(wh, 2));

  test("its round trip is 88.0% at 1500 W and 65.5% at 200 W", () => {
    expect(gainWh(1500) / -gainWh(-1500)).toBeCloseTo(0.88, 3);
    expect(gainWh(200) / -gainWh(-200)).toBeCloseTo(0.655, 3);
    expect(roundTripAt(junelight(), 0.2)).toBeCloseTo(0.655, 3);
  });

  test("asked for less than its idle loss, it rests and draws 14.9 W", () => {
    const ledger = simulate(siteOf({load: [0, 0.004], pv: [0.03, 0], stores: [junelight()]}), solarCharge());
    expect(indicators(ledger)).toMatchObject({storedChangeKwh: 0, lossKwh: expect.closeTo(2 * 0.0149, 9)});
  });
});

test.each(BATTERY_PRESETS)("%s finds the power for a change of energy", (preset) => {
  const store = presetRatings(preset);
  for (const kw of [-0.9, -0.1, 0.1, 0.9])
    expect(powerForKw(store, storedKwh(store, kw, 0.25), 0.25)).toBeCloseTo(kw, 9);
});

describe("a preset in a scenario", () => {
  const batteryOf = (spec) => parseScenario({version: 1, load: 1, batteries: [spec]}).batteries[0];

  test("gives way to the ratings that are stated", () =>
    expect(batteryOf({preset: "generic-ac", capacityKwh: 5, chargeKw: 2.5})).toMatchObject({
      capacityKwh: 5,
      dischargeKw: 2.5,
      chargeEfficiency: Math.sqrt(0.95),
      initialSoc: 0.5,
      partLoad: {charge: {idle: expect.closeTo(0.01823, 9)}}
    }));

  test("is refused by name if it is unknown or cannot go with a field", () => {
    expect(() => batteryOf({preset: "siemens"})).toThrow(/preset is "siemens"; allowed: generic-ac, siemens-junelight/);
    expect(() => batteryOf({preset: "generic-ac", minChargeKw: 0.5})).toThrow(/minChargeKw is 0.5; allowed: none/);
    expect(() => batteryOf({chargeKw: 2})).toThrow(/capacityKwh is missing/);
  });
});

test("standby is a loss and no demand, and is the last to be shed", () => {
  const stores = [battery({standbyKw: 0.1})];
  const ledger = simulate(siteOf({load: [1, 3], stores, connection: {importKw: 2}}), uncontrolled());
  expect([ledger.importKw, ledger.standbyKw, ledger.unservedLoadKw].map(rounded)).toEqual([
    [1.1, 2],
    [0.1, 0.1],
    [0, 1.1]
  ]);
  expect(indicators(ledger)).toMatchObject({demandKwh: 4, lossKwh: 0.2});
});

test.each([15, 60])("self-discharge takes its share of the energy above the minimum, at %i-minute steps", (minutes) => {
  const stores = [battery({minSoc: 0.2, initialSoc: 1, selfDischargePerDay: 0.25})];
  const site = siteOf({load: Array((48 * 60) / minutes).fill(0), stepMinutes: minutes, stores});
  expect(indicators(simulate(site, uncontrolled())).lossKwh).toBeCloseTo(8 * (1 - 0.75 ** 2), 9);
});

test("a rule charges a leaking car for the trips that follow one another", () => {
  const trips = [
    {leaveStep: 3, backStep: 20, energyKwh: 2},
    {leaveStep: 20, backStep: 22, energyKwh: 4}
  ];
  const stores = [car({initialSoc: 0, chargeKw: 10, selfDischargePerDay: 0.3, trips})];
  const summary = indicators(simulate(siteOf({load: Array(24).fill(0), stores}), solarCharge()));
  expect(summary.unservedTripKwh).toBe(0);
  expect(summary.importKwh).toBeCloseTo(2 + 4 / 0.7 ** (17 / 24), 6);
});

test("min-cost serves a large load from a battery with an idle loss, and leaves a small one to the grid", () => {
  const curve = {idle: 0.02, linear: 0, square: 0};
  const stores = [battery({initialSoc: 0, partLoad: {charge: curve, discharge: curve}})];
  const ledger = cheapest(siteOf({load: [0, 0.1, 2], stores, tariff: tariffOf([0.2, 0.3, 0.3], [0, 0, 0])}));
  expect([ledger.stores[0].chargeKw, ledger.stores[0].dischargeKw].map(rounded)).toEqual([
    [2.2, 0, 0],
    [0, 0, 2]
  ]);
  expect(ledger.plan).toMatchObject({optimal: true, ignored: []});
});

test.each([false, true])("no peak is shaved below the tariff's floor (general solver: %s)", (alwaysUseSolver) => {
  const tariff = {...tariffOf([0.3, 0.3, 0.3], [0, 0, 0]), peakEurPerKwMonth: 5, peakFloorKw: 3};
  const stores = [battery({chargeEfficiency: 0.8, standbyKw: 0.1})];
  const ledger = cheapest(siteOf({load: [0, 4.9, 0], stores, tariff}), {alwaysUseSolver});
  expect(indicators(ledger).peakImportKw).toBeCloseTo(3, 5);
  expect(indicators(ledger).costEur).toBeCloseTo(15 + 0.3 * (3 + 0.2 + 2 / 0.8), 5);
  expect(ledger.plan).toMatchObject({optimal: true, method: alwaysUseSolver ? "highs" : "single-store"});
  expect(indicators(simulate(siteOf({load: [1, 1, 1], tariff}), uncontrolled())).costEur).toBeCloseTo(15.9, 9);
});
