// Sites whose numbers are hard on an interior-point method.
import {describe, expect, test} from "vitest";
import * as sunshift from "../../lib/index.js";
import {battery, car, expectPhysical, rounded, siteOf, tariffOf} from "../support/sites.js";

const {indicators, minCost, minPeak, perfectForesight, simulate} = sunshift;
const highs = await sunshift.loadHighs();

const steps = 192;
const column = (valueAt) => Array.from({length: steps}, (_, step) => valueAt(step));
const lossy = {chargeEfficiency: 0.93, dischargeEfficiency: 0.95};
const commutes = [30, 126].map((leaveStep) => ({leaveStep, backStep: leaveStep + 36, energyKwh: 7}));
const usual = {
  stepMinutes: 15,
  load: column((step) => 1 + Math.sin(step / 5) ** 2),
  pv: column((step) => Math.max(0, -6 * Math.cos((step * Math.PI) / 48))),
  tariff: tariffOf(
    column((step) => 0.25 + 0.15 * Math.sin(step / 9)),
    column((step) => 0.1 + 0.08 * Math.sin(step / 9))
  ),
  stores: [battery({...lossy, capacityKwh: 5}), car({...lossy, trips: commutes})]
};
const run = (make, site, options) =>
  simulate(site, make({forecast: perfectForesight(site), solver: highs, ...options}));

describe.each(
  Object.entries({
    "a 40 MW load beside a 5 kWh battery": {load: usual.load.map((kw) => 40_000 + 100 * kw)},
    "prices of zero": {tariff: tariffOf(Array(steps).fill(0), Array(steps).fill(0))},
    "prices of hundreds of euros": {tariff: {buy: usual.tariff.buy.map((eur) => 2000 * eur), sell: usual.tariff.sell}},
    "lossless stores": {stores: [battery(), car({trips: commutes})]},
    "a car that is never home": {
      stores: [usual.stores[0], car({trips: [{leaveStep: 0, backStep: steps, energyKwh: 2}]})]
    }
  })
)("with %s", (_, changes) => {
  test.each([
    ["cost", minCost, "costEur"],
    ["peak", minPeak, "peakImportKw"]
  ])("the least %s is HiGHS's, and any hand-over is owned up to", (_, make, figure) => {
    const site = siteOf({...usual, ...changes});
    const [own, other] = [run(make, site), run(make, site, {alwaysUseSolver: true})];
    expectPhysical(site, own);
    expect(own.plan.optimal).toBe(true);
    expect(own.plan.method === "interior" || own.plan.stalled).toBe(true);
    expect(Math.abs(indicators(own)[figure] - indicators(other)[figure])).toBeLessThan(0.01);
  });
});

test("the interior-point method breaks ties early or late, and leaves a lossless battery idle", () => {
  const stores = [battery(), car({initialSoc: 0, trips: [{leaveStep: 100, backStep: 200, energyKwh: 2.5}]})];
  const site = siteOf({
    ...usual,
    pv: column(() => 0),
    stores,
    tariff: tariffOf(Array(steps).fill(0.3), Array(steps).fill(0.1))
  });
  for (const [ties, first] of [
    ["early", 0],
    ["late", 98]
  ]) {
    const {
      plan,
      stores: [idle, charged]
    } = run(minCost, site, {ties});
    expect(plan.method).toBe("interior");
    expect(rounded(idle.chargeKw)).toEqual(column(() => 0));
    expect(rounded(charged.chargeKw)).toEqual(column((step) => (step === first || step === first + 1 ? 5 : 0)));
  }
});
