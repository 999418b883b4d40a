// One measured month against the measured year, for every month of real homes. docs/advice.md has the figures.
import {median} from "simple-statistics";
import {expect} from "vitest";
import {adviceRunner} from "../../lib/index.js";
import {adviceUpTo} from "../support/advice.js";
import {published, testWithData} from "../support/shared.js";

const from = (file) => (column) => ({file, column, gaps: "fill"});
const dsmr = from("home-exports/dsmrreader_hour.csv");
const enphase = from("home-exports/enphase_production_consumption.csv");
const [house2, house4] = [2, 4].map((house) => from(`load/opsd_konstanz_residential${house}_hourly.csv`));
const KONSTANZ = {timeZone: "Europe/Berlin", location: {latitude: 47.7, longitude: 9.2}};

const HOMES = [
  ["DSMR, meter alone", 2024, {timeZone: "Europe/Amsterdam", meter: {import: dsmr(), export: dsmr()}}],
  [
    "Enphase",
    2023,
    {timeZone: "Europe/Amsterdam", load: enphase("Energy Consumed (Wh)"), pv: enphase("Energy Produced (Wh)")}
  ],
  ["Konstanz 2, modelled panels", 2016, {...KONSTANZ, meter: {import: house2()}, pvArrays: [{kwp: 4}]}],
  ["Konstanz 4", 2016, {...KONSTANZ, meter: {import: house4(), export: house4()}, pv: house4("DE_KN_residential4_pv")}],
  ["Konstanz 4, meter alone", 2017, {...KONSTANZ, meter: {import: house4(), export: house4()}}]
];

const QUESTION = {
  version: 1,
  tariff: {buy: 0.3, sell: 0.07},
  controllers: ["solar-charge"],
  offers: [{name: "Battery", priceEur: 4000, years: 15, fadePerYear: 0, battery: {capacityKwh: 5, chargeKw: 2.5}}]
};

const firstOf = (year, month) => new Date(Date.UTC(year, month)).toISOString().slice(0, 10);
const holds = ([low, high], value) => low <= value && value <= high;

testWithData("one measured month gives a range that holds the year's saving, for most months", async () => {
  const rows = [];
  for (const [home, year, fields] of HOMES) {
    const runner = adviceRunner({open: published});
    const measureOf = async (start, end) =>
      (
        await adviceUpTo(
          3,
          {...QUESTION, ...fields, period: {start: firstOf(year, start), end: firstOf(year, end)}},
          {runner}
        )
      ).measures[0];
    const whole = await measureOf(0, 12);
    const months = [];
    for (let month = 0; month < 12; month++) months.push(await measureOf(month, month + 1));
    const share = (eur) => Math.round((100 * eur) / whole.savedEurPerYear);
    const widthOf = ({savedRangeEur: [low, high]}) => share(high - low);
    // The year has the same prices as its months, so the seasons' part of the range is the stricter test.
    const bySeasons = months.filter(({dependsOn}) =>
      dependsOn.some(
        ({factor, lowEur, highEur}) => factor === "seasons" && holds([lowEur, highEur], whole.worth.netPresentEur)
      )
    );
    rows.push({
      home,
      savedEur: Math.round(whole.savedEurPerYear),
      held: months.filter(({savedRangeEur}) => holds(savedRangeEur, whole.savedEurPerYear)).length,
      heldBySeasons: bySeasons.length,
      errorPercent: median(months.map(({savedEurPerYear}) => share(Math.abs(savedEurPerYear - whole.savedEurPerYear)))),
      widthPercent: median(months.map(widthOf)),
      yearWidthPercent: widthOf(whole)
    });
  }
  console.table(rows);
  const shareOf = (field) => rows.reduce((sum, row) => sum + row[field], 0) / (12 * rows.length);
  expect(shareOf("held")).toBeGreaterThan(0.75);
  expect(shareOf("heldBySeasons")).toBeGreaterThan(0.5);
  for (const {widthPercent, yearWidthPercent} of rows) {
    expect(widthPercent).toBeGreaterThan(yearWidthPercent);
    expect(widthPercent).toBeLessThan(2 * yearWidthPercent);
  }
});
