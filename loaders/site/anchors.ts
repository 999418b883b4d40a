// Figures and claims get their ids in the browser, so Framework's link check cannot see them. Each page therefore
// declares the places in it that are linked to, and test/site/pages.test.js looks for them in the drawn page.
import {readdirSync} from "node:fs";
import {join, posix} from "node:path";
import {PACKAGE_ROOT} from "../files.js";
import {docFiles, pageOfFile, readText} from "./manual/pages.js";

/** A Markdown link within the site, with the page and the place that it names. */
const LINK = /\]\(([\w./-]*)#([\w.-]+)\)/g;

let anchorsByPage: Map<string, Set<string>> | undefined;

/** The site's written pages, from the root of the checkout. */
function pageFiles(): string[] {
  const entries = readdirSync(join(PACKAGE_ROOT, "src"), {withFileTypes: true});
  const folders = entries.filter((entry) => entry.isDirectory()).map(({name}) => `src/${name}`);
  return ["src", ...folders].flatMap((folder) =>
    readdirSync(join(PACKAGE_ROOT, folder))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `${folder}/${name}`)
  );
}

/** A page links to another by its address, and a file of `docs` by its path. */
function targetPage(file: string, href: string): string | undefined {
  if (href === "") return pageOfFile(file);
  if (href.endsWith(".md")) return pageOfFile(posix.join(posix.dirname(file), href));
  return posix.resolve(posix.dirname(pageOfFile(file)!), href.replace(/\/$/, "/index"));
}

function readAnchors(): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>();
  for (const file of [...pageFiles(), ...docFiles()]) {
    for (const [, href, anchor] of readText(file).matchAll(LINK)) {
      const page = targetPage(file, href);
      if (page) found.set(page, (found.get(page) ?? new Set<string>()).add(anchor));
    }
  }
  return found;
}

/** The ids that the Markdown links of the site and the manual name in one page, such as `/delft/results`. */
export function linkedAnchors(page: string): string[] {
  anchorsByPage ??= readAnchors();
  return [...(anchorsByPage.get(page) ?? [])];
}

/** Hidden and without an id, these never take the place of what they stand for. */
export function declaredAnchors(page: string): string {
  return linkedAnchors(page)
    .map((anchor) => `<a name="${anchor}" hidden></a>`)
    .join("");
}
