import {expect, test} from "vitest";
import {range, readExport, sum} from "../support/exports.js";

const KWH = [310, 280, 250, 200, 170, 190];
const day = (month, date) => new Date(Date.UTC(2023, month, date)).toISOString().slice(0, 10);
const bills = (heading, dateOf, more = () => []) => [
  [heading, "Import kWh", ...more()],
  ...KWH.map((kwh, month) => [dateOf(month), kwh, ...more(month)])
];
const column = (heading, valueOf) => (month) => [month === undefined ? heading : valueOf(month)];

async function kwhByDay(rows, options) {
  const {series} = await readExport(rows, {timeZone: "UTC", ...options});
  const {start, values, totalKwh} = series.find(({role}) => role === "import");
  expect(totalKwh).toBeCloseTo(sum(KWH), 6);
  return (date) => 24 * values[(Date.parse(date) - Date.parse(start)) / 86_400_000];
}

test.each([
  ["the last day of each month", bills("Date", (month) => day(month + 1, 0))],
  ["the last day, named as the end", bills("Bis", (month) => day(month + 1, 0))],
  ["the first of the next month, named as the end", bills("Period end", (month) => day(month + 1, 1))],
  ["the day of the bill", bills("Date de facture", (month) => day(month + 1, 1))],
  ["the first of each month", bills("Billing month date", (month) => day(month, 1))]
])("months that are dated by %s fall on their own days", async (_, rows) => {
  const kwhOn = await kwhByDay(rows);
  expect(kwhOn("2022-12-31")).toBeNaN();
  for (const date of ["2023-01-01", "2023-01-31"]) expect(kwhOn(date)).toBeCloseTo(310 / 31, 6);
  for (const date of ["2023-02-01", "2023-02-28"]) expect(kwhOn(date)).toBeCloseTo(280 / 28, 6);
  expect(kwhOn("2023-03-01")).toBeCloseTo(250 / 31, 6);
});

const midMonth = (month) => day(month + 1, 14);
const DAYS = range(6).map((month) => (Date.parse(midMonth(month)) - Date.parse(midMonth(month - 1))) / 86_400_000);

test.each([
  ["a column of days", column("Days", (month) => DAYS[month])],
  ["a counter", column("Meter reading kWh", (month) => 9000 + sum(KWH.slice(0, month + 1)))]
])("%s shows that bills are dated by their ends", async (_, more) => {
  expect((await kwhByDay(bills("Date", midMonth, more)))("2023-03-20")).toBeCloseTo(250 / 31, 6);
});

test("dates stay starts if nothing shows otherwise, or if the user says so", async () => {
  expect((await kwhByDay(bills("Date", midMonth)))("2023-03-20")).toBeCloseTo(280 / 31, 6);
  expect((await kwhByDay(bills("Bill date", midMonth), {stamps: "start"}))("2023-03-20")).toBeCloseTo(280 / 31, 6);
});
