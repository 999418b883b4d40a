// The archive of full runs must describe the code as it is. If one of these fails after a change that was meant to move
// results, run `npm run archive` for the study that it names.
import {readFileSync} from "node:fs";
import {describe, expect, test} from "vitest";
import {readArchive} from "../../loaders/archive/format.js";
import {withResults} from "../../loaders/archive/readme.js";
import {hashOf} from "../../loaders/cache.js";
import {loadSetup, STUDY_NAMES} from "../../loaders/studies.js";
import {sunshift} from "../support/command.js";
import {contradictions, drifted} from "../support/archive.js";

const archive = readArchive();

test("the archive has every study, on measured weather, and the README's tables are made from it", () => {
  expect(archive.studies.map(({study}) => study)).toEqual(STUDY_NAMES);
  for (const {inputs} of archive.studies) expect(inputs.map(({kind}) => kind)).toContain("measured");
  const readme = readFileSync("README.md", "utf8");
  expect(readme).toBe(withResults(readme, archive));
});

describe.each(archive.studies)("$study", ({study, parametersSha256, quick, claims}) => {
  test("has the archive's parameters, and its quick run neither drifts from the archive nor contradicts it", async () => {
    expect(hashOf((await loadSetup(study, {modelled: true})).parameters)).toBe(parametersSha256);
    // The site's build has left these results in the cache.
    const report = JSON.parse((await sunshift(["reproduce", study, "--quick", "--modelled", "--json"])).stdout);
    expect(drifted(quick, Object.fromEntries(report.claims.map(({id, computed}) => [id, computed])))).toEqual([]);
    expect(contradictions(claims, report.claims)).toEqual([]);
  });
});
