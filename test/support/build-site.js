import {existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync} from "node:fs";
import {setTimeout} from "node:timers/promises";
import {run} from "./command.js";

export const SITE = ".cache/test-site";

/** Appears when the build has ended. It is empty unless that failed. */
const OUTCOME = `${SITE}.txt`;

/**
 * Starts to build the quick site on modelled inputs, which also fills the cache of the studies. Much of a build uses
 * one core, so the tests that do not need it run meanwhile.
 */
export async function setup() {
  mkdirSync(SITE, {recursive: true});
  rmSync(OUTCOME, {force: true});
  const env = {SUNSHIFT_SIZE: "quick", SUNSHIFT_OUTPUT: SITE, SUNSHIFT_DATA: "test/support"};
  const building = run("npm", ["run", "build"], {env, shell: process.platform === "win32"}).then(
    ({status, stdout, stderr}) => {
      const failed = status !== 0 || /broken link/.test(stdout + stderr);
      writeFileSync(`${OUTCOME}.part`, failed ? `the site did not build:\n${stdout}\n${stderr}` : "");
      renameSync(`${OUTCOME}.part`, OUTCOME);
    }
  );
  return () => building;
}

/** Waits for the build. */
export async function siteBuilt() {
  while (!existsSync(OUTCOME)) await setTimeout(200);
  const failure = readFileSync(OUTCOME, "utf8");
  if (failure) throw new Error(failure);
}
