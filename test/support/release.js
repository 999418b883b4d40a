import {readFileSync} from "node:fs";
import {resolve} from "node:path";

/** What the first release offered, and what its users stored. Nothing in this folder is ever brought up to date. */
const FOLDER = resolve("test/release/v1");

export const released = (name) => JSON.parse(readFileSync(resolve(FOLDER, `${name}.json`), "utf8"));
export const storedPath = (name) => resolve(FOLDER, "stored", name);
export const storedText = (name) => readFileSync(storedPath(name), "utf8");

/** What the last cell of the stored notebook shows. */
export const NOTEBOOK_RESULT = "50% true true true 0.0512";

/** The items of the first list that the second one lacks. */
export const missing = (wanted, found) => wanted.filter((item) => !found.includes(item));

/** Every field of a JSON document, with the type of its value: `results[].costEur: number`. A null has no type. */
export function fieldsOf(value, path = "") {
  if (value === null) return [path];
  if (typeof value !== "object") return [path, `${path}: ${typeof value}`];
  const parts = Array.isArray(value)
    ? value.map((item) => fieldsOf(item, `${path}[]`))
    : Object.entries(value).map(([key, item]) => fieldsOf(item, path ? `${path}.${key}` : key));
  return [...new Set([...(path ? [path] : []), ...parts.flat()])];
}

/** The flags in a command's help, as `--json`, `--out VALUE` and `--solver highs`, and the choices of its argument. */
export function flagsOf(help) {
  return help.split(/\n(?= {2}\S)/).flatMap((entry) => {
    const [, name, value] = /^ {2}(?:-\w, )?([\w-]+)( <)?/.exec(entry) ?? [];
    const listed = /choices: ("[^"]*"(?:, "[^"]*")*)/.exec(entry.replace(/\s+/g, " "))?.[1] ?? "";
    const choices = JSON.parse(`[${listed}]`).map((choice) => `${name} ${choice}`);
    return name?.startsWith("--") ? [value ? `${name} VALUE` : name, ...choices] : choices;
  });
}

/** The names of the figures in a page's source, each of which is an anchor. */
export const anchorsOf = (markdown) => [...markdown.matchAll(/figure\(\{\s*id: "([\w-]+)"/g)].map(([, id]) => id);
