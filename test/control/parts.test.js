// Each part of the model on a site small enough to work by hand.
import {describe, expect, test} from "vitest";
import {ageingSchema} from "../../lib/components/ageing.js";
import {kineticSchema} from "../../lib/components/kinetic.js";
import * as sunshift from "../../lib/index.js";
import {battery, car, expectPhysical, rounded, siteOf, tariffOf} from "../support/sites.js";

const {indicators, minCost, minOperatingCost, operatingCost, perfectForesight, predictive, simulate} = sunshift;
const solver = await sunshift.loadSolver();

function run(make, parts, options) {
  const site = siteOf(parts);
  const ledger = simulate(site, make({forecast: perfectForesight(site), solver, ...options}));
  expectPhysical(site, ledger);
  return {...indicators(ledger), ...operatingCost(ledger), ledger, plan: ledger.plan};
}

const empty = (changes) => battery({initialSoc: 0, ...changes});
const cheapThenDear = {load: [0, 0], tariff: tariffOf([0.1, 0.5], [0.1, 0.5])};
const converter = {inverterKw: 3, inverterEfficiency: 0.9, trackerEfficiency: 1, cableEfficiency: 1};
const fleet = {
  limitKw: Float64Array.of(4, 4),
  keptShare: Float64Array.of(0, 1),
  addedKg: Float64Array.of(0.25, 0),
  kwhPerKg: 20,
  eurPerKg: 4
};

describe.each([
  ["min-operating-cost", minOperatingCost],
  ["predictive", predictive]
])("%s plans for", (name, make) => {
  const expectCost = (parts, eur, digits = 4) => {
    const {totalEur, plan} = run(make, parts);
    expect(totalEur).toBeCloseTo(eur, digits);
    expect(plan).toMatchObject({ignored: [], optimal: name !== "predictive"});
  };

  test("the converter", () =>
    expectCost({...cheapThenDear, stores: [empty()], converter}, 3 * 0.1 - 3 * 0.9 * 0.9 * 0.5));

  test("cables, whose loss spreads the charging", () => {
    const cables = {store: {lossShare: 0.1, atKw: 5}};
    const parts = {load: [0, 0], tariff: tariffOf([0.3, 0.3], [0, 0]), stores: [empty({finalSoc: 0.5})], cables};
    expectCost(parts, 2 * (2.5 + 0.02 * 2.5 ** 2) * 0.3, 3);
  });

  test("the charging taper", () => {
    // From the knee, the 5 kWh that are missing decay at 5 kW / 5 kWh.
    const stores = [battery({chargeTaper: {fromSoc: 0.5, endShare: 0}})];
    expectCost({...cheapThenDear, stores}, -0.4 * 5 * (1 - Math.exp(-1)));
  });

  test("the discharging taper", () => {
    const parts = {load: [0], tariff: tariffOf([0.5], [0.5]), stores: [battery({dischargeTaperSoc: 0.5, finalSoc: 0})]};
    expectCost(parts, -0.5 * 5 * (1 - Math.exp(-1)));
  });

  test("a charger's minimum", () => {
    const stores = [car({initialSoc: 0, finalSoc: 0.4, dischargeKw: 0, minChargeKw: 4})];
    expectCost({load: [0, 0], pv: [3, 2], tariff: tariffOf([0.3, 0.3], [0.1, 0.1]), stores}, 0.3 - 2 * 0.1);
  });

  test("the peak charge", () => {
    const tariff = {...tariffOf([0.1, 0.2], [0, 0]), peakEurPerKwMonth: 3};
    expectCost({load: [0, 0], tariff, stores: [empty({finalSoc: 0.4})]}, 2 * 3 + 2 * 0.1 + 2 * 0.2);
  });

  test("net metering by price period, in which a night's export must cancel the night's import first", () => {
    const periods = [
      {price: 0.2, share: Float64Array.of(1, 1, 0)},
      {price: 0.3, share: Float64Array.of(0, 0, 1)}
    ];
    const tariff = {...tariffOf([0.2, 0.2, 0.3], [0.05, 0.05, 0.05]), periods, netMetering: true};
    expectCost({load: [3, 0, 4], pv: [0, 2, 0], tariff, stores: [empty({capacityKwh: 1})]}, 2 * 0.2 + 3 * 0.3);
  });

  test("the operator's limit, and stores what it stops only if that is not paid for", () => {
    const parts = {load: [0, 0], pv: [5, 0], tariff: tariffOf([0.3, 0.3], [0.1, 0.08]), stores: [empty()]};
    const limited = (compensated) => ({...parts, feedInLimits: [{fromStep: 0, toStep: 1, exportKw: 1, compensated}]});
    expectCost(limited(false), -0.1 - 4 * 0.08);
    expectCost(limited(true), -5 * 0.1);
  });

  test("fuel cells, whose hydrogen goes to the dearest hour", () =>
    expectCost({load: [4, 4], tariff: tariffOf([0.3, 0.5], [0, 0]), fuelCells: fleet}, 5 * 0.2 + 3 * 0.3));

  test("reserve", () => {
    const reserve = {upPrice: Float64Array.of(0.02), downPrice: Float64Array.of(0.01), symmetric: false};
    expectCost({load: [0], tariff: tariffOf([0.3], [0]), stores: [battery({initialSoc: 0.3})], reserve}, -0.06 - 0.05);
  });

  test("a selling price above the buying price", () =>
    expectCost({load: [1, 1], tariff: tariffOf([0.1, 0.1], [0.1, 0.4]), stores: [empty()]}, 6 * 0.1 - 4 * 0.4));
});

test("wear keeps the least operating cost from a trade that the least bill takes", () => {
  const parts = {
    load: [0, 0],
    tariff: tariffOf([0.1, 0.12], [0.1, 0.12]),
    stores: [empty({ageing: ageingSchema.parse({})})]
  };
  const [bill, operating] = [run(minCost, parts), run(minOperatingCost, parts)];
  expect(bill.costEur).toBeCloseTo(-0.1, 3);
  expect(bill.totalEur).toBeGreaterThan(0);
  expect(rounded([operating.totalEur, operating.wearEur])).toEqual([0, 0]);
});

test("the least bill burns hydrogen, which is not on the bill, but none for nothing", () => {
  const {ledger, plan} = run(minCost, {load: [1, 2], tariff: tariffOf([0.1, 0.1], [0, 0]), fuelCells: fleet});
  expect([rounded(ledger.fuelCellKw), plan.optimal]).toEqual([[1, 2], true]);
});

test("a car is not emptied for a load beyond the import limit", () => {
  const stores = [car({trips: [{leaveStep: 1, backStep: 2, energyKwh: 4}], finalSoc: 0})];
  const {unservedTripKwh, unservedLoadKwh} = run(minCost, {load: [5, 0], stores, connection: {importKw: 2}});
  expect(rounded([unservedTripKwh, unservedLoadKwh])).toEqual([0, 2]);
});

describe("a run is not called optimal", () => {
  test.each([1, 2])("with a part that has no model (%i stores)", (count) => {
    const stores = Array(count).fill(battery({kinetic: kineticSchema.parse({})}));
    expect(run(minCost, {load: [1], stores}).plan).toMatchObject({
      optimal: false,
      gapEur: null,
      ignored: ["the kinetic battery's limits"]
    });
  });

  test.each([1, 2])("on a forecast that turns out wrong (%i stores)", (count) => {
    const forecast = () => ({loadKw: Float64Array.of(0, 3), pvKw: new Float64Array(2)});
    expect(run(minCost, {...cheapThenDear, stores: Array(count).fill(empty())}, {forecast}).plan.optimal).toBe(false);
  });

  test.each([1, 2])("when a trip does not go as expected (%i stores)", (count) => {
    const trips = [{leaveStep: 1, backStep: 3, energyKwh: 2, expected: {backStep: 2, energyKwh: 2}}];
    const parts = {
      load: [0, 0, 0, 0],
      tariff: tariffOf([3, 3, 1, 2], [0, 0, 0, 0]),
      stores: Array(count).fill(car({trips}))
    };
    expect(run(minCost, parts).plan.optimal).toBe(false);
  });
});

test("predictive does not pay twice for a peak that the month has had", () => {
  const tariff = {...tariffOf([0.3, 0.1, 0.2, 0.2], [0, 0, 0, 0]), peakEurPerKwMonth: 3};
  const stores = [
    car({initialSoc: 0, finalSoc: 0.5, dischargeKw: 0, trips: [{leaveStep: 0, backStep: 1, energyKwh: 0}]})
  ];
  expect(rounded(run(predictive, {load: [6, 0, 0, 0], tariff, stores}).ledger.stores[0].chargeKw)).toEqual([
    0, 5, 0, 0
  ]);
});

test("predictive knows that exports will be netted against imports beyond its horizon", () => {
  const tariff = {...tariffOf(Array(6).fill(0.3), Array(6).fill(0.05)), netMetering: true};
  const parts = {load: [0, 1, 0, 0, 0, 9], pv: [4, 0, 0, 0, 0, 0], tariff, stores: [empty({chargeEfficiency: 0.9})]};
  expect(run(predictive, parts, {horizonHours: 2}).lossKwh).toBeCloseTo(0, 6);
});
