import {existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {setTimeout} from "node:timers/promises";
import {run} from "./command.js";

export const SITE = ".cache/test-site";

/** Appears when the build has ended. It is empty unless that failed. */
const OUTCOME = `${SITE}.txt`;

/** Lists the files that the last build was made from, with their sizes and times. */
const STAMP = `${SITE}.stamp`;
const SOURCES = ["src", "lib", "loaders", "data", "docs", "examples", "package.json", "observablehq.config.ts"];

function stampOf(path) {
  const stats = lstatSync(path);
  if (!stats.isDirectory()) return `${path} ${stats.size} ${stats.mtimeMs}\n`;
  // Hidden folders and the link to the library are made by the build itself.
  const names = readdirSync(path).filter((name) => !name.startsWith(".") && join(path, name) !== join("src", "lib"));
  return names.map((name) => stampOf(join(path, name))).join("");
}

function isUpToDate(stamp) {
  const holds = (file, text) => existsSync(file) && readFileSync(file, "utf8") === text;
  return holds(OUTCOME, "") && holds(STAMP, stamp);
}

/**
 * Starts to build the quick site on modelled inputs, which also fills the cache of the studies. Much of a build uses
 * one core, so the tests that do not need it run meanwhile. The last build is kept if no source has changed since.
 */
export async function setup() {
  const stamp = SOURCES.map(stampOf).join("");
  // Each of Vitest's projects calls this, in the same process.
  if (process.env.SUNSHIFT_TEST_BUILD || isUpToDate(stamp)) return;
  process.env.SUNSHIFT_TEST_BUILD = "started";
  mkdirSync(SITE, {recursive: true});
  rmSync(OUTCOME, {force: true});
  writeFileSync(STAMP, stamp);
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
