// Scenario files as editors and web pages leave them, and the Parquet files that the commands write.
import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {parquetMetadata, parquetReadObjects} from "hyparquet";
import {expect, test} from "vitest";
import {runScenario} from "../../lib/analysis/run-scenario.js";
import {readSeries} from "../../lib/readers/read.js";
import {rowsFromArrow} from "../../lib/series/arrow.js";
import {rowsToParquet} from "../../lib/series/parquet.js";
import {readYaml} from "../../loaders/files.js";
import {writeLedgers} from "../../loaders/scenario.js";
import {scratch} from "../support/command.js";

const read = (text, whenEmpty) => readYaml(join(scratch({"a.yaml": text}), "a.yaml"), whenEmpty);
const YAML = "period:\n  stepMinutes: 15 # a quarter\ncontrollers:\n  - min-cost\nload: {file: a.csv, scale: 2}\n";
const DOCUMENT = {period: {stepMinutes: 15}, controllers: ["min-cost"], load: {file: "a.csv", scale: 2}};

test.each([
  ["bare carriage returns", YAML.replaceAll("\n", "\r")],
  ["doubled carriage returns", YAML.replaceAll("\n", "\r\r\n")],
  ["no-break spaces", YAML.replaceAll(" ", "\u00a0")],
  ["invisible characters", `\ufeff\ufeff${YAML.replace("15", "15\u200b")}`],
  ["no-break spaces in JSON", JSON.stringify(DOCUMENT, null, 2).replaceAll(" ", "\u00a0")]
])("a scenario with %s is read", async (_, text) => expect(await read(text)).toEqual(DOCUMENT));

test("a no-break space inside a file's name is kept", async () => {
  expect(await read("file:\u00a0at 9\u202fAM.csv")).toEqual({file: "at 9\u202fAM.csv"});
});

test.each(["", " \r\n", "\ufeff", "# to do\n"])("a file with nothing in it says so: %j", async (text) => {
  await expect(read(text)).rejects.toThrow("a.yaml is empty");
  expect(await read(text, {})).toEqual({});
});

test("a ledger in Parquet has the rows of the one in Arrow, its stamp, and reads back as series", async () => {
  const period = {start: "2024-06-01", end: "2024-06-02", stepMinutes: 60};
  const folder = scratch();
  await writeLedgers(folder, await runScenario({version: 1, period, load: 2, pv: 0.5, controllers: ["uncontrolled"]}), [
    "arrow",
    "parquet"
  ]);
  expect(readdirSync(folder)).toEqual(["uncontrolled.arrow", "uncontrolled.parquet"]);
  const bytes = new Uint8Array(readFileSync(join(folder, "uncontrolled.parquet")));
  expect(await parquetReadObjects({file: bytes.buffer})).toEqual(
    rowsFromArrow(readFileSync(join(folder, "uncontrolled.arrow")))
  );
  expect(parquetMetadata(bytes.buffer).key_value_metadata).toContainEqual({key: "controller", value: "uncontrolled"});
  expect((await readSeries(bytes)).series.find(({name}) => name === "importKw").values[0]).toBe(1.5);
});

test("a table in Parquet keeps its types and blanks, and writes a mixed column as text", async () => {
  const rows = [
    {point: 0, controller: "a", optimal: true, gapEur: null, setting: 1},
    {point: 1, controller: "b", optimal: null, gapEur: null, setting: "auto"}
  ];
  expect(await parquetReadObjects({file: rowsToParquet(rows).buffer})).toEqual([{...rows[0], setting: "1"}, rows[1]]);
});
