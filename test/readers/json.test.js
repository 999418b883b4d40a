import {describe, expect, test} from "vitest";
import {amount, amounts, date, flow, range, readExport, wall} from "../support/exports.js";

const MIDNIGHT = "2024-05-12T22:00:00Z";

describe("JSON", () => {
  const time = (hour) => wall(60 * hour);
  const hours = (count, recordOf, from = 0) => range(count).map((hour) => recordOf(time(from + hour), from + hour));
  const BOTH = [flow("import", 60, amounts(48)), flow("export", 60, amounts(48, 1))];
  const pair = (hour) => ({importKwh: amount(hour), exportKwh: amount(hour, 1)});
  const points = (phase) => hours(48, (at, hour) => ({at, kwh: amount(hour, phase)}));

  test.each([
    ["six levels deep", hours(48, (at, hour) => ({meta: {at}, a: {b: {c: {d: {e: pair(hour)}}}}}))],
    [
      "each with its unit",
      hours(48, (at, hour) => ({
        at,
        achat: {unit: "kWh", value: amount(hour)},
        vente: {unit: "Wh", value: 1000 * amount(hour, 1)}
      }))
    ],
    [
      "in a list in each record",
      hours(48, (at, hour) => ({
        at,
        flows: ["import", "export"].map((type, phase) => ({type, kwh: amount(hour, phase)}))
      }))
    ],
    [
      "in rows under a list of names",
      {columns: ["at", "importKwh", "exportKwh"], values: hours(48, (at, hour) => [at, amount(hour), amount(hour, 1)])}
    ],
    [
      "in numbered columns",
      {at: {...hours(48, (at) => at)}, importKwh: {...amounts(48)}, exportKwh: {...amounts(48, 1)}}
    ],
    [
      "in named lists that share their times",
      {
        axis: {times: hours(48, (at) => at)},
        series: ["import", "export"].map((name, phase) => ({name, unit: "kWh", data: amounts(48, phase)}))
      }
    ],
    [
      "after a start and a step",
      {start: MIDNIGHT, resolution: "PT1H", importKwh: amounts(48), exportKwh: amounts(48, 1)}
    ],
    [
      "at positions after a start",
      {
        interval: {start: MIDNIGHT},
        resolution: "PT60M",
        points: hours(48, (_, hour) => ({position: hour + 1, ...pair(hour)}))
      }
    ],
    ["under their times", Object.fromEntries(hours(48, (at, hour) => [at, pair(hour)]))],
    ["in lists that are named after them", {result: {import: points(0), export: points(1)}}],
    [
      "in days that have the date",
      range(2).map((day) => ({
        date: date(day),
        hours: hours(24, (at, hour) => ({time: at.slice(11), ...pair(hour)}), 24 * day)
      }))
    ]
  ])("may have its values %s", async (_, document) => {
    expect((await readExport(document)).found).toEqual(BOTH);
  });

  test("may have a list for each of many days, and a field that comes late", async () => {
    const recordOf = (at, hour) => ({at: `${at}Z`, importKwh: amount(hour), ...(hour >= 600 && {exportKwh: 1})});
    const {found} = await readExport({days: range(250).map((day) => ({readings: hours(3, recordOf, 3 * day)}))});
    expect(found).toEqual([flow("import", 60, amounts(750)), flow("export", 60, 150)]);
  });

  test("may have a bare list of values for each day", async () => {
    const days = range(2).map((day) => ({date: date(day), importKwh: amounts(48).slice(24 * day, 24 * day + 24)}));
    expect((await readExport(days)).found).toEqual([BOTH[0]]);
  });
});

test("JSON may hold NaN and a comma after its last item", async () => {
  const records = [1, "NaN", 2].map((kw, hour) => `{"time": "${wall(60 * hour)}", "NaN load kW": ${kw}},`);
  const {series} = await readExport([[`[${records.join("")}]`]]);
  expect(series).toMatchObject([{name: "NaN load kW", values: [1, NaN, 2]}]);
});
