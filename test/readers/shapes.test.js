import {describe, expect, test} from "vitest";
import {amount, amounts, clock, date, flow, range, readExport, sum, wall} from "../support/exports.js";

const MIDNIGHT = "2024-05-12T22:00:00Z";

describe("blocks under each other", () => {
  const block = (count, phase, cellsOf, from = 0) =>
    range(count).map((step) => cellsOf(wall(60 * (from + step)), amount(step, phase)));
  const both = (first, second) => [flow("import", 60, amounts(first)), flow("export", 60, amounts(second, 1))];

  test.each([
    ["French", "Sens", "Soutirage", "Injection", 2500, 30],
    ["Italian", "Tipo", "Prelevata", "Immessa", 20, 400],
    ["Danish", "Art", "Købt", "Solgt", 50, 2],
    ["codes", "Kennzahl", "1-1:1.29.0", "1-1:2.29.0", 400, 400],
    ["symbols", "Typ", "A+", "A-", 30, 30]
  ])("are told apart by a label in %s", async (_, heading, taken, given, first, second) => {
    const {found} = await readExport([
      ["t", heading, "kWh"],
      ...block(first, 0, (time, kwh) => [time, taken, kwh]),
      ...block(second, 1, (time, kwh) => [time, given, kwh])
    ]);
    expect(found).toEqual(both(first, second));
  });

  test("are told apart even if their times do not overlap", async () => {
    const {found} = await readExport([
      ["Fecha", "Energía (kWh)", "Tipo"],
      ...block(48, 0, (time, kwh) => [time, kwh, "Comprada"]),
      ...block(24, 1, (time, kwh) => [time, kwh, "Vertida"], 48)
    ]);
    expect(found).toEqual(both(48, 24));
  });

  test("are told apart by two labels, one of them a meter's number", async () => {
    const blocks = [4711001, 4711002].flatMap((meter, index) =>
      ["Bezug", "Einspeisung"].flatMap((way, phase) =>
        block(400, 2 * index + phase, (time, kwh) => [meter, way, time, kwh])
      )
    );
    const {found, series} = await readExport([["Gerät", "Art", "Zeit", "Wert (kWh)"], ...blocks]);
    expect(found).toEqual(range(4).map((phase) => flow(phase % 2 ? "export" : "import", 60, amounts(400, phase))));
    expect(series[3].name).toBe("Einspeisung 4711002");
  });

  test.each([
    ["a title and the same header", (title) => [[title], ["Tid", "Energi (kWh)"]], []],
    ["only a title", (title) => [[title]], [["Tid", "Energi (kWh)"]]],
    ["a header of its own", (title) => [[], ["Tid", `${title} (kWh)`]], []]
  ])("may each have %s", async (_, above, top) => {
    const {found} = await readExport([
      ...top,
      ...above("Uttag"),
      ...block(30, 0, (time, kwh) => [time, kwh]),
      ...above("Inmatning"),
      ...block(12, 1, (time, kwh) => [time, kwh])
    ]);
    expect(found).toEqual(both(30, 12));
  });

  test("may have their columns in another order", async () => {
    const {found} = await readExport([
      ["Time", "Import (kWh)"],
      ...block(400, 0, (time, kwh) => [time, kwh]),
      ["Export (Wh)", "Time"],
      ...block(12, 1, (time, kwh) => [Math.round(1000 * kwh), time])
    ]);
    expect(found).toEqual(both(400, 12));
  });

  test("are not made by a label that changes with the clocks", async () => {
    const hours = [0, 1, 2, 2, 3, 4, 5, 6, 7];
    const rows = hours.map((hour, step) => [
      wall(60 * hour, "2024-10-27"),
      step < 3 ? "summer" : "winter",
      amount(step)
    ]);
    expect((await readExport([["time", "season", "Import kWh"], ...rows])).found).toEqual([
      flow("import", 60, amounts(9))
    ]);
  });

  test("that nothing tells apart get a question", async () => {
    const rows = [["time", "Import kWh"], ...[0, 1].flatMap((phase) => block(24, phase, (time, kwh) => [time, kwh]))];
    await expect(readExport(rows)).rejects.toMatchObject({option: "duplicates"});
    const {found} = await readExport(rows, {duplicates: "sum"});
    expect(found).toEqual([flow("import", 60, [...amounts(24), ...amounts(24, 1)])]);
  });
});

describe("a row for each day", () => {
  const OPTIONS = {columns: {"*": {unit: "kWh", role: "import"}}};
  const day = (index, count) => range(count).map((slot) => amount(index * count + slot));

  test.each([
    ["starts", 48, (slot) => clock(30 * slot)],
    ["ends up to 00:00", 48, (slot) => clock(30 * slot + 30)],
    ["ends up to 24:00", 24, (slot) => `${slot + 1}:00`],
    ["twelve-hour times", 24, (slot) => `${slot % 12 || 12}:00 ${slot < 12 ? "AM" : "PM"}`],
    ["hour numbers", 24, (slot) => `H${slot + 1}`],
    ["hours from zero", 24, (slot) => `Stunde ${slot}`],
    ["bare numbers", 96, (slot) => slot + 1],
    ["ranges of hours", 24, (slot) => `${slot}-${slot + 1}`],
    ["digits", 48, (slot) => `kwh_${clock(30 * slot + 30).replace(":", "")}`]
  ])("may have its columns headed by %s", async (_, count, headingOf) => {
    const rows = range(3).map((index) => [date(index), ...day(index, count)]);
    const {found, series} = await readExport([["Dia", ...range(count).map(headingOf)], ...rows], OPTIONS);
    expect(found).toEqual([flow("import", 1440 / count, amounts(3 * count))]);
    expect(series[0]).toMatchObject({start: MIDNIGHT, steps: 3 * count});
  });

  test("may have labels, an identifier, and a total that is checked", async () => {
    const rows = range(4).map((row) => [
      1200034567,
      date(row >> 1),
      row % 2 ? "Export" : "Import",
      ...day(row, 24),
      sum(day(row, 24)),
      1
    ]);
    const {found, notes, tables} = await readExport([
      ["MPAN", "Date", "Flow", ...range(24).map((hour) => clock(60 * hour)), "Total kWh", "Highest kW"],
      ...rows
    ]);
    expect(found).toEqual([
      flow("import", 60, [...day(0, 24), ...day(2, 24)]),
      flow("export", 60, [...day(1, 24), ...day(3, 24)])
    ]);
    expect(notes.join()).toContain("adds up to the total that the file states");
    expect(tables[0].columns).toContainEqual({name: "Highest kW", isUsed: false, fate: "one value for a whole day"});
  });

  test("may have a 25th hour that only one day fills", async () => {
    const rows = [24, 25, 24].map((count, index) => [date(index, "2024-10-26"), ...day(index, 25).fill("", count)]);
    const {series} = await readExport([["Fecha", ...range(25).map((slot) => `Hora ${slot + 1}`)], ...rows], OPTIONS);
    expect(series[0].values).toEqual(rows.flatMap((cells) => cells.slice(1).filter(Boolean)));
  });

  test("is not seen in a table of numbered flats", async () => {
    const rows = range(3).map((index) => [date(index), ...day(index, 24)]);
    const {series} = await readExport([["Date", ...range(24).map((flat) => `Flat ${flat + 1} (kWh)`)], ...rows]);
    expect(series).toHaveLength(24);
  });

  test("may be turned, with a column for each day", async () => {
    const rows = range(24).map((hour) => [clock(60 * hour), ...range(5).map((index) => amount(24 * index + hour))]);
    const {series} = await readExport([["Heure", ...range(5).map((index) => date(index))], ...rows], OPTIONS);
    expect(series).toMatchObject([{start: MIDNIGHT, values: amounts(120)}]);
  });
});

describe("tables side by side", () => {
  const table = (count, minutes, phase, from = 0) =>
    range(count).map((step) => [wall(from + step * minutes), amount(step, phase)]);
  const beside = (...tables) =>
    range(Math.max(...tables.map((rows) => rows.length))).map((row) =>
      tables.flatMap((rows) => rows[row] ?? rows[0].map(() => ""))
    );

  test("keep their own times, whichever is longer", async () => {
    const {found} = await readExport(
      beside(
        [["Data", "Prelievo (kWh)", ""], ...table(10, 60, 0)].map((cells) => [cells[0], cells[1], ""]),
        [["Orario", "Immissione (kWh)"], ...table(400, 15, 1)],
        [["Giorno", "Produzione FV (kWh)"], ...table(5, 1440, 2).map(([time, kwh]) => [time.slice(0, 10), 100 * kwh])]
      )
    );
    expect(found).toEqual([
      flow("import", 60, amounts(10)),
      flow("export", 15, amounts(400, 1)),
      flow("pv", 1440, 100 * sum(amounts(5, 2)))
    ]);
  });

  test("may have one step but other days, under titles that tell their roles", async () => {
    const header = ["Aika", "Määrä kWh"];
    const {found, series} = await readExport(
      beside([["Osto", ""], header, ...table(48, 60, 0)], [["Myynti", ""], header, ...table(48, 60, 1, 2880)])
    );
    expect(found).toEqual([flow("import", 60, amounts(48)), flow("export", 60, amounts(48, 1))]);
    expect(series[1].start).toBe("2024-05-14T22:00:00Z");
  });

  test("may have one step and times that lie hours apart, under headings that tell their flows", async () => {
    const {series} = await readExport(
      beside(
        [["Import time", "Import kWh"], ...table(24, 60, 0)],
        [["Export time", "Export kWh"], ...table(24, 60, 1, 360)]
      )
    );
    expect(series.map(({start}) => start)).toEqual([MIDNIGHT, "2024-05-13T04:00:00Z"]);
  });

  test("keep their own times if one has no values", async () => {
    const empty = table(6, 60, 1).map(([time]) => [time, ""]);
    const {found} = await readExport(
      beside([["Zeit", "Bezug kWh"], ...table(24, 15, 0)], [["Zeit", "Einspeisung kWh"], ...empty])
    );
    expect(found).toEqual([flow("import", 15, amounts(24))]);
  });

  test("are not seen in an end that follows the values, nor in the time of a peak", async () => {
    const rows = range(20).map((day) => [
      date(day),
      10 * amount(day),
      date(day + 1),
      wall(1440 * day + 1000 * amount(day)),
      3
    ]);
    const {found} = await readExport([["From", "Import kWh", "To", "Time of peak", "Peak kW"], ...rows]);
    expect(found.map(([, minutes]) => minutes)).toEqual([1440, 1440]);
  });
});

describe("numbered hours and periods", () => {
  const rowsOf = (counts, firstDay, numberOf = (slot) => slot + 1) =>
    counts
      .flatMap((count, day) => range(count).map((slot) => [date(day, firstDay), numberOf(slot, day)]))
      .map((cells, step) => [...cells, amount(step)]);

  test.each([
    ["Ora", [24, 23, 24], "2024-03-30", 60, "2024-03-29T23:00:00Z"],
    ["Timme", [24, 25, 24], "2024-10-26", 60, "2024-10-25T22:00:00Z"],
    ["Godzina", [24, 24], "2024-05-13", 60, MIDNIGHT],
    ["Settlement Period", [48, 46, 48], "2024-03-30", 30, "2024-03-29T23:00:00Z"],
    ["Periodo", [96, 100, 96, 96], "2024-10-26", 15, "2024-10-25T22:00:00Z"]
  ])("under %s count on through a change of the clocks", async (heading, counts, firstDay, stepMinutes, start) => {
    const {found, series, warnings} = await readExport([["Data", heading, "Import kWh"], ...rowsOf(counts, firstDay)]);
    expect(found).toEqual([flow("import", stepMinutes, amounts(sum(counts)))]);
    expect(series[0]).toMatchObject({start, steps: sum(counts), missingSteps: 0});
    expect(warnings).toEqual([]);
  });

  test.each([
    ["start at zero", (slot) => slot, [24, 24, 24], "2024-05-13"],
    ["be written as 1300", (slot) => 100 * slot, [24, 24, 24], "2024-05-13"],
    ["be written as 13 - 14", (slot) => `${slot} - ${slot + 1}`, [24, 24, 24], "2024-05-13"],
    [
      "skip the missing hour of spring",
      (slot, day) => slot + (day === 1 && slot > 1 ? 2 : 1),
      [24, 23, 24],
      "2024-03-30"
    ]
  ])("may %s", async (_, numberOf, counts, firstDay) => {
    const {series} = await readExport([["Dato", "Time", "Forbruk kWh"], ...rowsOf(counts, firstDay, numberOf)]);
    expect(series[0].values).toEqual(amounts(sum(counts)));
    expect(series[0].start).toMatch(firstDay === "2024-05-13" ? MIDNIGHT : "2024-03-29T23");
  });
});

describe("the times of a row", () => {
  test("are not those of the whole report, even if it ends within a day", async () => {
    const rows = range(30).map((step) => [wall(0), wall(900), amount(step), wall(30 * step + 30)]);
    const {series} = await readExport([["Desde", "Hasta", "Consumo kWh", "Instante"], ...rows]);
    expect(series).toMatchObject([{start: MIDNIGHT, stepMinutes: 30, steps: 30}]);
  });

  test("are not taken from amounts that would pass for dates or times", async () => {
    const rows = range(20).map((day) => [date(day), day < 5 ? 0 : "", 45_000 + 900 * day + day * day]);
    const {found} = await readExport([["Datum", "Tot In", "Tot Yield"], ...rows], {
      columns: {"Tot Yield": {unit: "Wh"}}
    });
    expect(found).toEqual([flow("pv", 1440, 17.461)]);
  });

  test("may end with the last minute of their interval", async () => {
    const rows = range(8).map((step) => [wall(15 * step), wall(15 * step + 14), amount(step)]);
    expect((await readExport([["Início", "Fim", "Consumo kWh"], ...rows])).found).toEqual([
      flow("load", 15, amounts(8))
    ]);
  });

  test.each([
    ["under both its times", 60, (minutes) => (minutes === 120 ? [120, 180] : [minutes])],
    ["by the old time", 15, (minutes) => [minutes]]
  ])("follow summer time where the step that ends at the change stands %s", async (_, step, stampsOf) => {
    const count = (47 * 60) / step;
    const rows = range(count).flatMap((index) => {
      const minutes = step * (index + 1) - 1440;
      return stampsOf(minutes > 120 ? minutes + 60 : minutes).map((at) => [wall(at, "2024-03-31"), amount(index)]);
    });
    const {series, warnings} = await readExport([["Tidspunkt", "Købt kWh"], ...rows]);
    expect(series).toMatchObject([{steps: count, missingSteps: 0, totalKwh: expect.closeTo(sum(amounts(count)))}]);
    expect(warnings).toEqual([]);
  });

  test("stay on winter time if the skipped hour is full", async () => {
    const rows = range(96).map((step) => [wall(15 * step, "2024-03-31"), amount(step)]);
    const {series} = await readExport([["time", "Import kWh"], ...rows]);
    expect(series).toMatchObject([{start: "2024-03-30T23:00:00Z", steps: 96, missingSteps: 0}]);
  });
});

test.each([
  ["quoted", (line) => `"${line}"`],
  ["padded", (line) => `${line};;`]
])("lines that a spreadsheet took for one cell and saved %s are taken apart", async (_, saved) => {
  const lines = ["time,import kWh", ...range(24).map((hour) => `${wall(60 * hour)},${amount(hour)}`)];
  expect((await readExport(lines.map((line) => [saved(line)]))).found).toEqual([flow("import", 60, amounts(24))]);
});
