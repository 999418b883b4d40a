// Each folder of FAILING_FILES holds a file that the first release misread or refused, and its right values.
import {existsSync, readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {parseArgs} from "node:util";
import {describe, expect, test} from "vitest";
import {randomStream} from "../../lib/profiles/random.js";
import {readSeries} from "../../lib/readers/read.js";
import {summaryOf} from "../../lib/readers/summary.js";
import {sliceGrid, stepAt} from "../../lib/series/grid.js";
import {respelled} from "../support/dialects.js";
import {sum} from "../support/exports.js";
import {FAILING_FILES, testWithFailingFiles} from "../support/shared.js";

const NAMES = existsSync(FAILING_FILES) ? readdirSync(FAILING_FILES) : [];
const FLAGS = Object.fromEntries(["time-zone", "unit", "role", "from", "to"].map((flag) => [flag, {type: "string"}]));

/** Reads a file as `sunshift inspect` would with these arguments. */
async function inspect(bytes, args) {
  const {"time-zone": timeZone, unit, role, from, to} = parseArgs({args, options: FLAGS}).values;
  const columns = {"*": {unit}};
  const [roleName, column = "*"] = role?.split("=").reverse() ?? [];
  columns[column] = {...columns[column], role: roleName};
  const reading = await readSeries(bytes, {timeZone, columns});
  const summaries = reading.series.map((one) => {
    const first = from ? stepAt(one.grid, Date.parse(from)) : 0;
    const end = to ? stepAt(one.grid, Date.parse(to)) : one.grid.steps;
    return summaryOf({...one, grid: sliceGrid(one.grid, first, end), values: one.values.subarray(first, end)});
  });
  return {...reading, summaries};
}

async function expectRight(bytes, {args, series, refused}, hint) {
  if (refused) return expect(inspect(bytes, args), hint).rejects.toThrow(refused);
  const {summaries, warnings} = await inspect(bytes, args).catch((error) => expect.unreachable(`${error}\n${hint}`));
  const expected = series.map(({totalKwh, meanEurPerKwh, ...rest}) => ({
    ...rest,
    ...(totalKwh === undefined
      ? {meanEurPerKwh: expect.closeTo(meanEurPerKwh, 5)}
      : {totalKwh: expect.closeTo(totalKwh, 3)})
  }));
  const listed = summaries.filter(({role}) => series.some((one) => one.role === role));
  expect(listed, hint).toMatchObject(expected);
  expect(warnings, hint).toEqual([]);
}

testWithFailingFiles("there are files to try", () => expect(NAMES).not.toEqual([]));

describe.each(NAMES)("%s", (name) => {
  const expected = JSON.parse(readFileSync(join(FAILING_FILES, name, "expected.json"), "utf8"));
  const bytes = readFileSync(join(FAILING_FILES, name, expected.file));
  const isTable = expected.file.endsWith(".csv");

  test("gives the listed series and no warning", () => expectRight(bytes, expected));

  test.runIf(isTable)("gives them in other dialects too", async () => {
    for (let seed = 0; seed < 3; seed++) {
      const other = respelled(bytes.toString(), randomStream(seed, name));
      await expectRight(other.bytes, expected, `seed ${seed}\n${other.text.slice(0, 400)}`);
    }
  });

  test.runIf(isTable && !expected.refused)("has each of its rows accounted for", async () => {
    const [{rows, shape}] = (await inspect(bytes, expected.args)).tables;
    const lines = bytes
      .toString()
      .split("\n")
      .filter((line) => /[\p{L}\d]/u.test(line)).length;
    const rowCount = shape === "a row for each day" ? 1 + 96 * (lines - 1) : lines;
    expect(sum(rows.map(({count}) => count))).toBe(rowCount);
  });
});
