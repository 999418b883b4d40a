// A controller on forecasts from the past, and every rule, may know nothing of the future.
import {describe, expect, test} from "vitest";
import {runController} from "../../lib/analysis/run-scenario.js";
import {presetRatings} from "../../lib/components/battery-presets.js";
import {randomStream} from "../../lib/index.js";
import {CONTROLLER_KINDS} from "../../lib/scenario/controllers.js";
import {indices, tabulate} from "../../lib/series/vectors.js";
import {carParkOf} from "../support/car-parks.js";
import {heatingOf} from "../support/device-sites.js";
import {commuter, home, lossy} from "../support/homes.js";
import {solver} from "../support/promises.js";
import {battery} from "../support/sites.js";

const run = (site, spec) => runController({site}, spec, solver);

describe("another future leaves the past of the ledger as it was", () => {
  const DAYS = 3;
  const STEPS = 24 * DAYS;
  const OTHER_COLUMNS = ["loadKw", "pvKw", "outsideC", "gridGramsPerKwh"];
  const marketOf = (random, terms) => {
    const sell = tabulate(STEPS, () => random.uniform(-0.05, 0.3));
    return {buy: sell.map((price) => 1.2 * price + 0.1), sell, ...terms};
  };
  const SITES = {
    "a car and a battery behind a small connection": (random) => ({
      stores: [commuter(DAYS, {dischargeKw: 5}), lossy()],
      connection: {importKw: 6, exportKw: 2, curtailPv: true},
      tariff: marketOf(random, {peakEurPerKwMonth: 3})
    }),
    "net metering at market prices": (random) => ({stores: [lossy()], tariff: marketOf(random, {netMetering: true})}),
    "parts that only the model knows": (random) => ({
      stores: [commuter(DAYS), lossy()],
      connection: {importKw: 6},
      cables: {store: {lossShare: 0.02, atKw: 10}},
      tariff: marketOf(random, {netMetering: true})
    }),
    "a measured battery and a charger that switches phases": (random) => ({
      stores: [
        commuter(DAYS, {chargeKw: 11, minChargeKw: 1.4, phaseSwitching: true}),
        battery({...presetRatings("siemens-junelight"), selfDischargePerDay: 0.01})
      ],
      tariff: marketOf(random)
    }),
    "a heat pump and visiting cars": (random) => ({
      ...heatingOf({steps: STEPS}, random),
      stores: [lossy({standbyKw: 0.02})],
      carPark: carParkOf(7, ...indices(8).map((visit) => [8 * visit + 0.5, 8 * visit + 11, random.uniform(5, 25)])),
      connection: {importKw: 14},
      tariff: marketOf(random)
    })
  };

  /** Changes all that is not known in the steps before `step`, and with it every total and every highest value. */
  function withOtherFuture(site, step, random) {
    const changed = (values, from, scale) =>
      values.map((value, at) => (at < from ? value : scale * value * random.uniform() + random.uniform()));
    const changedSession = (session) =>
      session.arriveStep < step ? session : {...session, leaveStep: session.leaveStep - 4, energyKwh: 40};
    const lastSeen = step - 1;
    const unpublished = 24 * (Math.floor(lastSeen / 24) + (lastSeen % 24 >= 13 ? 2 : 1));
    const {buy, sell} = site.tariff;
    return {
      ...site,
      ...Object.fromEntries(
        OTHER_COLUMNS.flatMap((name) => (site[name] ? [[name, changed(site[name], step, 5)]] : []))
      ),
      ...(site.carPark && {carPark: {...site.carPark, sessions: site.carPark.sessions.map(changedSession)}}),
      tariff: {...site.tariff, buy: changed(buy, unpublished, 3), sell: changed(sell, unpublished, 3)}
    };
  }

  function pastsOf(spec, partsOf, seed) {
    const random = randomStream(seed, "leak");
    const site = home(random, DAYS, {
      ...partsOf(random),
      gridGramsPerKwh: tabulate(STEPS, () => random.uniform(0, 600))
    });
    // The last hour before prices come out, and any other.
    const step = seed % 2 === 0 ? 24 + 13 : 2 + random.index(46);
    return [site, withOtherFuture(site, step, random)].map((one) => {
      const {importKw, exportKw, curtailedKw, stores} = run(one, spec).ledger;
      const columns = [importKw, exportKw, curtailedKw, ...stores.map(({energyKwh}) => energyKwh)];
      return columns.map((values) => Array.from(values.subarray(0, step)));
    });
  }

  const kinds = Object.entries(CONTROLLER_KINDS);
  const planners = kinds.filter(([, {options}]) => "forecast" in options.shape).map(([name]) => name);
  const rules = kinds.map(([name]) => name).filter((name) => !planners.includes(name));
  const parts = Object.values(SITES);

  test.each(planners)("under %s", (name) => {
    const seeds = indices((name === "predictive" ? 2 : 1) * parts.length);
    for (const seed of seeds) {
      const [first, second] = pastsOf({name, forecast: "past"}, parts[seed % parts.length], seed);
      expect(second, `seed ${seed}`).toEqual(first);
    }
  });

  test.each(rules)("under the rule %s, with its margin for the load", (name) => {
    for (const seed of indices(6)) {
      const [first, second] = pastsOf(name, parts.at(seed < 4 ? 0 : -1), seed);
      expect(second, `seed ${seed}`).toEqual(first);
    }
  });

  test.each(["perfect", "realistic"])("but not with a %s forecast, so the test can tell", (forecast) => {
    const [first, second] = pastsOf({name: "predictive", forecast, replanMinutes: 240}, parts[0], 0);
    expect(second).not.toEqual(first);
  });
});
