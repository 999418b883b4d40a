// `npm run fit -- DIR`: refits the generators to the publishers' files in DIR and rewrites lib/profiles/fitted.
import {join} from "node:path";
import {format, resolveConfig} from "prettier";
import {PACKAGE_ROOT, writeAtomically} from "../files.js";
import {dataFolder} from "../sources.js";
import {fitAll} from "./models.js";

for (const {file, constant, type, typeFrom, models} of await fitAll(dataFolder(process.argv[2]))) {
  const path = join(PACKAGE_ROOT, "lib", "profiles", "fitted", `${file}.ts`);
  const names = Object.keys(models).map((name) => `"${name}"`);
  // One line for each field keeps the tables from drowning the few numbers a reader looks for.
  const fields = (model: unknown): string =>
    Object.entries(model as object)
      .map(
        ([key, value]) =>
          `${Array.isArray(value) && Array.isArray(value[0]) ? "// prettier-ignore\n" : ""}${key}: ${JSON.stringify(value)}`
      )
      .join(",\n");
  const code = `// Written by \`npm run fit\`; do not edit. docs/inputs.md gives the method and the credits.
    import type {${type}} from "../${typeFrom}.js";

    export const ${constant}: Readonly<Record<${names.join(" | ")}, ${type}>> = {
      ${Object.entries(models)
        .map(([name, model]) => `${name}: {\n${fields(model)}}`)
        .join(",\n")}
    };`;
  await writeAtomically(path, await format(code, {...(await resolveConfig(path)), parser: "typescript"}));
  console.error(`wrote ${path}`);
}
