// Weather and price files whose publishers have their own ways with time, units and missing values.
import {strToU8} from "fflate";
import {describe, expect, test} from "vitest";
import {loadSite} from "../../lib/index.js";
import {clearSkyIrradiance} from "../../lib/profiles/sun.js";
import {readSeries} from "../../lib/readers/read.js";
import {seriesWithRole} from "../../lib/readers/select.js";
import {HOUR_MS, isoTime} from "../../lib/series/grid.js";
import {indices, total} from "../../lib/series/vectors.js";
import {workbook} from "../support/dialects.js";
import {published, testWithData} from "../support/shared.js";
import {rounded} from "../support/sites.js";

const bytesOf = (lines) => strToU8(lines.join("\n"));
const PLACE = {latitude: 45, longitude: 8};
const JUNE_20_MS = Date.parse("2023-06-20T00:00Z");

/** The mean light of a clear sky over some minutes. */
const sunFrom = (startMs, stepMinutes) => +clearSkyIrradiance({startMs, stepMinutes, steps: 1}, PLACE)[0].toFixed(1);
const sunAt = (timeMs) => sunFrom(timeMs - 30_000, 1);
const hours = indices(72).map((hour) => JUNE_20_MS + hour * HOUR_MS);

async function siteOn(bytes, parts) {
  const period = {start: "2023-06-21", end: "2023-06-22", stepMinutes: 15};
  const scenario = {version: 1, timeZone: "UTC", period, location: PLACE, load: 0, ...parts};
  return loadSite(scenario, {open: () => bytes});
}

async function yieldOf(bytes, azimuthDeg, weather) {
  const {site} = await siteOn(bytes, {weather: {file: "w", ...weather}, pvArrays: [{kwp: 1, tiltDeg: 35, azimuthDeg}]});
  return total(site.pvKw) / 4;
}

const OPEN_METEO_FACTS = {
  latitude: 45,
  longitude: 8,
  elevation: 250,
  utc_offset_seconds: 19800,
  timezone: "Asia/Kolkata",
  timezone_abbreviation: "GMT+5:30"
};

function openMeteoTable(variable, sunOf) {
  const half = HOUR_MS / 2;
  return [
    Object.keys(OPEN_METEO_FACTS),
    Object.values(OPEN_METEO_FACTS),
    [],
    ["time", "temperature_2m (°C)", "apparent_temperature (°C)", "wind_speed_10m (km/h)", `${variable} (W/m²)`],
    ...hours.map((ms) => [isoTime(ms + 6 * HOUR_MS).slice(0, 16), 20, 25, 18, sunOf(ms + half)])
  ];
}

function openMeteoJson([, , , header, ...rows]) {
  const columns = header.map((heading) => /^(\w+)(?: \((.*)\))?$/.exec(heading));
  const document = {
    ...OPEN_METEO_FACTS,
    hourly_units: Object.fromEntries(columns.map(([, name, unit = "iso8601"]) => [name, unit])),
    hourly: Object.fromEntries(columns.map(([, name], column) => [name, rows.map((cells) => cells[column])]))
  };
  return strToU8(JSON.stringify(document));
}

const meansTable = openMeteoTable("shortwave_radiation", (ms) => sunFrom(ms - HOUR_MS, 60));
const pvgisStamp = (ms) => isoTime(ms).replace(/-|:/g, "").replace("T", ":").slice(0, 13);
const pvgisHourly = (sunOf) =>
  hours
    .map((ms) => ms + 600_000)
    .map((ms) => ({time: pvgisStamp(ms), P: sunOf(ms), "G(i)": sunOf(ms), T2m: 20, WS10m: 5}));
const plainRows = (sunOf = (ms) => sunFrom(ms, 60), stamps = hours) => [
  "time,irradiance (W/m2),temperature (°C),wind (m/s)",
  ...stamps.map((ms) => `${isoTime(ms)},${sunOf(ms)},20,5`)
];

const SAME_SKY = {
  "Open-Meteo's CSV": bytesOf(meansTable),
  "Open-Meteo's CSV with semicolons": bytesOf(meansTable.map((cells) => cells.join(";").replaceAll(".", ","))),
  "Open-Meteo's workbook": workbook(meansTable),
  "Open-Meteo's CSV as a spreadsheet saves it": bytesOf(meansTable.map((cells) => indices(6).map((at) => cells[at]))),
  "Open-Meteo's JSON": openMeteoJson(meansTable),
  "Open-Meteo's instants": bytesOf(openMeteoTable("shortwave_radiation_instant", sunAt)),
  "PVGIS's hourly CSV": bytesOf([
    "Slope: 0 deg.",
    "Azimuth: 0 deg.",
    "time,P,G(i),T2m,WS10m",
    ...pvgisHourly(sunAt).map(Object.values)
  ]),
  "PVGIS's hourly JSON": strToU8(
    JSON.stringify({
      inputs: {
        meteo_data: {radiation_db: "PVGIS-SARAH3"},
        mounting_system: {fixed: {slope: {value: 0}, azimuth: {value: 0}}}
      },
      outputs: {hourly: pvgisHourly(sunAt)}
    })
  )
};

test.each(Object.entries(SAME_SKY))("%s gives east and west roofs what plain hourly means do", async (_, bytes) => {
  for (const azimuthDeg of [90, 270])
    expect((await yieldOf(bytes, azimuthDeg)) / (await yieldOf(bytesOf(plainRows()), azimuthDeg))).toBeCloseTo(1, 1.7);
});

test("Open-Meteo's own offset goes before the zone that was asked for, and its wind is in km/h", async () => {
  const reading = await readSeries(bytesOf(meansTable), {timeZone: "Europe/Amsterdam"});
  expect(reading.series.map(({role}) => role)).toEqual(["temperature", "wind", "irradiance"]);
  const {grid, values} = seriesWithRole(reading, "wind");
  expect([isoTime(grid.startMs), values[0]]).toEqual(["2023-06-19T23:30:00Z", expect.closeTo(5, 9)]);
});

test("PVGIS's own PV output peaks at solar noon in a scenario, and keeps its energy", async () => {
  const {site} = await siteOn(SAME_SKY["PVGIS's hourly CSV"], {pv: {file: "pvgis.csv"}});
  const centreHour = total(site.pvKw.map((kw, step) => (kw * (step + 0.5)) / 4)) / total(site.pvKw);
  // At 8° east the sun is highest 32 minutes before noon in UTC, less 2 for the time of year.
  expect(centreHour).toBeCloseTo(11.5, 1);
  expect(total(site.pvKw) / 4).toBeCloseTo(
    total(
      pvgisHourly(sunAt)
        .slice(24, 48)
        .map(({P}) => P)
    ) / 1000,
    6
  );
});

testWithData("PVGIS's typical year gives the same sun in its three formats", async () => {
  for (const kind of ["csv", "epw", "json"])
    expect((await readSeries(published(`pvgis-epw/tmy_45.000_8.000_2005_2023.${kind}`))).irradianceDelayMinutes).toBe(
      -19
    );
});

describe("marks for missing values", () => {
  test.each([-999, -99.9, -9999, 9999, 99999])("%d is no weather", async (mark) => {
    const [header, ...rows] = plainRows(() => -2, hours.slice(0, 3));
    const {series, notes} = await readSeries(
      bytesOf([header, ...rows.with(1, `${isoTime(hours[1])},${mark},${mark},${mark}`)])
    );
    expect(series.map(({values}) => rounded(values))).toEqual([
      [-2, NaN, -2],
      [20, NaN, 20],
      [5, NaN, 5]
    ]);
    expect(notes.join()).toContain(`such as ${mark}, as missing`);
  });

  const markedAt = (hour) => bytesOf(plainRows((ms) => (ms === hours[hour] ? -999 : sunFrom(ms, 60))));

  test("a scenario refuses one in its period, unless it may fill it", async () => {
    const whole = await yieldOf(bytesOf(plainRows()), 180);
    await expect(yieldOf(markedAt(35), 180)).rejects.toThrow(/first at 2023-06-21T11:00:00Z.*"gaps"/);
    expect((await yieldOf(markedAt(35), 180, {gaps: "fill"})) / whole).toBeCloseTo(1, 2);
    expect(await yieldOf(markedAt(11), 180)).toBe(whole);
  });
});

test("weather may end a few hours before the period does, with a warning, but no more", async () => {
  const endingAt = (hour) =>
    siteOn(bytesOf(plainRows(undefined, hours.slice(0, hour))), {weather: {file: "w"}, pvArrays: [{kwp: 1}]});
  expect((await endingAt(46)).warnings.join()).toContain("120 minutes short");
  await expect(endingAt(44)).rejects.toThrow("not the whole period");
});

test.each([
  ["CET/CEST", "2023-06-30T22:00:00Z"],
  ["EET/EEST", "2023-06-30T21:00:00Z"],
  ["WET/WEST", "2023-06-30T23:00:00Z"],
  ["UTC", "2023-07-01T00:00:00Z"]
])("ENTSO-E's heading %s gives the zone", async (zone, start) => {
  const rows = indices(3).map((hour) => `"01.07.2023 0${hour}:00 - 01.07.2023 0${hour + 1}:00","50.5","EUR"`);
  const {series} = await readSeries(bytesOf([`"MTU (${zone})","Day-ahead Price [EUR/MWh]","Currency"`, ...rows]));
  expect(isoTime(series[0].grid.startMs)).toBe(start);
});

test("ENTSO-E's letters after a time tell the two hours apart that autumn repeats", async () => {
  const stamps = ["02:00:00", "03:00:00 (EEST)", "03:00:00 (EET)", "04:00:00", "05:00:00"];
  const rows = indices(4).map((row) => `"27/10/2024 ${stamps[row]} - 27/10/2024 ${stamps[row + 1]}","${10 * row}"`);
  const [{grid, values}] = (await readSeries(bytesOf(['"MTU (EET/EEST)","Day-ahead Price (EUR/MWh)"', ...rows])))
    .series;
  expect([isoTime(grid.startMs), rounded(values)]).toEqual(["2024-10-26T23:00:00Z", [0, 0.01, 0.02, 0.03]]);
});
