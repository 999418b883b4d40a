import {expect, test} from "vitest";
import {operatingCost} from "../../lib/analysis/operating-cost.js";
import {predictive} from "../../lib/control/predictive.js";
import {realisticForecast} from "../../lib/control/realistic-forecast.js";
import {perfectForesight} from "../../lib/control/forecast.js";
import {minCost} from "../../lib/control/optimal.js";
import {highest, indices, total} from "../../lib/series/vectors.js";
import {simulate} from "../../lib/simulation/plant.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {noSolution} from "../../lib/solvers/solver.js";
import {accountOf, dailyEur} from "../../lib/studies/delft/accounts.js";
import {buildingFor, runCase} from "../../lib/studies/delft/building.js";
import {hourlyFor, prepareInputs} from "../../lib/studies/delft/inputs.js";
import {linearisation} from "../../lib/studies/delft/linearisation.js";
import {CASES} from "../../lib/studies/delft/parameters.js";
import {loadSetup} from "../../loaders/studies.js";
import {expectPhysical, forSeeds, randomSite, randomTariff} from "../support/sites.js";

const solver = await loadHighs();
const {parameters} = await loadSetup("delft", {modelled: true});
const inputs = prepareInputs(parameters, hourlyFor(parameters, {}));
const period = {start: "2018-06-12", days: 2};
const {site, forecast} = buildingFor(inputs, "predictive", {}, period);
const ledger = simulate(site, predictive({solver, forecast}));
const NOON = 720;

test.each(CASES)("%s is physical, and the car leaves with its departure charge", (which) => {
  const run = which === "predictive" ? ledger : runCase(inputs, which, {}, period, {solver});
  expectPhysical(buildingFor(inputs, which, {}, period).site, run);
  const car = run.stores.at(-1);
  expect(car.trips.map(({leaveStep}) => car.energyKwh[leaveStep - 1] > 49.99)).toEqual([true, true]);
  expect(accountOf(run, 50)).toMatchObject({plans: which === "uncontrolled" ? 0 : 192, fallbacks: 0});
});

test("changing the actual future changes no present decision", () => {
  const later = (values, change) => values.map((value, step) => (step >= NOON ? change(value) : value));
  const [battery, car] = site.stores;
  const trips = car.trips.map((trip) => ({...trip, backStep: trip.backStep + 50, energyKwh: trip.energyKwh + 3}));
  const other = {
    ...site,
    loadKw: later(site.loadKw, (kw) => 3 * kw),
    pvKw: later(site.pvKw, (kw) => kw / 4),
    stores: [battery, {...car, trips}]
  };
  const changed = simulate(other, predictive({solver, forecast}));
  const decisions = (run, from, to) =>
    [run.curtailedKw, run.reserveUpKw, ...run.stores.flatMap(({chargeKw, dischargeKw}) => [chargeKw, dischargeKw])].map(
      (kw) => kw.slice(from, to)
    );
  expect(decisions(changed, 0, NOON)).toEqual(decisions(ledger, 0, NOON));
  expect(decisions(changed, NOON)).not.toEqual(decisions(ledger, NOON));
  // The load forecast, too, rests on the past alone.
  expect(realisticForecast(other)(NOON - 60, 2000).loadKw).toEqual(realisticForecast(site)(NOON - 60, 2000).loadKw);
});

test("the PV forecast gets worse with its lead time", () => {
  const flat = {...site, pvKw: site.pvKw.map((_, step) => (step === 0 ? 99 : 5))};
  const errorAt = (lead) =>
    total(indices(200).map((seed) => Math.abs(realisticForecast(flat, {seed})(100, 1000).pvKw[lead] - 5))) / 200 / 5;
  expect([errorAt(0), errorAt(899)]).toEqual([expect.closeTo(0.15 * 0.8, 1), expect.closeTo(0.45 * 0.8, 1)]);
});

test("reserve that was offered is delivered when the stores are really called on", () => {
  expect(total(ledger.reserveUpKw) / 60).toBeGreaterThan(50);
  expect(total(ledger.reserveShortKw) / total(ledger.reserveUpKw)).toBeLessThan(0.005);
  for (const step of indices(28).map((index) => 37 + 100 * index)) {
    for (const [sign, offeredKw] of [
      [-1, ledger.reserveUpKw[step]],
      [1, ledger.reserveDownKw[step]]
    ]) {
      // Replay the run up to this minute, and then push as hard as the plant allows.
      const replay = {
        name: "replay",
        start: () => ({
          decide(now, setPoints) {
            ledger.stores.forEach(({chargeKw, dischargeKw}, store) => {
              setPoints.storeKw[store] = now.step === step ? sign * 99 : chargeKw[now.step] - dischargeKw[now.step];
            });
            setPoints.curtailKw = now.step === step && sign > 0 ? now.pvKw : ledger.curtailedKw[now.step];
          }
        })
      };
      const called = simulate(site, replay);
      const movedKw = called.importKw[step] - called.exportKw[step] - ledger.importKw[step] + ledger.exportKw[step];
      expect(sign * movedKw).toBeGreaterThanOrEqual(offeredKw - 1e-6);
    }
  }
});

test("a failed solve is counted, and the safe rule still charges the car", () => {
  let solves = 0;
  const failing = {
    name: "highs",
    open(program) {
      const session = solver.open(program);
      return {
        solve: (options) => (solves++ < 40 ? noSolution("failed") : session.solve(options)),
        dispose: () => session.dispose()
      };
    }
  };
  const run = runCase(inputs, "predictive", {}, {...period, days: 1}, {solver: failing});
  expect(run.plan).toMatchObject({plans: 96, fallbacks: 40});
  expect(run.stores[1].energyKwh[479]).toBeGreaterThan(49.99);
});

test("the operator's limit holds in its window, and the sales that it prevents are paid", () => {
  const sunny = {...inputs, pvKw: inputs.pvKw.map((kw) => (kw > 0 ? 9 : 0))};
  const run = runCase(sunny, "predictive", {feedInLimit: true}, {...period, days: 1}, {solver});
  expect(highest(run.exportKw.subarray(570, 1080))).toBeCloseTo(5, 6);
  expect(highest(run.exportKw)).toBeGreaterThan(6);
  // What is dropped would have lost 2%, 3% and 1% on its way to the meter. Dropping to keep reserve ready is not paid.
  const droppedEur = total(
    run.curtailedKw.map((kw, step) => (step >= 570 && step < 1080 ? (kw * run.tariff.sell[step]) / 60 : 0))
  );
  const paidShare = operatingCost(run).compensationEur / (0.98 * 0.97 * 0.99 * droppedEur);
  expect(droppedEur).toBeGreaterThan(0.5);
  expect(paidShare).toBeLessThanOrEqual(1 + 1e-9);
  expect(paidShare).toBeGreaterThan(0.85);
});

test.each(Object.values(parameters.days))(
  "on %s the linearised plan is within a hundredth of a much finer one",
  (date) => {
    expect(Math.abs(linearisation(inputs, date, solver).excess)).toBeLessThan(0.01);
  }
);

test("without wear or errors, one plan costs what the independent optimiser finds", () => {
  forSeeds(15, (random) => {
    const plain = randomSite(random, {stores: 2, steps: 24});
    const stores = plain.stores.map((store) => ({...store, kind: "battery", trips: [], minSoc: 0}));
    const priced = {...plain, stores, tariff: randomTariff(random, 24)};
    const options = {solver, forecast: perfectForesight(priced)};
    const [planned, best] = [predictive({...options, replanMinutes: 1440, realTime: false}), minCost(options)].map(
      (controller) => operatingCost(simulate(priced, controller)).totalEur
    );
    expect(planned).toBeCloseTo(best, 2);
  });
});

test("the days add up to the whole", () => {
  expect(total(dailyEur(ledger).map(({eur}) => eur))).toBeCloseTo(operatingCost(ledger).totalEur, 9);
});
