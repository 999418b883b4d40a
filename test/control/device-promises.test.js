// What must hold for every controller, on random sites with the devices that the four studies do not have.
import {expect, test} from "vitest";
import * as sunshift from "../../lib/index.js";
import {deviceSite} from "../support/device-sites.js";
import * as common from "../support/promises.js";
import {expectPhysical, forSeeds} from "../support/sites.js";

const {indicators, pastForecast, perfectForesight, simulate, uncontrolled} = sunshift;
const {shortfalls, solver} = common;
const RULES = {
  ...common.RULES,
  "equal-share": () => sunshift.equalShare(),
  "earliest-departure": () => sunshift.earliestDeparture(),
  "least-laxity": () => sunshift.leastLaxity()
};
const REPLANNERS = {
  ...common.REPLANNERS,
  "predictive on the past": (site) => sunshift.predictive({solver, forecast: pastForecast(site)})
};
const OPTIMISERS = {
  ...common.OPTIMISERS,
  "min-emissions": (site) => sunshift.minEmissions({solver, forecast: perfectForesight(site)})
};

/** Set this to a whole number for a deeper search. */
const EFFORT = Number(process.env.SUNSHIFT_TEST_EFFORT ?? 1);

test("whatever a controller asks for, energy is conserved and limits hold", () => {
  forSeeds(200 * EFFORT, (random) => {
    const site = deviceSite(random);
    const decide = (_, setPoints) => {
      setPoints.storeKw.set(site.stores.map(() => random.normal(0, random.chance(0.3) ? 0.2 : 12)));
      setPoints.heatKw?.set(Array.from(setPoints.heatKw, () => random.normal(1, 2)));
      setPoints.visitKw?.fill(random.normal(3, 5));
      setPoints.curtailKw = random.normal(0, 5);
      setPoints.fuelCellKw = random.normal(0, 5);
    };
    expectPhysical(site, simulate(site, {name: "wild", start: () => ({decide})}));
  });
});

test.each([
  ...Object.entries(RULES).map((entry) => [...entry, 40, 48]),
  ...Object.entries(REPLANNERS).map((entry) => [...entry, 6, 24]),
  ...Object.entries(OPTIMISERS).map((entry) => [...entry, 4, 8])
])("%s is physical, never fails, and serves trips as well as no control does", (name, make, runs, steps) => {
  forSeeds(runs * EFFORT, (random) => {
    const site = deviceSite(random, {steps, stores: 1 + random.index(3), steadyLoad: true});
    const ledger = simulate(site, make(site));
    expectPhysical(site, ledger);
    expect(ledger.plan?.fallbacks ?? 0).toBe(0);
    // Behind a limit, who can afford to wait depends on the visitors still to come, and only an optimiser knows all.
    if (site.carPark && site.connection.importKw !== undefined && !(name in OPTIMISERS)) return;
    const uncontrolledKwh = indicators(simulate(site, uncontrolled())).unservedTripKwh;
    expect(indicators(ledger).unservedTripKwh).toBeLessThan(uncontrolledKwh + 2e-3);
  });
});

/** Cold rooms, missing hot water, a cold end, and rooms above their band, which a rule's early heating can cause. */
function heatFaults({heatPump}, ledger) {
  if (!heatPump) return [];
  const {discomfortKh, unservedHotWaterKwh = 0} = indicators(ledger);
  const {initialC, maxC} = heatPump.steer;
  return [
    discomfortKh,
    unservedHotWaterKwh,
    Math.max(0, Math.min(initialC, maxC) - ledger.roomC.at(-1)),
    heatPump.tank ? Math.max(0, heatPump.tank.initialC - ledger.tankC.at(-1)) : 0,
    ledger.roomC.reduce((sum, roomC) => sum + Math.max(0, roomC - maxC), 0)
  ];
}

const costLessValue = (ledger) =>
  ledger.stores.reduce(
    (eur, {finalValueEurPerKwh = 0, energyKwh}) => eur - finalValueEurPerKwh * energyKwh.at(-1),
    indicators(ledger).costEur
  );

test.each([
  ["min-cost", costLessValue, "gapEur"],
  ["min-peak", (ledger) => indicators(ledger).peakImportKw, "gapKw"]
])("at equal service and final state, nothing beats %s by more than its gap", (name, figureOf, gapName) => {
  const rivals = [() => uncontrolled(), ...Object.values(RULES), ...Object.values(REPLANNERS)];
  const runs = 24 * EFFORT;
  const counts = {compared: 0, optimal: 0};
  forSeeds(runs, (random) => {
    const site = deviceSite(random, {steps: 8, smooth: random.chance(0.3)});
    const rival = simulate(site, rivals[random.index(rivals.length)](site));
    const stores = site.stores.map((store, index) => ({
      ...store,
      finalSoc: Math.min(1, Math.max(0, rival.stores[index].energyKwh.at(-1) / store.capacityKwh))
    }));
    const best = simulate({...site, stores}, OPTIMISERS[name](site));
    const [theirs, ours] = [rival, best].map((ledger) => [...shortfalls(site, ledger), ...heatFaults(site, ledger)]);
    counts.optimal += best.plan.optimal;
    if (best.plan[gapName] === null || theirs.some((kwh, at) => kwh > ours[at] + 1e-6)) return;
    counts.compared++;
    expect(figureOf(rival)).toBeGreaterThan(figureOf(best) - best.plan[gapName] - 1.5e-3);
  });
  expect(counts.compared).toBeGreaterThan(runs / 2);
  expect(counts.optimal).toBeGreaterThan(runs / 2);
});
