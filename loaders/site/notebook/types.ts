// The source files from which the editor's help takes its types and comments.
import {relative, resolve, sep} from "node:path";
import ts from "typescript";
import {CELL_NAMES, OPTIONS, type Sources} from "../../../src/components/notebook/help/service.js";

/** Some packages name Node's types, which are large and of no use in a browser. */
const LEFT_OUT = /\/node_modules\/(@types\/node|undici-types)\//;

export function sourcesForHelp(importable: Record<string, string>): Sources {
  const pathOf = (file: string): string =>
    `/${relative(".", file).replaceAll(sep, "/")}`
      .replace(/^\/src\/lib\//, "/lib/")
      .replace(/^.*?\/node_modules\//, "/node_modules/");
  const host = ts.createCompilerHost(OPTIONS);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  const cache = ts.createModuleResolutionCache(resolve(), (name) => name, OPTIONS);
  const find = (specifier: string, from: string): ts.ResolvedModuleWithFailedLookupLocations =>
    ts.resolveModuleName(specifier, from, OPTIONS, host, cache);

  const imports: Sources["imports"] = {"": {}};
  const roots = [`.${CELL_NAMES}`, "src/components/modules.d.ts"].map((file) => resolve(file));
  for (const [name, specifier] of Object.entries({...importable, sunshift: "./lib/index.js"})) {
    const file = find(specifier, resolve("index.ts")).resolvedModule?.resolvedFileName;
    if (file) imports[""][name] = pathOf(file);
    if (file) roots.push(file);
  }
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({text}) => {
      const found = find(text, from);
      if (found.resolvedModule) (imports[pathOf(from)] ??= {})[text] = pathOf(found.resolvedModule.resolvedFileName);
      return found;
    });

  const files = ts
    .createProgram(roots, OPTIONS, host)
    .getSourceFiles()
    .map(({fileName, text}) => [pathOf(fileName), text] as const)
    .filter(([path]) => !LEFT_OUT.test(path));
  return {files: Object.fromEntries(files), imports, roots: roots.slice(0, 2).map(pathOf)};
}
