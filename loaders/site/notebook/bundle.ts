// The scripts that run outside Framework: in the sandbox, in its workers and in Jupyter. Each is one file, since it is
// handed over as text. They are made of the site's own modules, with stand-ins for the few that need a server.
import {readFileSync} from "node:fs";
import {posix, relative, resolve, sep} from "node:path";
import {build, type BuildOptions, type Plugin} from "esbuild";
import {withoutTypeScript} from "../packages.js";
import {filesIn} from "./pages.js";

const NOTEBOOK = "src/components/notebook";
const FRAMEWORK = "node_modules/@observablehq/framework/dist";
const standIn = (name: string): string => resolve(NOTEBOOK, "sandbox/stand-ins", `${name}.ts`);

/** By what is imported: a package, one of Framework's modules, or the name of a file in `src/components`. */
const REPLACED: Record<string, string> = {
  "observablehq:stdlib": standIn("stdlib"),
  "observablehq:runtime": resolve(FRAMEWORK, "client/runtime.js"),
  "npm:@observablehq/inputs": resolve(FRAMEWORK, "client/stdlib/inputs.js"),
  "idb-keyval": standIn("kept"),
  "spawn.js": standIn("spawn"),
  "wasm.js": standIn("wasm")
};

const WORKER_ADDRESS = /import\.meta\.resolve\("(\.[^"]+)"\)/g;

/** The path under `src` of the worker that a module starts. */
function workerPath(module: string, specifier: string): string {
  return posix.join(posix.dirname(relative("src", module).replaceAll(sep, "/")), specifier);
}

function workerModules(): Record<string, string> {
  const paths = filesIn("src/components", ".ts").flatMap((file) => {
    const module = `src/components/${file}`;
    return [...readFileSync(module, "utf8").matchAll(WORKER_ADDRESS)].map(([, worker]) => workerPath(module, worker));
  });
  return Object.fromEntries(paths.map((path) => [path, `./src/${path}`]));
}

/** A module that exports, under a name, a function to import each of some others. */
function registry(name: string, modules: Record<string, string>): string {
  const entries = Object.entries(modules).map(([key, path]) => `${JSON.stringify(key)}: () => import("${path}")`);
  return `export const ${name} = {${entries.join(", ")}};`;
}

function siteModules(importable: Record<string, string>, replaced: Record<string, string>): Plugin {
  const made: Record<string, string> = {
    "sunshift:modules": registry("MODULES", importable),
    "sunshift:workers": registry("WORKERS", workerModules())
  };
  return {
    name: "site",
    setup(builder) {
      builder.onResolve({filter: /^(sunshift|framework|observablehq|npm):|^idb-keyval$/}, async ({path, kind}) => {
        if (path in replaced) return {path: replaced[path]};
        if (path.startsWith("framework:")) return {path: resolve(FRAMEWORK, path.slice("framework:".length))};
        const found = path.startsWith("npm:") && (await builder.resolve(path.slice(4), {kind, resolveDir: resolve()}));
        return found && found.errors.length === 0 ? found : {path, namespace: "made"};
      });
      builder.onResolve({filter: /^\.\.?\/[./]*[\w-]+\.js$/}, ({path, resolveDir}) => {
        const name = relative("src/components", resolve(resolveDir, path));
        return name in replaced ? {path: replaced[name]} : undefined;
      });
      // Framework's files can ask for packages that this site does not have.
      builder.onLoad({filter: /./, namespace: "made"}, ({path}) => ({
        contents: made[path] ?? `throw new Error("the notebook does not have ${path}; read the file with readFile");`,
        resolveDir: resolve()
      }));
      builder.onLoad({filter: /src[/\\]components[/\\].*\.ts$/}, ({path}) => ({
        contents: readFileSync(path, "utf8").replace(WORKER_ADDRESS, (_, worker: string) =>
          JSON.stringify(workerPath(path, worker))
        ),
        loader: "ts"
      }));
    }
  };
}

async function bundled(options: BuildOptions): Promise<Uint8Array> {
  const {outputFiles} = await build({
    bundle: true,
    minify: true,
    target: "es2022",
    format: "iife",
    logLevel: "error",
    // HiGHS and TypeScript look for Node before they use its modules. Deno would pass for it.
    external: ["node:*", "fs", "path", "os", "crypto", "inspector", "perf_hooks", "source-map-support", "canvas"],
    define: {"globalThis.process": "undefined", "import.meta": '{"url": "about:blank"}'},
    ...options,
    write: false
  });
  return outputFiles[0].contents;
}

/** KaTeX's style sheet with one format of each font inside it. */
function texStyle(): Promise<Uint8Array> {
  const folder = "node_modules/katex/dist";
  const contents = readFileSync(`${folder}/katex.min.css`, "utf8").replace(
    /,url\([^)]*\.(woff|ttf)\) format\([^)]*\)/g,
    ""
  );
  return bundled({stdin: {contents, loader: "css", resolveDir: folder}, loader: {".woff2": "dataurl"}});
}

export async function notebookBundles(importable: Record<string, string>): Promise<Record<string, Uint8Array>> {
  const entry = (file: string, more: BuildOptions = {}, replaced = REPLACED): Promise<Uint8Array> =>
    bundled({
      entryPoints: [`${NOTEBOOK}/${file}`],
      plugins: [siteModules(importable, replaced), withoutTypeScript],
      ...more
    });
  const bundles = {
    "frame.js": entry("sandbox/frame-entry.ts"),
    "frame.css": entry("sandbox/frame.css"),
    "worker.js": entry("sandbox/worker-entry.ts"),
    "jupyter.js": entry(
      "sandbox/jupyter-entry.ts",
      {format: "esm"},
      {...REPLACED, "data-table.js": standIn("data-table")}
    ),
    "jupyter.css": entry("sandbox/jupyter.css"),
    "help.js": entry("help/entry.ts"),
    "tex.css": texStyle()
  };
  return Object.fromEntries(
    await Promise.all(Object.entries(bundles).map(async ([name, bytes]) => [name, await bytes] as const))
  );
}
