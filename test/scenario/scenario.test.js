import {describe, expect, test} from "vitest";
import {runScenario} from "../../lib/analysis/run-scenario.js";
import {rounded} from "../support/sites.js";

const DAY = {start: "2024-05-06", end: "2024-05-07", stepMinutes: 60};
const CAR = {capacityKwh: 40, chargeKw: 4};
const csv = (header, ...rows) => [header, ...rows.map((row) => `2024-05-06T${row}`)].join("\n");

async function run(fields, files = {}) {
  const scenario = {
    version: 1,
    timeZone: "Europe/Amsterdam",
    load: 1,
    tariff: {buy: 0.3},
    controllers: ["uncontrolled"],
    ...fields
  };
  const outcome = await runScenario(scenario, {open: (name) => Buffer.from(files[name])});
  return {...outcome, result: outcome.results[0], ledger: outcome.ledgers[0], said: outcome.warnings.join("\n")};
}

describe("series", () => {
  test("quarter-hour prices meet an hourly meter on the finer step", async () => {
    const files = {
      meter: csv("time,Verbruik (Wh)", "00:00,500", "01:00,1500"),
      prices: csv(
        "time,EUR/MWh",
        ...["00:00", "00:15", "00:30", "00:45", "01:00", "01:15", "01:30", "01:45"].map(
          (time, index) => `${time}+02:00,${100 * index}`
        )
      )
    };
    const {result, ledger} = await run({load: {file: "meter"}, tariff: {buy: {file: "prices"}}}, files);
    expect(ledger.grid).toMatchObject({stepMinutes: 15, steps: 8});
    expect(result.costEur).toBeCloseTo(0.5 * 0.15 + 1.5 * 0.55, 9);
  });

  test("a column with no unit is in kW unless the scenario says otherwise, and a likely slip is flagged", async () => {
    const files = {f: csv("time,house", "00:00,400", "01:00,600")};
    const asKw = await run({load: {file: "f", column: "house"}, vehicles: [CAR]}, files);
    expect(asKw.said).toContain('load averages 500 kW beside stores of 4 kW; if it is in W, set its "unit"');
    expect((await run({load: {file: "f", column: "house", unit: "W"}}, files)).result.importKwh).toBeCloseTo(1, 9);
  });

  test("a gap is refused, or filled on request", async () => {
    const files = {f: csv("time,load_kw", "00:00,1", "01:00,", "02:00,3")};
    await expect(run({load: {file: "f"}}, files)).rejects.toThrow(
      "load (f) has no value for 1 of 3 steps, the first at 2024-05-05T23:00:00Z"
    );
    expect(rounded((await run({load: {file: "f", gaps: "fill"}}, files)).ledger.loadKw)).toEqual([1, 2, 3]);
    expect(rounded((await run({load: {file: "f", gaps: "zero"}}, files)).ledger.loadKw)).toEqual([1, 0, 3]);
  });

  test("a meter is netted, and tells self-consumption only with the PV's record", async () => {
    const files = {f: csv("time,import kWh,export kWh,pv kWh", "11:00,0.5,2,4", "12:00,1,0,1")};
    const meter = {import: {file: "f"}, export: {file: "f"}};
    const blind = await run({load: undefined, meter}, files);
    expect(blind.result).toMatchObject({importKwh: 1, exportKwh: 1.5, selfConsumption: null, selfSufficiency: null});
    expect(blind.said).toContain("0.5 kWh flowed both ways within an hour and was netted");
    expect((await run({load: undefined, meter, pv: {file: "f"}}, files)).result.selfConsumption).toBeCloseTo(0.7, 9);
  });
});

describe("tariffs", () => {
  test("time of use follows the local clock through a 25-hour day and past midnight", async () => {
    const buy = {timeOfUse: [{days: ["sat"], from: "23:00", to: "07:00", price: 0.1}], otherwise: 0.3};
    const {result} = await run({period: {start: "2024-10-26", end: "2024-10-28"}, tariff: {buy}});
    expect(result.costEur).toBeCloseTo(9 * 0.1 + 40 * 0.3, 9);
  });

  test("a dynamic price adds mark-up and tax, and VAT on all", async () => {
    const buy = {market: {file: "f"}, markUp: 0.02, tax: 0.1, vat: 0.25};
    const {ledger} = await run({tariff: {buy}}, {f: csv("time,price [ct/kWh]", "00:00,8", "01:00,-20")});
    expect(rounded(ledger.tariff.buy)).toEqual([0.25, -0.1]);
  });

  test("net metering starts anew on its day of the year, and the peak is charged each month", async () => {
    const files = {
      f: "time,load_kw,pv_kw\n2023-12-31 22:00,3,0\n2023-12-31 23:00,0,1\n2024-01-01 00:00,1,0\n2024-01-01 01:00,0,4"
    };
    const cost = async (terms) =>
      (await run({load: {file: "f"}, pv: {file: "f"}, tariff: {buy: 0.3, sell: 0.1, ...terms}}, files)).result.costEur;
    expect(await cost({netMetering: {yearStarts: "01-01"}})).toBeCloseTo(2 * 0.3 - 3 * 0.1, 9);
    expect(await cost({netMetering: true})).toBeCloseTo(-0.1, 9);
    expect((await cost({peakEurPerKwMonth: 5})) - (await cost({}))).toBeCloseTo(5 * (3 + 1), 9);
  });
});

describe("vehicles", () => {
  test("a routine repeats by the local clock, on a day of 23 hours too", async () => {
    const routine = [{days: ["sat", "sun"], leave: "08:00", back: "09:30", energyKwh: 2}];
    const {ledger, said} = await run({
      period: {start: "2024-03-29", end: "2024-04-01", stepMinutes: 60},
      vehicles: [{...CAR, routine}]
    });
    expect(ledger.stores[0].trips.map(({leaveStep, backStep}) => [leaveStep, backStep])).toEqual([
      [32, 34],
      [55, 57]
    ]);
    expect(said).toContain("does not keep to the 60-minute steps");
  });

  test("a final charge out of reach gets a warning", async () => {
    const {said} = await run({
      period: {...DAY, end: "2024-05-06T02:00"},
      vehicles: [{...CAR, finalSoc: 1}],
      controllers: ["min-cost"]
    });
    expect(said).toContain("min-cost: vehicle cannot reach its final charge of 100.0%, and ends at 69.0%");
  });
});

const trip = (leave, back) => ({leave, back, energyKwh: 1});

test.each([
  [{vehicles: [{...CAR, minSoc: 20}]}, "vehicles[0].minSoc is 20; allowed: a number from 0 to 1"],
  [
    {batteries: [{capacityKWh: 5, chargeKw: 1}]},
    'batteries[0].capacityKWh is not a known key; the nearest is "capacityKwh"'
  ],
  [{tarif: {}}, 'tarif is not a known key; the nearest is "tariff"'],
  [{tariff: {buy: {market: {file: "f"}, markup: 1}}}, 'tariff.buy.markup is not a known key; the nearest is "markUp"'],
  [{controllers: ["cheapest"]}, 'controllers[0] is "cheapest"; allowed: uncontrolled, solar-charge'],
  [{controllers: [{name: "min-cost", ties: "random"}]}, 'controllers[0].ties is "random"; allowed: early, late'],
  [{controllers: [{name: "cheapest"}]}, /controllers\[0\].name is "cheapest"; allowed: uncontrolled.*min-cost/],
  [{version: 2}, "needs a newer Sunshift"],
  [{timeZone: "Amsterdam"}, 'timeZone is "Amsterdam"; allowed: an IANA time zone'],
  [{period: undefined}, "period needs a start and an end"],
  [
    {load: {file: "f", column: "lod_kw"}},
    'load (f): there is no column "lod_kw" with numbers; the nearest is "load_kw"'
  ],
  [{load: {file: "f"}}, "load (f) covers 2024-05-05T22:00:00Z to 2024-05-06T00:00:00Z, not the whole period"],
  [{vehicles: [{...CAR, minChargeKw: 5}]}, "minChargeKw is 5; allowed: a number from 0 to chargeKw"],
  [{vehicles: [{...CAR, trips: [trip("2024-05-06T09:00", "2024-05-06T08:00")]}]}, "vehicles[0].trips[0].back is"],
  [{vehicles: [{...CAR, trips: [trip("2024-10-27T02:30", "2024-10-28")]}]}, "show this time twice"],
  [
    {
      vehicles: [
        {...CAR, trips: [trip("2024-05-06T08:00", "2024-05-06T12:00"), trip("2024-05-06T11:00", "2024-05-06T13:00")]}
      ]
    },
    "before vehicles[0].trips[0] is back"
  ]
])("a bad scenario is explained: %#", async (fields, message) => {
  const error = await run({period: DAY, ...fields}, {f: csv("time,load_kw", "00:00,1", "01:00,1")}).catch(
    (thrown) => thrown
  );
  expect(error.name).toBe("InputError");
  expect(error.message).toMatch(message);
});

test.each([0.4999, 0.49949, 0.499])("a warning shows no figure as 0, nor two alike as different (%f)", async (soc) => {
  const {warnings} = await runScenario({
    version: 1,
    period: {start: "2024-05-06T00:00", end: "2024-05-06T02:00", stepMinutes: 60},
    load: 1.001,
    grid: {importKw: 1},
    tariff: {buy: 0.3},
    vehicles: [{capacityKwh: 1, chargeKw: 0, initialSoc: soc, finalSoc: 0.5}],
    controllers: ["min-cost"]
  });
  expect(warnings).toContain("min-cost: the import limit left 0.002 kWh of load unmet");
  expect(warnings.join("\n")).not.toMatch(/ ([\d.]+%).* \1/);
  expect(warnings.some((warning) => warning.includes("cannot reach"))).toBe(soc < 0.4995);
});
