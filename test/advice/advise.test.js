import {describe, expect, test} from "vitest";
import {adviceRunner, adviceSoFar, runScenario} from "../../lib/index.js";
import {adviceUpTo} from "../support/advice.js";

const HOME = {
  version: 1,
  timeZone: "Europe/Amsterdam",
  period: {start: "2026-01-01", end: "2027-01-01", stepMinutes: 60},
  location: {latitude: 52.1, longitude: 5.2},
  load: {model: "dutch-household", yearlyKwh: 3500},
  pvArrays: [{kwp: 4}],
  tariff: {buy: 0.35, sell: 0.05},
  controllers: ["solar-charge", "min-cost"]
};
const CAR = {
  capacityKwh: 50,
  chargeKw: 11,
  routine: [{days: ["mon", "thu"], leave: "08:00", back: "17:00", energyKwh: 15}]
};
const BATTERY = {capacityKwh: 5, chargeKw: 2.5};
const offer = (terms) => ({name: "Quote", priceEur: 2000, years: 15, battery: BATTERY, ...terms});

// One runner draws the modelled year once for all tests.
const runner = adviceRunner();
const adviceOn = (scenario, stage = 2, results = undefined) => adviceUpTo(stage, scenario, {runner, results});

async function costOf(scenario, controller = scenario.controllers[0]) {
  return (await runScenario({...scenario, controllers: [controller]})).results[0];
}

describe("a saving is the difference of two plain runs", () => {
  test.each([
    ["without a car", HOME],
    ["with a car", {...HOME, vehicles: [CAR]}],
    [
      "with a car, planning on the past",
      {...HOME, vehicles: [CAR], controllers: [{name: "predictive", forecast: "past", replanMinutes: 1440}]}
    ],
    ["beside a battery that is there", {...HOME, batteries: [BATTERY]}]
  ])("of a battery %s", async (_, site) => {
    const {offers} = await adviceOn({...site, offers: [offer()]}, 1);
    const [without, withIt] = [
      await costOf(site),
      await costOf({...site, batteries: [...(site.batteries ?? []), BATTERY]})
    ];
    expect(without.costEur - withIt.costEur).toBeGreaterThan(20);
    expect(offers[0].savedEurPerYear).toBeCloseTo(without.costEur - withIt.costEur, 6);
  });

  test("of panels, whose energy is not paid a second time", async () => {
    const pvArray = {kwp: 2, azimuthDeg: 270};
    const {offers} = await adviceOn({...HOME, pvEurPerKwh: 0.1, offers: [offer({battery: undefined, pvArray})]}, 1);
    const [without, withIt] = [await costOf(HOME), await costOf({...HOME, pvArrays: [...HOME.pvArrays, pvArray]})];
    expect(offers[0].savedEurPerYear).toBeCloseTo(without.costEur - withIt.costEur, 6);
  });

  test("of a battery that wears, whose price pays for the wear", async () => {
    const battery = {...BATTERY, ageing: {}};
    const {offers} = await adviceOn({...HOME, offers: [offer({battery})]}, 1);
    const [without, withIt] = [await costOf(HOME), await costOf({...HOME, batteries: [battery]})];
    expect(withIt.wearEur).toBeGreaterThan(10);
    expect(offers[0].savedEurPerYear).toBeCloseTo(without.costEur - withIt.costEur, 6);
  });

  test("of steering the car, which comes first and is not credited to the battery", async () => {
    const site = {...HOME, vehicles: [CAR]};
    const {measures} = await adviceOn({...site, offers: [offer()]}, 1);
    const [without, withIt] = [await costOf(site, "uncontrolled"), await costOf(site)];
    const net = ({costEur, storedChangeEur}) => costEur - storedChangeEur;
    expect(measures.map(({kind}) => kind)).toEqual(["steer-cars", "battery"]);
    expect(measures[0].savedEurPerYear).toBeCloseTo(net(without) - net(withIt), 6);
  });
});

test("a car that is not steered leaves the home's own battery at work", async () => {
  const scenario = {...HOME, vehicles: [CAR], batteries: [BATTERY], advice: {battery: false, pv: false}};
  const results = new Map();
  await adviceOn(scenario, 1, results);
  const {stores, loadKw} = await runner.ledger(adviceSoFar(scenario, results).measureJobs[0].without);
  const sum = (values) => values.reduce((a, b) => a + b);
  // 105 trips of 15 kWh and the first 25 kWh, at an efficiency of 0.95.
  expect(sum(loadKw)).toBeCloseTo(3500 + (105 * 15 + 25) / 0.95, 0);
  expect(sum(stores[0].dischargeKw)).toBeGreaterThan(500);
});

describe("the verdict", () => {
  test("on a dear battery under net metering is not to buy", async () => {
    const tariff = {...HOME.tariff, netMetering: true};
    const advice = await adviceOn({...HOME, tariff, offers: [offer({priceEur: 6000})]});
    expect(advice.best).toBeNull();
    expect(advice.offers[0].paybackYears).toBeNull();
    expect(advice.offers[0].netPresentEur).toBeLessThan(-5500);
    expect(advice.headline).toMatch(/^Do not buy “Quote”/);
    expect(advice.warnings.join()).toContain("ends on 1 January 2027");
  });

  test("picks the offer that gains most, by the annuity of its saving", async () => {
    const offers = [
      offer({name: "Dear", priceEur: 9000}),
      offer({name: "Cheap", priceEur: 1000, fadePerYear: 0}),
      offer()
    ];
    const advice = await adviceOn({...HOME, offers, interestRate: 0.05});
    const {savedEurPerYear, netPresentEur, paybackYears} = advice.offers[1];
    expect(advice.best).toBe("Cheap");
    expect(advice.headline).toMatch(/^Buy “Cheap”/);
    expect(netPresentEur).toBeCloseTo(10.37966 * savedEurPerYear - 1000, 1);
    expect(paybackYears).toBeCloseTo(1000 / savedEurPerYear, 9);
    // The same battery fades by default, but loses less of its saving than of its capacity.
    expect(advice.offers[2].breakEvenPriceEur / advice.offers[1].breakEvenPriceEur).toSatisfy(
      (kept) => kept > 0.86 && kept < 0.99
    );
  });

  test("of a search has none among its sizes, which a fixed price can make the best", async () => {
    const results = new Map();
    const at = async (fixedEur) => {
      const battery = {sizesKwh: [20, 2, 5], fixedEur, eurPerKwh: 200};
      return (await adviceOn({...HOME, advice: {battery, pv: false}}, 2, results)).sizes.battery;
    };
    const [cheap, dear] = [await at(0), await at(4000)];
    expect(cheap.sizes.map(({size, priceEur}) => [size, priceEur])).toEqual([
      [0, 0],
      [2, 400],
      [5, 1000],
      [20, 4000]
    ]);
    expect([cheap.best, dear.best]).toEqual([5, 0]);
  });
});

describe("rules that change by date", () => {
  const dutch = {...HOME, tariff: undefined, contract: "nl-fixed", offers: [offer({fadePerYear: 0})], interestRate: 0};

  test("count for their part of the life", async () => {
    const {measures} = await adviceOn({...dutch, advice: {buyOn: "2026-07-02", contracts: []}}, 1);
    const [{savedEurPerYear, later, worth}] = measures;
    const site = {...dutch, contract: {preset: "nl-fixed", on: "2027-01-01"}};
    const afterEur = (await costOf(site)).costEur - (await costOf({...site, batteries: [BATTERY]})).costEur;
    expect(later).toEqual([
      {
        from: "2027-01-01",
        what: expect.stringContaining("Net metering ends"),
        savedEurPerYear: expect.closeTo(afterEur, 6)
      }
    ]);
    expect(afterEur).toBeGreaterThan(2 * savedEurPerYear);
    expect(worth.netPresentEur).toBeCloseTo(0.5 * savedEurPerYear + 14.5 * afterEur - 2000, 0);
  });

  test("hold from the start if they come within weeks of buying", async () => {
    const {measures, assumptions} = await adviceOn({...dutch, advice: {buyOn: "2026-12-20"}}, 1);
    expect(measures[0].later).toEqual([]);
    expect(assumptions.join()).toContain("The rules from 1 January 2027 are used from the start");
  });

  test("can be given for a plain tariff", async () => {
    const changes = [{from: "2028-01-01", tariff: HOME.tariff}];
    const scenario = {...HOME, offers: [offer()]};
    const changing = await adviceOn({...scenario, tariff: {...HOME.tariff, netMetering: true}, advice: {changes}}, 1);
    const plain = await adviceOn(scenario, 1);
    expect(changing.measures[0].later[0].savedEurPerYear).toBe(plain.offers[0].savedEurPerYear);
  });
});

test("a year costs twelve peaks and nets its seasons, on whichever day it starts", async () => {
  const tariff = {buy: 0.3, peakEurPerKwMonth: 4, netMetering: {yearStarts: "10-01"}};
  const site = {...HOME, period: {start: "2026-05-16", end: "2026-05-23", stepMinutes: 60}, load: 1, tariff};
  const {contracts, basis} = await adviceOn({...site, pvArrays: [{kwp: 12}], advice: {battery: false, pv: false}});
  expect(basis).toMatchObject({kind: "modelled", end: expect.stringMatching(/^2027-05-15T22/)});
  expect(contracts[0].best.costEurPerYear).toBeCloseTo(48, 0);
});

test("new panels in Germany earn their own feed-in tariff, and not that of the old ones", async () => {
  const offers = [offer({battery: undefined, pvArray: {kwp: 2}})];
  const savedAt = async (feedIn) => {
    const contract = {preset: "de-fixed", pvSince: "2012-01-01", figures: {feedIn}};
    return (await adviceOn({...HOME, tariff: undefined, contract, offers}, 1)).offers[0].savedEurPerYear;
  };
  expect(await savedAt(0.24)).toBeCloseTo(await savedAt(0.1), 6);
});

test("a home without panels learns that a battery pays only beside new ones", async () => {
  const battery = {sizesKwh: [5], fixedEur: 0, eurPerKwh: 200};
  const advice = await adviceOn({...HOME, pvArrays: [], advice: {battery, pv: {sizesKwp: [4]}}}, 4);
  expect(advice.sizes.battery.best).toBe(0);
  expect(advice.sizePairs.best).toMatchObject({pvKwp: 4, batteryKwh: 5});
  expect(advice.headline).toMatch(/^Buy new panels of 4 kWp.*does pay beside 4 kWp/);
});

test("a heat pump that is a fixed load is steered in a usual building, against a thermostat", async () => {
  const site = {...HOME, heatPump: {heatLossKwPerK: 0.2}};
  const {measures, controls} = await adviceOn({...site, advice: {battery: false, pv: false}});
  const [none, steered] = ["none", "headline"].map((name) => controls.find(({control}) => control === name));
  expect(none.costEurPerYear / (await costOf(site)).costEur).toBeCloseTo(1, 1);
  expect(measures[0]).toMatchObject({kind: "steer-heat-pump", verdict: "do"});
  expect(measures[0].savedEurPerYear).toBeCloseTo(none.costEurPerYear - steered.costEurPerYear, 6);
});

describe("whole advice", () => {
  const night = {timeOfUse: [{from: "23:00", to: "07:00", price: 0.15}], otherwise: 0.35};
  const scenario = {
    ...HOME,
    vehicles: [CAR],
    offers: [offer({priceEur: 1000})],
    advice: {contracts: [{name: "Night", tariff: {buy: night, sell: 0.05}}]}
  };
  const results = new Map();
  const whole = () => adviceOn(scenario, Infinity, results);

  test("has a range around each saving, and says what it depends on", async () => {
    const {measures, isComplete} = await whole();
    expect(isComplete).toBe(true);
    for (const {savedEurPerYear, savedRangeEur, dependsOn} of measures) {
      expect(savedRangeEur[0]).toBeLessThan(savedEurPerYear);
      expect(savedRangeEur[1]).toBeGreaterThan(savedEurPerYear);
      expect(dependsOn.map(({factor}) => factor)).toEqual(expect.arrayContaining(["weather", "price-level"]));
    }
    // At flat prices the battery's saving is the import that it avoids, less the export that it gives up.
    const {worth, dependsOn, sentences} = measures.at(-1);
    expect(dependsOn[0].factor).toBe("price-level");
    expect((dependsOn[0].highEur - worth.netPresentEur) / worth.breakEvenPriceEur).toBeCloseTo(
      0.07 / (0.35 - 0.05 / 0.95 ** 2),
      2
    );
    expect(sentences.join(" ")).toContain("depends most on the price of electricity");
  });

  test("puts no control below perfect foresight, and each contract under its best", async () => {
    const {controls, contracts, together, measures} = await whole();
    const lowest = (costs) => Math.min(...costs.map(({costEurPerYear}) => costEurPerYear));
    expect(controls.at(-1)).toMatchObject({control: "ceiling", costEurPerYear: expect.closeTo(lowest(controls), 3)});
    expect(contracts.map(({name}) => name)).toEqual(["Your tariff", "Night"]);
    for (const {best, controls} of contracts) expect(best.costEurPerYear).toBe(lowest(controls));
    expect(together.savedEurPerYear).toBeGreaterThan(measures[0].savedEurPerYear);
  });

  test("needs no run for another price or interest", async () => {
    const before = await whole();
    const {advice, jobs} = adviceSoFar({...scenario, offers: [offer({priceEur: 9000})], interestRate: 0.07}, results);
    expect(jobs).toEqual([]);
    expect([before.best, advice.best]).toEqual(["Quote", null]);
  });

  test("and its results are plain JSON", async () => {
    const advice = await whole();
    expect(adviceSoFar(scenario, new Map(JSON.parse(JSON.stringify([...results])))).advice).toEqual(advice);
  });
});

test.each([
  [{offers: [offer({battery: undefined})]}, /offers\[0\]\.battery.*pvArray/],
  [{offers: [offer(), offer()]}, /offers\[1\]\.name.*once/],
  [{offers: [offer({years: 0})]}, /offers\[0\]\.years/],
  [{interestRate: 3}, /interestRate is 3/],
  [{advice: {contracts: ["gb-fixed"]}}, /advice\.contracts\[0\] is billed in GBP/]
])("bad input is named: %j", async (fields, message) => {
  await expect(adviceOn({...HOME, ...fields}, 1)).rejects.toThrow(message);
});
