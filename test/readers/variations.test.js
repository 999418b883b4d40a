// Other publishers' ways to write the shapes that the tests beside this one introduce.
import {describe, expect, test} from "vitest";
import {readSeries} from "../../lib/readers/read.js";
import {unitIn} from "../../lib/readers/units.js";
import {amount, amounts, clock, date, flow, range, readExport, sum, wall} from "../support/exports.js";

const hours = (cellsAt, count = 48) => range(count).map((hour) => [wall(60 * hour), ...cellsAt(hour)]);
const IMPORT = [flow("import", 60, amounts(48))];

describe("units", () => {
  const inEither = (kwh) => (kwh < 0.5 ? [Math.round(1000 * kwh), "Wh"] : [kwh, "kWh"]);

  test("a column of units that changes between Wh and kWh gives one series for each label", async () => {
    const one = [["Time", "Import", "Unit"], ...hours((hour) => inEither(amount(hour)))];
    expect((await readExport(one)).found).toEqual(IMPORT);
    const blocks = ["Import", "Export"].flatMap((type, phase) => hours((at) => [type, ...inEither(amount(at, phase))]));
    const {found} = await readExport([["Time", "Type", "Value", "Unit"], ...blocks]);
    expect(found).toEqual([...IMPORT, flow("export", 60, amounts(48, 1))]);
  });

  test("rows in Wh and in kWh under the same times stay apart", async () => {
    const rows = [...hours((hour) => [amount(hour), "kWh"]), ...hours((hour) => [1000 * amount(hour, 1), "Wh"])];
    const {found} = await readExport([["Time", "Value", "Unit"], ...rows]);
    expect(found).toEqual([flow("unknown", 60, amounts(48)), flow("unknown", 60, amounts(48, 1))]);
  });

  test("units may be spelled out in any language", () => {
    const energies = ["kilowatt-heures", "Kilowattstunden", "kilowattimer", "kilovatios hora", "kilowattituntia"];
    expect([...energies, "wattora", "kilovatios"].map(unitIn)).toEqual([...energies.map(() => "kWh"), "Wh", "kW"]);
  });

  test("money is no energy, and cents of a euro are no euros", () => {
    expect(["Spesa kWh (€)", "centesimi di euro al kWh"].map(unitIn)).toEqual([undefined, "ct/kWh"]);
  });

  test("JSON may have its unit in an object beside the list", async () => {
    const readings = range(48).map((hour) => ({
      date: wall(60 * hour),
      import: String(Math.round(1000 * amount(hour)))
    }));
    expect((await readExport({type: {unit: "W", kind: "power"}, readings})).found).toEqual(IMPORT);
  });

  test("a meter's short number takes no unit", async () => {
    const rows = [["Zeit", "Zähler", "Bezug", "Einheit"], ...hours((hour) => [3, amount(hour), "kWh"])];
    expect((await readExport(rows)).found).toEqual(IMPORT);
  });

  test("between semicolons, three places after a comma are decimals, except in Wh", async () => {
    const rows = (unit) => [["Data", `Produzione FV (${unit})`], ...hours((hour) => [["17,793", "9,020"][hour]], 2)];
    expect((await readExport(rows("kWh"))).found).toEqual([flow("pv", 60, 26.813)]);
    await expect(readExport(rows("Wh"))).rejects.toThrow("--decimal");
  });

  test("a publisher's heading is known with full-width brackets", async () => {
    const text = "PVGIS\ntime,G（i）,T2m\n20200601:1010,500,20\n20200601:1110,600,21";
    expect((await readSeries(Buffer.from(text))).series[0].role).toBe("plane-irradiance");
  });
});

describe("in and out", () => {
  const sunny = (hour) => (hour % 24 > 8 && hour % 24 < 17 ? amount(hour, 1) : 0);
  const flows = [...IMPORT, flow("export", 60, range(48).map(sunny))];

  test.each([
    ["IN", "OUT"],
    ["Out", "In"],
    ["Entrada", "Salida"]
  ])("%s is the import if %s rests at night", async (drawn, fed) => {
    const rows = [...hours((hour) => [drawn, amount(hour)]), ...hours((hour) => [fed, sunny(hour)])];
    expect(await readExport([["Time", "Direction", "kWh"], ...rows])).toMatchObject({found: flows, warnings: []});
  });

  test("days cannot show which is which, and get a warning", async () => {
    const rows = range(5).map((day) => [date(day), 9 * amount(day), 9 * amount(day, 1)]);
    const {found, warnings} = await readExport([["Date", "Energy in (kWh)", "Energy out (kWh)"], ...rows]);
    expect(found.map(([role]) => role)).toEqual(["import", "export"]);
    expect(warnings).toEqual([expect.stringContaining("give them the other roles")]);
  });

  test("the in and out of something else get no role", async () => {
    const rows = [["Time", "Storage in kWh", "Storage out kWh"], ...hours((hour) => [amount(hour), sunny(hour)])];
    expect((await readExport(rows)).found.map(([role]) => role)).toEqual(["unknown", "unknown"]);
  });
});

test.each(["Achat N-1 kWh", "Laddning från nät kWh"])("%s gets no role beside the import", async (heading) => {
  const rows = [["Time", "Import kWh", heading], ...hours((hour) => [amount(hour), amount(hour, 1)])];
  expect((await readExport(rows)).found.map(([role]) => role)).toEqual(["import", "unknown"]);
});

describe("times", () => {
  test("a running sum does not make ends of the stamps", async () => {
    const rows = [["Date", "Achat kWh", "Cumul kWh"], ...hours((hour) => [amount(hour), sum(amounts(hour + 1))])];
    expect((await readExport(rows)).series[0]).toMatchObject({role: "import", start: "2024-05-12T22:00:00Z"});
  });

  test("the parts of a date may stand in an object of their own", async () => {
    const at = (hour) => ({year: 2024, month: 5, day: 13 + Math.floor(hour / 24), hour: hour % 24});
    const {found, series} = await readExport(range(48).map((hour) => ({at: at(hour), importKwh: amount(hour)})));
    expect([found, series[0].start]).toEqual([IMPORT, "2024-05-12T22:00:00Z"]);
  });

  test.each([60, 1])("the dates of a report do not take a row's time of day, at steps of %i minutes", async (step) => {
    const count = step === 1 ? 1500 : 48;
    const rows = range(count).map((row) => [date(0), date(2), ...wall(step * row).split(" "), amount(row)]);
    const {found} = await readExport([["Period från", "Period till", "Datum", "Klockslag", "Köpt kWh"], ...rows]);
    expect(found).toEqual([flow("import", step, amounts(count))]);
  });

  test.each([
    ["3A and 3B", [1, 2, "3A", "3B", ...range(21).map((hour) => hour + 4)]],
    ["2A:00 and 2B:00", [0, 1, "2A", "2B", ...range(21).map((hour) => hour + 3)].map((hour) => `${hour}:00`)]
  ])("the hour that autumn repeats may be %s", async (_, names) => {
    const rows = names.map((name, row) => ["27.10.2024", name, amount(row)]);
    const {series} = await readExport([["Datum", "Stunde", "Bezug kWh"], ...rows]);
    expect(series).toMatchObject([{start: "2024-10-26T22:00:00Z", values: amounts(25)}]);
  });

  test("a single day that may have its year at either end gets a warning", async () => {
    const warningsOn = async (day, options) =>
      (await readExport([["Time", "kW"], ...range(4).map((hour) => [`${day} ${clock(60 * hour)}`, 1])], options))
        .warnings;
    expect(await warningsOn("24-05-13")).toEqual([expect.stringMatching(/2013-05-24.*2024-05-13/)]);
    expect(await warningsOn("24-05-13", {dateOrder: "dmy"})).toEqual([]);
    expect(await warningsOn("13.05.24")).toEqual([]);
  });
});

describe("totals", () => {
  const dayTotal = (day) => sum(amounts(48).slice(24 * day, 24 * day + 24));
  const byDay = (rowAt, totalAt) =>
    range(2).flatMap((day) => [...range(24).map((hour) => rowAt(24 * day + hour)), totalAt(day)]);

  test("each day may end with a sum that has no label and no time", async () => {
    const rows = byDay(
      (hour) => [...wall(60 * hour).split(" "), amount(hour)],
      (day) => [date(day), "", dayTotal(day)]
    );
    expect(await readExport([["Date", "Heure", "Achat kWh"], ...rows])).toMatchObject({found: IMPORT, warnings: []});
  });

  test("a dated mean under the total is left out, but not a row of 60 min under a subtotal", async () => {
    const rows = byDay(
      (hour) => [wall(60 * hour), amount(hour), "60 min", ""],
      (day) => [wall(1440 * day + 1380), dayTotal(day), "", "Summa"]
    );
    const all = [["Tid", "Köpt kWh", "Upplösning", "Not"], ...rows, [wall(2880), 0.55, "", "Medel"]];
    expect(await readExport(all)).toMatchObject({found: IMPORT, warnings: []});
  });
});
