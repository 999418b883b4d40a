import {strToU8, zipSync} from "fflate";
import {describe, expect, test} from "vitest";
import {readSeries} from "../../lib/readers/read.js";
import {summaryOf} from "../../lib/readers/summary.js";
import {seriesToArrow} from "../../lib/series/arrow.js";
import {scratch, sunshift} from "../support/command.js";
import {rounded} from "../support/sites.js";

const hourly = (heading, values) =>
  [
    `time,${heading}`,
    ...values.map((value, hour) => `${new Date(Date.UTC(2024, 0, 20, hour)).toISOString()},${value}`)
  ].join("\n");

async function read(content, options) {
  const {series, notes} = await readSeries(typeof content === "string" ? strToU8(content) : content, options);
  return {series, values: rounded(series[0].values), summaries: series.map(summaryOf), said: notes.join("\n")};
}

describe("counters", () => {
  const counter = (values, options) => read(hourly("Import kWh", values), options);

  test.each([
    ["a stray zero", [900, 901, 902, 0, 904, 905, 906], [1, 1, 1, 1, 1, 1], "dropped 1 stray reading, the first 0"],
    ["a stray zero at the start", [0, 901, 902, 903, 904, 905], [1, 1, 1, 1], "dropped 1 stray reading"],
    ["a stray zero at the end", [900, 901, 902, 903, 904, 0], [1, 1, 1, 1, 0], "1 reset"],
    ["a spike", [900, 901, 902, 99999, 904, 905, 906], [1, 1, 1, 1, 1, 1], "dropped 1 stray reading, the first 99999"],
    ["a reset", [900, 901, 902, 903, 904, 0.5, 1.5], [1, 1, 1, 1, 0.5, 1], "counted on from zero after 1 reset"],
    ["a new meter", [900, 901, 902, 903, 500, 501, 502], [1, 1, 1, NaN, 1, 1], "left a gap at 1 fall"],
    ["blank readings", [900, 901, "", "", 907, 908], [1, 2, 2, 2, 1], "evenly over 1 gap"]
  ])("%s is mended and reported", async (_, readings, expected, note) => {
    const {values, said} = await counter(readings);
    expect(values).toEqual(expected);
    expect(said).toContain(note);
  });

  test("one that starts anew each day is summed", async () => {
    const day = Array.from({length: 24}, (_, hour) => Math.min(12, Math.max(0, hour - 6)));
    expect((await counter([...day, ...day, ...day])).summaries[0].totalKwh).toBe(36);
  });

  test("amounts that are mostly zero are not taken for one", async () => {
    expect((await counter([...Array(60).fill(0), 2, 3, 0, 0])).summaries[0]).toMatchObject({
      counter: false,
      totalKwh: 5
    });
  });

  test("the guess and the repair can be overridden", async () => {
    expect((await counter([900, 901, 902], {columns: {"import kwh": {counter: false}}})).values).toEqual([
      900, 901, 902
    ]);
    expect((await counter([900, 901, 902, 903, 904, 0.5], {repairCounters: false})).values.at(-1)).toBeNaN();
  });
});

describe("questions", () => {
  test.each([
    [
      "time,load kW\n03/04/2024 00:00,1\n03/04/2024 01:00,2",
      "dateOrder",
      /Line 2 has "03\/04\/2024 00:00".*--date-order/,
      {dateOrder: "mdy"},
      {start: "2024-03-03T23:00:00Z"}
    ],
    [
      "time;load Wh\n2024-01-20 00:00;1.250\n2024-01-20 01:00;750",
      "decimal",
      /Line 2 has "1.250".*--decimal/,
      {decimal: ","},
      {totalKwh: 2}
    ],
    [
      hourly("Verbruik", [500, 250]),
      "unit",
      /"Verbruik" states no unit.*--unit/,
      {columns: {"*": {unit: "Wh"}}},
      {totalKwh: 0.75, role: "load"}
    ],
    [hourly("load kW", [2]), "stepMinutes", /only one time/, {stepMinutes: 30}, {totalKwh: 1}]
  ])("what is ambiguous is asked, and the answer settles it: %#", async (text, option, message, answer, summary) => {
    await expect(read(text)).rejects.toMatchObject({option, message: expect.stringMatching(message)});
    expect((await read(text, answer)).summaries).toMatchObject([summary]);
  });
});

describe("times", () => {
  const rows = (heading, ...lines) => [`time,${heading}`, ...lines.map((line) => `2024-01-20T${line}`)].join("\n");

  test("repeated rows are dropped, and conflicting ones reported", async () => {
    const text = rows("load kW", "00:00Z,1", "01:00Z,2", "00:00Z,1", "01:00Z,5", "02:00Z,3");
    expect(await read(text)).toMatchObject({
      values: [1, 5, 3],
      said: expect.stringMatching(/1 repeated row[^]*kept the last/)
    });
    expect((await read(text, {duplicates: "first"})).values).toEqual([1, 2, 3]);
  });

  test("irregular steps conserve energy", async () => {
    const {summaries, said} = await read(
      rows("Import kWh", "00:07Z,700", "00:52Z,701", "02:10Z,703.5", "02:31Z,704", "04:00Z,707")
    );
    expect(summaries[0].totalKwh).toBeCloseTo(7, 9);
    expect(said).toContain("irregular");
  });

  test("prices that go from hours to quarters have no gaps", async () => {
    const times = [...Array(24).keys()]
      .map((hour) => hour * 60)
      .concat([...Array(16).keys()].map((quarter) => 1440 + 15 * quarter));
    const text = [
      "time,EUR/MWh",
      ...times.map((minute) => `${new Date(Date.UTC(2025, 8, 30, 0, minute)).toISOString()},80`)
    ].join("\n");
    expect((await read(text)).summaries).toMatchObject([{stepMinutes: 15, steps: 112, missingSteps: 0}]);
  });

  test("offsets may be mixed, and may lie west", async () => {
    expect(await read(rows("load kW", "00:00-05:00,1", "06:00Z,2", "08:00+01:00,3"))).toMatchObject({
      values: [1, 2, 3],
      summaries: [{start: "2024-01-20T05:00:00Z"}]
    });
  });

  test("a wrong year is refused before it fills the memory", async () => {
    await expect(read(`${rows("load kW", "00:00Z,1", "00:01Z,1", "00:02Z,1")}\n2204-01-20T00:03Z,1`)).rejects.toThrow(
      "is a date wrong?"
    );
  });
});

describe("columns and containers", () => {
  test("a signed grid column becomes import and export", async () => {
    expect((await read(hourly("Grid power [W]", [1000, -3000]))).summaries).toMatchObject([
      {role: "import", totalKwh: 1},
      {role: "export", totalKwh: 3}
    ]);
  });

  test("registers are summed, by tariff or by OBIS code, unless told not to", async () => {
    const text = hourly("1.8.1 [kWh],1.8.2 [kWh],Teruglevering dal kWh,Teruglevering piek kWh", ["1,2,3,4", "0,1,2,3"]);
    expect((await read(text)).summaries).toMatchObject([
      {role: "import", totalKwh: 4},
      {role: "export", totalKwh: 12}
    ]);
    expect((await read(text, {sumRegisters: false})).series).toHaveLength(4);
  });

  test("the files of a zip are joined", async () => {
    const [header, ...lines] = hourly("PV kW", [1, 2, 3, 4]).split("\n");
    const part = (from) => strToU8([header, ...lines.slice(from, from + 2)].join("\n"));
    expect((await read(zipSync({"b.csv": part(2), "a.csv": part(0), "readme.txt": strToU8("Hello")}))).values).toEqual([
      1, 2, 3, 4
    ]);
  });

  test("JSON may hold lists side by side, or one list for each meter", async () => {
    expect(
      (await read('{"unix_seconds": [1700000000, 1700003600], "price": [80, 90], "unit": "EUR / MWh"}')).values
    ).toEqual([0.08, 0.09]);
    const meter = (type) => ({type, values: [0, 1].map((hour) => ({date: `2024-01-20 0${hour}:00:00`, value: 500}))});
    const {summaries} = await read(
      JSON.stringify({details: {unit: "Wh", meters: [meter("FeedIn"), meter("Purchased")]}})
    );
    expect(summaries).toMatchObject([
      {role: "export", totalKwh: 1},
      {role: "import", totalKwh: 1}
    ]);
  });

  test("Sunshift's own Arrow files read back", async () => {
    const series = {
      name: "pv",
      unit: "kW",
      grid: {startMs: 1.71e12, stepMinutes: 15, steps: 2},
      values: Float64Array.of(1.234, 2),
      provenance: {kind: "modelled", source: "test"}
    };
    expect((await read(seriesToArrow([series]))).series).toMatchObject([
      {role: "pv", grid: series.grid, values: series.values}
    ]);
  });

  test("a zip that would unpack too large is refused unopened", async () => {
    const zip = Buffer.from(zipSync({"a.csv": new Uint8Array(600_000)}, {level: 0}));
    const entry = zip.lastIndexOf("PK\x01\x02");
    zip.writeUInt16LE(8, entry + 10);
    zip.writeUInt32LE(6e8, entry + 24);
    await expect(read(zip)).rejects.toThrow("the zip unpacks to more than 500 MB");
  });
});

test("inspect asks, takes the answer, and keeps a file's text from steering the terminal", async () => {
  const cwd = scratch({"meter.csv": hourly("Afname\x1b[2J", [500, 250, 250])});
  expect(await sunshift(["inspect", "meter.csv"], {cwd})).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("states no unit")
  });
  const {stdout} = await sunshift(["inspect", "meter.csv", "--unit", "Wh", "--from", "2024-01-20T01:00Z"], {cwd});
  expect(stdout).toMatch(/import +2024-01-20T01:00:00Z +60 +2 +0 +0.5 kWh/);
  expect(stdout).not.toContain("\x1b");
});
