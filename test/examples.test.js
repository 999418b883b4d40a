import {resolve} from "node:path";
import {expect, test} from "vitest";
import {z} from "zod";
import * as library from "../lib/index.js";
import * as charts from "../loaders/plot.js";
import {examplesIn, sourceFilesIn} from "./support/comments.js";
import {runExample} from "./support/examples.js";

const EXAMPLES = sourceFilesIn("lib").flatMap((file) => examplesIn(file).map((code) => [file, code]));

test("the library has examples", () => {
  expect(EXAMPLES.length).toBeGreaterThan(30);
});

// An example sees the public library, and what its own file exports.
test.each(EXAMPLES)("an @example in %s runs and gives what it says (%#)", async (file, code) => {
  await runExample(code, {z, ...(await import(resolve(file))), ...library, ...charts});
});

test.each([
  "1 / 3; // 0.334",
  "1.2; // 1",
  "[1, 2]; // [1, -2]",
  '"kW"; // "kWh"',
  "1; // InputError: none is thrown",
  "noSuchName(1);"
])("a wrong example fails: %s", async (code) => {
  await expect(runExample(code, {})).rejects.toThrow();
});
