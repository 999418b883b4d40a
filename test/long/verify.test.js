import {cpSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {sha256} from "../../loaders/files.js";
import {scratch, sunshift} from "../support/command.js";
import {storedPath} from "../support/release.js";

test("a bundle made on two workers verifies on one, but for the changes that are then named", async () => {
  const folder = scratch();
  const edit = (file, change) => writeFileSync(join(folder, file), change(readFileSync(join(folder, file), "utf8")));
  await sunshift(["reproduce", "twente", "--quick", "--modelled", "--no-cache", "--workers", "2", "--out", folder]);

  // A forger mends the checksum too.
  const before = sha256(readFileSync(join(folder, "twente/claims.csv")));
  edit("twente/claims.csv", (text) => text.replace("differs", "reproduced"));
  edit("manifest.json", (text) => text.replace(before, sha256(readFileSync(join(folder, "twente/claims.csv")))));
  edit("twente/runs.csv", (text) => `${text}\n`);
  rmSync(join(folder, "twente/sizes.arrow"));
  const {status, stdout} = await sunshift(["verify", folder, "--json", "--workers", "1"]);
  expect([status, JSON.parse(stdout).differences]).toEqual([
    1,
    [
      {file: "twente/runs.csv", what: "its checksum is not the manifest's"},
      {file: "twente/sizes.arrow", what: "it is missing"},
      {
        file: "twente/claims.csv",
        what: 'row 1 (self-sufficiency): verdict is "reproduced", and the study gives "differs"'
      }
    ]
  ]);

  edit("manifest.json", (text) => text.replace('"kind": "modelled"', '"kind": "measured", "sha256": "0"'));
  expect(await sunshift(["verify", folder, "--data", scratch()])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--data")
  });
});

test("a bundle of the first release is opened, and only its figures may differ from today's", async () => {
  const folder = scratch();
  cpSync(storedPath("bundle"), folder, {recursive: true});
  // One missing file makes sure that there is a difference whose fields can be checked.
  rmSync(join(folder, "twente/sizes.csv"));
  const {status, stdout, stderr} = await sunshift(["verify", folder, "--json"]);
  expect(status, stderr).toBe(1);
  expect(stderr).toContain("differences in its figures may be corrections");
  const {verified, differences} = JSON.parse(stdout);
  expect(verified).toBe(false);
  expect(differences.filter(({what}) => !/the study gives|more cells differ/.test(what))).toMatchObject([
    {file: "twente/sizes.csv", what: "it is missing"}
  ]);
});
