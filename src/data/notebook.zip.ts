import {strToU8, zipSync} from "fflate";
import {notebookBundles} from "../../loaders/site/notebook/bundle.js";
import {figureNotebooks, figurePages, importableModules, starterNotebooks} from "../../loaders/site/notebook/pages.js";
import {sourcesForHelp} from "../../loaders/site/notebook/types.js";

// A fixed date keeps each file's hash, and so its address, the same from build to build.
const mtime = "2000-01-01T12:00:00";
const json = (value: unknown): Uint8Array => strToU8(JSON.stringify(value));

const pages = figurePages();
const importable = importableModules(pages);
const files = {
  ...(await notebookBundles(importable)),
  "types.zip": zipSync({"sources.json": json(sourcesForHelp(importable))}, {mtime}),
  "figures.json": json(figureNotebooks(pages)),
  "starters.json": json(starterNotebooks())
};
// Framework takes the files out of this archive again, so it is not worth compressing.
process.stdout.write(zipSync(files, {mtime, level: 0}));
