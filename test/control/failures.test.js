// What planners do when a solver fails, time runs out, or the caller cancels.
import {describe, expect, test} from "vitest";
import * as sunshift from "../../lib/index.js";
import {noSolution} from "../../lib/solvers/solver.js";
import {battery, car, expectPhysical, siteOf, tariffOf} from "../support/sites.js";

const {indicators, minCost, perfectForesight, predictive, simulate, solarPlan} = sunshift;
const solver = await sunshift.loadSolver();

const steps = 96;
const wave = (period) => Array.from({length: steps}, (_, step) => 0.3 + 0.2 * Math.sin(step / period));
const site = siteOf({
  load: wave(3),
  stores: [battery(), car({initialSoc: 0, trips: [{leaveStep: 8, backStep: 20, energyKwh: 9}]})],
  tariff: tariffOf(wave(4), Array(steps).fill(0.05))
});
const forecast = perfectForesight(site);

const solving = (solve) => ({name: "highs", open: (program) => ({solve: () => solve(program), dispose() {}})});
const fail = () => {
  throw new Error("out of memory");
};
const BROKEN = {
  "cannot open a program": {name: "highs", open: fail},
  throws: solving(fail),
  "calls it infeasible": solving(() => noSolution("infeasible")),
  "calls it unbounded": solving(() => noSolution("unbounded")),
  "returns NaN": solving(({cost}) => ({status: "optimal", objective: 0, bound: 0, values: cost.map(() => NaN)}))
};
const PLANNERS = {
  predictive,
  "solar-plan": solarPlan,
  "min-cost": (options) => minCost({...options, alwaysUseSolver: true})
};

describe.each(Object.entries(PLANNERS))("%s", (_, make) => {
  test.each(Object.entries(BROKEN))("falls back on a safe rule, and says so, if the solver %s", (_, broken) => {
    const ledger = simulate(site, make({forecast, solver: broken}));
    expectPhysical(site, ledger);
    expect(indicators(ledger).unservedTripKwh).toBe(0);
    expect(ledger.plan).toMatchObject({optimal: false, fallbacks: ledger.plan.plans ?? 1});
  });

  test("reports its progress, and stops when it is cancelled", () => {
    const shares = [];
    simulate(site, make({forecast, solver, onProgress: (share) => shares.push(share)}));
    expect(shares.length).toBeGreaterThan(2);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares[0] >= 0 && shares.at(-1) <= 1).toBe(true);

    const cancel = new AbortController();
    const onProgress = (share) => share > 0 && cancel.abort(new Error("enough"));
    expect(() => simulate(site, make({forecast, solver, onProgress, signal: cancel.signal}))).toThrow("enough");
  });

  test("refuses a forecast that is too short or not a number", () => {
    const giving = (loadKw) => make({solver, forecast: () => ({loadKw, pvKw: site.pvKw})});
    expect(() => simulate(site, giving(Float64Array.of(1)))).toThrow(/the forecast's loadKw has 1 values/);
    expect(() => simulate(site, giving(site.loadKw.map(() => NaN)))).toThrow(/the forecast's loadKw is NaN in step 0/);
  });
});

test("a time limit that stops the search is owned up to, and no car is stranded", async () => {
  const {results, warnings} = await sunshift.runScenario({
    version: 1,
    period: {start: "2024-01-01", end: "2024-03-01"},
    load: 1,
    batteries: [{capacityKwh: 5, chargeKw: 2}],
    vehicles: [{capacityKwh: 40, chargeKw: 11, routine: [{leave: "08:00", back: "18:00", energyKwh: 12}]}],
    tariff: {buy: 0.3},
    controllers: [{name: "min-cost", timeLimitSeconds: 1e-6}]
  });
  expect(results[0]).toMatchObject({timedOut: true, optimal: false, unservedTripKwh: 0});
  expect(warnings.join()).toContain("the time limit stopped the search");
});

test("the single-store search, too, reports its progress and keeps to the time limit", () => {
  const prices = Array.from({length: 600}, (_, step) => Math.sin(step));
  const wild = siteOf({
    load: prices.map(() => 1),
    stores: [battery({chargeEfficiency: 0.9})],
    tariff: tariffOf(prices, prices)
  });
  const planWith = (options) => simulate(wild, minCost({forecast: perfectForesight(wild), ...options})).plan;
  const shares = [];
  expect(planWith({onProgress: (share) => shares.push(share)})).toMatchObject({method: "single-store", optimal: true});
  expect(shares.length).toBeGreaterThan(2);
  expect(planWith({timeLimitSeconds: 1e-9})).toMatchObject({timedOut: true, optimal: false});
});
