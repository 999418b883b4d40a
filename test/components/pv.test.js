import {expect, test} from "vitest";
import {glassAt} from "../../lib/components/glass.js";
import {
  diffuseFraction,
  horizontalIrradiance,
  incidenceCosine,
  planeIrradiance
} from "../../lib/components/irradiance.js";
import {moduleTemperature, outdoorTemperature, pvModuleSchema, relativePower} from "../../lib/components/pv-module.js";
import {PLAIN_PV_MODEL, pvPerKwp} from "../../lib/components/pv.js";
import {CLIMATES} from "../../lib/profiles/fitted/climates.js";
import {sunPosition} from "../../lib/profiles/sun.js";
import {modelWeather} from "../../lib/profiles/weather.js";
import {readSeries} from "../../lib/readers/read.js";
import {seriesWithRole} from "../../lib/readers/select.js";
import {yearGrid} from "../../lib/series/calendar.js";
import {total} from "../../lib/series/vectors.js";
import {published, testWithData} from "../support/shared.js";

const module = pvModuleSchema.parse({});

test("the sun's position and incidence are within 0.05° of NREL's worked example", () => {
  const sun = sunPosition(Date.parse("2003-10-17T12:30:30-07:00"), {latitude: 39.742476, longitude: -105.1786});
  expect(Math.abs(sun.zenithDeg - 50.11162)).toBeLessThan(0.05);
  expect(Math.abs(sun.azimuthDeg - 194.34024)).toBeLessThan(0.05);
  const incidenceDeg = (Math.acos(incidenceCosine(sun, {tiltDeg: 30, azimuthDeg: 170})) * 180) / Math.PI;
  expect(Math.abs(incidenceDeg - 25.187)).toBeLessThan(0.05);
});

test("the three pieces of Erbs's correlation meet", () => {
  for (const joint of [0.22, 0.8]) expect(diffuseFraction(joint + 1e-9)).toBeCloseTo(diffuseFraction(joint), 2);
});

test("a level plane gets the horizontal irradiance; tilting south gains and north loses", () => {
  const {irradiance} = modelWeather(yearGrid(2019, "UTC", 60), CLIMATES.deBilt, 1);
  const gain = (tiltDeg, azimuthDeg) =>
    total(planeIrradiance(irradiance, CLIMATES.deBilt, {tiltDeg, azimuthDeg})) / total(irradiance.values);
  expect(gain(0, 180)).toBeCloseTo(1, 9);
  expect(gain(35, 180)).toBeGreaterThan(1.1);
  expect(gain(35, 180)).toBeLessThan(1.25);
  expect(gain(35, 0)).toBeLessThan(0.7);
});

test("a module gives its rated power at test conditions, and reaches its NOCT with no load", () => {
  expect(relativePower(module, 1000, 25)).toBeCloseTo(1, 12);
  expect(relativePower(module, 1000, 65)).toBeCloseTo(0.86, 12);
  expect(relativePower(module, 200, 25) / 0.2).toBeCloseTo(0.9367, 3);
  expect(moduleTemperature({...module, efficiency: 0}, 800, 20, 1)).toBeCloseTo(45, 9);
});

test("the glass passes the shares of light that pvlib computes for Martin and Ruiz's model", () => {
  expect(glassAt(30, 0.18).direct(0.5)).toBeCloseTo(0.9414631, 6);
  expect([0, 1].map(glassAt(30, 0.16).direct)).toEqual([0, 1]);
  expect(glassAt(30, 0.16)).toMatchObject({sky: expect.closeTo(0.95497, 4), ground: expect.closeTo(0.79444, 4)});
  expect(glassAt(0, 0.18)).toMatchObject({sky: expect.closeTo(0.94077, 4), ground: 0});
});

test("outdoors a usual module follows Faiman's formula, and one with a higher NOCT runs hotter", () => {
  expect(outdoorTemperature(module, 800, 20, 1)).toBeCloseTo(20 + 800 / 33.1, 9);
  expect(outdoorTemperature({...module, noctC: 70}, 800, 20, 1)).toBeCloseTo(20 + 1600 / 33.1, 9);
});

const summerWeek = modelWeather({startMs: Date.UTC(2019, 5, 1), stepMinutes: 60, steps: 168}, CLIMATES.deBilt, 1);

test("reflection, a lower roof and outdoor cooling each lower the plain model's yield", () => {
  const roof = {...CLIMATES.deBilt, tiltDeg: 35, azimuthDeg: 180, ...PLAIN_PV_MODEL};
  const yieldWith = (change) => total(pvPerKwp(summerWeek, {...roof, ...change}).values);
  for (const change of [{angularLoss: 0.16}, {heightM: 2}, {cooling: "outdoor"}]) {
    expect(yieldWith(change) / yieldWith({})).toBeLessThan(0.999);
    expect(yieldWith(change) / yieldWith({})).toBeGreaterThan(0.95);
  }
});

test.each([90, 180, 270])(
  "the horizontal irradiance found for a plane facing %d° lights it as before",
  (azimuthDeg) => {
    const {irradiance} = summerWeek;
    const plane = {tiltDeg: 40, azimuthDeg};
    const inPlane = planeIrradiance(irradiance, CLIMATES.deBilt, plane);
    const values = horizontalIrradiance({...irradiance, values: inPlane}, CLIMATES.deBilt, plane);
    const again = planeIrradiance({...irradiance, values}, CLIMATES.deBilt, plane);
    expect(total(again) / total(inPlane)).toBeCloseTo(1, 3);
  }
);

testWithData("on PVGIS's light and weather for a roof in Aachen, the yield is within 2% of PVGIS's own", async () => {
  const reading = await readSeries(
    published("pvgis-epw/Timeseries_50.763_6.074_SA2_20kWp_crystSi_14_42deg_-3deg_2020_2020.csv")
  );
  const [inPlane, temperature, wind, theirs] = ["plane-irradiance", "temperature", "wind", "pv"].map((role) =>
    seriesWithRole(reading, role)
  );
  const roof = {latitude: 50.763, longitude: 6.074, tiltDeg: 42, azimuthDeg: 177, losses: 0.14};
  // The values are instants at ten past the hour, so the hour around each starts 20 minutes before the full one.
  const grid = {...inPlane.grid, startMs: inPlane.grid.startMs - 20 * 60_000};
  const irradiance = {...inPlane, grid, values: horizontalIrradiance({...inPlane, grid}, roof, roof)};
  const ours = 20 * total(pvPerKwp({irradiance, temperature, wind}, roof).values);
  expect(Math.abs(ours / total(theirs.values) - 1)).toBeLessThan(0.02);
});
