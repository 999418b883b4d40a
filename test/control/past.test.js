// What a forecast from the past expects, and that a controller on it beats a rule.
import {beforeAll, describe, expect, test} from "vitest";
import {runController} from "../../lib/analysis/run-scenario.js";
import {presetRatings} from "../../lib/components/battery-presets.js";
import {pastKnowledgeOf} from "../../lib/control/past/forecast.js";
import {ValueCurve} from "../../lib/control/values/curve.js";
import {loadHighs, pastForecast, randomStream, sliceSite} from "../../lib/index.js";
import {calendarOf} from "../../lib/series/calendar.js";
import {indices, tabulate} from "../../lib/series/vectors.js";
import {fitCeilings} from "../../lib/studies/utrecht/pv-forecast.js";
import {carParkOf} from "../support/car-parks.js";
import {deviceSite} from "../support/device-sites.js";
import {fullSite} from "../support/full-sites.js";
import {commuter, contract, home, lossy, sunAt} from "../support/homes.js";
import {battery, expectPhysical, forSeeds, rounded, siteOf} from "../support/sites.js";

const PAST = {name: "predictive", forecast: "past"};
const MODEL_ONLY = ["converter", "cables", "feedInLimits", "reserve", "fuelCells"];

let solver;
beforeAll(async () => void (solver = await loadHighs()));

const run = (site, spec, options) => runController({site}, spec, solver, options);

/** The site on which plans must leave each store as full as the rule does, so that the bills compare. */
function endingAsTheRule(site) {
  const finalKwh = run(site, "solar-charge").ledger.stores.map(({energyKwh}) => energyKwh.at(-1));
  return {...site, stores: site.stores.map((store, at) => ({...store, finalSoc: finalKwh[at] / store.capacityKwh}))};
}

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
  const cheapNoon = (hour) => (hour >= 11 && hour < 14 ? -0.05 : hour < 7 ? 0.07 : 0.34);
  const evenings = indices(DAYS).map((day) => ({leaveStep: 24 * day + 17, backStep: 24 * day + 21, energyKwh: 12}));
  const measured = () => battery({...presetRatings("siemens-junelight"), initialSoc: 0});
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

  test.each([
    ["large", 4],
    ["too small for the coldest hours", 1.15]
  ])("is near the best with a heat pump that is %s, once every day is like the last", (_, maxKw) => {
    const hours = indices(24 * 8);
    const whole = siteOf({
      load: hours.map(() => 0.3),
      pv: hours.map((hour) => 2 * sunAt(hour)),
      outsideC: tabulate(hours.length, (hour) => 12 * sunAt(hour) - 4),
      heatPump: {
        heatLossKwPerK: 0.15,
        gainsK: 3,
        cop: 3,
        steer: {capacityKwhPerK: 5, minC: 19, maxC: 22, initialC: 20, maxKw},
        tank: {litres: 200, minC: 45, maxC: 55, tapWaterKw: 0.3, tapHours: [7, 22]}
      },
      tariff: contract(hours.length, (hour) => (hour >= 12 && hour < 16 ? 0.15 : 0.3))
    });
    const site = sliceSite(whole, 48, hours.length);
    const [thermostat, past, best] = ["uncontrolled", PAST, "min-cost"].map((spec) => run(site, spec));
    const savedEur = ({result}) => thermostat.result.costEur - result.costEur;
    expect(past.result.method).toBe("store-values");
    expect(savedEur(past) / savedEur(best)).toBeGreaterThan(0.9);
    expect(past.result.discomfortKh + past.result.unservedHotWaterKwh).toBeLessThan(1e-6);
    expect(past.ledger.roomC.at(-1)).toBeGreaterThan(20 - 1e-6);
  });

  test("under a flat tariff is no worse than the rule, which nothing can beat there", () => {
    forSeeds(3, (random) => {
      const {rule, past} = costs(
        home(random, 10, {stores: [lossy({initialSoc: 0})], tariff: contract(240, () => 0.3)})
      );
      expect(past).toBeLessThan(rule + 1e-6);
    });
  });

  test("lets a converter rest through a load so small that its idle loss would cost more than it saves", () => {
    const hours = indices(24 * 4);
    const site = siteOf({
      load: hours.map((hour) => (hour % 24 >= 18 ? 2 : 0.05)),
      pv: hours.map(() => 0),
      stores: [{...measured(), initialSoc: 1, finalSoc: 0}],
      tariff: contract(hours.length, () => 0.3)
    });
    const atNight = (spec) => run(sliceSite(site, 48, 96), spec).ledger.stores[0].dischargeKw.subarray(0, 18);
    expect(Math.min(...atNight("solar-charge"))).toBeGreaterThan(0.05);
    expect(Math.max(...atNight(PAST))).toBe(0);
  });

  test.each([
    ["a converter's losses", [measured()]],
    ["a charger that switches phases", [commuter(DAYS, {chargeKw: 11, minChargeKw: 1.6, phaseSwitching: true})]]
  ])("needs no solver for %s, and beats the rule where the sun is scarce", (_, stores) => {
    const sunny = home(randomStream(1, "share"), DAYS, {stores, tariff: contract(STEPS, dayAndNight)});
    const site = {...sunny, pvKw: sunny.pvKw.map((kw) => kw / 2)};
    const [rule, past] = ["solar-charge", PAST].map((spec) => run(endingAsTheRule(site), spec).result);
    expect(past.method).toBe("store-values");
    expect(past.costEur).toBeLessThan(rule.costEur);
  });

  test.each([
    ["an export limit", {stores: [lossy({initialSoc: 0})], connection: {exportKw: 1.5}}, () => 0.3, {}],
    ["a car at night prices", {stores: [commuter(DAYS, {initialSoc: 0.4}), lossy({initialSoc: 0})]}, dayAndNight, {}],
    ["a charger's minimum", {stores: [commuter(DAYS, {minChargeKw: 4.1})]}, dayAndNight, {}],
    ["a price at noon below the selling price", {stores: [commuter(DAYS, {trips: evenings})]}, cheapNoon, {}],
    ["a peak charge", {stores: [commuter(DAYS), lossy()]}, () => 0.3, {peakEurPerKwMonth: 5}],
    ["net metering", {stores: [commuter(DAYS), lossy()]}, () => 0.3, {netMetering: true}]
  ])("captures most of the possible saving with %s", (_, parts, buyAt, terms) => {
    const site = home(randomStream(1, "share"), DAYS, {...parts, tariff: contract(STEPS, buyAt, terms)});
    const {rule, past, best} = costs(endingAsTheRule(site));
    expect((rule - past) / (rule - best)).toBeGreaterThan(0.5);
    expect(past).toBeGreaterThan(best - 0.01);
  });
});

test.each([
  ["any site", fullSite],
  ["any site with devices", deviceSite]
])("on %s, forecasts from the past keep to physics and serve the trips as well as the rule does", (_, siteFor) => {
  forSeeds(30 * Number(process.env.SUNSHIFT_TEST_EFFORT ?? 1), (random) => {
    const whole = siteFor(random, {steps: 30 + random.index(40), steadyLoad: true});
    // Most sites lose the parts that only the model knows.
    const plain = Object.fromEntries(Object.entries(whole).filter(([part]) => !MODEL_ONLY.includes(part)));
    const site = random.chance(0.8) ? plain : whole;
    const {ledger, result} = run(site, PAST);
    expectPhysical(site, ledger);
    expect(result.fallbacks).toBe(0);
    if (site.connection.importKw === undefined && !site.converter)
      expect(result.unservedTripKwh).toBeLessThan(run(site, "solar-charge").result.unservedTripKwh + 0.05);
  });
});

describe("between plans, what can wait follows the measured surplus", () => {
  const DAYS = 8;
  const STEPS = 24 * DAYS;
  /** Clouds pass from hour to hour, which no forecast from the past can follow. */
  function cloudy(parts) {
    const random = randomStream(1, "clouds");
    const site = home(random, DAYS, {tariff: contract(STEPS, () => 0.3), ...parts});
    return {...site, pvKw: site.pvKw.map((kw) => 2 * kw * random.uniform())};
  }
  const heatPump = {
    heatLossKwPerK: 0.15,
    gainsK: 3,
    steer: {capacityKwhPerK: 10, minC: 19, maxC: 23, initialC: 19, maxKw: 4}
  };
  const heated = {heatPump, outsideC: new Float64Array(STEPS).fill(5)};

  test.each([
    ["visiting cars", {carPark: carParkOf(11, ...indices(DAYS).map((day) => [24 * day + 8, 24 * day + 17, 14]))}],
    ["a heat pump", heated],
    ["a heat pump on a site that needs the model", {...heated, cables: {pv: {lossShare: 0.01, atKw: 10}}}]
  ])("%s", (_, parts) => {
    const site = cloudy(parts);
    const [rule, following, blind] = ["solar-charge", PAST, {...PAST, realTime: false}].map(
      (spec) => run(site, spec).result
    );
    expect(following.costEur).toBeLessThan(blind.costEur - 1);
    expect(following.costEur).toBeLessThan(rule.costEur + 0.2);
    expect(following.unservedTripKwh + (following.discomfortKh ?? 0)).toBeLessThan(1e-4);
  });
});
