import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import {parse} from "yaml";
import {
  earliestDeparture,
  energyFlows,
  equalShare,
  indicators,
  leastLaxity,
  ledgerRows,
  loadHighs,
  loadSolver,
  minCost,
  minEmissions,
  minOperatingCost,
  minPeak,
  operatingCost,
  pastForecast,
  perfectForesight,
  predictive,
  priceRule,
  realisticForecast,
  runScenario,
  simulate,
  sliceLedger,
  sliceSite,
  solarCharge,
  solarPlan,
  solarV2g,
  uncontrolled
} from "../../lib/index.js";
import {carParkOf, randomCarPark} from "../support/car-parks.js";
import {fullSite} from "../support/full-sites.js";
import {battery, car, expectPhysical, forSeeds, rounded, siteOf, tariffOf} from "../support/sites.js";

const [highs, solver] = [await loadHighs(), await loadSolver()];
const best = (make, site, options) => make({forecast: perfectForesight(site), solver: highs, ...options});
const parkKw = (ledger) => rounded(ledger.stores.at(-1).chargeKw);
const unservedOf = (ledger) => rounded(ledger.stores.at(-1).sessions.map(({unservedKwh}) => unservedKwh));
const idle = (steps) => new Array(steps).fill(0);
const RUNS = 40;
const RULES = [uncontrolled, solarCharge, solarV2g, priceRule, equalShare, earliestDeparture, leastLaxity];

function siteWithCarPark(random, options) {
  const site = fullSite(random, options);
  const gridGramsPerKwh = site.loadKw.map(() => (random.chance(0.1) ? 0 : random.uniform(20, 600)));
  return {...site, carPark: randomCarPark(random, site.grid), gridGramsPerKwh};
}

describe("the plant", () => {
  test("gives a session the share of its power that it has of a step, also with two stays in one step", () => {
    const site = siteOf({load: idle(3), carPark: carParkOf(10, [0.5, 1.25, 20], [2.1, 2.3, 1], [2.5, 2.9, 9])});
    const ledger = simulate(site, uncontrolled());
    expect(parkKw(ledger)).toEqual([5, 2.5, 5]);
    expect(unservedOf(ledger)).toEqual([12.5, 0, 5]);
    expect(indicators(ledger)).toMatchObject({demandKwh: 12.5, storedChangeKwh: 0});
    expect(energyFlows(ledger)).toContainEqual({from: "car", to: "driving", kwh: 12.5});
  });

  test("charges visitors at once under a controller that has never heard of them", () => {
    const site = siteOf({load: idle(2), carPark: carParkOf(4, [0, 2, 6])});
    expect(parkKw(simulate(site, {name: "own", start: () => ({decide() {}})}))).toEqual([4, 2]);
  });

  test("serves the load, then an own car that must charge, then visitors, then a battery", () => {
    const stores = [battery(), car({initialSoc: 0, trips: [{leaveStep: 1, backStep: 2, energyKwh: 5}]})];
    const site = siteOf({load: [2, 12], stores, connection: {importKw: 10}, carPark: carParkOf(4, [0, 2, 8])});
    const ledger = simulate(site, {name: "all", start: () => ({decide: (_, {storeKw}) => storeKw.fill(5)})});
    expect(ledger.stores.map(({chargeKw}) => rounded(chargeKw))).toEqual([
      [0, 0],
      [5, 0],
      [3, 0]
    ]);
    expect(rounded(ledger.unservedLoadKw)).toEqual([0, 2]);
  });

  test("keeps the ledger's columns few, and slices sessions with the site and the ledger", () => {
    const site = siteOf({load: idle(4), carPark: carParkOf(4, [0, 1, 1], [1, 3, 6], [3, 4, 2])});
    const ledger = simulate(site, uncontrolled());
    expect(Object.keys(ledgerRows(ledger)[0]).filter((name) => name.startsWith("car park."))).toHaveLength(6);
    expect(sliceLedger(ledger, 2, 4).stores[0].sessions.map(({name}) => name)).toEqual(["session 2", "session 3"]);
    expect(sliceSite(site, 2, 4).carPark).toEqual(carParkOf(4, [0, 1, 3], [1, 2, 2]));
  });

  test.each([[[1, 0.5, 1]], [[0, 3, 1]], [[0, 1, -1]], [[0, NaN, 1]]])("refuses the session %j", (session) => {
    const site = siteOf({load: idle(2), carPark: carParkOf(4, session)});
    expect(() => simulate(site, uncontrolled())).toThrow(/carPark\.sessions\[0\]/);
  });
});

describe("the sharing rules", () => {
  // The second car leaves later, but has no time to spare. The first has an hour.
  const site = siteOf({load: idle(3), connection: {importKw: 6}, carPark: carParkOf(4, [0, 2, 4], [0, 3, 12])});

  test.each([
    ["equal shares", equalShare, [6, 5, 4], [0, 1]],
    ["earliest departure", earliestDeparture, [6, 4, 4], [0, 2]],
    ["least laxity", leastLaxity, [6, 6, 4], [0, 0]]
  ])("%s", (_, rule, powerKw, unservedKwh) => {
    const ledger = simulate(site, rule());
    expect(parkKw(ledger)).toEqual(powerKw);
    expect(unservedOf(ledger)).toEqual(unservedKwh);
    expect(parkKw(simulate({...site, connection: undefined}, rule({limitKw: 6})))).toEqual(powerKw);
  });

  test.each([equalShare, leastLaxity, solarCharge, priceRule])(
    "%o serves visitors before stores that can wait",
    (rule) => {
      const stores = [battery({initialSoc: 0, minSoc: 0.9}), car({initialSoc: 0})];
      const crowded = siteOf({load: [0], stores, connection: {importKw: 6}, carPark: carParkOf(4, [0, 1, 4])});
      const ledger = simulate({...crowded, tariff: tariffOf([0.3], [0])}, rule());
      expect([parkKw(ledger), rounded(ledger.importKw)]).toEqual([[4], [6]]);
    }
  );

  test("let a battery add to what the connection gives", () => {
    const ledger = simulate({...site, stores: [battery()]}, earliestDeparture());
    expect(parkKw(ledger)).toEqual([8, 4, 4]);
  });
});

test("the solar rule waits for the sun, but not beyond a car's last moment", () => {
  const site = siteOf({load: idle(4), pv: [0, 3, 0, 0], carPark: carParkOf(4, [0, 4, 9])});
  expect(parkKw(simulate(site, solarCharge()))).toEqual([0, 3, 2, 4]);
});

test("a battery that may not export still feeds visitors, and does not sell beside them", () => {
  const site = siteOf({
    load: idle(2),
    pv: [2, 0],
    stores: [battery({initialSoc: 1, finalSoc: 0})],
    tariff: tariffOf([1, 1], [0.9, 0.9]),
    carPark: carParkOf(4, [0, 1, 3])
  });
  const ledger = simulate(site, best(minCost, site, {storesMayExport: false}));
  expect(rounded(ledger.stores[0].dischargeKw)).toEqual([1, 0]);
  expect(ledger.plan.optimal).toBe(true);
});

test("a plan that did not know the sessions still serves them, and is not called optimal", () => {
  const site = siteOf({load: idle(2), tariff: tariffOf([1, -1], [0, -1]), carPark: carParkOf(4, [0, 2, 3])});
  const forecast = (from, to) => perfectForesight(site)(from, to);
  const ledger = simulate(site, minCost({forecast, solver: highs}));
  expect([unservedOf(ledger), ledger.plan.optimal]).toEqual([[0], false]);
});

test("the interior-point method finds the least peak of a week in a car park", async () => {
  const scenario = {...parse(readFileSync("examples/car-park.yaml", "utf8")), controllers: ["min-peak"]};
  expect((await runScenario(scenario)).results).toMatchObject([{method: "interior", optimal: true, stalled: false}]);
});

describe("emissions", () => {
  const site = siteOf({
    load: [1, 1, 1, 0],
    pv: [0, 0, 0, 2],
    tariff: tariffOf([0.1, 0.3, 0.2, 0.2], idle(4)),
    gridGramsPerKwh: Float64Array.of(500, 100, 100, 50),
    carPark: carParkOf(4, [0, 3, 5])
  });

  test("are each step's import times its intensity, with export kept apart", () => {
    const {emissionsKg, avoidedEmissionsKg} = indicators(simulate(site, uncontrolled()));
    expect(rounded([emissionsKg, avoidedEmissionsKg])).toEqual([2.8, 0.1]);
  });

  test("are minimised first, and the bill then", () => {
    const ledger = simulate(site, best(minEmissions, site));
    [0, 1, 4, 0].forEach((kw, step) => expect(parkKw(ledger)[step]).toBeCloseTo(kw, 4));
    expect(ledger.plan.optimal).toBe(true);
  });

  test("need the grid's intensity", () => {
    const plain = {...site, gridGramsPerKwh: undefined};
    expect(indicators(simulate(plain, uncontrolled()))).not.toHaveProperty("emissionsKg");
    for (const forecast of [perfectForesight(plain), pastForecast(plain)])
      expect(() => simulate(plain, minEmissions({forecast, solver}))).toThrow(/gridGramsPerKwh/);
  });
});

describe("on random sites with a car park", () => {
  const planners = (site, forecast) => [
    predictive({forecast, solver, horizonHours: 6, planMinutes: 60, replanMinutes: 120}),
    solarPlan({forecast, solver})
  ];

  test("every controller conserves energy, and without an import limit serves all that a stay allows", () => {
    forSeeds(RUNS, (random) => {
      const site = siteWithCarPark(random);
      const forecast = random.chance(0.5) ? perfectForesight(site) : realisticForecast(site);
      const atOnce = unservedOf(simulate(site, uncontrolled()));
      for (const controller of [...RULES.map((rule) => rule()), ...planners(site, forecast)]) {
        const ledger = simulate(site, controller);
        expectPhysical(site, ledger);
        expect(ledger.plan?.fallbacks ?? 0).toBe(0);
        if (site.connection?.importKw !== undefined) continue;
        unservedOf(ledger).forEach((kwh, at) => expect(kwh, controller.name).toBeCloseTo(atOnce[at], 4));
      }
    });
  });

  test("no rule beats a schedule that is called optimal, and HiGHS alone finds the same", () => {
    let proven = 0;
    forSeeds(RUNS, (random) => {
      const drawn = siteWithCarPark(random, {smooth: false});
      const site = {...drawn, stores: drawn.stores.map((store) => ({...store, finalSoc: 0, departureSoc: undefined}))};
      const [make, figureOf] = [
        [minCost, (ledger) => indicators(ledger).costEur],
        [minOperatingCost, (ledger) => operatingCost(ledger).totalEur],
        [minPeak, (ledger) => indicators(ledger).peakImportKw],
        [minEmissions, (ledger) => indicators(ledger).emissionsKg]
      ][random.index(4)];
      const ledger = simulate(site, best(make, site));
      expectPhysical(site, ledger);
      if (!ledger.plan.optimal) return;
      proven++;
      const own = indicators(ledger);
      const rivals = [...RULES.map((rule) => rule()), best(make, site, {alwaysUseSolver: true})];
      for (const rival of rivals.map((controller) => simulate(site, controller))) {
        const {unservedTripKwh, unservedLoadKwh} = indicators(rival);
        expect(unservedTripKwh).toBeGreaterThan(own.unservedTripKwh - 2e-3);
        const servesAsWell = unservedTripKwh + unservedLoadKwh < own.unservedTripKwh + own.unservedLoadKwh + 1e-5;
        const startsFullEnough = site.stores.every(({initialSoc, minSoc}) => initialSoc >= minSoc);
        if (servesAsWell && startsFullEnough) expect(figureOf(rival)).toBeGreaterThan(figureOf(ledger) - 5e-3);
        if (rival.plan?.optimal) expect(figureOf(rival)).toBeCloseTo(figureOf(ledger), 2);
      }
    });
    expect(proven).toBeGreaterThan(0.8 * RUNS);
  });

  test("without perfect foresight, nothing depends on a session before it arrives", () => {
    forSeeds(RUNS / 4, (random) => {
      const site = siteWithCarPark(random, {steps: 40, smooth: false});
      const now = 1 + random.index(39);
      const sessions = [
        ...site.carPark.sessions.filter(({arriveStep}) => arriveStep < now),
        {arriveStep: now, leaveStep: 40, energyKwh: 50}
      ];
      const pastOf = (one) =>
        [
          ...RULES.map((rule) => rule()),
          ...planners(one, pastForecast(one)),
          ...planners(one, realisticForecast(one)),
          minCost({forecast: pastForecast(one), solver})
        ].map((controller) => ledgerRows(simulate(one, controller)).slice(0, now));
      expect(pastOf({...site, carPark: {...site.carPark, sessions}})).toEqual(pastOf(site));
    });
  });
});
