// Runs the TypeScript of a checkout. Through tsx, every command, data loader and pool worker would take two seconds to
// start, passing some 600 modules between threads. So each entry is bundled once, and again when a file of it changes.
import {createHash, randomUUID} from "node:crypto";
import {existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {fileURLToPath, pathToFileURL} from "node:url";

const SELF = fileURLToPath(import.meta.url);
const ROOT = join(SELF, "..", "..");
const IS_CHECKOUT = existsSync(join(ROOT, "loaders", "pool.ts"));
const FOLDER = join(ROOT, ".cache", "code");

/** The packages with the most files. The others load from where they lie. */
const BUNDLED = /^(zod|apache-arrow|flatbuffers|tslib|json-with-bigint)(\/|$)/;
/** A file's clock may lag ours by this much. */
const CLOCK_SLACK_MS = 1000;

/** @type {import("esbuild").Plugin} */
const keepPlaces = {
  name: "keep places",
  setup(builder) {
    builder.onResolve({filter: /^[^./]/}, ({path, kind}) =>
      kind === "entry-point" || BUNDLED.test(path) ? undefined : {path, external: true}
    );
    builder.onLoad({filter: /\.ts$/}, ({path}) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", () => JSON.stringify(pathToFileURL(path))),
      loader: "ts"
    }));
  }
};

/**
 * Imports the module at an address, or in a checkout the TypeScript file that stands for it.
 *
 * @param {string | URL} url
 * @returns {Promise<any>}
 */
export async function importSource(url) {
  if (!IS_CHECKOUT) return import(String(url));
  const path = fileURLToPath(url);
  const entry = existsSync(path) ? path : path.replace(/\.js$/, ".ts");
  const outfile = join(FOLDER, `${createHash("sha256").update(entry).digest("hex").slice(0, 16)}.mjs`);
  try {
    if (!isFresh(outfile)) await bundle(entry, outfile);
  } catch (error) {
    if (!error.syscall) throw error;
    // tsx does without a folder to write to.
    (await import("tsx/esm/api")).register();
    return import(pathToFileURL(entry).href);
  }
  process.setSourceMapsEnabled(true);
  return import(pathToFileURL(outfile).href);
}

/**
 * A bundle's first line is a comment that says when it was begun, and from which files.
 *
 * @param {string} outfile
 * @returns {boolean}
 */
function isFresh(outfile) {
  if (!existsSync(outfile)) return false;
  const bytes = readFileSync(outfile);
  const {begunMs, files} = JSON.parse(bytes.toString("utf8", "//".length, bytes.indexOf("\n")));
  return [SELF, ...files].every(
    (file) => (statSync(resolve(ROOT, file), {throwIfNoEntry: false})?.ctimeMs ?? Infinity) < begunMs - CLOCK_SLACK_MS
  );
}

/**
 * @param {string} entry
 * @param {string} outfile
 * @returns {Promise<void>}
 */
async function bundle(entry, outfile) {
  const begunMs = Date.now();
  const {build} = await import("esbuild");
  const {outputFiles, metafile} = await build({
    entryPoints: [entry],
    absWorkingDir: ROOT,
    outfile,
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    platform: "node",
    logLevel: "silent",
    sourcemap: "inline",
    sourcesContent: false,
    // The first line is filled in below, so that the source map's line numbers hold.
    banner: {js: "//"},
    plugins: [keepPlaces]
  });
  const header = `//${JSON.stringify({begunMs, files: Object.keys(metafile.inputs)})}`;
  const partial = `${outfile}.${randomUUID()}`;
  mkdirSync(FOLDER, {recursive: true});
  writeFileSync(partial, header + outputFiles[0].text.slice("//".length));
  renameSync(partial, outfile);
}
