// Advice from less than a year. The files are cut from one modelled year, whose own answer is the truth.
import {strToU8} from "fflate";
import {describe, expect, test} from "vitest";
import {adviceRunner, adviceSoFar, loadSite} from "../../lib/index.js";
import {adviceUpTo} from "../support/advice.js";

const {site} = await loadSite({
  version: 1,
  seed: 77,
  period: {start: "2025-01-01", end: "2026-01-01", stepMinutes: 60},
  location: {latitude: 52.1, longitude: 5.2},
  load: {model: "dutch-household", yearlyKwh: 3000},
  pvArrays: [{kwp: 4}]
});
const carKw = (step) => (step % 48 === 20 || step % 48 === 21 ? 3 : 0);
const timeOf = (step) => new Date(site.grid.startMs + step * 3_600_000).toISOString();
const hourOf = (date) => (Date.parse(date) - site.grid.startMs) / 3_600_000;

/** A file's name says what it holds: `from_to`, and perhaps `_hours` between its rows. */
function open(name) {
  const [from, to, every = 1] = name.split("_");
  const rows = ["time,load,pv,import,export,car,both,price"];
  for (let step = hourOf(from); step < hourOf(to); step += Number(every)) {
    const [load, pv] = [site.loadKw[step], site.pvKw[step]];
    const values = [load, pv, Math.max(0, load - pv), Math.max(0, pv - load), carKw(step), load + carKw(step)];
    rows.push([timeOf(step), ...values.map((kw) => kw.toFixed(3)), step % 24 < 7 ? 0.2 : 0.3].join());
  }
  return strToU8(rows.join("\n"));
}

const [YEAR, MAY] = ["2025-01-01_2026-01-01", "2025-05-01_2025-06-01"];
const column = (file, name) => ({file, column: name, unit: name === "price" ? "EUR/kWh" : "kW"});
const measured = (file) => ({load: column(file, "load"), pv: column(file, "pv")});
const QUESTION = {
  version: 1,
  tariff: {buy: 0.3, sell: 0.05},
  controllers: ["solar-charge"],
  offers: [{name: "Quote", priceEur: 4000, years: 15, battery: {capacityKwh: 5, chargeKw: 2.5}}]
};
const runner = adviceRunner({open});
const adviceOn = (fields, stage = 1, results = undefined) =>
  adviceUpTo(stage, {...QUESTION, ...fields}, {runner, results});

async function ledgerOf(fields, side = "with") {
  const results = new Map();
  await adviceOn(fields, 1, results);
  return runner.ledger(adviceSoFar({...QUESTION, ...fields}, results).measureJobs[0][side]);
}

const sum = (values) => values.reduce((a, b) => a + b);

test.each([
  ["two weeks in May", measured("2025-05-01_2025-05-15"), /only 14 days/],
  [
    "a week of a whole year's file",
    {...measured(YEAR), period: {start: "2025-05-01", end: "2025-05-08"}},
    /only 7 days/
  ],
  [
    "files that overlap by an hour",
    {load: column("2025-01-01_2025-03-01T01:00Z", "load"), pv: column("2025-03-01_2025-06-01", "pv")},
    /only 1 hour /
  ],
  ["a year of daily readings", measured(`${YEAR}_24`), /every 24 hours/],
  ["steps of a day", {load: 1, period: {stepMinutes: 1440}}, /Steps of 1440 minutes/],
  ["a site without prices", {...measured(MAY), tariff: undefined}, /no tariff/]
])("advice is declined for %s", async (_, fields, reason) => {
  const advice = await adviceOn(fields, Infinity);
  expect(advice).toMatchObject({declined: expect.stringMatching(reason), offers: [], measures: [], isComplete: true});
});

describe("one month", () => {
  test("gives a wider range than the year, which holds the year's answer", async () => {
    const [year, may] = [await adviceOn(measured(YEAR), 3), await adviceOn(measured(MAY), 3)];
    const [[whole], [part]] = [year.measures, may.measures];
    const widthOf = ({savedRangeEur: [low, high]}) => high - low;
    expect([year.basis, may.basis]).toMatchObject([
      {kind: "measured", measuredDays: 365},
      {kind: "completed", measuredDays: 31}
    ]);
    expect(widthOf(part)).toBeGreaterThan(widthOf(whole));
    const seasons = part.dependsOn.find(({factor}) => factor === "seasons");
    expect(seasons.lowEur).toBeLessThan(whole.worth.netPresentEur);
    expect(seasons.highEur).toBeGreaterThan(whole.worth.netPresentEur);
  });

  test("keeps its readings, and gets a winter with less sun and more use", async () => {
    const {loadKw, pvKw} = await ledgerOf(measured(MAY));
    const [may, december] = [0, 214 * 24].map((from) => (values) => sum(values.subarray(from, from + 31 * 24)));
    expect(may(loadKw)).toBeCloseTo(sum(site.loadKw.subarray(hourOf("2025-05-01"), hourOf("2025-06-01"))), 1);
    expect(december(pvKw)).toBeLessThan(may(pvKw) / 3);
    expect(december(loadKw)).toBeGreaterThan(1.15 * may(loadKw));
    expect(Math.abs(sum(pvKw) / sum(site.pvKw) - 1)).toBeLessThan(0.2);
  });

  test("of a meter alone shows the panels behind it", async () => {
    const {importKw, exportKw} = await ledgerOf(
      {meter: {import: column(MAY, "import"), export: column(MAY, "export")}},
      "without"
    );
    const trueKwh = (sign) => sum(site.loadKw.map((kw, step) => Math.max(0, sign * (kw - site.pvKw[step]))));
    expect(Math.abs(sum(importKw) / trueKwh(1) - 1)).toBeLessThan(0.2);
    expect(Math.abs(sum(exportKw) / trueKwh(-1) - 1)).toBeLessThan(0.25);
  });

  test("of day and night prices goes on through the year", async () => {
    const {tariff} = await ledgerOf({...measured(MAY), tariff: {buy: column(MAY, "price")}});
    expect([...tariff.buy].every((price, step) => Math.abs(price - (step % 24 < 7 ? 0.2 : 0.3)) < 1e-9)).toBe(true);
  });

  test("of a car in the meter is driven all year", async () => {
    const car = {capacityKwh: 40, chargeKw: 3.7, chargeEfficiency: 1, metered: {charge: column(MAY, "car")}};
    const {stores, loadKw} = await ledgerOf({...measured(MAY), load: column(MAY, "both"), vehicles: [car]});
    expect(sum(stores[0].tripKwh) / (365 * 3)).toSatisfy((share) => share > 0.9 && share <= 1);
    expect(sum(loadKw)).toBeCloseTo(sum((await ledgerOf(measured(MAY))).loadKw), 0);
  });
});

test("new panels have the sunny days of the measured ones", async () => {
  const offers = [{name: "More", priceEur: 2000, years: 25, pvArray: {kwp: 2}}];
  const {pvKw} = await ledgerOf({...measured(YEAR), offers});
  const june = Array.from({length: 30}, (_, day) => hourOf("2025-06-01") + 24 * day).map((from) => {
    const [all, old] = [pvKw, site.pvKw].map((values) => sum(values.subarray(from, from + 24)));
    return {old, bought: all - old};
  });
  const byOld = june.toSorted((a, b) => a.old - b.old).map(({bought}) => bought);
  expect(byOld).toEqual(byOld.toSorted((a, b) => a - b));
});
