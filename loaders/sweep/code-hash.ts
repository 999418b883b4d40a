import {existsSync} from "node:fs";
import {readFile} from "node:fs/promises";
import {createRequire} from "node:module";
import {join} from "node:path";
import {hashOf} from "../cache.js";
import {CODE_ROOT, filesUnder} from "../files.js";

const FOLDERS = ["lib", "loaders/sweep"];

/** The name of each package that a module imports. */
const IMPORTED_PACKAGE = /(?:from |import\()"((?:@[\w.-]+\/)?\w[\w.-]*)["/]/g;

/**
 * A hash of the code that computes a sweep's points, and of the versions of the packages that it imports. It is the
 * same on every machine with that code: paths, dates, line endings and stray files do not count.
 */
export async function sweepCodeHash(root = CODE_ROOT): Promise<string> {
  const modules: [name: string, text: string][] = [];
  for (const folder of FOLDERS) {
    for (const file of (await filesUnder(join(root, folder))).filter(isRunBySweeps)) {
      const text = await readFile(join(root, folder, file), "utf8");
      modules.push([`${folder}/${file}`, text.replaceAll("\r\n", "\n")]);
    }
  }
  const packages = new Set(modules.flatMap(([, text]) => [...text.matchAll(IMPORTED_PACKAGE)].map(([, name]) => name)));
  const versions = await Promise.all([...packages].map((name) => installedVersion(name, root)));
  return hashOf([modules, versions]);
}

/** A module that is no study, no type declaration and no hidden file. */
function isRunBySweeps(file: string): boolean {
  return /\.[jt]s$/.test(file) && !/^studies\/|\.d\.ts$|(^|\/)\./.test(file);
}

/** Many packages do not export their package.json, so it is looked for where Node would look for the package. */
async function installedVersion(name: string, root: string): Promise<string | undefined> {
  const folders = createRequire(join(root, "index.js")).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, name, "package.json")).find(existsSync);
  return manifest && (JSON.parse(await readFile(manifest, "utf8")) as {version?: string}).version;
}
