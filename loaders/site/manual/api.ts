// What the package exports, as plain data for the reference's pages and for the tests of the doc comments.
import {join} from "node:path";
import {cached} from "../../cache.js";
import {filesUnder, PACKAGE_ROOT} from "../../files.js";
import type {Field} from "./fields.js";
import {readText, type Page} from "./pages.js";

export interface Export {
  readonly name: string;
  readonly kind: "function" | "class" | "type" | "constant";
  /** Where it is declared. */
  readonly file: string;
  readonly line: number;
  /** In TypeScript. An interface has only its fields. */
  readonly signatures: string[];
  /** In Markdown, where a link to another export is `{@link name}`. */
  readonly comment: string;
  readonly examples: string[];
  /** The parameters of a function, or the fields of a type. */
  readonly fields: Field[];
  /** The project's own types that it names and that no module exports. */
  readonly hiddenTypes: string[];
}

export interface ApiModule extends Page {
  readonly exports: Export[];
}

/** Reading takes some seconds, so the result is kept until the code changes. */
export async function readApi(): Promise<ApiModule[]> {
  const sources = [readText("package.json"), readText("package-lock.json")];
  for (const folder of ["lib", "loaders"]) {
    for (const file of await filesUnder(join(PACKAGE_ROOT, folder))) sources.push(file, readText(`${folder}/${file}`));
  }
  return cached("api", sources, async () => (await import("./reflect.js")).reflectApi());
}
