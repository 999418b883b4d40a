import {describe, expect, test} from "vitest";
import {loadSite, runScenario} from "../../lib/index.js";
import {unmeteredStores} from "../../lib/scenario/metered-trips.js";
import {parseScenario} from "../../lib/scenario/schema.js";
import {total} from "../../lib/series/vectors.js";
import {published, testWithData} from "../support/shared.js";
import {forSeeds, rounded} from "../support/sites.js";

const hourly = (kwAt) => Array.from({length: 72}, (_, hour) => kwAt(hour) ?? 0);
const column = (name, more) => ({file: "home.csv", column: name, ...more});

/** Three days by the hour of a home whose meter includes a car and a battery. */
function homeWith({car = () => 0, battery = () => 0, sun = () => 0, more = {}}) {
  const net = hourly((hour) => 0.5 + (car(hour) ?? 0) + (battery(hour) ?? 0) - (sun(hour) ?? 0));
  const columns = {
    in: net.map((kw) => Math.max(0, kw)),
    out: net.map((kw) => Math.max(0, -kw)),
    sun: hourly(sun),
    car: hourly(car),
    battery: hourly(battery),
    takes: hourly(battery).map((kw) => Math.max(0, kw)),
    gives: hourly(battery).map((kw) => Math.max(0, -kw)),
    ...more
  };
  const rows = net.map((_, hour) => [
    new Date(Date.UTC(2026, 4, 4, hour)).toISOString(),
    ...Object.values(columns).map((kw) => kw[hour])
  ]);
  const headings = ["time", ...Object.keys(columns).map((name) => `${name} (kW)`)];
  return {open: () => new TextEncoder().encode([headings, ...rows].join("\n")), net};
}

const METER = {version: 1, meter: {import: column("in (kW)"), export: column("out (kW)")}};
const CAR = {capacityKwh: 50, chargeKw: 10, chargeEfficiency: 1, metered: {charge: column("car (kW)")}};
const evenings = (hour) => ({18: 10, 19: 5, 43: 10, 44: 10})[hour];
const noon = (hour) => (hour % 24 === 12 ? 4 : 0);
const cycles = (hour) => ({12: 2, 20: -0.5, 21: -0.5, 22: -0.5})[hour % 24];

describe("a car in the meter", () => {
  const {open, net} = homeWith({car: evenings});

  test("is taken out, and without control gives the meter's record back", async () => {
    const tariff = {buy: {timeOfUse: [{from: "00:00", to: "06:00", price: 0.1}], otherwise: 0.3}};
    const controllers = ["uncontrolled", "min-cost"];
    const {results, ledgers} = await runScenario({...METER, tariff, vehicles: [CAR], controllers}, {open});
    expect(rounded(ledgers[0].loadKw)).toEqual(hourly(() => 0.5));
    expect(rounded(ledgers[0].importKw)).toEqual(net);
    expect(results[0].costEur - results[1].costEur).toBeCloseTo(35 * (0.3 - 0.1), 4);
  });

  test("stays until it must be ready, and its trips can be written out", async () => {
    const scenario = {...METER, vehicles: [{...CAR, metered: {...CAR.metered, readyBy: "08:00"}}]};
    const {site} = await loadSite(scenario, {open});
    expect(site.stores[0].trips.map(Object.values)).toEqual([
      [0, 18, 0],
      [32, 43, 20],
      [56, 72, 0]
    ]);
    const written = await loadSite({...METER, ...unmeteredStores(parseScenario(scenario), site)}, {open});
    expect(written.site.stores).toEqual(site.stores);
  });

  test("keeps trips that are stated, with a warning if they do not match what was charged", async () => {
    const routine = [{leave: "08:00", back: "17:00", energyKwh: 40}];
    const {site, warnings} = await loadSite({...METER, vehicles: [{...CAR, routine}]}, {open});
    expect(site.stores[0].trips).toHaveLength(3);
    expect(warnings.join()).toContain("take 120 kWh, but its metered series charged 35 kWh");
  });

  test("gets all its energy under any record and any controller", async () => {
    const records = [];
    forSeeds(
      12,
      (random) => void records.push(hourly((hour) => (hour % 4 > 0 && random.chance(0.3) ? random.uniform(1, 10) : 0)))
    );
    for (const record of records) {
      const controllers = ["uncontrolled", "cheapest-hours", "min-cost"];
      const scenario = {...METER, vehicles: [{...CAR, capacityKwh: 30}], controllers};
      const {results} = await runScenario(scenario, homeWith({car: (hour) => record[hour]}));
      expect(rounded(results.map(({unservedTripKwh}) => unservedTripKwh))).toEqual([0, 0, 0]);
      expect(results[0].importKwh).toBeCloseTo(36 + total(record), 6);
    }
  });
});

test.each([
  ["one column", {charge: column("battery (kW)")}],
  ["two columns", {charge: column("takes (kW)"), discharge: column("gives (kW)")}]
])("a battery in the meter is taken out with %s, also from the days before the period", async (_, metered) => {
  const scenario = {
    ...METER,
    pv: column("sun (kW)"),
    period: {start: "2026-05-05"},
    batteries: [{capacityKwh: 3, chargeKw: 2, metered}]
  };
  const {site} = await loadSite(scenario, homeWith({battery: cycles, sun: noon}));
  expect(rounded([...site.history.loadKw, ...site.loadKw])).toEqual(hourly(() => 0.5));
});

const battery = (charge) => ({batteries: [{capacityKwh: 1, chargeKw: 2, metered: {charge}}]});
const car = (charge, more) => ({vehicles: [{...CAR, metered: {charge}, ...more}]});

test.each([
  ["another clock", car(column("late (kW)")), /kWh is more than the whole site used.*time zone/],
  ["another unit", car(column("car (kW)", {scale: 1000})), /reaches 10,000.0 kW at 2026-05-04T18:00.*chargeKw is 10/],
  ["another sign", car(column("car (kW)", {scale: -1})), /gives 35 kWh and takes only 0 kWh.*"scale" to -1/],
  ["a car that is too small", car(column("car (kW)"), {capacityKwh: 19.99}), /charges 20.00 kWh.*holds 19.99 kWh/],
  ["no discharging", battery(column("takes (kW)")), /gives nothing back.*metered.discharge/],
  [
    "a modelled load",
    {...car(column("car (kW)")), meter: undefined, load: 1},
    /vehicles\[0\].metered.*load from a file/
  ]
])("a series with %s is refused with its cause", async (_, fields, message) => {
  const home = homeWith({car: evenings, battery: cycles, more: {late: hourly((hour) => evenings(hour - 2))}});
  await expect(loadSite({...METER, ...fields}, home)).rejects.toThrow(message);
});

testWithData("the car of a measured home in Konstanz is taken out, and charges as much again", async () => {
  const named = (name) => ({
    file: "load/opsd_konstanz_residential4_hourly.csv",
    column: `DE_KN_residential4_${name}`,
    unit: "kWh",
    counter: true
  });
  const scenario = {
    version: 1,
    period: {start: "2016-01-01", end: "2017-01-01"},
    meter: {import: named("grid_import"), export: named("grid_export")},
    pv: named("pv"),
    vehicles: [{capacityKwh: 40, chargeKw: 7, metered: {charge: named("ev")}}],
    controllers: ["uncontrolled"]
  };
  const {results, ledgers} = await runScenario(scenario, {open: published});
  expect(results[0].unservedTripKwh).toBe(0);
  // Its counter rose by 1,014 kWh.
  expect(Math.abs(total(ledgers[0].stores[0].chargeKw) / 1014.3 - 1)).toBeLessThan(0.02);
});
