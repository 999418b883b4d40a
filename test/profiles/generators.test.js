import {sampleCorrelation, standardDeviation} from "simple-statistics";
import {expect, test} from "vitest";
import {modelBuilding} from "../../lib/profiles/building.js";
import {BUILDINGS} from "../../lib/profiles/fitted/buildings.js";
import {CLIMATES} from "../../lib/profiles/fitted/climates.js";
import {HOUSEHOLDS} from "../../lib/profiles/fitted/households.js";
import {MARKETS} from "../../lib/profiles/fitted/markets.js";
import {modelHousehold} from "../../lib/profiles/household.js";
import {modelPrices} from "../../lib/profiles/prices.js";
import {randomStream} from "../../lib/profiles/random.js";
import {drawDayTrip} from "../../lib/profiles/trips.js";
import {modelWeather} from "../../lib/profiles/weather.js";
import {calendarOf, yearGrid} from "../../lib/series/calendar.js";
import {energyKwh} from "../../lib/series/series.js";
import {average, highest, indices, total} from "../../lib/series/vectors.js";
import {dailyMeans, persistence} from "../../loaders/fit/statistics.js";

const ZONE = "Europe/Amsterdam";
const hours = calendarOf(yearGrid(2018, ZONE, 60), ZONE);
const quarters = calendarOf(yearGrid(2018, ZONE, 15), ZONE);
const meanAt = ({hour}, values, clock) => average(values.filter((_, step) => Math.floor(hour[step]) === clock));

test("a stream depends on its seed and name alone, and neighbouring names are unrelated", () => {
  const first = (...name) => randomStream(...name).uniform();
  expect(first(1, "a", 2)).toBe(first(1, "a", 2));
  expect(new Set([first(1, "a", 2), first(2, "a", 2), first(1, "a2"), first(1, "b", 2)]).size).toBe(4);
  const draws = indices(4000).map((index) => randomStream(1, "day", index).normal());
  expect(Math.abs(average(draws))).toBeLessThan(0.05);
  expect(standardDeviation(draws)).toBeCloseTo(1, 1);
  expect(Math.abs(sampleCorrelation(draws.slice(1), draws.slice(0, -1)))).toBeLessThan(0.05);
});

test("modelled weather has the sums that KNMI measured at De Bilt, and cloudy spells", () => {
  const years = indices(6).map((seed) => modelWeather(hours.grid, CLIMATES.deBilt, seed));
  // KNMI's years 2011, 2012, 2018 and 2019 run from 989 to 1,137 kWh/m² and from 10.4 to 11.4 °C.
  const irradiation = average(years.map(({irradiance}) => total(irradiance.values) / 1000));
  expect(irradiation).toBeGreaterThan(989);
  expect(irradiation).toBeLessThan(1137);
  expect(Math.abs(average(years.map(({temperature}) => average(temperature.values))) - 10.9)).toBeLessThan(0.5);
  const {values} = years[0].irradiance;
  expect(meanAt(hours, values, 1)).toBe(0);
  expect(highest(values)).toBeLessThan(1050);
  const summer = years.flatMap(({irradiance}) => dailyMeans(hours, irradiance.values).slice(140, 200));
  expect(standardDeviation(summer) / average(summer)).toBeGreaterThan(0.25);
  expect(persistence(summer)).toBeGreaterThan(0.15);
});

test("a household has its yearly energy, spikes, an evening peak and a winter", () => {
  const {values} = modelHousehold(quarters, {model: HOUSEHOLDS.dutch, yearlyKwh: 3500, random: randomStream(1)});
  expect(energyKwh(values, quarters.grid)).toBeCloseTo(3500, 6);
  expect(highest(values) / average(values)).toBeGreaterThan(7);
  expect(meanAt(quarters, values, 19)).toBeGreaterThan(2 * meanAt(quarters, values, 3));
  const days = dailyMeans(quarters, values);
  expect(average(days.slice(0, 60))).toBeGreaterThan(1.1 * average(days.slice(160, 220)));
});

test("an office is quiet on Sundays and holidays", () => {
  const {values} = modelBuilding(hours, {
    model: BUILDINGS.office,
    totalKwh: 6300,
    random: randomStream(1),
    holidays: new Set(["2018-01-10"])
  });
  const days = dailyMeans(hours, values);
  expect(total(values)).toBeCloseTo(6300, 6);
  expect(Math.max(days[6], days[9])).toBeLessThan(days[8] / 2);
});

test("modelled prices have the mean of the market, €52.53 a MWh, and dear days", () => {
  const years = indices(10).map((seed) => modelPrices(hours, MARKETS.dutch2018, seed).values);
  expect(Math.abs(1000 * average(years.map(average)) - 52.53)).toBeLessThan(1);
  expect(persistence(dailyMeans(hours, years[0]))).toBeGreaterThan(0.5);
});

test("day trips keep to their hours, distances and frequency", () => {
  const use = {tripsPerWeek: 3, betweenHours: [9, 19], durationHours: [3, 6], distanceKm: [20, 90], kwhPerKm: 0.2};
  const random = randomStream(1);
  const trips = quarters.days.flatMap((day) => drawDayTrip(quarters, day, use, random) ?? []);
  expect(trips.length / 52).toBeCloseTo(3, 0);
  const fits = ({leaveStep, backStep, energyKwh}) =>
    quarters.hour[leaveStep] >= 9 &&
    quarters.hour[backStep] <= 19 &&
    backStep - leaveStep >= 12 &&
    backStep - leaveStep <= 24 &&
    energyKwh >= 4 &&
    energyKwh <= 18;
  expect(trips.filter((trip) => !fits(trip))).toEqual([]);
});
