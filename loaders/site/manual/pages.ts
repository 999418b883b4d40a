// Which pages the manual has, and which file each comes from. A new file in docs, or a new entry point in
// package.json, becomes a page by itself.
import {existsSync, readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import type {Section} from "../../../src/components/contents.js";
import {PACKAGE_ROOT} from "../../files.js";

export interface Page {
  readonly name: string;
  readonly path: string;
  /** What it is made from, from the root of the checkout. */
  readonly file: string;
}

export const OVERVIEW: Page = {name: "Overview", path: "/manual/index", file: "README.md"};
export const SCENARIO_FIELDS: Page = {
  name: "Scenario fields",
  path: "/manual/api/scenario",
  file: "lib/scenario/schema.ts"
};

export const SOURCE: Page = {name: "Source code", path: "/source", file: "src/source.md"};

/** Reads a file of the checkout, with Unix line ends. */
export function readText(file: string): string {
  return readFileSync(join(PACKAGE_ROOT, file), "utf8").replaceAll("\r\n", "\n");
}

export function docFiles(): string[] {
  return readdirSync(join(PACKAGE_ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`);
}

/** The address of the page that shows a Markdown file of the checkout, if any does. */
export function pageOfFile(file: string): string | undefined {
  if (file === OVERVIEW.file) return OVERVIEW.path;
  const [, folder, name] = /^(docs|src)\/(.+)\.md$/.exec(file) ?? [];
  if (!folder) return undefined;
  return folder === "docs" ? `/manual/${name}` : `/${name}`;
}

/** The files of `docs` under their titles, in the order of the README's table. Those that it lacks come last. */
export function docPages(): Page[] {
  const table = readmeSection("Manual");
  const rank = (file: string): number => (table.includes(`(${file})`) ? table.indexOf(`(${file})`) : table.length);
  return docFiles()
    .sort((a, b) => rank(a) - rank(b))
    .map((file) => ({name: /^# (.+)/m.exec(readText(file))?.[1] ?? file, path: pageOfFile(file)!, file}));
}

/** One page for each module that the package exports. */
export function apiPages(): Page[] {
  const {name, exports} = JSON.parse(readText("package.json")) as {
    name: string;
    exports: Record<string, string | {types: string}>;
  };
  return Object.entries(exports).flatMap(([subpath, target]) => {
    if (typeof target === "string") return [];
    const module = subpath.replace(".", name);
    const file = target.types.replace("./build/", "").replace(/\.d\.ts$/, ".ts");
    return [{name: module, path: `/manual/api/${module.replace(`${name}/`, "")}`, file}];
  });
}

/** The site's contents with the pages that are made here. They have no figures, so no figure's number moves. */
export function withManual(sections: Section[]): Omit<Section, "letter">[] {
  return sections.flatMap(({name, pages}) => {
    if (name !== "Manual") return [{name, pages}];
    return [
      {name, pages: [OVERVIEW, ...pages, ...docPages()]},
      {name: "API reference", pages: [...apiPages(), SCENARIO_FIELDS, SOURCE]}
    ];
  });
}

/** The file that a reader would edit to change a page. */
export function fileOfPage(path: string): string | undefined {
  if (existsSync(join(PACKAGE_ROOT, `src${path}.md`))) return `src${path}.md`;
  return [OVERVIEW, SCENARIO_FIELDS, ...docPages(), ...apiPages()].find((page) => page.path === path)?.file;
}

function readmeSection(heading: string): string {
  const section = readText(OVERVIEW.file)
    .split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`));
  if (!section) throw new Error(`${OVERVIEW.file} has no section "${heading}", which the site's manual shows`);
  return section.slice(heading.length);
}

/** The README's start, its list of the manual's pages and its commands. The site has the rest in full elsewhere. */
function overview(): string {
  const [start] = readText(OVERVIEW.file).split(/^## /m);
  const introduction = start.replace(/^# .*/, "# Manual").replace(/^!\[.*\n/gm, "");
  return `${introduction}## Pages${readmeSection("Manual")}\n## Commands${readmeSection("Commands")}`;
}

/** The Markdown of a page that comes from the README or from `docs`. */
export function documentAt(path: string): string {
  if (path === OVERVIEW.path) return overview();
  const page = docPages().find((doc) => doc.path === path);
  if (!page) throw new Error(`the manual has no page ${path}`);
  return readText(page.file);
}
