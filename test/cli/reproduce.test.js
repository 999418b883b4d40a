import {readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {recordOf} from "../../lib/analysis/claims.js";
import {rowsFromArrow} from "../../lib/series/arrow.js";
import * as nodeLibrary from "../../loaders/index.js";
import {STUDY_NAMES} from "../../loaders/studies.js";
import {scratch, sunshift} from "../support/command.js";
import {examplesIn, sourceFilesIn} from "../support/comments.js";
import {runExample} from "../support/examples.js";

test("every claim of every study gets a verdict that follows from its figures", async () => {
  const out = scratch();
  const {status, stdout} = await sunshift(["reproduce", "--quick", "--modelled", "--json", "--out", out]);
  expect(status).toBe(0);
  const {claims, inputs} = JSON.parse(stdout);
  expect(new Set(inputs.map(({kind}) => kind))).toEqual(new Set(["modelled"]));
  for (const study of STUDY_NAMES) {
    const own = claims.filter((claim) => claim.study === study);
    expect(new Set(own.map(({id}) => id)).size).toBeGreaterThanOrEqual(Math.max(12, own.length));
    expect(rowsFromArrow(readFileSync(join(out, study, "claims.arrow")))).toEqual(own.map(recordOf));
  }
  for (const {id, published, computed, interval, tolerance, kind, verdict, reason, explanation} of claims) {
    const ends = interval ?? [computed];
    const isWithin = (value) => Math.abs(value - published) <= tolerance + 1e-12 && value * published >= -1e-12;
    expect(verdict === "not-checkable", id).toBe(computed === null);
    if (verdict === "reproduced") expect(ends.every(isWithin), id).toBe(true);
    if (verdict === "differs") expect([...ends, computed].some(isWithin), id).toBe(false);
    if (verdict !== "differs") expect(explanation, id).toBeNull();
    if (explanation)
      expect(explanation.shareClosed).toBeCloseTo(
        1 - Math.abs((explanation.computed - published) / (computed - published)),
        9
      );
    expect(["input", "result"]).toContain(kind);
    expect(reason).toMatch(/\w/);
    expect(reason).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test.each([
  [["utrecht", "--parameters", "bad.yaml"], "carModels.leaf.efficiency is 81; allowed: a number above 0 and up to 1"],
  [["leiden"], "Allowed choices are utrecht"],
  [["utrecht", "--workers", "0"], "Allowed: a whole number from 1 to 256"],
  [["utrecht", "--data", "nowhere"], "cannot list nowhere: it does not exist"],
  [["utrecht", "--data", "."], "uurgeg_260_2011-2020.zip: "]
])("reproduce %j is refused with status 2 and no stack trace", async (args, message) => {
  const cwd = scratch({"bad.yaml": "carModels: {leaf: {efficiency: 81}}", "uurgeg_260_2011-2020.zip": "not a zip"});
  const {status, stdout, stderr} = await sunshift(["reproduce", ...args], {cwd});
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

// One of these runs a study, whose result is in the cache by now.
test("each @example of sunshift/node runs and gives what it says", async () => {
  const examples = sourceFilesIn("loaders").flatMap(examplesIn);
  expect(examples.length).toBeGreaterThan(1);
  for (const code of examples) await runExample(code, nodeLibrary);
});
