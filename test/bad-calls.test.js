// Every public function is called with one bad value at a time, in place of each argument and each option.
import {resolve} from "node:path";
import {pathToFileURL} from "node:url";
import {strToU8} from "fflate";
import {describe, expect, test} from "vitest";
import * as library from "../lib/index.js";
import {weatherOf} from "../lib/series/series.js";
import * as nodeLibrary from "../loaders/index.js";
import {battery, siteOf, tariffOf} from "./support/sites.js";

const PUBLIC = {...library, ...nodeLibrary};

const WITHOUT_ARGUMENTS = [
  "CONTRACTS",
  "InputError",
  "PLACES",
  "loadJavascriptSolver",
  "priceRule",
  "scenarioJsonSchema",
  "selfSufficiencyRule"
];

// Bad values for each kind of argument. `needed` adds the ways to leave one out.
const circular = {};
circular.self = circular;
const needed = (values) => [undefined, null, ...values];
const NUMBER = [NaN, Infinity, -Infinity, "1", {}, [], 1n, circular];
const AMOUNT = [...NUMBER, -1];
const POSITIVE = [...AMOUNT, 0];
const COUNT = [...POSITIVE, 1.5];
const YEARS = [NaN, 0, -1, "1", {}];
const OPTIONS = [null, 5, "fast", [], true];
const OBJECT = needed([5, "site", [], {}, Promise.resolve({})]);
const LIST = needed([5, "12", {}, [], [null, null, null, null, null]]);
const FUNCTION = [5, "run", {}];
const FLAG = ["no", NaN, {}];
const CHOICE = ["other", 5, {}];
const PATH = [0, {}, ["a"], "a\0b"];
const COLUMN = needed([
  5,
  "1234",
  new Float64Array(3),
  Float64Array.of(1, NaN, 1, 1),
  Float64Array.of(1, 1, Infinity, 1)
]);

const site = siteOf({
  load: [1, 1, 1, 1],
  pv: [0, 3, 3, 0],
  stores: [battery()],
  tariff: tariffOf([3, 3, 3, 3], [1, 1, 1, 1])
});
const ledger = library.simulate(site, library.solarCharge());
const forecast = library.perfectForesight(site);
const solver = await library.loadJavascriptSolver();
const weather = weatherOf(
  site.grid,
  {irradiance: site.pvKw, temperature: site.loadKw, wind: site.loadKw},
  {kind: "modelled", source: "test"}
);
const csv = strToU8("time,load (kW)\n2024-06-01T00:00Z,1\n2024-06-01T01:00Z,2");
const scenario = {version: 1, load: {file: "load.csv"}, controllers: ["uncontrolled"]};
const paths = library.morrisDesign(2, 3, 1);
const SCENARIO_FILE = "test/cases/negative-prices/scenario.json";

const SITE = {
  site: OBJECT,
  "site.grid": OBJECT,
  "site.loadKw": COLUMN,
  "site.pvKw": [...COLUMN, Float64Array.of(1, -1, 1, 1)]
};
const LEDGER_SHAPE = {
  ledger: [...OBJECT, site],
  "ledger.grid": OBJECT,
  "ledger.importKw": needed([5, new Float64Array(3)]),
  "ledger.stores": needed([5, [null], [{}]])
};
const LEDGER = {
  ...LEDGER_SHAPE,
  "ledger.exportKw": COLUMN,
  "ledger.tariff.buy": COLUMN,
  "ledger.stores.0.lossKw": COLUMN
};
const CONTRACT = {contract: needed([...CHOICE, "constructor", {preset: "other"}])};
const RANGE = {from: needed([...AMOUNT, 0.5, 9]), to: needed([...AMOUNT, 0, 2.5])};
const PLANNER = {
  options: needed([5, "fast"]),
  "options.forecast": needed(FUNCTION),
  "options.onProgress": FUNCTION,
  "options.signal": [5, {}]
};
const OPTIMISER = [
  {options: {forecast}},
  {
    ...PLANNER,
    "options.solver": [5, "highs", {}, Promise.resolve(solver)],
    "options.alwaysUseSolver": FLAG,
    "options.ties": CHOICE,
    "options.importFloorKw": AMOUNT,
    "options.timeLimitSeconds": POSITIVE
  }
];
const SOLAR_RULE = [{options: {}}, {options: OPTIONS, "options.urgencyExponent": AMOUNT, "options.ramp": CHOICE}];
const SHARING_RULE = [{options: {}}, {options: OPTIONS, "options.limitKw": AMOUNT}];
const POOL = {
  options: OPTIONS,
  "options.workers": [...COUNT, null, 1e6],
  "options.progress": FLAG,
  "options.data": PATH,
  "options.warn": FUNCTION
};
const design = (size) => [
  {factors: 2, [size]: 3, seed: 1},
  {factors: needed([...COUNT, 1e9]), [size]: needed([...COUNT, 1e9]), seed: needed(NUMBER)}
];

/** For each export: good arguments in their order, and bad values by the path at which they go. */
const CALLS = {
  annuity: [
    {rate: 0.02, years: 25},
    {rate: needed(AMOUNT), years: needed(YEARS)}
  ],
  yearlyCostEur: [
    {asset: {investmentEur: 100, years: 10, upkeepShare: 0}, rate: 0},
    {
      asset: OBJECT,
      "asset.investmentEur": needed(AMOUNT),
      "asset.years": needed(YEARS),
      "asset.upkeepShare": needed(AMOUNT),
      rate: needed(AMOUNT)
    }
  ],
  paybackYears: [
    {investmentEur: 100, yearlySavingEur: -5},
    {investmentEur: needed(AMOUNT), yearlySavingEur: needed(NUMBER)}
  ],
  savingShare: [
    {costs: {costEur: 2, baselineEur: 3, bestEur: 1}},
    {costs: needed([5, "1", []]), "costs.costEur": needed(NUMBER), "costs.bestEur": needed(NUMBER)}
  ],
  panelsForBalance: [
    {loadKwh: 4000, panelKwh: 400, sizingFactor: 1},
    {loadKwh: needed(AMOUNT), panelKwh: needed(POSITIVE), sizingFactor: POSITIVE}
  ],
  panelsOnRoof: [
    {roofM2: 50, panelM2: 2, options: {note: "ignored"}},
    {
      roofM2: needed(AMOUNT),
      panelM2: needed(POSITIVE),
      options: OPTIONS,
      "options.groundCover": [...AMOUNT, 66],
      "options.access": AMOUNT
    }
  ],
  knee: [
    {x: Float64Array.of(0, 1, 3), y: [0, 1, 2]},
    {x: [...LIST, [1], [0, 0, 1], [3, 1, 0]], y: [...LIST, [0, 1], [0, NaN, 2]]}
  ],
  paretoFront: [
    {items: [1, 2], cost: (item) => item, benefit: (item) => item},
    {
      items: needed([5, "12", {}]),
      cost: needed([...FUNCTION, () => NaN]),
      benefit: needed([...FUNCTION, () => undefined])
    }
  ],
  latinHypercube: design("count"),
  morrisDesign: design("paths"),
  sobolDesign: design("blocks"),
  morrisIndices: [
    {points: paths, outputs: paths.map(([a, b]) => a + b), seed: 1},
    {
      points: [
        ...LIST,
        paths.slice(0, 3),
        paths.map(() => [0, 0]),
        library.latinHypercube(2, 9, 1),
        paths.with(4, [1])
      ],
      outputs: [...LIST, [1, 2], paths.map(() => NaN)],
      seed: needed(NUMBER)
    }
  ],
  sobolIndices: [
    {factors: 1, outputs: Float64Array.of(1, 2, 2, 4, 3, 3), seed: 1},
    {factors: needed(COUNT), outputs: [...LIST, [1, 2], [1, NaN, 3]], seed: needed(NUMBER)}
  ],
  fitCapacity: [
    {discharges: [1, 2, 5].map((hours) => ({hours, amperes: 90 / hours ** 0.9}))},
    {discharges: LIST, "discharges.0.hours": needed(POSITIVE), "discharges.2.amperes": needed(POSITIVE)}
  ],
  fitVoltage: [
    {points: [0, 0.2, 0.4, 0.6, 0.8].map((removed) => ({removed, amperes: 10, volts: 50 - removed}))},
    {
      points: LIST,
      "points.0.removed": needed([...AMOUNT, 80]),
      "points.1.amperes": needed(NUMBER),
      "points.4.volts": needed(POSITIVE)
    }
  ],
  pvPerKwp: [
    {weather, options: {latitude: 52, longitude: 5, tiltDeg: 35, azimuthDeg: -90, kwp: 4}},
    {
      weather: OBJECT,
      "weather.wind": OBJECT,
      "weather.irradiance.grid": OBJECT,
      "weather.irradiance.provenance": needed([5]),
      "weather.temperature.values": needed([
        new Float64Array(3),
        ["1", "1", "1", "1"],
        Float64Array.of(1, Infinity, 1, 1)
      ]),
      options: OBJECT,
      "options.latitude": needed([...NUMBER, 91]),
      "options.longitude": needed(NUMBER),
      "options.tiltDeg": needed(AMOUNT),
      "options.azimuthDeg": needed(NUMBER),
      "options.losses": [...AMOUNT, 14],
      "options.inverterKwPerKwp": AMOUNT,
      "options.module": [...OPTIONS, {noctC: NaN}]
    }
  ],
  randomStream: [
    {seed: 1, name: "trips"},
    {seed: needed(NUMBER), name: needed([NaN, {}, 1n])}
  ],
  readSeries: [
    {bytes: csv, options: {}, provenance: {kind: "measured", source: "test"}},
    {
      bytes: needed([5, "time,load", [1], {}, csv.buffer]),
      options: OPTIONS,
      "options.stepMinutes": POSITIVE,
      "options.timeZone": CHOICE,
      "options.columns": OPTIONS,
      provenance: [...OPTIONS, {}]
    }
  ],
  readSessions: [
    {bytes: strToU8("arrival,departure,kWh\n2024-06-01T08:00Z,2024-06-01T10:00Z,5"), options: {}},
    {bytes: needed([5, "log", [1], {}]), options: OPTIONS, "options.unit": CHOICE, "options.columns": OPTIONS}
  ],
  loadSite: [
    {scenario, options: {open: () => csv, note: "ignored"}},
    {scenario: OBJECT, options: OPTIONS, "options.open": [...FUNCTION, () => undefined, () => "text"]}
  ],
  runScenario: [
    {scenario, options: {open: () => csv, note: "ignored"}},
    {
      scenario: OBJECT,
      options: OPTIONS,
      "options.open": [...FUNCTION, () => undefined],
      "options.solver": CHOICE,
      "options.wasmUrl": [5, {}]
    }
  ],
  advise: [
    {scenario, options: {open: () => csv}},
    {scenario: OBJECT, options: OPTIONS, "options.open": FUNCTION, "options.onAdvice": FUNCTION}
  ],
  adviceSoFar: [
    {scenario, results: new Map()},
    {scenario: OBJECT, results: OBJECT}
  ],
  adviceRunner: [{options: {}}, {options: OPTIONS, "options.open": FUNCTION, "options.wasmUrl": [5, {}]}],
  loadHighs: [{options: {}}, {options: OPTIONS, "options.wasmUrl": [5, {}]}],
  loadSolver: [{options: {}}, {options: OPTIONS, "options.wasmUrl": [5, {}]}],
  simulate: [
    {site, controller: library.uncontrolled()},
    {
      ...SITE,
      "site.stores": needed([5, [null]]),
      "site.stores.0.trips": needed([5, [null]]),
      controller: [...OBJECT, library.uncontrolled, {name: "own", start: () => ({})}]
    }
  ],
  sliceSite: [
    {site, from: 1, to: 3},
    {site: OBJECT, ...RANGE, to: [...RANGE.to, 9]}
  ],
  sliceLedger: [
    {ledger, from: 1, to: 3},
    {...LEDGER_SHAPE, ...RANGE, to: [...RANGE.to, 9]}
  ],
  ledgerRows: [{ledger}, LEDGER_SHAPE],
  indicators: [{ledger}, LEDGER],
  cheapestHours: [
    {options: {}},
    {
      options: OPTIONS,
      "options.untilSoc": [...AMOUNT, 80],
      "options.powerKw": POSITIVE,
      "options.publishedHour": AMOUNT
    }
  ],
  findPlaces: [{text: "ut"}, {text: needed([5, {}, []])}],
  itemisedBill: [{ledger}, {...LEDGER_SHAPE, "ledger.exportKw": COLUMN}],
  contractTerms: [{contract: "nl-fixed"}, CONTRACT],
  contractChanges: [{contract: "nl-fixed"}, CONTRACT],
  contractOn: [
    {contract: "nl-fixed", date: "2027-01-01"},
    {...CONTRACT, date: needed([2027, "2027-02-30", "soon"])}
  ],
  energyFlows: [{ledger}, LEDGER],
  operatingCost: [{ledger}, {...LEDGER_SHAPE, "ledger.exportKw": COLUMN}],
  perfectForesight: [{site}, {site: OBJECT, "site.loadKw": needed([5]), "site.pvKw": needed([5])}],
  realisticForecast: [
    {site, errors: {}},
    {
      ...SITE,
      "site.inferredPvKw": COLUMN.filter(Boolean),
      errors: OPTIONS,
      "errors.nowError": AMOUNT,
      "errors.seed": NUMBER
    }
  ],
  pastForecast: [
    {site, options: {}},
    {...SITE, options: OPTIONS, "options.publishedHour": [...AMOUNT, 25]}
  ],
  uncontrolled: [{options: {}}, {options: OPTIONS, "options.powerKw": POSITIVE, "options.untilSoc": [...AMOUNT, 80]}],
  solarCharge: SOLAR_RULE,
  solarV2g: SOLAR_RULE,
  minCost: OPTIMISER,
  minOperatingCost: OPTIMISER,
  minPeak: OPTIMISER,
  minExportPeak: OPTIMISER,
  minBothPeaks: OPTIMISER,
  minEmissions: OPTIMISER,
  equalShare: SHARING_RULE,
  earliestDeparture: SHARING_RULE,
  leastLaxity: SHARING_RULE,
  solarPlan: [
    {options: {forecast, solver}},
    {...PLANNER, "options.solver": [5, "highs", {}], "options.horizonDays": COUNT}
  ],
  predictive: [
    {options: {forecast, solver}},
    {...PLANNER, "options.solver": [5, "highs", {}], "options.onPlan": FUNCTION, "options.horizonHours": POSITIVE}
  ],
  runScenarioFile: [
    {path: SCENARIO_FILE, options: {json: true}},
    {path: needed(PATH), options: OPTIONS, "options.solver": CHOICE}
  ],
  reproduce: [
    {study: "twente", options: {size: "quick"}},
    {
      study: needed([...CHOICE, "", "constructor", ["twente"]]),
      ...POOL,
      "options.size": CHOICE,
      "options.modelled": FLAG,
      "options.cache": FLAG,
      "options.parameters": PATH
    }
  ],
  verifyBundle: [
    {folder: "test/release/v1/stored/bundle", options: {}},
    {folder: needed(PATH), ...POOL}
  ]
};

/** Their good calls run a study, which other tests do. */
const SLOW = ["reproduce", "verifyBundle"];

/** A copy of a value with one part replaced. */
function withPart(value, [key, ...rest], part) {
  const replaced = rest.length > 0 ? withPart(value[key], rest, part) : part;
  return Array.isArray(value) ? value.with(key, replaced) : {...value, [key]: replaced};
}

/** Makes each bad call, and expects an input error that names the argument or option, and what is allowed. */
async function expectRefusals(call, good, bad) {
  const faults = [];
  for (const [path, values] of Object.entries(bad)) {
    const keys = path.split(".");
    for (const [index, value] of values.entries()) {
      const attempt = async () => void (await call(...Object.values(withPart(good, keys, value))));
      const error = await attempt().catch((thrown) => thrown);
      const isClear =
        error instanceof library.InputError && new RegExp(`\\b${keys.at(-1)}\\b[^]*allowed: \\S`).test(error.message);
      if (!isClear) faults.push(`${path}, bad value ${index}: ${error ?? "accepted"}`);
    }
  }
  expect(faults).toEqual([]);
}

test("the table has every export", () => {
  expect([...Object.keys(CALLS), ...WITHOUT_ARGUMENTS].sort()).toEqual(Object.keys(PUBLIC).sort());
});

describe.each(Object.entries(CALLS))("%s", (name, [good, bad]) => {
  if (!SLOW.includes(name))
    test("takes good arguments", async () => expect(await PUBLIC[name](...Object.values(good))).toBeDefined());
  test("refuses bad ones", () => expectRefusals(PUBLIC[name], good, bad));
});

test.each([
  ["uniform", {low: 0, high: 1}, {low: NUMBER, high: NUMBER}],
  ["index", {count: 3}, {count: needed(POSITIVE)}],
  ["normal", {mean: 0, deviation: 1}, {mean: NUMBER, deviation: AMOUNT}],
  ["chance", {probability: 0.5}, {probability: needed(NUMBER)}],
  ["weighted", {weights: [1]}, {weights: [...LIST, [1, -1], [NaN]]}],
  ["shuffled", {items: [1]}, {items: needed([5, "12", {}])}]
])("a random stream's %s refuses bad arguments", (method, good, bad) =>
  expectRefusals(library.randomStream(1)[method], good, bad)
);

test("a realistic forecaster refuses bad steps", () =>
  expectRefusals(library.realisticForecast(site), {from: 1, to: 3}, {...RANGE, to: [...RANGE.to, 1e12]}));

test("unusual calls that have a meaning are not refused", async () => {
  expect(library.annuity(0.05, Infinity)).toBe(0.05);
  expect(library.annuity(-0.01, 10)).toBeCloseTo(0.094583, 6);
  expect(library.paretoFront([], Number, Number)).toEqual([]);
  expect(library.paretoFront(new Set([2, Infinity, 1]), Number, Number)).toEqual([1, 2, Infinity]);
  expect([...library.realisticForecast(site)(2, 6).loadKw]).toEqual([1, 1, 1, 1]);
  const {results} = await nodeLibrary.runScenarioFile(pathToFileURL(resolve(SCENARIO_FILE)));
  expect(results).toEqual((await nodeLibrary.runScenarioFile(SCENARIO_FILE)).results);
});
