// Framework fetches the browser's packages from a CDN. This fills its cache from node_modules instead, so that the
// site builds with no network. It leans on the layout of that cache, which is why Framework's version is pinned.
import {cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {posix} from "node:path";
import {build, type Plugin} from "esbuild";
import {sha256} from "../files.js";

export const FRAMEWORK_CACHE = "src/.observablehq/cache";

/** What Framework's own library and a page's implicit imports ask for as `npm:name`. */
const IMPLICIT = ["d3", "d3-dsv", "@observablehq/plot", "htl", "isoformat", "katex", "apache-arrow"];
/** Also imported as `npm:name`, because Framework cannot find a package that has only a module build by its bare name. */
const MODULES_ONLY = ["@observablehq/notebook-kit"];
/** What modules import by bare name. Framework would bundle their CommonJS builds, which lose their named exports. */
const BARE = [
  ...["autocomplete", "commands", "lang-javascript", "lang-markdown", "language", "lint", "state", "view"].map(
    (name) => `@codemirror/${name}`
  ),
  ...["common", "highlight", "lr"].map((name) => `@lezer/${name}`),
  "acorn",
  "acorn-walk",
  "sucrase",
  "d3",
  "d3-sankey",
  "idb-keyval",
  "@observablehq/plot",
  "apache-arrow",
  "comlink",
  "fastest-levenshtein",
  "fflate",
  "luxon",
  "ml-levenberg-marquardt",
  "papaparse",
  "pure-rand/distribution/uniformFloat64",
  "pure-rand/generator/xoroshiro128plus",
  "simple-statistics",
  "suncalc",
  "read-excel-file/universal",
  "zod",
  "javascript-lp-solver"
];
const ASSETS = {katex: ["dist/katex.min.css", "dist/fonts"], highs: ["build/highs.wasm"]};

/** Notebook Kit would bring the whole TypeScript compiler, where the notebook only has to strip types. */
export const withoutTypeScript: Plugin = {
  name: "without TypeScript",
  setup(builder) {
    builder.onLoad({filter: /notebook-kit.*typescript\.js$/}, () => ({
      contents: "export const transpileTypeScript = null;"
    }));
  }
};

export async function providePackages(): Promise<void> {
  process.env.OBSERVABLE_TELEMETRY_DISABLE = "1";
  globalThis.fetch = (request) => {
    const url = request instanceof Request ? request.url : String(request);
    return Promise.reject(
      new Error(`the site builds offline and will not fetch ${url}; install the package and import it by its bare name`)
    );
  };

  const stampFile = `${FRAMEWORK_CACHE}/stamp`;
  const stamp = sha256(readFileSync("package-lock.json", "utf8") + readFileSync("loaders/site/packages.ts", "utf8"));
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  rmSync(FRAMEWORK_CACHE, {recursive: true, force: true});

  await Promise.all([
    ...[...IMPLICIT, ...MODULES_ONLY].map((name) =>
      bundle(name, IMPLICIT, (other) => `${folderOf("_npm", other)}/_esm.js`)
    ),
    ...BARE.map((specifier) => bundle(specifier, BARE, barePath))
  ]);
  for (const [name, paths] of Object.entries(ASSETS)) {
    for (const path of paths)
      cpSync(`node_modules/${name}/${path}`, `${folderOf("_npm", name)}/${path}`, {recursive: true});
  }
  answerUnusedLookUps();
  writeFileSync(stampFile, stamp);
}

/** Framework takes the version from the nearest manifest, and some packages have one in a subfolder. */
function folderOf(cache: "_npm" | "_node", name: string, specifier = name): string {
  const manifest = [specifier, name].map((folder) => `node_modules/${folder}/package.json`).find(existsSync)!;
  const {version} = JSON.parse(readFileSync(manifest, "utf8")) as {version: string};
  return `${FRAMEWORK_CACHE}/${cache}/${name}@${version}`;
}

function barePath(specifier: string): string {
  const [, name, subpath = "index"] = /^((?:@[^/]+\/)?[^/]+)(?:\/(.+))?$/.exec(specifier)!;
  return `${folderOf("_node", name, specifier)}/${subpath}.js`;
}

/** Bundles one package as a module. It imports its `siblings` rather than holding copies of them. */
async function bundle(specifier: string, siblings: string[], pathOf: (specifier: string) => string): Promise<void> {
  const outfile = pathOf(specifier);
  const shareSiblings: Plugin = {
    name: "siblings",
    setup(builder) {
      builder.onResolve({filter: /^[^./]/}, ({path, kind}) =>
        kind === "import-statement" && siblings.includes(path)
          ? {path: `./${posix.relative(posix.dirname(outfile), pathOf(path))}`, external: true}
          : undefined
      );
    }
  };
  await build({
    entryPoints: [specifier],
    outfile,
    bundle: true,
    format: "esm",
    minify: true,
    target: "es2022",
    plugins: [shareSiblings, withoutTypeScript]
  });
}

/** Framework looks up a version for every library it knows, used or not. An empty folder answers that. */
function answerUnusedLookUps(): void {
  const client = "node_modules/@observablehq/framework/dist/client";
  for (const file of readdirSync(client, {recursive: true, encoding: "utf8"}).filter((name) => name.endsWith(".js"))) {
    for (const [, name] of readFileSync(`${client}/${file}`, "utf8").matchAll(/"npm:((?:@[^/"]+\/)?[^/"@]+)/g)) {
      if (!IMPLICIT.includes(name)) mkdirSync(`${FRAMEWORK_CACHE}/_npm/${name}@0.0.0`, {recursive: true});
    }
  }
}
