import {existsSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync, watch, writeFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {colourStyleSheet} from "../../lib/plot/colours.js";
import {FRAMEWORK_CACHE, providePackages} from "./packages.js";

const FONTS = [
  {family: "Source Serif 4", style: "normal", file: "source-serif-4/files/source-serif-4-latin-wght-normal.woff2"},
  {family: "Source Serif 4", style: "italic", file: "source-serif-4/files/source-serif-4-latin-wght-italic.woff2"},
  {family: "Inter", style: "normal", file: "inter/files/inter-latin-wght-normal.woff2"}
];

/** The folders under `src` that hold loaders of data or of pages. */
const LOADER_FOLDERS = ["data", "manual", "manual/api"];

/** Readies the checkout for Framework. `observablehq.config.ts` calls it before every preview and build. */
export async function prepareSite(): Promise<void> {
  const isPreview = process.argv.includes("preview");
  process.env.SUNSHIFT_SIZE ||= isPreview ? "quick" : "full";
  await providePackages();
  linkLibrary();
  embedFonts();
  writeFileSync("src/.observablehq/colours.css", colourStyleSheet());
  // Framework would reuse a loader's output whatever changed. The studies have their own cache, which knows better.
  for (const folder of LOADER_FOLDERS) rmSync(`${FRAMEWORK_CACHE}/${folder}`, {recursive: true, force: true});
  if (isPreview) rerunLoadersOnEdits();
}

/** Pages can import only from under `src`. */
export function linkLibrary(): void {
  if (existsSync("src/lib")) return;
  rmSync("src/lib", {force: true});
  symlinkSync(process.platform === "win32" ? resolve("lib") : "../lib", "src/lib", "junction");
}

/** Framework does not copy the files that a style sheet names, so the fonts go into the sheet itself. */
function embedFonts(): void {
  const faces = FONTS.map(({family, style, file}) => {
    const data = readFileSync(`node_modules/@fontsource-variable/${file}`, "base64");
    return `@font-face {font-family: "${family}"; font-style: ${style}; font-weight: 200 900; src: url(data:font/woff2;base64,${data});}`;
  });
  writeFileSync("src/.observablehq/fonts.css", faces.join("\n"));
}

/** Framework watches only a loader's own file, so touch the loaders when what they use changes. */
function rerunLoadersOnEdits(): void {
  touchOnEdits(LOADER_FOLDERS.flatMap(loadersIn), ["lib", "loaders", "data", "examples"]);
  touchOnEdits(loadersIn("manual"), ["docs"]);
  // The notebook's sandbox gets the site's components as one bundle.
  touchOnEdits(["src/data/notebook.zip.ts"], ["src/components"]);
}

function loadersIn(folder: string): string[] {
  return readdirSync(`src/${folder}`)
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `src/${folder}/${name}`);
}

function touchOnEdits(loaders: string[], tops: string[]): void {
  let timer: NodeJS.Timeout | undefined;
  const touchLoaders = (): void => {
    const now = new Date();
    for (const file of loaders) utimesSync(file, now, now);
  };
  // On Node 20 a recursive watcher loses a file that an editor saves by renaming, so each folder gets its own.
  for (const top of tops) {
    const below = readdirSync(top, {recursive: true, withFileTypes: true}).filter((entry) => entry.isDirectory());
    for (const folder of [top, ...below.map((entry) => join(entry.parentPath, entry.name))]) {
      watch(folder, () => {
        clearTimeout(timer);
        timer = setTimeout(touchLoaders, 100);
      }).unref();
    }
  }
}
