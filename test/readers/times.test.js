// The spellings of a time, the zones that a file names, and the days on which the clocks change.
import {describe, expect, test} from "vitest";
import {amount, amounts, clock, date, range, readExport, sum, wall} from "../support/exports.js";

const MIDNIGHT = "2024-05-12T22:00:00Z";
const IMPORT = {columns: {"*": {role: "import", unit: "kWh"}}};
const hours = (cellsAt) => range(48).map((hour) => [...cellsAt(hour), amount(hour)]);
const dayOf = (hour) => date(Math.floor(hour / 24));
const twoDigits = (value) => String(value).padStart(2, "0");
const inCalendar = (hour) => new Date(`${wall(60 * hour)}Z`);

/** The file must give one series without a gap, with the first so many amounts. */
async function expectAmounts(rows, {count = 48, start = MIDNIGHT, minutes = 60, options = IMPORT} = {}) {
  const {series, warnings} = await readExport(rows, options);
  const values = amounts(count).map((kwh) => expect.closeTo((kwh * 60) / minutes, 9));
  expect(series).toMatchObject([{start, stepMinutes: minutes, values}]);
  expect(warnings).toEqual([]);
}

describe("a time may be written", () => {
  test.each([
    ["by JavaScript", (hour) => `Mon May ${13 + Math.floor(hour / 24)} 2024 ${clock(60 * hour)}:00 GMT+0200 (Summer)`],
    ["by Unix", (hour) => `Mon May ${13 + Math.floor(hour / 24)} ${clock(60 * hour)}:00 CEST 2024`],
    ["by Java", (hour) => `${wall(60 * hour)}+02:00[Europe/Paris]`],
    ["by Go", (hour) => `${wall(60 * hour)}:00 +0200 CEST`],
    ["by .NET", (hour) => `/Date(${Date.parse(MIDNIGHT) + 3.6e6 * hour})/`],
    ["in nanoseconds", (hour) => `${Date.parse(MIDNIGHT) + 3.6e6 * hour}000000`],
    ["with its city", (hour) => `${wall(60 * hour - 60)} Europe/Lisbon`],
    ["with a short offset", (hour) => `${wall(60 * hour - 60)} UTC+1`],
    ["with the year first, in two digits", (hour) => wall(60 * hour).slice(2)],
    ["with dots and the month first", (hour) => `05.${13 + Math.floor(hour / 24)}.2024 ${clock(60 * hour)}`],
    ["as a range with no-break spaces", (hour) => `${wall(60 * hour)}\u00a0to\u00a0${wall(60 * hour + 60)}`],
    ["before its date", (hour) => `${clock(60 * hour)} ${dayOf(hour)}`],
    ["with dots and spaces", (hour) => `${dayOf(hour).replaceAll("-", ". ")}. ${clock(60 * hour)}`],
    ["as in a file's name", (hour) => `${dayOf(hour)}_${twoDigits(hour % 24)}-00-00`],
    ["without marks", (hour) => `${wall(60 * hour).replace(/[-:]/g, "")}00+0200`],
    ["as an hour", (hour) => `${dayOf(hour)}T${twoDigits(hour % 24)}`],
    ["as an hour from 1 to 24", (hour) => `${dayOf(hour)} ${(hour % 24) + 1}`],
    ["as two hours", (hour) => `${dayOf(hour)} kl. ${twoDigits(hour % 24)}-${twoDigits((hour + 1) % 24)}`]
  ])("%s", (_, timeAt) => expectAmounts([["time", "value"], ...hours((hour) => [timeAt(hour)])]));

  test.each("en-US en-GB nl de fr fr-CA es it pt sv da nb fi".split(" "))("in any style of %s", async (locale) => {
    for (const dateStyle of ["short", "medium", "full"]) {
      const format = new Intl.DateTimeFormat(locale, {timeZone: "UTC", dateStyle, timeStyle: "short"});
      await expectAmounts([["time", "value"], ...hours((hour) => [format.format(inCalendar(hour))])]);
    }
  });

  test.each([
    ["13h", (hour) => `${hour}h`],
    ["H14", (hour) => `H${twoDigits(hour + 1)}`],
    ["1 PM", (hour) => `${hour % 12 || 12} ${hour < 12 ? "AM" : "PM"}`],
    ["13-14 Uhr", (hour) => `${hour}-${hour + 1} Uhr`]
  ])("as %s, in a column or as a heading", async (_, nameOf) => {
    await expectAmounts([["Date", "Hour", "value"], ...hours((hour) => [dayOf(hour), nameOf(hour % 24)])]);
    const days = range(2).map((day) => [date(day), ...amounts(48).slice(24 * day, 24 * day + 24)]);
    await expectAmounts([["Date", ...range(24).map(nameOf)], ...days]);
  });

  test("as an hour and its quarter", () => {
    const rows = range(192).map((step) => [dayOf(step / 4), (Math.floor(step / 4) % 24) + 1, (step % 4) + 1]);
    return expectAmounts(
      [["Data", "Ora", "Quarto", "Valore"], ...rows.map((cells, step) => [...cells, amount(step)])],
      {
        count: 192,
        minutes: 15
      }
    );
  });

  test("under a date that stands only in the first row of its day, or above it", async () => {
    await expectAmounts([
      ["Date", "Heure", "Valeur"],
      ...hours((hour) => [hour % 24 ? "" : dayOf(hour), clock(60 * hour)])
    ]);
    const rows = hours((hour) => [clock(60 * hour)]);
    await expectAmounts([["Heure", "Valeur"], [date(0), ""], ...rows.slice(0, 24), [date(1), ""], ...rows.slice(24)]);
  });

  test("as starting one second after the hour", () =>
    expectAmounts([["Start", "End", "value"], ...hours((hour) => [`${wall(60 * hour)}:01`, wall(60 * hour + 60)])]));

  test("not at all, in a row of 24 numbers for each day", () =>
    expectAmounts(range(2).map((day) => [date(day), ...amounts(48).slice(24 * day, 24 * day + 24)])));

  test("after the time at which its row was updated", () =>
    expectAmounts([
      ["Updated", "Time", "value"],
      ...hours((hour) => [wall(60 * hour + 1500 + (hour % 7)), wall(60 * hour)])
    ]));
});

describe("the zone may stand", () => {
  const inUtc = (hour) => wall(60 * hour - 120);

  test.each([
    ["in the heading, as an offset", [["Time (UTC+1)", "value"], ...hours((hour) => [wall(60 * hour - 60)])]],
    ["in a column", [["Time", "Time zone", "value"], ...hours((hour) => [inUtc(hour), "UTC"])]],
    ["above the table", [["Zeitzone: UTC"], [], ["Zeit", "Wert"], ...hours((hour) => [inUtc(hour)])]],
    [
      "over the second of two times",
      [["HourLocal", "HourUTC", "value"], ...hours((hour) => [wall(60 * hour + 60), inUtc(hour)])]
    ]
  ])("%s", (_, rows) => expectAmounts(rows));

  test("as an offset that holds only in winter", async () => {
    const rows = range(47).map((step) => [wall(60 * (step + (step >= 26)), "2024-03-30"), amount(step)]);
    await expectAmounts([["Time (GMT+1)", "value"], ...rows], {count: 47, start: "2024-03-29T23:00:00Z"});
    const named = [["Time zone", "(UTC+01:00) Amsterdam, Berlin"], [], ["Time", "value"]];
    await expectAmounts([...named, ...hours((hour) => [wall(60 * hour)])]);
  });
});

describe.each([
  ["spring", "2024-03-30", [24, 23, 24], "2024-03-29T23:00:00Z"],
  ["autumn", "2024-10-26", [24, 25, 24], "2024-10-25T22:00:00Z"]
])("in %s", (_, firstDay, lengths, start) => {
  const daysOf = (perHour) =>
    lengths.map((length, day) =>
      range(perHour * length).map((step) => amount(perHour * sum(lengths.slice(0, day)) + step))
    );
  const count = sum(lengths);

  test("a row of quarter-hours may be an hour shorter or longer than its headings", () => {
    const header = ["Giorno", ...range(96).map((step) => `${clock(15 * step)}-${clock(15 * step + 15)}`)];
    const rows = daysOf(4).map((values, day) => [date(day, firstDay), ...values]);
    return expectAmounts([header, ...rows], {count: 4 * count, start, minutes: 15});
  });

  test("hours may end at 23:00 or 25:00", () => {
    const rows = daysOf(1).flatMap((values, day) =>
      values.map((kwh, hour) => [date(day, firstDay), `${hour + 1}:00`, kwh])
    );
    return expectAmounts([["Fecha", "Hora", "Valor"], ...rows], {count, start});
  });

  test("the third hour may have two columns", () => {
    const header = ["Date", ...range(24).flatMap((hour) => (hour === 2 ? ["Hour 3A", "Hour 3B"] : `Hour ${hour + 1}`))];
    const padded = (values) => values.toSpliced(values.length === 23 ? 2 : 3, 0, ...Array(25 - values.length).fill(""));
    return expectAmounts([header, ...daysOf(1).map((values, day) => [date(day, firstDay), ...padded(values)])], {
      count,
      start
    });
  });
});

test("numbers past the last heading of a day are refused, unless they make one hour", async () => {
  const rows = range(5).map((day) => [date(day), ...amounts(day === 4 ? 27 : 24)]);
  await expect(readExport([["Date", ...range(24).map((hour) => clock(60 * hour))], ...rows], IMPORT)).rejects.toThrow(
    "line 6 has 3 numbers more"
  );
});

test.each([
  ["date", ["Time", "value"], (hour) => [hour ? wall(60 * hour) : "n/a"]],
  ["hour", ["Fecha", "Hora", "Valor"], (hour) => [dayOf(hour), hour ? (hour % 24) + 1 : ""]]
])("a first row with no readable %s costs only that row", async (_, header, timeAt) => {
  const {series, warnings} = await readExport([header, ...hours(timeAt)], IMPORT);
  expect(series).toMatchObject([{start: "2024-05-12T23:00:00Z", values: amounts(48).slice(1)}]);
  expect(warnings).toEqual([expect.stringContaining("no readable time, the first on line 2")]);
});

test("days that lie months apart get a warning, and the order can be given", async () => {
  const rows = [["Time", "value"], ...hours((hour) => [`05.${10 + Math.floor(hour / 24)}.2024 ${clock(60 * hour)}`])];
  expect((await readExport(rows, IMPORT)).warnings).toEqual([expect.stringContaining("order of day and month")]);
  await expectAmounts(rows, {start: "2024-05-09T22:00:00Z", options: {...IMPORT, dateOrder: "mdy"}});
});

test.each([
  ["no year", (step) => `13/05 ${clock(60 * step)}`],
  ["no date", (step) => clock(60 * step)],
  ["periods of whole days", (step) => `du 22/0${step + 1}/24 au 21/0${step + 2}/24`],
  ["rows are months", (step) => `2024-0${step + 1}`]
])("incomplete times are refused with their lack: %s", (lack, timeAt) =>
  expect(readExport([["Time", "kWh"], ...range(6).map((step) => [timeAt(step), 1])])).rejects.toThrow(lack)
);

test("monthly amounts get a warning about the end of the period that their dates mark", async () => {
  const rows = [
    ["Bill date", "Usage kWh"],
    ...range(6).map((month) => [`2024-0${month + 1}-25`, 300 + 100 * (month % 2)])
  ];
  expect((await readExport(rows)).warnings).toEqual([expect.stringContaining("about every 30 days")]);
});
