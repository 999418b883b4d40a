import {expect, test} from "vitest";
import {z} from "zod";
import {check} from "../../lib/validation/check.js";

const schema = z.strictObject({
  cars: z.array(z.strictObject({minSoc: z.number().min(0).max(1), power: z.number().gt(0)})).optional(),
  mode: z.enum(["early", "flat"]).optional(),
  load: z.union([z.number(), z.strictObject({file: z.string(), column: z.string()})]).optional()
});

test.each([
  [{cars: [{minSoc: 20, power: 1}]}, "cars[0].minSoc is 20; allowed: a number from 0 to 1"],
  [{cars: [{minSoc: 0}]}, "cars[0].power is missing; allowed: a number above 0"],
  [{mode: "late"}, 'mode is "late"; allowed: early, flat'],
  [{crs: []}, 'crs is not a known key; the nearest is "cars"'],
  [{load: "a.csv"}, 'load is "a.csv"; allowed: a number, or an object with file, column'],
  [{load: {file: "a.csv", colum: "x"}}, 'load.colum is not a known key; the nearest is "column"']
])("%j is explained", (value, message) => {
  expect(() => check(schema, value, "file")).toThrow(message);
});
