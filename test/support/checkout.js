import {cpSync, renameSync, symlinkSync, writeFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {scratch} from "./command.js";

const PARTS = [
  "src",
  "lib",
  "loaders",
  "data",
  "docs",
  "examples",
  "README.md",
  "package.json",
  "package-lock.json",
  "observablehq.config.ts"
];

/** A copy of the checkout whose only pages are the given ones, by their paths under `src`. */
export function checkoutWith(pages) {
  const copy = scratch();
  const isNoPage = (path) => !(path.startsWith("src") && path.endsWith(".md")) && path !== join("src", "lib");
  for (const part of PARTS) cpSync(part, join(copy, part), {recursive: true, filter: isNoPage});
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"), "junction");
  for (const [path, markdown] of Object.entries(pages)) writeFileSync(join(copy, "src", path), markdown);
  renameSync(join(copy, "observablehq.config.ts"), join(copy, "all.config.ts"));
  writeFileSync(
    join(copy, "observablehq.config.ts"),
    'import all from "./all.config.js"; export default {...all, pages: [], search: true};'
  );
  return copy;
}
