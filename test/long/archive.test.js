// If one of these fails after a change that was meant to move results, run `npm run archive` for the study.
import {describe, expect} from "vitest";
import {readArchive} from "../../loaders/archive/format.js";
import {runSlice} from "../../loaders/archive/slice.js";
import {loadSetup} from "../../loaders/studies.js";
import {contradictions, drifted} from "../support/archive.js";
import {sunshift} from "../support/command.js";
import {DATA, testWithData} from "../support/shared.js";

describe.each(readArchive().studies)("$study", ({study, slice, claims}) => {
  testWithData("some tasks of the full run give what they gave for the archive", async () => {
    expect(drifted(slice, await runSlice(study, await loadSetup(study, {data: DATA, size: "full"})))).toEqual([]);
  });

  testWithData("a quick run on measured inputs contradicts no archived verdict", async () => {
    const {stdout} = await sunshift(["reproduce", study, "--quick", "--data", DATA, "--json"]);
    expect(contradictions(claims, JSON.parse(stdout).claims)).toEqual([]);
  });
});
