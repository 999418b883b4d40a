import {expect, test} from "vitest";
import {diffuseFraction, incidenceCosine, planeIrradiance} from "../../lib/components/irradiance.js";
import {moduleTemperature, pvModuleSchema, relativePower} from "../../lib/components/pv-module.js";
import {CLIMATES} from "../../lib/profiles/fitted/climates.js";
import {sunPosition} from "../../lib/profiles/sun.js";
import {modelWeather} from "../../lib/profiles/weather.js";
import {yearGrid} from "../../lib/series/calendar.js";
import {total} from "../../lib/series/vectors.js";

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
