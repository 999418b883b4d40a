import {strToU8} from "fflate";
import {describe, expect, test} from "vitest";
import {readSeries, runScenario} from "../../lib/index.js";
import {rounded} from "../support/sites.js";

const MIDNIGHT_MS = Date.UTC(2025, 8, 29);
const iso = (minute) => new Date(MIDNIGHT_MS + minute * 60_000).toISOString();

/** Rows that follow each other without a gap, from counts and lengths in minutes, as in "48×60 8×15". */
function rowsOf(stretches, minute = 0) {
  return stretches
    .split(" ")
    .map((stretch) => stretch.split("×").map(Number))
    .flatMap(([count, minutes]) => Array(count).fill(minutes))
    .map((minutes, index) => ({from: minute, to: (minute += minutes), minutes, level: 1 + ((index * 7) % 5)}));
}

const fileOf = (heading, lines) => strToU8([heading, ...lines].join("\n"));

const FORMS = {
  prices: (rows) => [
    fileOf(
      "time,price (EUR/kWh)",
      rows.map((row) => `${iso(row.from)},${row.level}`)
    )
  ],
  power: (rows) => [fileOf("time,load (kW)", rows.map((row) => `${iso(row.from)},${row.level}`).reverse())],
  "energy under end stamps": (rows) => [
    fileOf(
      "time,load (kWh)",
      rows.map((row) => `${iso(row.to)},${(row.level * row.minutes) / 60}`)
    ),
    {stamps: "end", decimal: ".", columns: {"*": {counter: false}}}
  ],
  intervals: (rows) => [
    fileOf(
      "start,end,load (kW)",
      rows.map((row) => `${iso(row.from)},${iso(row.to)},${row.level}`)
    )
  ],
  "a counter": (rows) => {
    let kwh = 1000;
    const readings = rows.map((row) => `${iso(row.to)},${(kwh += (row.level * row.minutes) / 60)}`);
    return [fileOf("time,Import (kWh)", [`${iso(rows[0].from)},1000`, ...readings]), {columns: {"*": {counter: true}}}];
  }
};

async function expectRead(rows, form, stepMinutes) {
  const {series, notes} = await readSeries(...FORMS[form](rows));
  const levels = rows.flatMap(({minutes, level}) => Array(minutes / stepMinutes).fill(level));
  expect(series[0].grid).toEqual({startMs: Date.parse(iso(rows[0].from)), stepMinutes, steps: levels.length});
  expect(rounded(series[0].values)).toEqual(levels);
  expect(notes.join()).not.toMatch(/gap|irregular/);
}

const CHANGES = [
  ["a few quarters at the end", "48×60 8×15", 15],
  ["two quarters at the end", "48×60 2×15", 15],
  ["a few quarters in the middle", "20×60 4×15 20×60", 15],
  ["a few quarters just before the end", "20×60 4×15 2×60", 15],
  ["a few quarters at the start", "3×15 30×60", 15, 15],
  ["a few hours at the start", "3×60 40×15", 15],
  ["a few hours in the middle", "40×15 2×60 40×15", 15],
  ["a few hours at the end", "40×15 3×60", 15],
  ["many hours at the end", "40×15 30×60", 15],
  ["a few of each", "4×60 4×15", 15],
  ["quarters that turn into ten minutes", "20×15 19×10", 5],
  ["three steps in turn", "12×60 4×30 6×5", 5]
];

describe.each(Object.keys(FORMS))("no time is invented or lost in %s", (form) => {
  test.each(CHANGES)("with %s", (_, stretches, stepMinutes, startMinute = 0) =>
    expectRead(rowsOf(stretches, startMinute), form, stepMinutes)
  );
});

test.each(["30×60 1×15", "40×15 1×60", "1×60 40×15"])(
  "a single row of another length is read from its start and end: %s",
  (stretches) => expectRead(rowsOf(stretches), "intervals", 15)
);

test.each([
  ["one hour of quarters", [21, 22, 23]],
  ["every other quarter for an hour", [21, 23]],
  ["the last quarter but one", [46]],
  ["the second quarter", [1]]
])("missing rows stay a gap: %s", async (_, dropped) => {
  const rows = rowsOf("48×15");
  const {series} = await readSeries(...FORMS.power(rows.filter((_, index) => !dropped.includes(index))));
  expect([...series[0].values]).toEqual(rows.map(({level}, index) => (dropped.includes(index) ? NaN : level)));
});

test("a row that is missing on either side of a change leaves a gap of its own length, and the change is noted", async () => {
  const rows = rowsOf("24×60 8×15").filter((_, index) => index !== 2 && index !== 28);
  const {series, notes} = await readSeries(...FORMS.prices(rows));
  const missing = [...series[0].values.keys()].filter((step) => Number.isNaN(series[0].values[step]));
  expect([series[0].grid.steps, missing]).toEqual([104, [8, 9, 10, 11, 100]]);
  expect(notes.join()).toContain("the step changes from 60 to 15 minutes at 2025-09-30T00:00:00Z");
});

test("local end stamps that turn from hours to quarters are followed through a change of the clocks", async () => {
  // The clocks go back at 01:00 UTC, and the quarter that ends then is stamped by the old time.
  const start = (Date.UTC(2025, 9, 25) - MIDNIGHT_MS) / 60_000;
  const rows = rowsOf("12×60 96×15", start);
  const local = (minute) => iso(minute + (minute <= start + 25 * 60 ? 120 : 60)).slice(0, 16);
  const file = fileOf(
    "time,load (kW)",
    rows.map(({to, level}) => `${local(to)},${level}`)
  );
  const {series} = await readSeries(file, {stamps: "end", timeZone: "Europe/Amsterdam"});
  expect([...series[0].values]).toEqual(rows.flatMap(({minutes, level}) => Array(minutes / 15).fill(level)));
});

test("a scenario on hourly prices that end in quarters pays for the file's hours and no more", async () => {
  const rows = rowsOf("48×60 8×15").map((row, index) => ({...row, level: index < 48 ? 0.1 : (2 + (index % 4)) / 10}));
  const scenario = {version: 1, load: 1, tariff: {buy: {file: "prices.csv"}}, controllers: ["uncontrolled"]};
  const {results} = await runScenario(scenario, {open: () => FORMS.prices(rows)[0]});
  expect(results[0]).toMatchObject({importKwh: 50, costEur: expect.closeTo(48 * 0.1 + 2 * 0.35, 9)});
});
