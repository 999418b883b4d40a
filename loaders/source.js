// Runs the TypeScript of a checkout. Through tsx, every command, data loader and pool worker would take two seconds to
// start, passing some 600 modules between threads. So each entry is bundled once, and again when a file of it changes.
import {createHash, randomUUID} from "node:crypto";
import {existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync} from "node:fs";
import {SourceMap} from "node:module";
import {basename, dirname, join, resolve} from "node:path";
import {fileURLToPath, pathToFileURL} from "node:url";

const SELF = fileURLToPath(import.meta.url);
const ROOT = join(SELF, "..", "..");
const IS_CHECKOUT = existsSync(join(ROOT, "loaders", "pool.ts"));
const FOLDER = join(ROOT, ".cache", "code");

/** The packages with the most files, and those that every command needs. The others load from where they lie. */
const BUNDLED =
  /^(zod|apache-arrow|flatbuffers|tslib|json-with-bigint|yaml|commander|luxon|papaparse|fflate|simple-statistics|suncalc|pure-rand|fastest-levenshtein)(\/|$)/;
/** Lets the CommonJS packages among those reach Node's own modules. */
const REQUIRE = 'import {createRequire as requireAt} from "node:module"; const require = requireAt(import.meta.url);';
/**
 * A command that is still running may yet ask for a part of an earlier bundle, so a part goes only
 * once it is this much older than the bundle that is replaced.
 */
const KEEP_PARTS_MS = 3_600_000;
/** A file's clock may lag ours by this much. */
const CLOCK_SLACK_MS = 1000;

/** @type {Map<string, SourceMap>} */
const maps = new Map();

/** @type {import("esbuild").Plugin} */
const keepPlaces = {
  name: "keep places",
  setup(builder) {
    // Some loaders use the pages' own code, which names some packages as Framework does.
    builder.onResolve({filter: /^[^./]/}, ({path, kind}) =>
      kind === "entry-point" || BUNDLED.test(path) ? undefined : {path: path.replace(/^npm:/, ""), external: true}
    );
    // Zod's messages in other languages are half of its code.
    builder.onLoad({filter: /zod.v4.locales.index\.js$/}, () => ({contents: 'export {default as en} from "./en.js";'}));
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
  const outfile = join(FOLDER, createHash("sha256").update(entry).digest("hex").slice(0, 16), "entry.mjs");
  try {
    if (!isFresh(outfile)) await bundle(entry, outfile);
  } catch (error) {
    if (!error.syscall) throw error;
    // tsx does without a folder to write to.
    (await import("tsx/esm/api")).register();
    return import(pathToFileURL(entry).href);
  }
  Error.prepareStackTrace = stackInSource;
  return import(pathToFileURL(outfile).href);
}

/**
 * A stack trace with the places in the source. Node's own support reads all maps at the start, which is slow.
 *
 * @param {Error} error
 * @param {NodeJS.CallSite[]} calls
 * @returns {string}
 */
function stackInSource(error, calls) {
  const lines = calls.map((call) => {
    const [url, line, column] = [call.getFileName(), call.getLineNumber(), call.getColumnNumber()];
    const path = url?.startsWith(pathToFileURL(FOLDER).href) && fileURLToPath(url);
    const place = path && mapOf(path)?.findEntry(line - 1, column - 1);
    if (!place?.originalSource) return String(call);
    const source = `${resolve(dirname(path), place.originalSource)}:${place.originalLine + 1}:${place.originalColumn + 1}`;
    return String(call).replace(`${url}:${line}:${column}`, () => source);
  });
  return [Error.prototype.toString.call(error), ...lines].join("\n    at ");
}

/**
 * @param {string} path
 * @returns {SourceMap | undefined}
 */
function mapOf(path) {
  if (!maps.has(path) && existsSync(`${path}.map`))
    maps.set(path, new SourceMap(JSON.parse(readFileSync(`${path}.map`, "utf8"))));
  return maps.get(path);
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
 * What the entry imports only when it is needed becomes a part of its own, named after its content.
 *
 * @param {string} entry
 * @param {string} outfile
 * @returns {Promise<void>}
 */
async function bundle(entry, outfile) {
  const begunMs = Date.now();
  const {build} = await import("esbuild");
  const {outputFiles, metafile} = await build({
    entryPoints: {entry},
    absWorkingDir: ROOT,
    outdir: dirname(outfile),
    outExtension: {".js": ".mjs"},
    splitting: true,
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    platform: "node",
    logLevel: "silent",
    sourcemap: "external",
    sourcesContent: false,
    // The first line is filled in below, so that the source map's line numbers hold.
    banner: {js: `//\n${REQUIRE}`},
    plugins: [keepPlaces]
  });
  const header = `//${JSON.stringify({begunMs, files: Object.keys(metafile.inputs)})}`;
  mkdirSync(dirname(outfile), {recursive: true});
  const earlierMs = statSync(outfile, {throwIfNoEntry: false})?.mtimeMs;
  // The entry comes last, so that whoever finds it finds its parts too.
  const main = outputFiles.find(({path}) => basename(path) === basename(outfile));
  for (const part of outputFiles) if (part !== main) writeWhole(part.path, part.contents);
  writeWhole(outfile, header + main.text.slice("//".length));
  for (const name of readdirSync(dirname(outfile))) {
    const path = join(dirname(outfile), name);
    const writtenMs = statSync(path, {throwIfNoEntry: false})?.mtimeMs;
    if (writtenMs < earlierMs - KEEP_PARTS_MS) rmSync(path, {force: true});
  }
}

/**
 * @param {string} path
 * @param {string | Uint8Array} content
 * @returns {void}
 */
function writeWhole(path, content) {
  const partial = `${path}.${randomUUID()}`;
  writeFileSync(partial, content);
  renameSync(partial, path);
}
