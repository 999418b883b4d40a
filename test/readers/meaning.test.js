import {describe, expect, test} from "vitest";
import {roleOf} from "../../lib/readers/roles.js";
import {parseStamp} from "../../lib/readers/stamps.js";
import {unitIn} from "../../lib/readers/units.js";
import {amount, amounts, date, flow, range, readExport, sum, wall} from "../support/exports.js";

const hourly = (headings, cellsAt, count = 48) => [
  ["time", ...headings],
  ...range(count).map((hour) => [wall(60 * hour), ...cellsAt(hour)])
];
const sunAt = (hour) => (hour % 24 >= 8 && hour % 24 < 18 ? 2 + amount(hour, 1) : 0);
const rolesOf = async (rows, options) => (await readExport(rows, options)).series.map(({role}) => role);

describe("words", () => {
  test.each([
    [
      "French",
      "Énergie soutirée",
      "Énergie injectée",
      "Consommation",
      "Production solaire",
      "Prix",
      "13 févr. 2024 à 14h30"
    ],
    ["Spanish", "Energía comprada", "Excedentes", "Consumo", "Generación", "Precio", "13 de febrero de 2024 14:30"],
    [
      "Italian",
      "Energia prelevata",
      "Energia immessa",
      "Consumi",
      "Energia prodotta",
      "Prezzo",
      "martedì 13 febbraio 2024 14.30"
    ],
    ["Portuguese", "Consumo da rede", "Injeção na rede", "Consumo", "Produção", "Preço", "13 fev 2024 às 14:30"],
    ["Swedish", "Köpt el", "Såld el", "Elförbrukning", "Solelproduktion", "Elpris", "13 februari 2024 kl. 14:30"],
    ["Danish", "Købt", "Leveret til nettet", "Elforbrug", "Produktion", "Spotpris", "13. februar 2024 14.30"],
    ["Norwegian", "Kjøpt", "Innmating", "Strømforbruk", "Produksjon", "Strømpris", "13. feb. 2024, 14:30"],
    ["Finnish", "Ostettu sähkö", "Myynti", "Sähkönkulutus", "Tuotanto", "Hinta", "13. helmikuuta 2024 klo 14.30"]
  ])("are known in %s", (_, ...texts) => {
    expect(texts.slice(0, 5).map((text) => roleOf(text))).toEqual(["import", "export", "load", "pv", "price"]);
    expect(parseStamp(texts[5]).dayFirstMs).toBe(Date.UTC(2024, 1, 13, 14, 30));
  });

  test.each([
    ["Prix (c€/kWh)", "ct/kWh"],
    ["Prix en centimes d'euro par kWh", "ct/kWh"],
    ["Precio (céntimos por kWh)", "ct/kWh"],
    ["Prezzo (euro al MWh)", "EUR/MWh"],
    ["Elpris (öre/kWh)", undefined],
    ["kWh price", undefined]
  ])("give %s the unit %s", (heading, unit) => expect(unitIn(heading)).toBe(unit));
});

describe("flows through the meter", () => {
  const metered = (hour) => [sunAt(hour) ? 0 : amount(hour), sunAt(hour)];
  const onSite = (hour) => [amount(hour), sunAt(hour)];

  test.each([
    ["consumption beside the export", ["Consumo kWh", "Vertida kWh"], onSite],
    ["consumption that stops in the sun", ["Förbrukning kWh", "Produktion kWh"], metered],
    ["production with a minus sign", ["Kulutus kWh", "Tuotanto kWh"], (hour) => [amount(hour), -sunAt(hour)]],
    [
      "production that is paid for",
      ["Consumption kWh", "Production kWh", "Production cost"],
      (hour) => [...onSite(hour), 0.1]
    ],
    ["a bare heading beside the export", ["Energia kWh", "Immessa kWh"], onSite],
    ["a word for either way", ["Bezug kWh", "Lieferung kWh"], onSite],
    [
      "registers of production",
      ["Conso HP kWh", "Conso HC kWh", "Production HP kWh", "Production HC kWh"],
      (hour) => [amount(hour), amount(hour, 1), sunAt(hour), 0]
    ]
  ])("are known by %s", async (_, headings, cellsAt) => {
    expect(await rolesOf(hourly(headings, cellsAt))).toEqual(["import", "export"]);
  });

  test.each([
    [
      ["Consumption kWh", "Production kWh"],
      ["load", "pv"]
    ],
    [
      ["House load kWh", "Export kWh"],
      ["load", "export"]
    ],
    [
      ["Battery kWh", "Export kWh"],
      ["unknown", "export"]
    ]
  ])("are not seen in %s", async (headings, roles) => {
    expect(await rolesOf(hourly(headings, onSite))).toEqual(roles);
  });

  test("are doubted where days leave both readings open, until the user says", async () => {
    const rows = [
      ["Date", "Verbruik kWh", "Productie kWh"],
      ...range(9).map((day) => [date(day), 9 * amount(day), 9 * amount(day, 1)])
    ];
    expect((await readExport(rows)).warnings).toEqual([expect.stringContaining("comes from a supplier")]);
    expect((await readExport(rows, {columns: {"Verbruik kWh": {role: "load"}}})).warnings).toEqual([]);
  });
});

describe("units from outside a heading", () => {
  test("may stand with the role in a column that never changes", async () => {
    const {found} = await readExport(
      hourly(["Grandezza misurata", "Valore"], (hour) => ["Energia attiva immessa (Wh)", 1000 * amount(hour)])
    );
    expect(found).toEqual([flow("export", 60, amounts(48))]);
  });

  test("do not reach identifiers, codes and prices", async () => {
    const rows = hourly(["Xyz", "Mätarnummer", "Kod", "Värde", "Enhet", "Pris öre/kWh"], (hour) => [
      73500012,
      17,
      1 + (hour % 2),
      amount(hour),
      "kWh",
      80
    ]);
    const {found, tables} = await readExport(rows);
    expect(found).toEqual([flow("unknown", 60, amounts(48))]);
    expect(tables[0].columns.filter(({isUsed}) => !isUsed).map(({name, fate}) => [name, fate])).toEqual([
      ["Xyz", "an identifier"],
      ["Mätarnummer", "an identifier"],
      ["Kod", "no unit that is known"],
      ["Pris öre/kWh", "no unit that is known"]
    ]);
  });

  test("from the user reach only what they fit", async () => {
    const rows = hourly(["Consumo", "Precio", "Importe", "Temperatura"], (hour) => [amount(hour), 0.2, 0.1, 20]);
    expect(await rolesOf(rows, {columns: {"*": {unit: "kWh"}}})).toEqual(["load"]);
  });

  test.each([
    ["Consumo tarifa valle", "kWh"],
    ["Tarif 1", "kWh"],
    ["Tarif", "EUR/kWh"],
    ["Prezzo immissione", "EUR/kWh"]
  ])("are asked for %s with %s among the choices", async (heading, unit) => {
    await expect(readExport(hourly([heading], (hour) => [amount(hour)]))).rejects.toMatchObject({
      choices: expect.arrayContaining([unit])
    });
  });
});

describe("counters", () => {
  const reading = (level, hour) => level + sum(amounts(hour));

  test.each([
    [12.5, 1],
    [90_000, 3]
  ])("at %s kWh lose their first %s zeros", async (level, zeros) => {
    const {found} = await readExport(
      hourly(["Lectura comprada kWh"], (hour) => [hour < zeros ? 0 : reading(level, hour)])
    );
    expect(found).toEqual([flow("import", 60, amounts(47).slice(zeros))]);
  });

  test("keep a true start from zero", async () => {
    expect((await readExport(hourly(["Import kWh"], (hour) => [reading(0, hour)]))).found).toEqual([
      flow("import", 60, amounts(47))
    ]);
  });

  test.each([
    ["stand still", "Import kWh", () => 1234.5, 0],
    ["stand still through the night", "Export kWh", () => 3.127, 0],
    ["rise once", "Import kWh", (hour) => (hour < 30 ? 8.412 : 8.9), 0.488],
    ["rise a few times from zero", "Export Wh", (hour) => 137 * Math.floor(hour / 10), 0.548]
  ])("are known although they %s", async (_, heading, valueAt, kwh) => {
    const {series} = await readExport(hourly([heading], (hour) => [valueAt(hour)]));
    expect(series).toMatchObject([{counter: true, totalKwh: expect.closeTo(kwh)}]);
  });

  test("are not seen in a flat profile, which is doubted only if it is no round number", async () => {
    const flat = (kwh) => readExport(hourly(["Import kWh"], () => [kwh]));
    expect(await flat(0.5)).toMatchObject({found: [flow("import", 60, 24)], warnings: []});
    expect(await flat(2.125)).toMatchObject({
      found: [flow("import", 60, 102)],
      warnings: [expect.stringContaining("never falls")]
    });
  });

  test("with one reading cost the file nothing", async () => {
    const rows = hourly(["Index soutirage kWh", "Index injection kWh"], (hour) => [
      reading(500, hour),
      hour === 20 ? 77.7 : ""
    ]);
    expect((await readExport(rows)).found).toEqual([flow("import", 60, amounts(47))]);
  });

  test.each([
    ["end", (hour) => (hour > 0 ? 1000 * amount(hour - 1) : "")],
    ["start", (hour) => (hour < 47 ? 1000 * amount(hour) : "")]
  ])("show that the amounts beside them are stamped at their %s, and are not counted twice", async (_, amountAt) => {
    const [header, ...rows] = hourly(["Prelievo Wh", "Lettura prelievo kWh"], (hour) => [
      amountAt(hour),
      reading(700, hour)
    ]);
    const {series, found} = await readExport([header, ...rows.reverse()]);
    expect(found).toEqual([flow("import", 60, amounts(47)), flow("unknown", 60, amounts(47))]);
    expect(series[0].start).toBe("2024-05-12T22:00:00Z");
    expect(series[0].values[0]).toBeCloseTo(amount(0));
  });
});

test("net consumption is an import and an export", async () => {
  const {found} = await readExport(hourly(["Net consumption kWh"], (hour) => [hour % 2 ? 2 : -1]));
  expect(found).toEqual([flow("unknown", 60, 24), flow("import", 60, 48), flow("export", 60, 24)]);
});

test("a meter's bare tariff registers are the import", async () => {
  const {found} = await readExport(
    hourly(["Index HP (kWh)", "Index HC (kWh)"], (hour) => [900 + hour, 400 + 2 * hour])
  );
  expect(found).toEqual([flow("import", 60, 3 * 47)]);
});

test("a counter for the day gives way to the one that is never reset", async () => {
  const rows = hourly(["Import today kWh", "Import total kWh"], (hour) => [hour % 24, 900 + hour]);
  expect(await rolesOf(rows)).toEqual(["unknown", "import"]);
});

test.each([
  ["a forecast", ["PV kWh", "PV forecast kWh"], (hour) => [sunAt(hour), 1.2 * sunAt(hour)]],
  ["a peak", ["Import kWh", "Peak import kW"], (hour) => [amount(hour), 3]],
  ["last year", ["Verbrauch kWh", "Verbrauch Vorjahr kWh"], (hour) => [amount(hour), amount(hour, 1)]],
  ["the same flow as power", ["Import kWh", "Import W"], (hour) => [amount(hour), Math.round(1000 * amount(hour))]]
])("%s gets no role beside the flow itself, unless it is given one", async (_, headings, cellsAt) => {
  const [role, other] = await rolesOf(hourly(headings, cellsAt));
  expect([role, other]).toEqual([expect.not.stringMatching("unknown"), "unknown"]);
  expect(await rolesOf(hourly(headings, cellsAt), {columns: {[headings[1]]: {role}}})).toEqual([role, role]);
});

test("a unit after each number may change its prefix, and kWh/h is a power", async () => {
  const {series} = await readExport(hourly(["Import"], (hour) => [["1.5 kWh", "750 Wh", "2.5 kWh"][hour]], 3));
  expect(series[0].values).toEqual([1.5, 0.75, 2.5]);
  expect(unitIn("Uttag kWh/h")).toBe("kW");
});

test.each([[["870", "1.250", "940", "2.310"]], [['"1,250"', '"1,310"', '"2,044"', "0"]]])(
  "between commas, the marks in %j are asked about",
  (cells) =>
    expect(
      readExport([["time,import (Wh)"], ...cells.map((cell, hour) => [`${wall(60 * hour)},${cell}`])])
    ).rejects.toThrow("--decimal")
);

test("a high and steady use that dips now and then is no counter", async () => {
  const kwh = [141.5, 144, 143, 143.5, 144, 144, 145, 145.5];
  expect((await readExport(hourly(["Usage kWh"], (hour) => [kwh[hour]], 8))).found).toEqual([flow("load", 60, kwh)]);
});

test("a column of zeros does not share the role of the one that is used", async () => {
  const rows = hourly(["Type", "Profile value", "Register value"], (hour) => ["Usage", amount(hour), 0]);
  expect(await rolesOf(rows, {columns: {"*": {unit: "kWh"}}})).toEqual(["load", "unknown"]);
});

test.each([
  ["StandHT", "StandNT", "EinspeisungHT", "EinspeisungNT"],
  ["IndexHP", "IndexHC", "InjectionHP", "InjectionHC"],
  ["Rate1", "Rate2", "FeedInRate1", "FeedInRate2"],
  ["Tarief1", "Tarief2", "Teruglevering1", "Teruglevering2"]
])("registers are known with no space in their names, as in %s", async (...headings) => {
  const rows = hourly(headings, (hour) => [1, 2, 3, 4].map((rise) => 900 + rise * hour));
  const {found} = await readExport(rows, {columns: {"*": {unit: "kWh"}}});
  expect(found).toEqual([flow("import", 60, 3 * 47), flow("export", 60, 7 * 47)]);
});
