import {readdirSync, readFileSync} from "node:fs";
import Ajv from "ajv/dist/2020.js";
import {expect, test} from "vitest";
import {parse} from "yaml";
import {loadSite, runScenario, scenarioJsonSchema} from "../../lib/index.js";
import {highest, total} from "../../lib/series/vectors.js";
import {runScenarioFile} from "../../loaders/scenario.js";
import {published, testWithData} from "../support/shared.js";

const base = {
  version: 1,
  timeZone: "Europe/Amsterdam",
  period: {start: "2023-01-01", end: "2024-01-01"},
  location: {latitude: 52, longitude: 5},
  load: 0
};
const siteOf = async (changes) => (await loadSite({...base, ...changes})).site;

test("panels from a location yield what Dutch roofs do, most when they face south, and clip at the inverter", async () => {
  const [south, north, clipped] = await Promise.all(
    [{}, {azimuthDeg: 0}, {inverterKw: 0.5}].map(async (array) => (await siteOf({pvArrays: [{kwp: 1, ...array}]})).pvKw)
  );
  expect(total(south) / 4).toBeGreaterThan(850);
  expect(total(south) / 4).toBeLessThan(1150);
  expect(total(north) / total(south)).toBeLessThan(0.7);
  expect(highest(clipped)).toBeLessThan(0.5 + 1e-9);
});

test("a modelled week is the same alone as in its year, also across a new year", async () => {
  const parts = {load: {model: "dutch-household", yearlyKwh: 3000}, heatPump: {heatLossKwPerK: 0.2}};
  const [year, turn] = await Promise.all([
    siteOf(parts),
    siteOf({...parts, period: {start: "2022-12-31", end: "2023-01-08"}})
  ]);
  expect([...turn.loadKw.subarray(192, 600)]).toEqual(
    [...year.loadKw.subarray(96, 504)].map((kw) => expect.closeTo(kw, 9))
  );
  expect(total((await siteOf({load: parts.load})).loadKw) / 4 / 3000).toBeCloseTo(1, 1);
});

test("modelled weather says so, and says when its climate is from far away", async () => {
  const {warnings, inputs} = await runScenario({
    ...base,
    location: {latitude: 40, longitude: -4},
    pvArrays: [{kwp: 1}],
    controllers: ["uncontrolled"]
  });
  expect(warnings[0]).toMatch(/weather is modelled.* km away/);
  expect(inputs).toMatchObject([{name: "weather", kind: "modelled"}]);
  await expect(siteOf({location: undefined, pvArrays: [{kwp: 1}]})).rejects.toThrow("location is");
});

test("reserve pays its weekly price, and a feed-in limit binds in its window", async () => {
  const {results, ledgers} = await runScenario({
    version: 1,
    period: {start: "2024-06-03", end: "2024-06-17", stepMinutes: 60},
    load: 0,
    pv: 3,
    tariff: {buy: 0.2, sell: 0.1},
    batteries: [{capacityKwh: 10, chargeKw: 1}],
    reserve: {upEurPerMwWeek: [4000, 2000], downEurPerMwWeek: 0, symmetric: false},
    feedInLimits: [{from: "2024-06-03T10:00", to: "2024-06-03T12:00", exportKw: 0.5}],
    controllers: ["uncontrolled", {name: "predictive", forecast: "perfect", replanMinutes: 360}]
  });
  expect([...ledgers[0].exportKw.subarray(9, 13)]).toEqual([3, 0.5, 0.5, 3].map((kw) => expect.closeTo(kw, 6)));
  expect(results[1]).toMatchObject({plans: 56, fallbacks: 0, reserveEur: expect.closeTo(6, 0)});
});

const examples = readdirSync("examples").filter((name) => name.endsWith(".yaml") && name !== "sweep.yaml");

test.each(examples)("examples/%s fits the published schema, and serves every trip and load", async (name) => {
  const schema = JSON.parse(readFileSync("docs/scenario.schema.json", "utf8"));
  expect(schema).toEqual(scenarioJsonSchema());
  const validate = new Ajv({strict: false, validateFormats: false}).compile(schema);
  const document = parse(readFileSync(`examples/${name}`, "utf8"));
  expect([validate(document), validate({...document, version: 2})]).toEqual([true, false]);
  const {results} = await runScenarioFile(`examples/${name}`);
  expect(results.map(({unservedTripKwh, unservedLoadKwh}) => unservedTripKwh + unservedLoadKwh)).toEqual(
    results.map(() => 0)
  );
});

testWithData("Konstanz house 4, with nothing added, gives its meter's year less what was netted", async () => {
  const file = "load/opsd_konstanz_residential4_hourly.csv";
  const {results, warnings} = await runScenario(
    {
      version: 1,
      timeZone: "Europe/Berlin",
      period: {start: "2017-01-01", end: "2018-01-01"},
      meter: {import: {file}, export: {file}},
      controllers: ["uncontrolled"]
    },
    {open: published}
  );
  expect([results[0].importKwh / 4140, results[0].exportKwh / 9107]).toEqual([
    expect.closeTo(1, 2),
    expect.closeTo(1, 2)
  ]);
  expect(warnings[0]).toContain("256 kWh flowed both ways within an hour and was netted");
  expect(results[0].selfConsumption).toBeNull();
});
