// Figures and claims get their ids in the browser, so Framework's link check cannot see them. Each page therefore
// declares the places in it that are linked to, and test/site/pages.test.js looks for them in the drawn page.
import {readdirSync, readFileSync} from "node:fs";
import {join, posix} from "node:path";
import {PACKAGE_ROOT} from "../files.js";

const ROOT = join(PACKAGE_ROOT, "src");

/** A Markdown link within the site, with the page and the place that it names. */
const LINK = /\]\(([\w./-]*)#([\w.-]+)\)/g;

function pageFiles(): string[] {
  const folders = readdirSync(ROOT, {withFileTypes: true}).filter((entry) => entry.isDirectory());
  return [".", ...folders.map(({name}) => name)].flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => name.endsWith(".md"))
      .map((name) => posix.join("/", folder, name))
  );
}

function targetPage(file: string, href: string): string {
  if (href === "") return file.replace(/\.md$/, "");
  return posix.resolve(posix.dirname(file), href.replace(/\/$/, "/index"));
}

/** The ids that the site's Markdown links name in one page, such as `/delft/results`. */
export function linkedAnchors(page: string): string[] {
  const anchors = pageFiles().flatMap((file) =>
    [...readFileSync(join(ROOT, file), "utf8").matchAll(LINK)]
      .filter(([, href]) => targetPage(file, href) === page)
      .map(([, , anchor]) => anchor)
  );
  return [...new Set(anchors)];
}

/** Hidden and without an id, these never take the place of what they stand for. */
export function declaredAnchors(page: string): string {
  return linkedAnchors(page)
    .map((anchor) => `<a name="${anchor}" hidden></a>`)
    .join("");
}
