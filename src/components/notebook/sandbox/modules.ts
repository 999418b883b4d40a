import {transpileJavaScript} from "npm:@observablehq/notebook-kit";
import {MODULES} from "sunshift:modules";
import {InputError, quote} from "../../../lib/validation/input-error.js";

/**
 * Imports what the site's pages can import, by the same paths, and the packages that the site has. Anything else is
 * left to the network, as Notebook Kit resolves it. `library` is what `sunshift` stands for.
 */
export function importModule(specifier: string, library: unknown): Promise<unknown> {
  const name = specifier.replace(/^(\.\.?\/)+|^npm:/, "");
  if (name === "sunshift" || name === "lib/index.js") return Promise.resolve(library);
  if (Object.hasOwn(MODULES, name)) return MODULES[name]();
  if (specifier.startsWith("."))
    return Promise.reject(
      new InputError(`the notebook has no module ${quote(specifier)}; it has those that pages use`)
    );
  const {body} = transpileJavaScript(`import(${JSON.stringify(specifier)})`);
  return ((0, eval)(body) as () => Promise<unknown>)();
}
