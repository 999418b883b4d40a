// A controller on forecasts from the past may know nothing of the future, and should still beat a rule.
import {beforeAll, describe, expect, test} from "vitest";
import {runController} from "../../lib/analysis/run-scenario.js";
import {pastKnowledgeOf} from "../../lib/control/past/forecast.js";
import {ValueCurve} from "../../lib/control/values/curve.js";
import {loadHighs, pastForecast, randomStream, sliceSite} from "../../lib/index.js";
import {CONTROLLER_KINDS} from "../../lib/scenario/controllers.js";
import {calendarOf} from "../../lib/series/calendar.js";
import {indices, tabulate} from "../../lib/series/vectors.js";
import {fitCeilings} from "../../lib/studies/utrecht/pv-forecast.js";
import {fullSite} from "../support/full-sites.js";
import {battery, car, expectPhysical, forSeeds, rounded, siteOf} from "../support/sites.js";

const PAST = {name: "predictive", forecast: "past"};

let solver;
beforeAll(async () => void (solver = await loadHighs()));

const run = (site, spec, options) => runController({site}, spec, solver, options);
const sunAt = (hour) => Math.max(0, Math.sin((Math.PI * ((hour % 24) - 6)) / 12));

/** Hourly days from midnight, with a sky and a load that differ from day to day. */
function home(random, days, parts) {
  const sky = indices(days).map(() => random.uniform(0.2, 1));
  const hours = indices(24 * days);
  return siteOf({
    load: hours.map((hour) => random.uniform(0.2, hour % 24 >= 17 ? 2 : 0.8)),
    pv: hours.map((hour) => 5 * sky[Math.floor(hour / 24)] * sunAt(hour)),
    ...parts
  });
}

const commuter = (days, changes) =>
  car({
    capacityKwh: 40,
    chargeKw: 7,
    dischargeKw: 0,
    chargeEfficiency: 0.9,
    trips: indices(days).map((day) => ({leaveStep: 24 * day + 8, backStep: 24 * day + 15, energyKwh: 12})),
    ...changes
  });
const lossy = (changes) => battery({chargeEfficiency: 0.95, dischargeEfficiency: 0.95, ...changes});
const contract = (steps, buyAt, terms) => ({
  buy: tabulate(steps, (step) => buyAt(step % 24)),
  sell: new Float64Array(steps).fill(0.08),
  knownAhead: {buy: true, sell: true},
  ...terms
});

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
    })
  };

  /** Changes all that is not known in the steps before `step`, and with it every total and every highest value. */
  function withOtherFuture(site, step, random) {
    const changed = (values, from, scale) =>
      values.map((value, at) => (at < from ? value : scale * value * random.uniform() + random.uniform()));
    const lastSeen = step - 1;
    const unpublished = 24 * (Math.floor(lastSeen / 24) + (lastSeen % 24 >= 13 ? 2 : 1));
    const {buy, sell} = site.tariff;
    return {
      ...site,
      ...Object.fromEntries(
        OTHER_COLUMNS.flatMap((name) => (site[name] ? [[name, changed(site[name], step, 5)]] : []))
      ),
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
    const seeds = name === "predictive" ? indices(2 * parts.length) : [0, 1];
    for (const seed of seeds) {
      const [first, second] = pastsOf({name, forecast: "past"}, parts[seed % parts.length], seed);
      expect(second, `seed ${seed}`).toEqual(first);
    }
  });

  test.each(rules)("under the rule %s, with its margin for the load", (name) => {
    for (const seed of indices(4)) {
      const [first, second] = pastsOf(name, parts[0], seed);
      expect(second, `seed ${seed}`).toEqual(first);
    }
  });

  test.each(["perfect", "realistic"])("but not with a %s forecast, so the test can tell", (forecast) => {
    const [first, second] = pastsOf({name: "predictive", forecast, replanMinutes: 240}, parts[0], 0);
    expect(second).not.toEqual(first);
  });
});

test("the ceiling of Utrecht's blurred forecast knows its own month, and no later one", () => {
  const calendar = calendarOf({startMs: Date.UTC(2024, 4, 1), stepMinutes: 60, steps: 61 * 24}, "UTC");
  const ceilingsWith = (brightDay) =>
    fitCeilings(
      calendar,
      tabulate(61 * 24, (hour) => sunAt(hour) * (Math.floor(hour / 24) === brightDay ? 2 : 1))
    );
  expect(ceilingsWith(45)[0]).toEqual(ceilingsWith(-1)[0]);
  expect(ceilingsWith(30)[0].ceiling.peak).toBeCloseTo(2 * ceilingsWith(-1)[0].ceiling.peak, 3);
});

describe("the forecast", () => {
  const hours = indices(24 * 21);
  // The sites start on a Monday.
  const officeKw = hours.map((hour) => (Math.floor(hour / 24) % 7 < 5 && hour % 24 >= 8 && hour % 24 < 18 ? 9 : 1));
  const office = siteOf({load: officeKw, pv: hours.map((hour) => 4 * sunAt(hour))});

  test("repeats a week that repeats, with its weekend", () => {
    const from = 24 * 18 + 12;
    const {loadKw, pvKw} = pastForecast(office)(from, from + 48);
    expect(rounded(pvKw)).toEqual(rounded(office.pvKw.subarray(from, from + 48)));
    expect(loadKw[1] / loadKw[24]).toBeCloseTo(9, 0);
  });

  test("expects a dull morning to last for some hours, and less so until tomorrow", () => {
    const now = 24 * 20 - 14;
    const dull = {...office, pvKw: office.pvKw.map((kw, step) => (step >= now - 6 ? kw / 4 : kw))};
    const {pvKw} = pastForecast(dull)(now, now + 25);
    expect(pvKw[0] / office.pvKw[now]).toBeLessThan(0.45);
    expect(pvKw[24] / office.pvKw[now]).toBeGreaterThan(0.85);
  });

  test("starts from nothing, then from what it has seen", () => {
    const forecast = pastForecast(office);
    expect(rounded(forecast(0, 3).loadKw)).toEqual([0, 0, 0]);
    expect(rounded(forecast(2, 5).loadKw)).toEqual([1, 1, 1]);
    expect(forecast(2, 24 * 400).loadKw.every((kw) => Math.abs(kw - 1) < 1e-9)).toBe(true);
  });

  test("of a slice of a site learns from the steps before the slice", () => {
    const site = home(randomStream(1, "slice"), 6);
    const [whole, sliced] = [pastForecast(site)(100, 130), pastForecast(sliceSite(site, 96, 144))(4, 34)];
    expect([rounded(sliced.loadKw), rounded(sliced.pvKw)]).toEqual([rounded(whole.loadKw), rounded(whole.pvKw)]);
  });

  test("knows tomorrow's market prices from 13:00, and a contract's prices always", () => {
    const rising = tabulate(hours.length, (step) => step);
    const site = {...office, tariff: {buy: rising, sell: rising, knownAhead: {buy: false, sell: true}}};
    const {prices} = pastKnowledgeOf(pastForecast(site));
    const lastKnown = (now) => prices.at(now, 0, 96).buy.findIndex((price, step) => price !== step) - 1;
    expect([24, 36, 37, 47].map(lastKnown)).toEqual([47, 47, 71, 71]);
    expect(prices.at(0, 0, 96).sell).toEqual(rising.subarray(0, 96));
  });
});

test("a curve of values keeps its order, and gives the worth of the energy between levels", () => {
  const curve = new ValueCurve();
  curve.insert(2, 0.1);
  curve.insert(1, 0.4);
  curve.insert(3, 0.2);
  curve.cut(0.5, 4);
  curve.raise(1, 1);
  const eur = new Float64Array(3);
  curve.addWorth(Float64Array.of(0, 1, 4), 3, eur);
  expect(rounded(eur)).toEqual([0, 0.5 * 1.4 + 0.5 * 1.2, 1.85].map((value) => +value.toFixed(6)));
  expect(curve.kwhAbove(0.15)).toBe(3.5);
});

describe("steering by the worth of stored energy", () => {
  const DAYS = 28;
  const STEPS = 24 * DAYS;
  const dayAndNight = (hour) => (hour < 7 ? 0.18 : 0.34);
  const costs = (site) => {
    const [rule, past, best] = ["solar-charge", PAST, "min-cost"].map((spec) => run(site, spec).result);
    expect(past.method).toBe("store-values");
    expect(past.unservedTripKwh).toBeLessThan(1e-6);
    return {rule: rule.costEur, past: past.costEur, best: best.costEur};
  };

  test("is optimal once every day is like the last", () => {
    const hours = indices(24 * 7);
    const site = siteOf({
      load: hours.map((hour) => (hour % 24 >= 17 ? 2 : 0.5)),
      pv: hours.map((hour) => 1.5 * sunAt(hour)),
      stores: [lossy({chargeKw: 1, initialSoc: 0})],
      tariff: contract(hours.length, dayAndNight)
    });
    const {rule, past, best} = costs(sliceSite(site, 48, hours.length));
    expect((rule - past) / (rule - best)).toBeGreaterThan(0.98);
  });

  test("under a flat tariff is no worse than the rule, which nothing can beat there", () => {
    forSeeds(3, (random) => {
      const {rule, past} = costs(
        home(random, 10, {stores: [lossy({initialSoc: 0})], tariff: contract(240, () => 0.3)})
      );
      expect(past).toBeLessThan(rule + 1e-6);
    });
  });

  test.each([
    ["an export limit", {stores: [lossy({initialSoc: 0})], connection: {exportKw: 1.5}}, () => 0.3, {}],
    ["a car at night prices", {stores: [commuter(DAYS, {initialSoc: 0.4}), lossy({initialSoc: 0})]}, dayAndNight, {}],
    ["a charger's minimum", {stores: [commuter(DAYS, {minChargeKw: 4.1})]}, dayAndNight, {}],
    ["a peak charge", {stores: [commuter(DAYS), lossy()]}, () => 0.3, {peakEurPerKwMonth: 5}],
    ["net metering", {stores: [commuter(DAYS), lossy()]}, () => 0.3, {netMetering: true}]
  ])("captures most of the possible saving with %s", (_, parts, buyAt, terms) => {
    const site = home(randomStream(1, "share"), DAYS, {...parts, tariff: contract(STEPS, buyAt, terms)});
    const finalSocs = run(site, "solar-charge").ledger.stores.map(({energyKwh}) => energyKwh.at(-1));
    const stores = site.stores.map((store, index) => ({...store, finalSoc: finalSocs[index] / store.capacityKwh}));
    const {rule, past, best} = costs({...site, stores});
    expect((rule - past) / (rule - best)).toBeGreaterThan(0.5);
    expect(past).toBeGreaterThan(best - 0.01);
  });
});

test("on any site, forecasts from the past keep to physics and serve the trips as well as the rule does", () => {
  forSeeds(30, (random) => {
    const whole = fullSite(random, {steps: 30 + random.index(40), steadyLoad: true});
    // Most sites lose the parts that only the model knows.
    const {converter, cables, feedInLimits, reserve, fuelCells, ...plain} = whole;
    const site = random.chance(0.8) ? plain : whole;
    const {ledger, result} = run(site, PAST);
    expectPhysical(site, ledger);
    expect(result.fallbacks).toBe(0);
    if (site.connection.importKw === undefined && !site.converter)
      expect(result.unservedTripKwh).toBeLessThan(run(site, "solar-charge").result.unservedTripKwh + 0.05);
  });
});
