// The site's pages, as the notebook needs them: their cells, their figures and what they import.
import {readdirSync, readFileSync} from "node:fs";
import {join, posix, sep} from "node:path";
import {importsOf, parseCode} from "../../../src/components/notebook/code/parse.js";
import {STUDY_NAMES, type Notebook} from "../../../src/components/notebook/document.js";
import {figuresOf, type Page} from "../../../src/components/notebook/figure-cells.js";
import {fromPage} from "../../../src/components/notebook/formats/page.js";

const STARTERS = "examples/notebooks";

/** Packages and modules that cells can import although no page does. `sunshift` itself is the notebook's own. */
const ALWAYS: Record<string, string> = {
  "sunshift/plot": "./lib/plot/index.js",
  "components/link.js": "./src/components/link.js",
  "@observablehq/plot": "@observablehq/plot",
  "@observablehq/inputs": "npm:@observablehq/inputs",
  "apache-arrow": "apache-arrow",
  "simple-statistics": "simple-statistics",
  d3: "d3",
  htl: "npm:htl"
};

/** The files under a folder whose names end so, as paths from it. Links and hidden folders are left out. */
export function filesIn(folder: string, ending: string): string[] {
  return readdirSync(folder, {withFileTypes: true}).flatMap((entry) => {
    if (entry.isDirectory() && !entry.name.startsWith("."))
      return filesIn(join(folder, entry.name), ending).map((path) => `${entry.name}/${path}`);
    return entry.isFile() && entry.name.endsWith(ending) ? entry.name.replaceAll(sep, "/") : [];
  });
}

function read(file: string, name: string): Notebook {
  const study = STUDY_NAMES.find((study) => name.startsWith(study)) ?? STUDY_NAMES[0];
  return fromPage(readFileSync(file, "utf8"), {name, study});
}

/** Those that draw figures. */
export function figurePages(): Page[] {
  return filesIn("src", ".md").flatMap((file) => {
    const path = file.replace(/\.md$/, "");
    const {name: title, study, cells} = read(`src/${file}`, path);
    return cells.some(({source}) => source.includes("figure({")) ? {path, title, study, cells} : [];
  });
}

/** By the page's path and the figure's id, as in `utrecht/results/day`. */
export function figureNotebooks(pages: Page[]): Record<string, Notebook> {
  return Object.fromEntries(
    pages.flatMap((page) => figuresOf(page).map(([id, cells]) => [`${page.path}/${id}`, cells]))
  );
}

export function starterNotebooks(): Record<string, Notebook> {
  const ids = filesIn(STARTERS, ".md").map((file) => file.replace(/\.md$/, ""));
  return Object.fromEntries(ids.map((id) => [id, read(`${STARTERS}/${id}.md`, id)]));
}

/** What cells can import, by the name that they use, with what to import for it from the project's root. */
export function importableModules(pages: Page[]): Record<string, string> {
  const paths = pages.flatMap(({path, cells}) =>
    cells
      .flatMap(({kind, source}) => (kind === "md" ? [] : importsOf(parseCode(source, kind))))
      .map(({source}) => String(source.value))
      .filter((specifier) => specifier.startsWith("."))
      .map((specifier) => posix.join(posix.dirname(path), specifier))
  );
  const own = paths.map((path) => [path, path.startsWith("lib/") ? `./${path}` : `./src/${path}`] as const);
  return {...Object.fromEntries(own), ...ALWAYS};
}
