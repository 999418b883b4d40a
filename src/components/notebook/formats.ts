// A notebook is a list of cells of JavaScript. It is kept as JSON, in a link, or as a Framework page.
import {deflateSync, inflateSync, strFromU8, strToU8} from "fflate";
import {z} from "zod";
import {check} from "../../lib/validation/check.js";
import {InputError} from "../../lib/validation/input-error.js";
import {capitalised} from "../format.js";

const NOTEBOOK_VERSION = 1;
const schema = z.object({version: z.literal(NOTEBOOK_VERSION), cells: z.array(z.string())});
const OWN_CELLS = "<!-- The notebook's cells -->";

export function toJson(cells: readonly string[]): string {
  return JSON.stringify({version: NOTEBOOK_VERSION, cells});
}

export function fromJson(text: string): string[] {
  return check(schema, JSON.parse(text), "the notebook").cells;
}

export function toFragment(cells: readonly string[]): string {
  return `notebook=${encodeURIComponent(btoa(strFromU8(deflateSync(strToU8(toJson(cells))), true)))}`;
}

export function fromFragment(fragment: string): string[] | undefined {
  const packed = new URLSearchParams(fragment).get("notebook");
  return packed === null ? undefined : fromJson(strFromU8(inflateSync(strToU8(atob(packed), true))));
}

/** A page to save in a study's folder under `src`. */
export function toPage(cells: readonly string[], study: string, names: readonly string[]): string {
  const fenced = (code: string, flags: string): string => {
    const fence = "`".repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({length}) => length)) + 1);
    return `${fence}js${flags}\n${code}\n${fence}\n`;
  };
  const opening = [
    'import {openArchive} from "../components/archive.js";',
    'import {scopeOf} from "../components/notebook/scope.js";',
    "",
    `const {${names.join(", ")}} = scopeOf(await openArchive(FileAttachment("../data/${study}.zip").arrayBuffer()));`
  ];
  return [
    `---\nsunshiftNotebook: ${NOTEBOOK_VERSION}\n---\n`,
    `# My notebook on the ${capitalised(study)} study\n`,
    `<!-- Save this file in src/${study} of a Sunshift checkout, and run npm start. -->\n`,
    fenced(opening.join("\n"), ""),
    `${OWN_CELLS}\n`,
    ...cells.map((code) => fenced(code, " echo"))
  ].join("\n");
}

export function fromPage(page: string): string[] {
  const text = page.replaceAll("\r\n", "\n");
  const version = /^sunshiftNotebook: (\d+)$/m.exec(text)?.[1];
  if (version === undefined || !text.includes(OWN_CELLS))
    throw new InputError("it is not a notebook downloaded from Sunshift");
  const cells = [...text.slice(text.indexOf(OWN_CELLS)).matchAll(/^(`{3,})js.*\n([^]*?)\n\1$/gm)].map(
    ([, , code]) => code
  );
  return check(schema, {version: Number(version), cells}, "the notebook").cells;
}
