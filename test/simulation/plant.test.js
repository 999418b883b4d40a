import {describe, expect, test} from "vitest";
import {indicators, unevennessKwh} from "../../lib/analysis/indicators.js";
import {runScenario} from "../../lib/analysis/run-scenario.js";
import {uncontrolled} from "../../lib/control/uncontrolled.js";
import {simulate} from "../../lib/simulation/plant.js";
import {fullSite} from "../support/full-sites.js";
import {battery, car, expectPhysical, forSeeds, rounded, siteOf} from "../support/sites.js";

const asking = (wish) => ({
  name: "test",
  start: () => ({decide: (now, setPoints) => setPoints.storeKw.fill(wish(now))})
});

test("whatever a controller asks for, energy is conserved and limits hold", () => {
  forSeeds(300, (random) => {
    const site = fullSite(random);
    const decide = (_, setPoints) => {
      setPoints.storeKw.set(site.stores.map(() => random.normal(0, 12)));
      setPoints.curtailKw = random.normal(0, 5);
      setPoints.fuelCellKw = random.normal(0, 5);
    };
    expectPhysical(site, simulate(site, {name: "wild", start: () => ({decide})}));
  });
});

test("a controller is handed neither load nor PV in advance", () => {
  let outline;
  simulate(siteOf({load: [1]}), {name: "spy", start: (given) => ((outline = given), {decide() {}})});
  expect(Object.keys(outline).sort()).toEqual(["grid", "stores", "timeZone"]);
});

test("a day worked by hand", () => {
  const trips = [{leaveStep: 1, backStep: 2, energyKwh: 9}];
  const ledger = simulate(
    siteOf({load: [1, 1, 1], pv: [0, 4, 10], stores: [car({chargeEfficiency: 0.8, minSoc: 0.2, trips})]}),
    uncontrolled()
  );
  expect(rounded(ledger.stores[0].energyKwh)).toEqual([9, 2, 6]);
  expect(indicators(ledger)).toMatchObject({
    importKwh: 6,
    exportKwh: 7,
    selfConsumption: 0.5,
    demandKwh: 13,
    lossKwh: 2,
    unservedTripKwh: 2,
    peakImportKw: 6,
    peakExportKw: 4,
    storedChangeKwh: 1
  });
  expect(unevennessKwh(ledger)).toBeCloseTo(38 / 3, 9);
});

test("an import limit cuts charging before load, and an export limit discharging before PV", () => {
  const stores = [battery({capacityKwh: 100})];
  const ledger = simulate(
    siteOf({load: [1, 6, 0, 0], pv: [0, 0, 1, 5], stores, connection: {importKw: 4, exportKw: 3}}),
    asking(({step}) => (step < 2 ? 5 : -5))
  );
  expect(
    [ledger.stores[0].chargeKw, ledger.unservedLoadKw, ledger.stores[0].dischargeKw, ledger.curtailedKw].map(rounded)
  ).toEqual([
    [3, 0, 0, 0],
    [0, 2, 0, 0],
    [0, 0, 2, 0],
    [0, 0, 0, 2]
  ]);
});

describe("under a shared limit", () => {
  const leaving = (leaveStep, changes) =>
    car({initialSoc: 0, minChargeKw: 3, trips: [{leaveStep, backStep: 9, energyKwh: 5}], ...changes});
  const firstStep = (importKw, stores) =>
    rounded(
      simulate(
        siteOf({load: Array(8).fill(0), stores, connection: {importKw}}),
        asking(() => 5)
      ).stores.map(({chargeKw}) => chargeKw[0])
    );

  test("chargers take turns by urgency, and batteries come last", () => {
    expect(firstStep(4, [battery(), leaving(6), leaving(3)])).toEqual([0, 0, 4]);
    expect(firstStep(9, [battery(), leaving(6), leaving(3)])).toEqual([0, 4, 5]);
    expect(firstStep(4, [leaving(2, {initialSoc: 0.6}), leaving(6)])).toEqual([0, 4]);
  });

  test("a charger that does not fit leaves its share to the next", () =>
    expect(firstStep(7, [battery(), leaving(6), leaving(3)])).toEqual([2, 0, 5]));
});

test("a departure charge that is missed is reported", async () => {
  const {results, warnings} = await runScenario({
    version: 1,
    period: {start: "2024-05-06", end: "2024-05-07", stepMinutes: 60},
    load: 0,
    vehicles: [
      {
        capacityKwh: 40,
        chargeKw: 2,
        chargeEfficiency: 1,
        departureSoc: 0.8,
        routine: [{leave: "04:00", back: "09:00", energyKwh: 0}]
      }
    ],
    controllers: ["solar-charge", "min-cost"]
  });
  const missedDepartures = [{vehicle: "vehicle", leave: "2024-05-06T04:00:00Z", shortfallKwh: expect.closeTo(4, 6)}];
  for (const result of results)
    expect(result).toMatchObject({missedDepartures, departureShortKwh: expect.closeTo(4, 6)});
  expect(warnings).toContain(
    "min-cost: vehicle leaves 2024-05-06 04:00 with 4.00 kWh less than its departure charge (departureSoc)"
  );
});

test("a charger stays off below its minimum, except to finish", () => {
  const ledger = simulate(
    siteOf({load: [0, 0, 0], stores: [car({minChargeKw: 1.4})]}),
    asking(({step}) => [1, 4.5, 1][step])
  );
  expect(rounded(ledger.stores[0].chargeKw)).toEqual([0, 4.5, 0.5]);
});

test("a cable's loss grows with the square of the power and is not self-consumed", () => {
  const ledger = simulate(
    siteOf({load: [0, 0], pv: [5, 10], cables: {pv: {lossShare: 0.02, atKw: 10}}}),
    uncontrolled()
  );
  expect(rounded(ledger.wiringLossKw)).toEqual([0.05, 0.2]);
  expect(indicators(ledger).selfConsumption).toBeCloseTo(0, 12);
});

test.each([
  [{load: [1], stores: [car({minSoc: 20})]}, "stores[0].minSoc is 20; allowed: a number from 0 to 1"],
  [{load: [1, NaN]}, "loadKw is NaN at 2024-05-05T23:00:00Z"],
  [{load: [1, 1], pv: [0]}, "pvKw has 1 values"],
  [{load: [1], stores: [car({trips: [{leaveStep: 2, backStep: 1, energyKwh: 1}]})]}, "stores[0].trips[0]"]
])("a bad site is refused: %#", (parts, message) => {
  expect(() => simulate(siteOf(parts), uncontrolled())).toThrow(message);
});

test("a set-point that is not a number is refused, and the policy is still finished", () => {
  let finished = false;
  const policy = {decide: (_, {storeKw}) => storeKw.fill(NaN), finish: () => (finished = true)};
  expect(() => simulate(siteOf({load: [1], stores: [car()]}), {name: "broken", start: () => policy})).toThrow(
    "broken gave a set-point that is not a number"
  );
  expect(finished).toBe(true);
});
