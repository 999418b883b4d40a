import {describe, expect, test} from "vitest";
import {loadSite} from "../../lib/index.js";
import {readSeries} from "../../lib/readers/read.js";
import {scratch, sunshift} from "../support/command.js";
import {amount, amounts, date, flow, range, readExport, sum, wall} from "../support/exports.js";

const hours = (cellsAt, count = 48) => range(count).map((hour) => [wall(60 * hour), ...cellsAt(hour)]);
const csv = (rows) => rows.map((cells) => cells.join()).join("\n");
const TOTAL = sum(amounts(48));

describe("totals", () => {
  const plain = hours((hour) => [amount(hour)]);
  const spans = hours((hour) => [wall(60 * hour + 60), amount(hour)]);
  const dayOf = (rows, day) => rows.slice(24 * day, 24 * day + 24);
  const dayTotal = (day) => sum(dayOf(amounts(48), day));

  test.each([
    ["under the rows", [["Aika", "Osto kWh"], ...plain, ["Yhteensä", TOTAL]]],
    ["above the header", [["Totalt", TOTAL, "kWh"], [], ["Tid", "Köpt kWh"], ...plain]],
    ["dated, above the rows", [["Du", "Au", "Soutirage kWh"], [wall(0), wall(2880), TOTAL], ...spans]],
    ["under the last stamp", [["Data", "Prelievo kWh"], ...plain, [wall(60 * 47), TOTAL]]],
    ["under the next stamp", [["Data", "Prelievo kWh"], ...plain, [wall(60 * 48), TOTAL]]],
    [
      "dated, after each day and for all",
      [
        ["Von", "Bis", "Bezug kWh"],
        ...range(2).flatMap((day) => [
          ...dayOf(spans, day),
          [wall(1440 * day), wall(1440 * day + 1440), dayTotal(day)]
        ]),
        [wall(0), wall(2880), TOTAL]
      ]
    ],
    ["with no label", [["Time", "Import kWh"], ...plain, ["", TOTAL]]],
    ["above a mean and a peak", [["Time", "Import kWh"], ...plain, ["Total", TOTAL], ["Average", 0.6], ["Max", 1]]],
    [
      "under the bare date of each day",
      [["Time", "Import kWh"], ...range(2).flatMap((day) => [...dayOf(plain, day), [date(day), dayTotal(day)]])]
    ],
    [
      "labelled, after each day",
      [
        ["Fecha", "Compra kWh", "Tipo"],
        ...range(2).flatMap((day) => [
          ...dayOf(plain, day).map((cells) => [...cells, "Real"]),
          [date(day), dayTotal(day), "Suma"]
        ])
      ]
    ]
  ])("%s are kept out, and confirm the series", async (_, rows) => {
    const {found, notes, warnings} = await readExport(rows);
    expect({found, warnings}).toEqual({found: [flow("import", 60, TOTAL)], warnings: []});
    expect(notes.join()).toContain("adds up to the total");
  });

  test("that the series misses are a warning", async () => {
    const {warnings} = await readExport([["time", "Import kWh"], ...plain.slice(8), ["Total", TOTAL]]);
    expect(warnings).toEqual([expect.stringMatching(/adds up to [\d.]+ kWh, but the file states a total of/)]);
  });
});

test.each([
  ["PV at night", ["PV kW"], (hour) => [amount(hour)], "of its PV at night"],
  ["a home that draws 200 kW", ["Load kW"], (hour) => [400 * amount(hour)], "far more than a home"],
  ["a home that draws half a watt", ["Load Wh"], (hour) => [amount(hour)], "far less than a home"],
  ["a spike", ["Import kWh"], (hour) => [hour === 9 ? 900 : amount(hour)], "peaks at 900 kW"],
  ["a price for each MWh", ["Price EUR/kWh"], (hour) => [100 * amount(hour)], "no market or supplier asks"],
  [
    "more export than PV",
    ["PV kW", "Export kW"],
    (hour) => [hour % 24 === 12 ? 1 : 0, amount(hour)],
    "more than the 2 kWh"
  ],
  [
    "amounts that a counter denies",
    ["Import kWh", "Import reading kWh"],
    (hour) => [amount(hour), 900 + hour],
    "gives 47 kWh for the same time"
  ],
  ["a load that is a balance", ["Usage kWh"], (hour) => [amount(hour) - 0.4], "often negative"],
  [
    "a register that stops",
    ["Import T1 kWh", "Import T2 kWh"],
    (hour) => [900 + hour, hour < 20 ? 700 + hour : ""],
    "covers less time"
  ],
  ["words among the numbers", ["Import kWh"], (hour) => [hour === 9 ? "ca. 3" : amount(hour)], "not a number"]
])("common sense warns of %s", async (_, headings, cellsAt, warning) => {
  const {warnings} = await readExport([["time", ...headings], ...hours(cellsAt)]);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

test("a summary beside the table takes none of its rows", async () => {
  const rows = hours((hour) => [amount(hour), "", ...(hour === 0 ? ["Total", sum(amounts(48))] : ["", ""])]);
  const {found} = await readExport([["time", "Import kWh", "", "Summary", ""], ...rows]);
  expect(found).toEqual([flow("import", 60, amounts(48))]);
});

test("as many daily series as a day has hours get a warning", async () => {
  const header = ["Date", ...range(24).map((hour) => `Block ${hour} kWh`)];
  const {warnings} = await readExport([header, ...range(3).map((day) => [date(day), ...amounts(24, day)])]);
  expect(warnings).toEqual([expect.stringContaining("24 series with a value for each day")]);
});

test("every row and column is accounted for", async () => {
  const rows = hours((hour) => ["Home", 871234, amount(hour), 0.3, ""], 6);
  const header = ["time", "Site", "Customer", "Import kWh", "Gas m3", "Export kWh"];
  const {tables, warnings} = await readExport([
    ["My meter"],
    header,
    ...rows,
    rows[5],
    ["soon", "Home", 871234, 1],
    ["Sum", "", "", sum(amounts(6))],
    ["Thank you"]
  ]);
  expect(tables).toHaveLength(1);
  expect(Object.fromEntries(tables[0].rows.map(({fate, count}) => [fate, count]))).toEqual({
    read: 6,
    "headings and titles": 2,
    "merged with another row of the same time": 1,
    "no readable time": 1,
    totals: 1,
    "text between or under the rows": 1
  });
  expect(Object.fromEntries(tables[0].columns.map(({name, fate}) => [name, fate]))).toEqual({
    time: "times",
    Site: "text, searched for a unit or role",
    Customer: "an identifier",
    "Import kWh": "values",
    "Gas m3": "another quantity",
    "Export kWh": "no numbers"
  });
  expect(warnings).toEqual([expect.stringContaining('no readable time, the first on line 10: "soon Home')]);
});

test("numbers that were cut at their decimal commas are refused", async () => {
  const text = csv([["time", "Import kWh"], ...hours((hour) => [0, 100 + hour])]);
  await expect(readSeries(Buffer.from(text))).rejects.toThrow("is a decimal comma taken for a separator?");
});

test("a table past the limit of cells is refused before its rows are read", async () => {
  const wide = [["time", ...range(1000).map((flat) => `flat ${flat} kW`)], ...hours(() => range(1000), 3)];
  const text = csv(wide) + "\nnot read".repeat(111_000);
  await expect(readSeries(Buffer.from(text))).rejects.toThrow("110,000,000 cells");
});

describe("a scenario", () => {
  const siteOn = (rows, fields) =>
    loadSite({version: 1, tariff: {buy: 0.3}, ...fields}, {open: () => Buffer.from(csv(rows))});

  test("passes on the warnings about the columns that it uses", async () => {
    const rows = [["time", "load kW", "PV kW"], ...hours((hour) => [amount(hour), amount(hour, 1)])];
    expect((await siteOn(rows, {load: {file: "site.csv"}})).warnings).toEqual([]);
    expect((await siteOn(rows, {load: 1, pv: {file: "site.csv"}})).warnings).toEqual([
      expect.stringMatching(/^site.csv: "PV kW": has \d+% of its PV at night/)
    ]);
  });

  test("still gets a meter's consumption as its load, with a warning", async () => {
    const rows = [["time", "Consumption kW", "Export kW"], ...hours((hour) => [amount(hour), 0])];
    const {site, warnings} = await siteOn(rows, {load: {file: "site.csv"}});
    expect([...site.loadKw]).toEqual(amounts(48));
    expect(warnings).toEqual([expect.stringContaining("it is a meter's import")]);
  });

  test("gets any column that it names", async () => {
    const rows = [["time", "load kW", "water heater", "export"], ...hours((hour) => [1, amount(hour), 0.07])];
    const {site} = await siteOn(rows, {
      load: {file: "a.csv", column: "water heater"},
      tariff: {buy: 0.3, sell: {file: "a.csv", column: "export"}}
    });
    expect([site.loadKw[5], site.tariff.sell[5]]).toEqual([amount(5), 0.07]);
  });
});

test("inspect shows the account, and warns on standard error", async () => {
  const cwd = scratch({"pv.csv": csv([["time", "EAN", "PV kW"], ...hours((hour) => [871234, amount(hour)])])});
  const {status, stdout, stderr} = await sunshift(["inspect", "pv.csv"], {cwd});
  expect(status).toBe(0);
  expect(stdout).toMatch(/48 rows: read[^]*"EAN": left out: an identifier/);
  expect(stderr).toMatch(/^warning: "PV kW": has \d+% of its PV at night/);
});
