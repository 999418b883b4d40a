import {describe, expect, test} from "vitest";
import {indicators} from "../../lib/analysis/indicators.js";
import {perfectForesight} from "../../lib/control/forecast.js";
import {minBothPeaks, minCost, minExportPeak, minPeak} from "../../lib/control/optimal.js";
import {solarV2g} from "../../lib/control/solar-rule.js";
import {uncontrolled} from "../../lib/control/uncontrolled.js";
import {simulate} from "../../lib/simulation/plant.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {loadJavascriptSolver} from "../../lib/solvers/javascript.js";
import {
  battery,
  car,
  expectPhysical,
  forSeeds,
  randomSite,
  randomTariff,
  rounded,
  siteOf,
  tariffOf
} from "../support/sites.js";

const [highs, js] = [await loadHighs(), await loadJavascriptSolver()];

function run(make, site, options) {
  const ledger = simulate(site, make({forecast: perfectForesight(site), solver: highs, ...options}));
  expectPhysical(site, ledger);
  return {...indicators(ledger), ledger, plan: ledger.plan};
}

/** Runs both ways and compares. Returns whether the single-store algorithm took the problem. */
function expectAgreement(make, site, peaks, options) {
  const fast = run(make, site, options);
  if (fast.plan.method !== "single-store") return false;
  const general = run(make, site, {...options, alwaysUseSolver: true});
  expect(general.plan).toMatchObject({method: "highs", optimal: true});
  for (const name of ["unservedTripKwh", ...peaks, "costEur"])
    expect(Math.abs(fast[name] - general[name]), name).toBeLessThan(1e-6);
  return true;
}

const priced = (random, options = {}, prices = {}) => {
  const site = randomSite(random, {stores: 1, ...options});
  return {...site, tariff: randomTariff(random, site.grid.steps, prices)};
};

describe("the single-store algorithm equals HiGHS to 1e-6", () => {
  const compare = (runs, make, peaks, siteFor, options) => {
    let taken = 0;
    forSeeds(runs, (random) => (taken += expectAgreement(make, siteFor(random), peaks, options)));
    expect(taken / runs).toBeGreaterThan(0.6);
  };
  const limited = (random) => priced(random, {limits: random.chance(0.4)});
  const short = {steps: 16, limits: true};

  test("for cost", () => compare(300, minCost, [], limited));
  test("for the import peak", () => compare(300, minPeak, ["peakImportKw"], limited));
  test("for the export peak", () =>
    compare(60, minExportPeak, ["peakExportKw"], (random) => priced(random, {steps: 16})));
  test("for both peaks, with no export from the store", () =>
    compare(60, minBothPeaks, ["peakImportKw", "peakExportKw"], (random) => priced(random, {steps: 16}), {
      storesMayExport: false
    }));
  test("with negative prices and selling above buying", () =>
    compare(150, minCost, [], (random) => priced(random, short, {wild: true})));
  test("with a monthly peak charge", () =>
    compare(60, minCost, [], (random) => priced(random, {}, {peakEurPerKwMonth: random.uniform(0.01, 1)})));
  test("with a charger's minimum", () =>
    compare(60, minCost, [], (random) => {
      const site = priced(random, {steps: 14});
      return {...site, stores: [{...site.stores[0], minChargeKw: 1.4}]};
    }));
});

test("with several stores, no rule is cheaper, and the two back ends agree", () => {
  forSeeds(40, (random) => {
    const site = priced(random, {stores: 2, steps: 20}, {netMetering: random.chance(0.3)});
    const free = {...site, stores: site.stores.map((store) => ({...store, finalSoc: 0}))};
    const best = run(minCost, free);
    expect(best.plan).toMatchObject({method: "highs", optimal: true, gapEur: 0});
    expect(Math.abs(run(minCost, free, {solver: js}).costEur - best.costEur)).toBeLessThan(1e-6);
    const rule = indicators(simulate(free, solarV2g()));
    expect(best.unservedTripKwh).toBeCloseTo(rule.unservedTripKwh, 5);
    expect(best.costEur).toBeLessThan(rule.costEur + 1e-6);
  });
});

test.each([minCost, minPeak, minExportPeak].map((make) => [make.name, make]))(
  "%s is physical on any site, and serves what can be served",
  (_, make) => {
    forSeeds(30, (random) => {
      const site = priced(random, {stores: random.index(3), steps: 12, extras: true, limits: true}, {wild: true});
      const {unservedTripKwh} = run(make, site);
      if (site.connection.importKw === undefined && site.connection.exportKw === undefined) {
        expect(unservedTripKwh).toBeCloseTo(indicators(simulate(site, uncontrolled())).unservedTripKwh, 4);
      }
    });
  }
);

test("with too many choices for binaries they are rounded, and the gap covers the true optimum", () => {
  forSeeds(2, (random) => {
    const site = priced(random, {steps: 1500});
    for (let step = 0; step < 1500; step++) if (step % 20 < 6) site.tariff.buy[step] = site.tariff.sell[step] = -0.2;
    site.stores = [battery({chargeEfficiency: 0.9, dischargeEfficiency: 0.9, capacityKwh: 3})];
    const [exact, rounding] = [run(minCost, site), run(minCost, site, {alwaysUseSolver: true})];
    expect(rounding.plan.optimal).toBe(false);
    expect(rounding.costEur - exact.costEur).toBeGreaterThan(-1e-6);
    expect(rounding.costEur - exact.costEur).toBeLessThanOrEqual(rounding.plan.gapEur + 1e-6);
    expect(rounding.costEur - exact.costEur).toBeLessThan(0.005 * Math.abs(exact.costEur));
  });
});

describe.each([false, true])("by hand (general solver: %s)", (alwaysUseSolver) => {
  const solve = (make, parts, options) => run(make, siteOf(parts), {alwaysUseSolver, ...options});
  const flat = (steps) => tariffOf(Array(steps).fill(0.3), Array(steps).fill(0.1));
  const commuter = (changes) => car({initialSoc: 0, trips: [{leaveStep: 3, backStep: 4, energyKwh: 5}], ...changes});

  test("ties break early or late, and a store with nothing to gain stays idle", () => {
    const parts = {load: [1, 1, 1, 1], stores: [commuter()], tariff: flat(4)};
    expect(rounded(solve(minCost, parts).ledger.stores[0].chargeKw)).toEqual([5, 0, 0, 0]);
    expect(rounded(solve(minCost, parts, {ties: "late"}).ledger.stores[0].chargeKw)).toEqual([0, 0, 5, 0]);
  });

  test("a battery is not sold empty at the end", () => {
    const parts = {load: [0], tariff: flat(1)};
    expect(solve(minCost, {...parts, stores: [battery()]}).exportKwh).toBeCloseTo(0, 6);
    expect(solve(minCost, {...parts, stores: [battery({finalSoc: 0.2})]}).exportKwh).toBeCloseTo(3, 6);
  });

  test("a final charge out of reach is approached", () => {
    expect(
      solve(minCost, {load: [0], stores: [battery({initialSoc: 0, finalSoc: 1})], tariff: flat(1)}).storedChangeKwh
    ).toBeCloseTo(5, 6);
  });

  test("a start below the minimum is made up at once", () => {
    const {ledger} = solve(minCost, {
      load: [0, 0, 0],
      stores: [battery({initialSoc: 0, minSoc: 0.7})],
      tariff: tariffOf([3, 2, 1], [0, 0, 0])
    });
    expect(rounded(ledger.stores[0].energyKwh)).toEqual([5, 7, 7]);
  });

  test("PV is dropped to import at a negative price, but only where that is allowed", () => {
    const parts = {load: [1], pv: [4], tariff: tariffOf([-0.1], [-0.2])};
    expect(solve(minCost, {...parts, connection: {curtailPv: true}}).costEur).toBeCloseTo(-0.1, 6);
    expect(solve(minCost, parts).costEur).toBeCloseTo(0.6, 6);
  });

  test("under an import limit no load is shed to serve a trip", () => {
    const result = solve(minCost, {
      load: [1, 1, 1, 3],
      stores: [commuter()],
      connection: {importKw: 2},
      tariff: flat(4)
    });
    expect(rounded([result.unservedTripKwh, result.unservedLoadKwh])).toEqual([2, 1]);
  });

  test("a battery makes room so that an export limit clips as little as it can", () => {
    const result = solve(minCost, {
      load: [0, 0],
      pv: [0, 9],
      stores: [battery({initialSoc: 1})],
      connection: {exportKw: 3},
      tariff: flat(2)
    });
    expect(result.curtailedKwh).toBeCloseTo(3, 6);
  });

  test("a departure charge holds for a trip that takes no energy", () => {
    const stores = [commuter({departureSoc: 0.8, trips: [{leaveStep: 3, backStep: 4, energyKwh: 0}]})];
    expect(solve(minCost, {load: [0, 0, 0, 0], stores, tariff: flat(4)}).importKwh).toBeCloseTo(8, 6);
  });

  test("a charger runs below its minimum only to fill the car", () => {
    const topped = (finalSoc) =>
      solve(minCost, {
        load: [0, 0],
        stores: [car({dischargeKw: 0, minChargeKw: 4, initialSoc: 0.8, finalSoc})],
        tariff: flat(2)
      });
    expect([topped(1), topped(0.9)].map(({importKwh, plan}) => [importKwh, plan.optimal])).toEqual([
      [expect.closeTo(2, 6), true],
      [expect.closeTo(2, 6), true]
    ]);
  });

  test.each([true, false])("PV is stored rather than dropped, though it earns nothing (curtailPv: %s)", (curtailPv) => {
    const parts = {load: [0, 0], pv: [4, 4], stores: [battery({chargeEfficiency: 0.9})], tariff: flat(2)};
    const {storedChangeKwh, plan} = solve(minCost, {...parts, connection: {exportKw: 0, curtailPv}});
    expect([storedChangeKwh, plan.optimal]).toEqual([expect.closeTo(5, 6), true]);
  });

  test("net metering makes a lossy battery useless", () => {
    const parts = {
      load: [0, 4],
      pv: [3, 0],
      stores: [battery({chargeEfficiency: 0.9})],
      tariff: {...flat(2), netMetering: true}
    };
    expect(rounded([solve(minCost, parts).costEur, solve(minCost, parts).lossKwh])).toEqual([0.3, 0]);
  });

  test("a peak charge spreads the charging", () => {
    const result = solve(minCost, {
      load: [0, 0, 0, 0],
      stores: [commuter()],
      tariff: {...flat(4), peakEurPerKwMonth: 3}
    });
    expect(result.costEur).toBeCloseTo(1.5 + 5, 6);
  });
});
