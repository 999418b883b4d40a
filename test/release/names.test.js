// Later releases may add names, but must keep every one that the first release had.
import {existsSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import * as library from "../../lib/index.js";
import * as nodeLibrary from "../../loaders/index.js";
import {SECTIONS} from "../../src/components/contents.js";
import {scratch, sunshift} from "../support/command.js";
import {anchorsOf, fieldsOf, flagsOf, missing, released} from "../support/release.js";

const V1 = "test/release/v1";
const headingsOf = (path) => readFileSync(path, "utf8").split(/\r?\n/)[0].split(",");

async function printedFields(...args) {
  const {status, stdout, stderr} = await sunshift([...args, "--json"]);
  expect(status, stderr).toBe(0);
  return fieldsOf(JSON.parse(stdout));
}

test.each([
  ["sunshift", library],
  ["sunshift/node", nodeLibrary]
])("%s keeps its exports", (name, module) => {
  expect(released("exports")[name].filter((key) => typeof module[key] !== "function")).toEqual([]);
});

test("the package keeps its entry points", () => {
  const {bin, exports} = JSON.parse(readFileSync("package.json", "utf8"));
  expect(missing([".", "./node", "./scenario.schema.json", "./package.json"], Object.keys(exports))).toEqual([]);
  expect([bin.sunshift, exports["./scenario.schema.json"]].filter((path) => !existsSync(path))).toEqual([]);
});

test.each(Object.entries(released("flags")))("%s keeps its flags and their choices", async (command, flags) => {
  const {stdout} = await sunshift([...command.split(" ").slice(1), "--help"]);
  // A command that does not exist shows the help of the one above it.
  expect(stdout).toContain(`Usage: ${command} [options]`);
  expect(missing(flags, flagsOf(stdout))).toEqual([]);
});

test("simulate keeps its JSON fields and its ledger's columns", async () => {
  const out = scratch();
  const fields = await printedFields("simulate", `${V1}/every-part.yaml`, "--out", out);
  expect(missing(released("fields").simulate, fields)).toEqual([]);
  expect(missing(released("columns").ledger, headingsOf(join(out, "min-cost.csv")))).toEqual([]);
});

test.each(["morris", "sobol"])("a %s sweep keeps its JSON fields and its columns", async (method) => {
  const out = join(scratch(), "runs.csv");
  const fields = await printedFields("sweep", `${V1}/${method}.yaml`, "--out", out, "--workers", "1");
  expect(missing(released("fields")[method], fields)).toEqual([]);
  expect(missing(released("columns").sweep, headingsOf(out))).toEqual([]);
});

test.each([
  ["inspect", ["inspect", `${V1}/three-kinds.csv`]],
  ["data list", ["data", "list"]]
])("%s keeps its JSON fields", async (command, args) => {
  expect(missing(released("fields")[command], await printedFields(...args))).toEqual([]);
});

test("every page keeps its address, and every figure its anchor", () => {
  const pages = Object.entries(released("pages"));
  const listed = ["/index", ...SECTIONS.flatMap((section) => section.pages.map(({path}) => path))];
  const addresses = pages.map(([page]) => `/${page}`);
  expect(missing(addresses, listed)).toEqual([]);
  for (const [page, anchors] of pages)
    expect(missing(anchors, anchorsOf(readFileSync(`src/${page}.md`, "utf8"))), page).toEqual([]);
});
