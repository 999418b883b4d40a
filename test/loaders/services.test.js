// Weather and prices from servers on this machine that answer as the services' documents say.
import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {describe, expect, onTestFinished, test, vi} from "vitest";
import {loadSite} from "../../lib/index.js";
import {fetchWeather} from "../../lib/readers/open-meteo.js";
import {readSeries} from "../../lib/readers/read.js";
import {DAY_MS, HOUR_MS, isoTime} from "../../lib/series/grid.js";
import {wallClock} from "../../lib/series/time-zone.js";
import {indices} from "../../lib/series/vectors.js";
import {priceOrder, weatherOrder} from "../../loaders/orders.js";
import {fetchPrices, priceRequest} from "../../loaders/prices.js";
import {listen} from "../support/browser.js";
import {scratch, sunshift} from "../support/command.js";

/** The waits between attempts are noted and not waited. */
const waitsMs = vi.hoisted(() => []);
vi.mock("node:timers/promises", () => ({setTimeout: async (ms) => void waitsMs.push(ms)}));

const stampsBetween = (fromMs, toMs, stepMs) => indices((toMs - fromMs) / stepMs).map((step) => fromMs + step * stepMs);
const hourOf = (ms) => new Date(ms).getUTCHours();
const priceAt = (ms) => 10 * hourOf(ms) - 20 + new Date(ms).getUTCMinutes() / 15;

function openMeteo({searchParams}) {
  const {start_date: first, end_date: last, ...query} = Object.fromEntries(searchParams);
  if (first < "1940-01-01" || Date.parse(last) > Date.now())
    return {status: 400, body: {error: true, reason: "Parameter 'end_date' is out of allowed range"}};
  const stamps = stampsBetween(Date.parse(first), Date.parse(last) + DAY_MS, HOUR_MS);
  const inMs = query.wind_speed_unit === "ms";
  const hourly = {
    time: stamps.map((ms) => (query.timeformat === "unixtime" ? ms / 1000 : isoTime(ms).slice(0, 16))),
    shortwave_radiation: stamps.map((ms) => (hourOf(ms) === 12 ? 500 : 0)),
    temperature_2m: stamps.map(hourOf),
    wind_speed_10m: stamps.map(() => (inMs ? 5 : 18))
  };
  const units = {shortwave_radiation: "W/m²", temperature_2m: "°C", wind_speed_10m: inMs ? "m/s" : "km/h"};
  return {body: {utc_offset_seconds: 0, timezone: "GMT", hourly_units: units, hourly}};
}

/** Weeks start on Monday in Berlin, from October 2022. Prices end with 2025-10-10. */
const WEEKS_MS = indices(160).map((week) => wallClock("Europe/Berlin").toInstant(Date.UTC(2022, 9, 3 + 7 * week)));

function smard({pathname}) {
  if (/^\/app\/chart_data\/256\/DE\/index_(quarter)?hour\.json$/.test(pathname))
    return {body: {timestamps: WEEKS_MS.slice(0, -1)}};
  const [, quarter, weekMs] = /^\/app\/chart_data\/256\/DE\/256_DE_(quarter)?hour_(\d+)\.json$/.exec(pathname) ?? [];
  const week = WEEKS_MS.indexOf(Number(weekMs));
  if (week < 0) return {status: 404, body: "<html>Not found</html>"};
  const stamps = stampsBetween(WEEKS_MS[week], WEEKS_MS[week + 1], quarter ? HOUR_MS / 4 : HOUR_MS);
  const series = stamps.map((ms) => [ms, ms < Date.parse("2025-10-10T22:00Z") ? priceAt(ms) : null]);
  return {body: {meta_data: {version: 1}, series}};
}

const PRIVATE_USE = 'For private use only,\n=1+1 "see" EPEX';

function energyCharts({searchParams}) {
  const [startMs, endMs] = ["start", "end"].map((name) => Date.parse(searchParams.get(name)));
  const quartersFromMs = Math.min(endMs, Date.parse("2025-09-30T22:00Z"));
  const stamps = [
    ...stampsBetween(startMs, quartersFromMs, HOUR_MS),
    ...stampsBetween(quartersFromMs, endMs, HOUR_MS / 4),
    endMs
  ];
  const unixSeconds = stamps.map((ms) => ms / 1000);
  return {body: {license_info: PRIVATE_USE, unix_seconds: unixSeconds, price: stamps.map(priceAt), unit: "EUR / MWh"}};
}

const byPath = (url) => ({"/v1/archive": openMeteo, "/price": energyCharts})[url.pathname]?.(url) ?? smard(url);

/** A server that gives these answers in turn, and the last from then on. */
async function serving(...answers) {
  const urls = [];
  const {origin, close} = await listen((request, response) => {
    urls.push(new URL(request.url, origin));
    const answer = answers[Math.min(urls.length, answers.length) - 1];
    const {status = 200, headers, body = ""} = typeof answer === "function" ? answer(urls.at(-1)) : answer;
    response.writeHead(status, headers).end(typeof body === "string" ? body : JSON.stringify(body));
  });
  onTestFinished(close);
  waitsMs.length = 0;
  return {baseUrl: origin, urls};
}

const seriesIn = async ({bytes}) => (await readSeries(bytes)).series;

describe("weather", () => {
  const DAY = {latitude: 52.1, longitude: 5.18, firstDay: "2023-06-21", lastDay: "2023-06-21"};

  test("has the radiation in the hour before its stamp, and the mean of the temperatures at that hour's ends", async () => {
    const file = await fetchWeather(DAY, await serving(openMeteo));
    const series = await seriesIn(file);
    expect(series.map(({role, grid, values}) => [role, isoTime(grid.startMs), values[11]])).toEqual([
      ["irradiance", "2023-06-20T00:00:00Z", 500],
      ["temperature", "2023-06-20T00:00:00Z", 11.5],
      ["wind", "2023-06-20T00:00:00Z", 5]
    ]);
    expect(file.warnings).toEqual([]);
  });

  test("is asked for only as far as the archive reaches", async () => {
    const server = await serving(openMeteo);
    const dayFromNow = (days) => isoTime(Date.now() + days * DAY_MS).slice(0, 10);
    await fetchWeather({...DAY, firstDay: "1940-01-01", lastDay: "1940-01-02"}, server);
    const recent = await fetchWeather({...DAY, firstDay: dayFromNow(-5), lastDay: dayFromNow(5)}, server);
    expect(recent.warnings).toEqual([expect.stringContaining("values only from")]);
    await expect(fetchWeather({...DAY, firstDay: dayFromNow(2), lastDay: dayFromNow(5)}, server)).rejects.toThrow(
      "to yesterday"
    );
    expect(server.urls).toHaveLength(2);
  });

  const withRadiation = (change) => (url) => {
    const {body} = openMeteo(url);
    return {
      body: {...body, hourly: {...body.hourly, shortwave_radiation: body.hourly.shortwave_radiation.map(change)}}
    };
  };

  test("with a hole says where it is", async () => {
    const server = await serving(withRadiation((value, hour) => (hour === 36 ? null : value)));
    expect((await fetchWeather(DAY, server)).warnings).toEqual([expect.stringContaining("near 2023-06-21T11:00:00Z")]);
  });

  test.each([
    ["400 Bad Request: Latitude must be", {status: 400, body: {error: true, reason: "Latitude must be in range"}}],
    ["Daily API request limit", {status: 429, body: {error: true, reason: "Daily API request limit exceeded."}}],
    ["wait of 3600 s", {status: 503, headers: {"retry-after": "3600"}}],
    ["the answer is empty", {}],
    ["the answer is empty", {status: 204}],
    ["not in the form", {body: "<html>Sign in to this network</html>"}],
    ["no values for that period", withRadiation(() => null)]
  ])("that fails with “%s” is asked for once and leaves no file", async (message, answer) => {
    const [server, folder] = [await serving(answer), scratch()];
    await expect(weatherOrder(52, 5, 2023).fetchInto(folder, server)).rejects.toThrow(message);
    expect([server.urls.length, readdirSync(folder)]).toEqual([1, []]);
  });
});

describe("prices", () => {
  const expectedOn = ({startMs, stepMinutes, steps}, valueAt = priceAt) =>
    indices(steps).map((step) => valueAt(startMs + step * stepMinutes * 60_000));
  const inEurPerMwh = (values) => Array.from(values, (value) => Math.round(1000 * value) + 0);

  test("from SMARD are the year's hours, from its index and the weeks that touch the year", async () => {
    const server = await serving(smard);
    const file = await fetchPrices(priceRequest("nl", 2023), server);
    const [{role, grid, values}] = await seriesIn(file);
    expect([role, isoTime(grid.startMs), grid.steps, file.warnings]).toEqual([
      "price",
      "2022-12-31T23:00:00Z",
      8760,
      []
    ]);
    expect(inEurPerMwh(values)).toEqual(expectedOn(grid));
    expect(server.urls).toHaveLength(1 + 53);
  });

  test("from SMARD are quarter-hours from 2025, and end where its values do", async () => {
    const file = await fetchPrices(priceRequest("NL", 2025), await serving(smard));
    expect(file.warnings).toEqual([expect.stringContaining("to 2025-10-10T22:00:00Z")]);
    expect((await seriesIn(file))[0].grid.stepMinutes).toBe(15);
  });

  test("from Energy-Charts follow the zone's clock and a change of step, and keep their terms as plain text", async () => {
    const server = await serving(energyCharts);
    const file = await fetchPrices(priceRequest("FI", 2025), server);
    const [{grid, values}] = await seriesIn(file);
    expect([isoTime(grid.startMs), grid.steps, server.urls.length]).toEqual(["2024-12-31T22:00:00Z", 35040, 1]);
    const heldForAnHour = (ms) => priceAt(ms < Date.parse("2025-09-30T22:00Z") ? ms - (ms % HOUR_MS) : ms);
    expect(inEurPerMwh(values)).toEqual(expectedOn(grid, heldForAnHour));
    expect(new TextDecoder().decode(file.bytes)).toMatch(
      /^# [^,"\n]*Energy-Charts[^,"\n]*private use only[^,"\n]*EPEX\n/
    );
  });

  test("from Energy-Charts are asked for twice a minute at most, and no sooner than it says", async () => {
    const server = await serving(
      {status: 500},
      {status: 429, headers: {"retry-after": "45"}},
      {status: 429},
      energyCharts
    );
    await priceOrder(priceRequest("SE3", 2023)).fetchInto(scratch(), server);
    expect(waitsMs).toEqual([30_000, 45_000, 60_000]);
  });

  const EMPTY = {license_info: "CC BY 4.0", unit: "EUR / MWh"};

  test.each([
    ["SE3", "404 Not Found: no content available", [{status: 404, body: "no content available"}]],
    ["SE3", "not a valid zone", [{status: 422, body: {detail: [{loc: ["query"], msg: "not a valid zone"}]}}]],
    ["SE3", "no values", [{body: {...EMPTY, unix_seconds: [], price: []}}]],
    ["SE3", "no values", [{body: {...EMPTY, unix_seconds: null, price: null}}]],
    ["SE3", "not in the form", [(url) => ({body: {...energyCharts(url).body, unit: "GBP / MWh"}})]],
    ["NL", "no values", [{body: {timestamps: []}}]],
    ["NL", "404", [smard, smard, {status: 404}]]
  ])("for %s that fail with “%s” leave no file", async (zone, message, answers) => {
    const folder = scratch();
    await expect(priceOrder(priceRequest(zone, 2023)).fetchInto(folder, await serving(...answers))).rejects.toThrow(
      message
    );
    expect(readdirSync(folder)).toEqual([]);
  });

  test("are not asked for a zone or a year that cannot be", () => {
    expect(() => priceRequest("../NL", 2023)).toThrow("a bidding zone such as");
    expect(() => priceRequest("SE3", 2023, "smard")).toThrow("allowed: AT, BE");
    expect(() => priceOrder(priceRequest("NL", 2014))).toThrow("2015 to");
  });
});

test("data fetch gives weather and prices, with credit, that a scenario reads as they are", async () => {
  const [{baseUrl}, folder] = [await serving(byPath), scratch()];
  const flags = "--latitude -33.9 --longitude 18.4 --zone NL --year 2023 --json".split(" ");
  const {stdout, stderr} = await sunshift([
    "data",
    "fetch",
    "weather",
    "prices",
    ...flags,
    "--base-url",
    baseUrl,
    "--data",
    folder
  ]);
  expect(stderr).toBe("");
  const [weather, prices] = JSON.parse(stdout).files;
  expect([weather.credit, prices.credit]).toEqual([
    expect.stringContaining("Open-Meteo"),
    expect.stringContaining("SMARD")
  ]);
  expect(prices.path).toBe(join(folder, "smard_NL_2023.csv"));
  const {site} = await loadSite(
    {
      version: 1,
      timeZone: "Europe/Amsterdam",
      period: {start: "2023-12-31", end: "2024-01-01", stepMinutes: 60},
      location: {latitude: -33.9, longitude: 18.4},
      weather: {file: weather.path},
      load: 1,
      pvArrays: [{kwp: 1}],
      tariff: {buy: {market: {file: prices.path}}}
    },
    {open: (path) => readFileSync(path)}
  );
  expect(site.pvKw.findIndex((kw) => kw > 0)).toBe(12);
  expect(site.tariff.buy[23]).toBeCloseTo(0.2, 9);
});
