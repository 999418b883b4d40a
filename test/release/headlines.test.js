// A change to a study's results must be meant. When it is, `node test/release/pin-headlines.js` pins the new figures.
import {readFileSync} from "node:fs";
import {beforeAll, expect, test} from "vitest";
import {STUDY_NAMES} from "../../loaders/studies.js";
import {sunshift} from "../support/command.js";
import {fieldsOf, missing, released} from "../support/release.js";

const PINNED = JSON.parse(readFileSync("test/release/headlines.json", "utf8"));
const RELATIVE_TOLERANCE = 1e-4;

let report;
beforeAll(async () => {
  // The site's build has left these results in the cache.
  report = JSON.parse((await sunshift(["reproduce", "--quick", "--modelled", "--json"])).stdout);
}, 600_000);

test("reproduce keeps its JSON fields", () => {
  expect(missing(released("fields").reproduce, fieldsOf(report))).toEqual([]);
});

test.each(STUDY_NAMES)("the quick run of %s gives its pinned figures", (study) => {
  const found = Object.entries(PINNED[study]).map(([id, pinned]) => {
    const computed = report.claims.find((claim) => claim.study === study && claim.id === id)?.computed;
    return [id, Math.abs(computed - pinned) <= RELATIVE_TOLERANCE * Math.abs(pinned) ? pinned : computed];
  });
  expect(Object.fromEntries(found)).toEqual(PINNED[study]);
});
