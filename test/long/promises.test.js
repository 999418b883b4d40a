// What must hold for every controller, on random sites with all parts.
import {expect, test} from "vitest";
import * as sunshift from "../../lib/index.js";
import {fullSite} from "../support/full-sites.js";
import {OPTIMISERS, REPLANNERS, RULES, shortfalls, solver} from "../support/promises.js";
import {expectPhysical, forSeeds} from "../support/sites.js";

const {indicators, operatingCost, perfectForesight, simulate} = sunshift;
const highs = await sunshift.loadHighs();

test.each([
  ...Object.entries(RULES).map((entry) => [...entry, 150, 48]),
  ...Object.entries(REPLANNERS).map((entry) => [...entry, 15, 24]),
  ...Object.entries(OPTIMISERS).map((entry) => [...entry, 12, 10])
])("%s is physical, never fails, and serves trips as well as no control does", (_, make, runs, steps) => {
  forSeeds(runs, (random) => {
    const site = fullSite(random, {steps, stores: 1 + random.index(3), steadyLoad: true});
    const ledger = simulate(site, make(site));
    expectPhysical(site, ledger);
    expect(ledger.plan?.fallbacks ?? 0).toBe(0);
    const uncontrolledKwh = indicators(simulate(site, sunshift.uncontrolled())).unservedTripKwh;
    // Cycling wears a little capacity away, which a trip that needs it all then lacks.
    expect(indicators(ledger).unservedTripKwh).toBeLessThan(uncontrolledKwh + 2e-3);
  });
});

test.each([
  ["min-cost", (ledger) => indicators(ledger).costEur, "gapEur"],
  ["min-operating-cost", (ledger) => operatingCost(ledger).totalEur, "gapEur"],
  ["min-peak", (ledger) => indicators(ledger).peakImportKw, "gapKw"]
])("at equal service and final charge, nothing beats %s by more than its gap", (name, figureOf, gapName) => {
  const rivals = [() => sunshift.uncontrolled(), ...Object.values(RULES), ...Object.values(REPLANNERS)];
  const counts = {compared: 0, optimal: 0};
  forSeeds(40, (random) => {
    const site = fullSite(random, {steps: 10, smooth: random.chance(0.5)});
    const rival = simulate(site, rivals[random.index(rivals.length)](site));
    const stores = site.stores.map((store, index) => ({
      ...store,
      finalSoc: Math.min(1, Math.max(0, rival.stores[index].energyKwh.at(-1) / store.capacityKwh))
    }));
    const best = simulate({...site, stores}, OPTIMISERS[name](site));
    const [theirs, ours] = [shortfalls(site, rival), shortfalls(site, best)];
    counts.optimal += best.plan.optimal;
    if (best.plan[gapName] === null || theirs.some((kwh, at) => kwh > ours[at] + 1e-6)) return;
    counts.compared++;
    expect(figureOf(rival)).toBeGreaterThan(figureOf(best) - best.plan[gapName] - 1.5e-3);
  });
  expect(counts.compared).toBeGreaterThan(25);
  expect(counts.optimal).toBeGreaterThan(25);
});

test("the interior-point method finds HiGHS's optimum within a cent", () => {
  let taken = 0;
  forSeeds(24, (random) => {
    const site = fullSite(random, {steps: 210, stores: 2, minimums: false, wild: 0});
    const make = random.chance(0.5) ? sunshift.minCost : sunshift.minOperatingCost;
    const costOf =
      make === sunshift.minCost ? (ledger) => indicators(ledger).costEur : (ledger) => operatingCost(ledger).totalEur;
    const [own, other] = [{solver}, {solver: highs, alwaysUseSolver: true}].map((options) =>
      simulate(site, make({forecast: perfectForesight(site), ...options}))
    );
    expectPhysical(site, own);
    if (own.plan.ignored.length > 0) return;
    taken += own.plan.method === "interior";
    expect(indicators(own).unservedTripKwh).toBeCloseTo(indicators(other).unservedTripKwh, 2);
    // Where neither is proven optimal, each may be as far above the optimum as it says.
    expect(costOf(own) - (own.plan.gapEur ?? Infinity)).toBeLessThan(costOf(other) + 0.01);
    expect(costOf(other) - (other.plan.gapEur ?? Infinity)).toBeLessThan(costOf(own) + 0.01);
  });
  expect(taken).toBeGreaterThan(12);
});

test.each(Object.entries({...RULES, ...REPLANNERS, "min-cost": OPTIMISERS["min-cost"]}))(
  "%s drops no PV while a store could take it at no cost",
  (_, make) => {
    let droppedKwh = 0;
    forSeeds(12, (random) => {
      const any = fullSite(random, {steps: 16, stores: 1 + random.index(2), smooth: false, minimums: false, wild: 0});
      const connection = {exportKw: random.uniform(0, 2), curtailPv: random.chance(0.5)};
      const site = {...any, connection, reserve: undefined, pvCost: undefined, feedInLimits: undefined};
      const ledger = simulate(site, make(site));
      droppedKwh += indicators(ledger).curtailedKwh;
      const hasRoom = (step) =>
        site.stores.some(({capacityKwh, chargeKw, trips}, index) => {
          const {energyKwh, chargeKw: takenKw} = ledger.stores[index];
          const isAway = trips.some(({leaveStep, backStep}) => leaveStep <= step && step < backStep);
          return !isAway && takenKw[step] < chargeKw - 1e-3 && energyKwh[step] < capacityKwh - 1e-3;
        });
      expect([...ledger.curtailedKw.keys()].filter((step) => ledger.curtailedKw[step] > 1e-3 && hasRoom(step))).toEqual(
        []
      );
    });
    expect(droppedKwh).toBeGreaterThan(10);
  }
);
