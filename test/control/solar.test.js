import {describe, expect, test} from "vitest";
import {indicators, unevennessKwh} from "../../lib/analysis/indicators.js";
import {fixedForecast, perfectForesight} from "../../lib/control/forecast.js";
import {solarPlan} from "../../lib/control/solar-plan.js";
import {solarCharge, solarV2g} from "../../lib/control/solar-rule.js";
import {uncontrolled} from "../../lib/control/uncontrolled.js";
import {simulate} from "../../lib/simulation/plant.js";
import {loadHighs} from "../../lib/solvers/highs.js";
import {battery, car, expectPhysical, forSeeds, randomSite, rounded, siteOf} from "../support/sites.js";

const solver = await loadHighs();
const ideal = (site, options) => solarPlan({solver, forecast: perfectForesight(site), horizonDays: 3, ...options});
const misled = (site) =>
  solarPlan({solver, forecast: fixedForecast({loadKw: site.pvKw, pvKw: site.loadKw}), horizonDays: 1});
const powers = (ledger, step = 0) =>
  rounded(ledger.stores.map(({chargeKw, dischargeKw}) => chargeKw[step] - dischargeKw[step]));

const CORRECTED = {
  uncontrolled: () => uncontrolled(),
  "solar-charge": () => solarCharge(),
  "solar-v2g": () => solarV2g(),
  "the ideal plan": (site) => ideal(site),
  "the flattest plan": (site) => ideal(site, {ties: "flat"}),
  "a plan on a wrong forecast": misled
};
const PRINTED = {
  "the printed rule": () => solarV2g({ramp: "printed", sharing: "printed"}),
  "the printed plan": (site) => ideal(site, {objective: "printed"})
};

test.each(Object.entries({...CORRECTED, ...PRINTED}))("%s conserves energy and keeps the limits", (_, make) => {
  forSeeds(60, (random) => {
    const site = randomSite(random, {extras: true, limits: true});
    expectPhysical(site, simulate(site, make(site)));
  });
});

// Charging at full power whenever at home leaves the least unserved that is possible.
test.each(Object.entries(CORRECTED).slice(1))("%s serves every trip that can be served", (_, make) => {
  forSeeds(100, (random) => {
    const site = randomSite(random, {extras: true});
    const unserved = (controller) => indicators(simulate(site, controller)).unservedTripKwh;
    expect(unserved(make(site))).toBeCloseTo(unserved(uncontrolled()), 4);
  });
});

test("no rule beats the ideal plan's self-consumption", () => {
  forSeeds(100, (random) => {
    const site = randomSite(random);
    const used = (controller) => indicators(simulate(site, controller)).selfConsumedKwh;
    expect(used(ideal(site))).toBeGreaterThan(Math.max(used(solarCharge()), used(solarV2g())) - 1e-5);
  });
});

describe("the rules", () => {
  const roomy = {capacityKwh: 100, chargeKw: 10, dischargeKw: 10, initialSoc: 0.1};
  const urgent = car({...roomy, trips: [{leaveStep: 4, backStep: 5, energyKwh: 30}]});
  const withSurplus = (kw, stores) => siteOf({load: Array(5).fill(10), pv: Array(5).fill(10 + kw), stores});

  test("share the surplus by urgency", () => {
    // The first car needs 2 of its 4 hours, so its urgency is (4 / 2)² against 1.
    expect(powers(simulate(withSurplus(5, [urgent, car(roomy)]), solarCharge()))).toEqual([4, 1]);
    expect(powers(simulate(withSurplus(6, [urgent, car(roomy)]), solarCharge({urgencyExponent: 1})))).toEqual([4, 2]);
  });

  test("share a deficit the other way round, and only with vehicle-to-grid", () => {
    expect(powers(simulate(withSurplus(-5, [urgent, car(roomy)]), solarV2g()))).toEqual([-1, -4]);
    expect(powers(simulate(withSurplus(-5, [urgent, battery(roomy)]), solarCharge()))).toEqual([0, -5]);
    expect(powers(simulate(withSurplus(-5, [car(roomy)]), solarV2g()))).toEqual([-5]);
  });

  test("pass on what a full car leaves; the printed form does not", () => {
    const site = withSurplus(6, [car({initialSoc: 0.9}), car(roomy)]);
    expect(powers(simulate(site, solarCharge()))).toEqual([1, 5]);
    expect(powers(simulate(site, solarCharge({sharing: "printed"})))).toEqual([1, 3]);
  });

  test("give a small surplus to one charger rather than too little to two", () => {
    const charger = car({...roomy, minChargeKw: 1.4});
    expect(powers(simulate(withSurplus(2, [charger, charger]), solarCharge()))).toEqual([2, 0]);
  });

  test("leave a trip short with the printed ramp", () => {
    const site = withSurplus(0, [{...urgent, chargeEfficiency: 0.81, initialSoc: 0}]);
    expect(indicators(simulate(site, solarCharge())).unservedTripKwh).toBe(0);
    expect(indicators(simulate(site, solarCharge({ramp: "printed"}))).unservedTripKwh).toBeCloseTo(30 * 0.19, 9);
  });

  test("refuse a bad exponent", () => {
    expect(() => solarCharge({urgencyExponent: -1})).toThrow("urgencyExponent is -1; allowed: a number from 0 to 10");
  });
});

describe("the plan", () => {
  test("is carried out as made when the forecast is wrong", () => {
    const site = siteOf({load: [0], pv: [1], stores: [car()]});
    const ledger = simulate(
      site,
      solarPlan({solver, forecast: fixedForecast({loadKw: site.loadKw, pvKw: Float64Array.of(3)})})
    );
    expect(rounded(ledger.importKw)).toEqual([2]);
  });

  test("buys power only to discharge it under the printed objective", () => {
    const site = siteOf({load: [0, 2], stores: [car({initialSoc: 0, chargeKw: 2, chargeEfficiency: 0.8})]});
    const bought = (objective) => indicators(simulate(site, ideal(site, {objective}))).importKwh;
    expect(bought("corrected")).toBeCloseTo(2, 6);
    expect(bought("printed")).toBeGreaterThan(2.3);
  });

  test("breaks ties early, or flat", () => {
    const site = siteOf({load: [0, 0], pv: [5, 5], stores: [car()]});
    expect(rounded(simulate(site, ideal(site)).stores[0].chargeKw)).toEqual([5, 0]);
    expect(unevennessKwh(simulate(site, ideal(site, {ties: "flat"})))).toBeCloseTo(0, 6);
  });
});
