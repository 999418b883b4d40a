import {expect, test} from "vitest";
import {z} from "zod";
import {scenarioJsonSchema} from "../../lib/index.js";
import {narrowings} from "../support/narrowings.js";
import {released} from "../support/release.js";

test("every scenario field, controller option and value that the first release accepted is still accepted", () => {
  expect(narrowings(released("scenario.schema"), scenarioJsonSchema())).toEqual([]);
});

const FIELDS = {size: z.number().max(9), mode: z.enum(["a", "b"]).optional()};

test.each([
  [{size: z.union([z.number(), z.string()]), mode: z.enum(["a", "b", "c"]).optional(), more: z.int().optional()}, []],
  [{size: FIELDS.size}, ["scenario[].mode is gone"]],
  [{...FIELDS, size: z.number().max(8)}, ["scenario[].size has a new maximum"]],
  [{...FIELDS, size: z.int().max(9)}, ["scenario[].size no longer takes any number"]],
  [{...FIELDS, mode: z.enum(["a", "c"])}, ["scenario[].mode is required", 'scenario[].mode no longer takes "b"']]
])("the comparison of schemas allows additions and names what was lost (%#)", (fields, lost) => {
  const [earlier, later] = [FIELDS, fields].map((shape) => z.toJSONSchema(z.array(z.strictObject(shape))));
  expect(narrowings(earlier, later)).toEqual(lost);
});
