// Some public types are derived from values, as `z.input<typeof schema>` is. Their fields, defaults and descriptions
// are in those values, which the compiler does not see.
import {mkdir, mkdtemp, rm} from "node:fs/promises";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {build} from "esbuild";
import {PACKAGE_ROOT} from "../../files.js";

/** The exports of some modules of the checkout, by their paths. They are bundled, so that what they share loads once. */
export async function importModules(files: string[]): Promise<Map<string, Record<string, unknown>>> {
  const contents = files.map((file, index) => `export * as module${index} from "./${file}";`).join("\n");
  // The bundle must lie in the checkout to find its packages.
  await mkdir(join(PACKAGE_ROOT, ".cache"), {recursive: true});
  const folder = await mkdtemp(join(PACKAGE_ROOT, ".cache", "values-"));
  try {
    const outfile = join(folder, "values.mjs");
    await build({
      stdin: {contents, resolveDir: PACKAGE_ROOT},
      outfile,
      bundle: true,
      format: "esm",
      packages: "external"
    });
    const bundle = (await import(pathToFileURL(outfile).href)) as Record<string, Record<string, unknown>>;
    return new Map(files.map((file, index) => [file, bundle[`module${index}`]]));
  } finally {
    await rm(folder, {recursive: true, force: true});
  }
}
