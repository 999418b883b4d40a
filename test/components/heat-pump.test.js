import {describe, expect, test} from "vitest";
import {copOf, hplibCop, when2heatCop} from "../../lib/components/cop.js";
import {heatStoresOf, responseOf} from "../../lib/components/heat-store.js";
import * as sunshift from "../../lib/index.js";
import {total} from "../../lib/series/vectors.js";
import {OPTIMISERS, REPLANNERS, RULES, solver} from "../support/promises.js";
import {battery, expectPhysical, rounded, siteOf, tariffOf} from "../support/sites.js";

const {energyFlows, indicators, ledgerRows, pastForecast, predictive, runScenario, simulate, uncontrolled} = sunshift;

describe("the COP", () => {
  test.each([
    [-7, 35, 3.04, 2.946],
    [7, 35, 5.138, 3.809],
    [-7, 45, 2.109, 2.441],
    [2, 45, 3.458, 2.892],
    [7, 45, 4.207, 3.174],
    [-7, 55, 1.178, 2.029],
    [7, 55, 3.276, 2.632]
  ])("at %i °C outside and %i °C flow is %f in hplib and %f in When2Heat", (outsideC, flowC, hplib, when2heat) => {
    expect(hplibCop(outsideC, flowC)).toBeCloseTo(hplib, 3);
    expect(when2heatCop(outsideC, flowC)).toBeCloseTo(when2heat, 3);
  });

  test("takes When2Heat's correction and heating curves, and never falls below a heating rod's", () => {
    expect(copOf({copFit: "when2heat", flowC: "radiators"}, -15)).toBeCloseTo(0.85 * when2heatCop(-15, 55), 9);
    expect(copOf({copFit: "hplib", flowC: "floor"}, -10)).toBeCloseTo(hplibCop(-10, 35), 9);
    expect(copOf({copFit: "hplib", flowC: 60}, -15)).toBe(1);
  });
});

const STEER = {capacityKwhPerK: 10, minC: 20, maxC: 22, initialC: 20, maxKw: 4};
const TANK = {litres: 200, minC: 45, maxC: 55, tapWaterKw: 0.25, tapHours: [7, 23]};

/** By default the house loses 4 kW of heat, for which its heat pump needs 1 kW. */
function house({outsideC = 0, steer, tank, ...site}) {
  const heatPump = {heatLossKwPerK: 0.2, gainsK: 0, cop: 4, steer: {...STEER, ...steer}, tank};
  const column = site.load.map((_, step) => outsideC[step] ?? outsideC);
  return siteOf({...site, heatPump, outsideC: Float64Array.from(column)});
}
const zeros = (steps) => Array(steps).fill(0);

test("the average Dutch house falls from 20 to 17.043 °C in 8 unheated hours at 0 °C", () => {
  const [building] = heatStoresOf({heatLossKwPerK: 0.25, gainsK: 0, steer: {...STEER, capacityKwhPerK: 12.5}});
  expect(20 * responseOf(building, 1 / 60, 480).kept).toBeCloseTo(17.043, 2);
});

test.each([
  [200, 1.911, 0.233],
  [300, 2.183, 0.349]
])("a tank of %i litres in energy class C loses %f W/K and holds %f kWh/K", (litres, wattsPerK, kwhPerK) => {
  const [, tank] = heatStoresOf({steer: STEER, tank: {...TANK, litres}});
  expect(1000 * tank.lossKwPerK).toBeCloseTo(wattsPerK, 3);
  expect(tank.capacityKwhPerK).toBeCloseTo(kwhPerK, 3);
});

test("left alone, a thermostat holds the rooms and the tank", () => {
  const ledger = simulate(house({load: zeros(24), tank: {...TANK, lossWPerK: 2}}), uncontrolled());
  expect(new Set([...rounded(ledger.roomC), ...rounded(ledger.tankC)])).toEqual(new Set([20, 45]));
  const heatKwh = 24 * (4 + 0.25 + 0.002 * 25);
  expect(indicators(ledger)).toMatchObject({heatPumpKwh: expect.closeTo(heatKwh / 4, 9), discomfortKh: 0});
  expect(Object.keys(ledgerRows(ledger)[0])).toEqual(expect.arrayContaining(["heatPumpKw", "roomC", "tankC"]));
  expect(energyFlows(ledger)).toEqual([{from: "import", to: "heat", kwh: expect.closeTo(heatKwh / 4, 9)}]);
});

test("at an import limit the heat pump gives way before the load, and the cold is reported", () => {
  const ledger = simulate(house({load: [2.5, 4], connection: {importKw: 3}}), uncontrolled());
  expect([ledger.heatPumpKw, ledger.unservedLoadKw, ledger.roomC].map(rounded)).toEqual([
    [0.5, 0],
    [0, 1],
    [19.8, 19.404]
  ]);
  expect(indicators(ledger).discomfortKh).toBeCloseTo(0.2 + 0.596, 9);
});

test.each(Object.entries(RULES))("%s heats with the surplus that the battery leaves, but not in summer", (_, make) => {
  const run = (outsideC) => simulate(house({load: [0], pv: [8], stores: [battery()], outsideC}), make());
  expect([run(0).stores[0].chargeKw[0], run(0).heatPumpKw[0], run(21).heatPumpKw[0]]).toEqual([5, 3, 0]);
});

describe("min-cost", () => {
  const cheapest = (site) => simulate(site, OPTIMISERS["min-cost"](site));

  test("heats ahead of a dear hour, just enough to coast through it", () => {
    const best = cheapest(house({load: zeros(2), tariff: tariffOf([0.1, 0.5], zeros(2))}));
    expect(rounded(best.roomC)).toEqual(rounded([20 / 0.98, 20]));
    expect(best.heatPumpKw[1]).toBeCloseTo(0, 6);
    expect(best.plan).toMatchObject({optimal: true, ignored: []});
  });

  test("heats ahead of a cold spell for which the heat pump is too small", () => {
    const site = house({load: zeros(8), outsideC: [...zeros(5), -20, -20, -20], steer: {maxKw: 1.5}});
    expect(indicators(simulate(site, uncontrolled())).discomfortKh).toBeGreaterThan(1);
    expect(indicators(cheapest(site)).discomfortKh).toBe(0);
  });

  test("is still optimal where the weather alone takes the rooms out of their band", () => {
    for (const outsideC of [35, -30]) {
      const best = cheapest(
        house({load: zeros(12), outsideC, steer: {maxKw: 1}, tariff: tariffOf(zeros(12).fill(0.3), zeros(12))})
      );
      expect(rounded(best.heatPumpKw)).toEqual(zeros(12).fill(outsideC < 0 ? 1 : 0));
      expect(best.plan.optimal).toBe(true);
    }
  });

  test("claims no optimum on a wrong forecast of the weather, and needs some forecast", () => {
    const site = house({load: zeros(4), tariff: tariffOf([0.1, 0.5, 0.1, 0.5], zeros(4))});
    const on = (outsideC) => simulate(site, sunshift.minCost({solver, forecast: () => ({...site, outsideC})}));
    const ledger = on(new Float64Array(4).fill(5));
    expect([ledger.plan.optimal, indicators(ledger).discomfortKh]).toEqual([false, 0]);
    expect(() => on(undefined)).toThrow(/the forecast has no outsideC/);
  });
});

describe("over three winter days with dear evenings", () => {
  const hours = Array.from({length: 3 * 48}, (_, step) => (step / 2) % 24);
  const site = house({
    stepMinutes: 30,
    load: hours.map(() => 0.4),
    pv: hours.map((hour) => Math.max(0, 4 * Math.sin((Math.PI * (hour - 8)) / 8)) * (hour > 8 && hour < 16)),
    outsideC: hours.map((hour) => 2 - 4 * Math.cos((Math.PI * (hour - 3)) / 12)),
    tank: TANK,
    tariff: tariffOf(
      hours.map((hour) => (hour >= 16 && hour < 21 ? 0.45 : 0.25)),
      zeros(hours.length).fill(0.05)
    )
  });
  const costOf = (controller) => indicators(simulate(site, controller)).costEur;
  const [thermostatEur, leastEur] = [uncontrolled(), OPTIMISERS["min-cost"](site)].map(costOf);
  const fromPast = () => predictive({solver, forecast: pastForecast(site)});

  test.each([
    ["solar-charge", RULES["solar-charge"]],
    ["solar-plan", REPLANNERS["solar-plan"]],
    ["predictive on a realistic forecast", REPLANNERS["predictive on a realistic forecast"]],
    ["predictive on the past", fromPast]
  ])("%s keeps the comfort, and costs between the optimum and a thermostat", (_, make) => {
    const ledger = simulate(site, make(site));
    expectPhysical(site, ledger);
    const {costEur, discomfortKh, unservedHotWaterKwh} = indicators(ledger);
    expect([discomfortKh, unservedHotWaterKwh]).toEqual([0, 0]);
    expect(costEur).toBeGreaterThan(leastEur - 1e-3);
    expect(costEur).toBeLessThan(thermostatEur - 1);
  });

  test("a forecast from the past knows nothing of the coming weather", () => {
    const colder = {...site, outsideC: site.outsideC.map((value, step) => (step < 60 ? value : -20))};
    expect(pastForecast(colder)(60, 120).outsideC).toEqual(pastForecast(site)(60, 120).outsideC);
  });
});

describe("in a scenario", () => {
  const run = (heatPump, more) =>
    runScenario({
      version: 1,
      period: {start: "2024-01-10", end: "2024-01-11", stepMinutes: 60},
      load: 0,
      heatPump: {heatLossKwPerK: 0.2, gainsK: 0, outsideC: 0, cop: 4, ...heatPump},
      controllers: ["uncontrolled"],
      ...more
    });

  test("outsideC takes the place of the weather, steered or not", async () => {
    expect((await run({dayC: 20, nightC: 20})).results[0].importKwh).toBeCloseTo(24, 9);
    expect((await run({steer: STEER, tapWaterKw: 0.5})).results[0]).toMatchObject({
      importKwh: expect.closeTo(27, 9),
      heatPumpKwh: expect.closeTo(24, 9)
    });
  });

  test("a steered heat pump takes the modelled weather otherwise", async () => {
    const {ledgers} = await run({steer: STEER, outsideC: undefined}, {location: {latitude: 52.1, longitude: 5.2}});
    const [{heatPumpKw, outsideC}] = ledgers;
    expect(total(heatPumpKw)).toBeCloseTo((0.2 * (24 * 20 - total(outsideC))) / 4, 6);
  });

  test.each([
    [{steer: STEER, dayC: 22}, {}, /dayC has no effect beside steer/],
    [{copFit: "hplib"}, {}, /cop is fixed, so copFit and flowC have no effect/],
    [{}, {tariff: {buy: 0.3, peakFloorKw: 2.5}}, /peakFloorKw has no effect/],
    [{}, {batteries: [{capacityKwh: 10, chargeKw: 5, standbyKw: 15}]}, /is its standbyKw in W/]
  ])("a likely slip gets a warning: %j, %j", async (heatPump, more, warning) => {
    const {warnings} = await run(heatPump, {tariff: {buy: 0.3}, ...more});
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("what cannot be is refused by name", async () => {
    await expect(run({tank: {litres: 200}})).rejects.toThrow(/heatPump.steer is missing; allowed: .* a tank needs/);
    await expect(run({steer: {...STEER, maxC: 19}})).rejects.toThrow(/heatPump.steer.maxC is 19; allowed: .* minC/);
    await expect(run({steer: {...STEER, capacityKwhPerK: 0.1}})).rejects.toThrow(/cools down within 30 minutes/);
    await expect(run({outsideC: undefined})).rejects.toThrow(/location is missing/);
  });
});
