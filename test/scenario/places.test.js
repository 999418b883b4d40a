import {expect, test} from "vitest";
import {CONTRACTS, findPlaces, loadSite, PLACES} from "../../lib/index.js";
import {CLIMATES} from "../../lib/profiles/fitted/climates.js";
import {localClimate} from "../../lib/profiles/local-climate.js";
import {modelWeather} from "../../lib/profiles/weather.js";
import {yearGrid} from "../../lib/series/calendar.js";
import {average, total} from "../../lib/series/vectors.js";

const SEEDS = [1, 2, 3, 4];
const YEAR = {start: "2027-01-01", end: "2028-01-01", stepMinutes: 60};

test("every town is found by each of its names, and its contract is on its own clock and in its own money", () => {
  for (const town of PLACES) {
    for (const name of [town.name, ...town.otherNames]) expect(findPlaces(name.toUpperCase())[0]).toBe(town);
    const {timeZone, currency} = town;
    expect(Intl.supportedValuesOf("currency")).toContain(currency);
    expect(Intl.supportedValuesOf("timeZone")).toContain(timeZone);
    if (town.contract) expect(CONTRACTS[town.contract]).toMatchObject({timeZone, currency});
  }
});

test.each(["Glasgow", "Madrid", "Helsinki"])("the weather of %s keeps to its long-term means", (name) => {
  const [town] = findPlaces(name);
  const years = SEEDS.map((seed) => modelWeather(yearGrid(2027, "UTC", 60), localClimate(CLIMATES.deBilt, town), seed));
  const meanOf = (figure) => average(years.map(figure));
  expect(Math.abs(meanOf(({irradiance}) => total(irradiance.values) / 1000) / town.sunKwhPerM2 - 1)).toBeLessThan(0.04);
  expect(Math.abs(meanOf(({temperature}) => average(temperature.values)) - town.meanC)).toBeLessThan(0.6);
  expect(
    Math.abs(meanOf(({temperature}) => average(temperature.values.subarray(0, 744))) - town.januaryC)
  ).toBeLessThan(2);
});

// The means of rooftop systems from 2015 to 2019 in J. Schardt and H. te Heesen, "Performance of Rooftop PV Systems in
// Selected European Countries from 2012 to 2019".
test.each([
  ["Utrecht", 947],
  ["Ghent", 959],
  ["Frankfurt", 990]
])("a south roof in %s yields within a tenth of its country's measured %d kWh/kWp", async (place, kwh) => {
  const sites = await Promise.all(
    SEEDS.map((seed) => loadSite({version: 1, seed, place, period: YEAR, load: 0, pvArrays: [{kwp: 1}]}))
  );
  expect(Math.abs(average(sites.map(({site}) => total(site.pvKw))) / kwh - 1)).toBeLessThan(0.1);
});

test("a place sets the time zone unless the scenario does, and an unknown one is refused with its likes", async () => {
  const day = {version: 1, period: {start: "2027-01-01", end: "2027-01-02"}, load: 1, place: "köln"};
  const zoneOf = async (more) => (await loadSite({...day, ...more})).site.timeZone;
  expect([await zoneOf(), await zoneOf({timeZone: "UTC"})]).toEqual(["Europe/Berlin", "UTC"]);
  await expect(zoneOf({place: "Utrect", pvArrays: [{kwp: 1}]})).rejects.toThrow(/place is "Utrect".*such as Utrecht/);
});
