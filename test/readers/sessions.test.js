import {writeFileSync} from "node:fs";
import {join} from "node:path";
import {strToU8, zipSync} from "fflate";
import {describe, expect, test} from "vitest";
import {loadSite, readSeries, readSessions, runScenario} from "../../lib/index.js";
import {scratch, sunshift} from "../support/command.js";

const bytesOf = (...lines) => strToU8(lines.join("\n"));
const read = (lines, options) => readSessions(bytesOf(...lines), options);
const plainly = ({sessions}) =>
  sessions.map(({arrivalMs, departureMs, energyKwh}) => [
    new Date(arrivalMs).toISOString().slice(5, 16),
    new Date(departureMs).toISOString().slice(5, 16),
    energyKwh
  ]);

// Made-up rows under the headings of ElaadNL's open transactions.
const ELAAD = [
  "TransactionId;ChargePoint;Connector;UTCTransactionStart;UTCTransactionStop;StartCard;ConnectedTime;ChargeTime;TotalEnergy;MaxPower",
  "1;a1;1;2019-05-13 06:10:00;2019-05-13 14:40:00;c9;8,5;3,4;12,5;3,680"
];

describe("one session is read from", () => {
  const json =
    '[{"connectionTime": "Mon, 13 May 2019 06:10:00 GMT", "disconnectTime": "Mon, 13 May 2019 14:40:00 GMT", "kWhDelivered": 12.5}]';
  test.each([
    ["ElaadNL's layout, which is in UTC whatever zone is given", ELAAD],
    ["stamps with offsets", ["arrival,departure,energy_kwh", "2019-05-13T08:10+02:00,2019-05-13T16:40+02:00,12.5"]],
    [
      "Dutch below a title",
      ["Laadsessies;;", "Starttijd;Eindtijd;Verbruik (kWh)", "13-05-2019 08:10;13-05-2019 16:40;12,5"]
    ],
    ["German, in Wh", ["Ladebeginn\tLadeende\tEnergie [Wh]", "13.05.2019 08:10\t13.05.2019 16:40\t12500"]],
    ["dates and times apart", ["StartDate,StartTime,EndDate,EndTime,kWh", "5/13/2019,8:10 AM,5/13/2019,4:40 PM,12.5"]],
    ["JSON records", [json]]
  ])("%s", async (_, lines) => {
    expect(plainly(await read(lines, {timeZone: "Europe/Amsterdam"}))).toEqual([["05-13T06:10", "05-13T14:40", 12.5]]);
  });

  test("a zip that also holds another table, and from headings that are given", async () => {
    const zip = zipSync({"meter.csv": bytesOf("time,kW", "2019-05-13 08:00,1"), "log.csv": bytesOf(...ELAAD)});
    const log = await readSessions(zip);
    expect(log.sessions).toMatchObject([{place: "line 2 of log.csv", peakKw: 3.68, charger: "a1 1"}]);
    expect(log.notes.join()).toContain('"meter.csv"');
    const lines = ["a,b,c", "2019-05-13T06:10Z,2019-05-13T14:40Z,12.5"];
    await expect(read(lines)).rejects.toThrow(/no columns for an arrival.*"a", "b", "c"/);
    const columns = {arrival: "a", departure: "b", energy: "c"};
    await expect(read(lines, {columns})).rejects.toThrow(/"c" states no unit/);
    expect((await read(lines, {columns, unit: "kWh"})).sessions).toHaveLength(1);
  });
});

test("every row is a session or is left out for a stated reason", async () => {
  const {sessions, leftOut, notes} = await read([
    "charger,arrival,departure,kWh",
    "A,2024-05-06 08:00,2024-05-06 12:00,5",
    "A,2024-05-06 08:00,2024-05-06 12:00,5",
    "A,2024-05-06 11:00,2024-05-06 13:00,0",
    "B,2024-05-06 12:00,2024-05-06 09:00,7",
    "B,2024-05-06 14:00,,3",
    "C,2024-05-06 14:00,2024-05-06 15:00,n/a",
    "D,2024-05-06 14:00,2024-05-06 15:00,-2"
  ]);
  expect(sessions.map(({place}) => place)).toEqual(["line 2", "line 4"]);
  expect(leftOut.map(({places, energyKwh}) => [...places, energyKwh])).toEqual([
    ["line 3", 5],
    ["line 5", 7],
    ["line 6", 3],
    ["line 7", 0],
    ["line 8", -2]
  ]);
  expect(notes.at(-1)).toMatch(/still taken.*line 4/);
});

test("stays keep their real length when the clocks change", async () => {
  const log = await read([
    "arrival,departure,kWh",
    "2024-03-31 01:00,2024-03-31 04:00,1",
    "2024-03-31 02:30,2024-03-31 05:00,2",
    "2024-10-27 02:40,2024-10-27 02:10,3"
  ]);
  expect(plainly(log)).toEqual([
    ["03-31T00:00", "03-31T02:00", 1],
    ["03-31T01:30", "03-31T03:00", 2],
    ["10-27T00:40", "10-27T01:10", 3]
  ]);
  expect(log.notes.join()).toMatch(/skip in spring.*line 3.*twice in autumn.*line 4/);
});

test("a log with headings alone is said to hold no session", async () => {
  await expect(read(["arrival,departure,energy_kwh", ""])).rejects.toThrow(/holds no session/);
});

test("the order of day and month is asked, unless a stay overnight shows it", async () => {
  const lines = ["arrival,departure,kWh", "03/04/2024 08:00,03/04/2024 12:00,1"];
  await expect(read(lines)).rejects.toThrow(/whether the day or the month/);
  expect(plainly(await read(lines, {dateOrder: "mdy"}))[0][0]).toBe("03-04T07:00");
  expect(plainly(await read([...lines, "03/04/2024 18:00,04/04/2024 07:00,1"]))[0][0]).toBe("04-03T06:00");
});

test("a log is not taken for a series, nor a series of intervals for a log", async () => {
  const hour = (at) => `2024-05-06T${String(at).padStart(2, "0")}:00Z`;
  const rows = (endOf) => [
    "start,end,import (kWh)",
    ...[0, 1, 2, 3, 4, 5].map((at) => `${hour(at)},${hour(endOf(at))},1`)
  ];
  expect((await readSeries(bytesOf(...rows((at) => at + 1)))).series).toHaveLength(1);
  await expect(readSeries(bytesOf(...rows((at) => 2 * at + 8)))).rejects.toThrow(/log of charging sessions/);
});

test("sunshift inspect says what a log holds", async () => {
  const path = join(scratch(), "log.csv");
  writeFileSync(path, [...ELAAD, "2;a1;2;2019-05-13 09:00:00;2019-05-13 08:00:00;c9;0;0;1,5;0"].join("\n"));
  const {sessions, notes} = JSON.parse((await sunshift(["inspect", path, "--json"])).stdout);
  expect(sessions).toMatchObject({count: 1, totalKwh: 12.5, meanStayHours: 8.5, mostAtOnce: 1, chargers: 1});
  expect(notes.join()).toMatch(/ElaadNL.*Left out 1 row and 1.5 kWh/);
});

describe("in a scenario", () => {
  const chargingSessions = {file: "log.csv", chargeKw: 11};

  test("every kWh of the log is charged, unserved or named in a warning", async () => {
    const open = () =>
      bytesOf(
        "arrival,departure,kWh",
        "2024-05-05 08:00,2024-05-05 12:00,9",
        "2024-05-05 18:00,2024-05-06 02:00,8",
        "2024-05-06 10:00,2024-05-06 11:00,15",
        "2024-05-06 12:00,2024-05-06 11:00,6"
      );
    const period = {start: "2024-05-06", end: "2024-05-07"};
    const scenario = {version: 1, period, chargingSessions, controllers: ["least-laxity"]};
    const {results, warnings} = await runScenario(scenario, {open});
    expect(results[0].importKwh).toBeCloseTo(2 + 11);
    expect(results[0].unservedTrips).toEqual([
      {vehicle: "car park, line 4", leave: "2024-05-06T11:00:00Z", shortfallKwh: 4}
    ]);
    for (const pattern of [
      /9 kWh, for lying outside.*line 2/,
      /Cut off.* 6 kWh.*line 3/,
      /too short.* 4 kWh.*line 4/,
      /6 kWh, for a departure.*line 5/,
      /1 of 2 charging sessions fell short/
    ])
      expect(warnings).toContainEqual(expect.stringMatching(pattern));
  });

  test("a log alone sets the period, and its highest powers count only if asked", async () => {
    const siteWith = async (more) =>
      (await loadSite({version: 1, chargingSessions: {...chargingSessions, ...more}}, {open: () => bytesOf(...ELAAD)}))
        .site;
    const site = await siteWith({});
    expect(site.grid).toEqual({startMs: Date.UTC(2019, 4, 13), stepMinutes: 15, steps: 96});
    expect(site.carPark.sessions[0].chargeKw).toBe(11);
    expect((await siteWith({useLoggedPower: true})).carPark.sessions[0].chargeKw).toBe(3.68);
  });

  test.each([
    ["Carbon Intensity gCO₂eq/kWh (direct)", 250],
    ["co2_g_per_kwh", 250],
    ["co2_g_kwh", 250],
    ["intensity", 250],
    ["emission factor (kg CO2/kWh)", 0.25],
    ["CO2 [kg/MWh]", 250],
    ["tCO2e/MWh", 0.25],
    ["MOER (lbs/MWh)", 551.1557]
  ])("the grid's intensity is read from %s", async (heading, value) => {
    const open = () => bytesOf(`time,${heading}`, `2024-05-06T00:00Z,${value}`, `2024-05-06T01:00Z,${2 * value}`);
    const scenario = {version: 1, load: 2, gridGramsPerKwh: {file: "grid.csv"}, controllers: ["uncontrolled"]};
    expect((await runScenario(scenario, {open})).results[0].emissionsKg).toBeCloseTo(1.5, 5);
  });
});
