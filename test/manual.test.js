import {existsSync, readdirSync, readFileSync} from "node:fs";
import {dirname, join} from "node:path";
import {expect, test} from "vitest";
import {parse} from "yaml";
import {CONTROLLER_KINDS} from "../lib/scenario/controllers.js";
import {scenarioSchema} from "../lib/scenario/schema.js";
import {VERSION} from "../loaders/version.js";

const read = (path) => readFileSync(path, "utf8");
const DOCS = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`)
];

test("the manual's links lead to files", () => {
  const links = DOCS.flatMap((doc) =>
    [...read(doc).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(doc), target))
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

test("each function in the table of equations is in the file that it links to", () => {
  const entries = [...read("docs/equations.md").matchAll(/\[`(\w+)`\]\(([^)]+)\)/g)];
  expect(entries.length).toBeGreaterThan(30);
  expect(
    entries
      .filter(([, name, path]) => !new RegExp(`(function|class|const) ${name}\\b`).test(read(join("docs", path))))
      .map(([, name]) => name)
  ).toEqual([]);
});

test("the scenario reference names every field and controller", () => {
  const reference = read("docs/scenario.md");
  expect(
    [...Object.keys(scenarioSchema.shape), ...Object.keys(CONTROLLER_KINDS)].filter(
      (name) => !reference.includes(`\`${name}\``)
    )
  ).toEqual([]);
});

test("the two citation files agree with each other and with the package", () => {
  const {version, title, references} = parse(read("CITATION.cff"));
  expect([version, references.length]).toEqual([VERSION, 4]);
  for (const text of [`version ${VERSION}`, title, ...references.map((paper) => paper.title)])
    expect(read("CITATION.bib")).toContain(text);
});
