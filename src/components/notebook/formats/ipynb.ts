// A notebook as a Jupyter file for Deno's kernel, and back. Jupyter runs cells from top to bottom and has no live
// values, so cells are sorted and rewritten. Each keeps its own source in its metadata, for the way back.
import type {CallExpression} from "acorn";
import {simple} from "acorn-walk";
import {z} from "zod";
import {check} from "../../../lib/validation/check.js";
import {InputError, quote} from "../../../lib/validation/input-error.js";
import {IMPORT_MODULE} from "../code/compile.js";
import {outsideNames, withNeeds} from "../code/graph.js";
import {asDisplayCall, showingLastValue} from "../code/last-value.js";
import {edited, importAsCall, importsOf, parseCode, type Edit, type ParsedCode} from "../code/parse.js";
import {rewritten} from "../code/prose.js";
import {
  cellSchema,
  checkVersion,
  NOTEBOOK_VERSION,
  STUDY_NAMES,
  type CellData,
  type NotebookWithFiles,
  type StudyName
} from "../document.js";
import type {Snapshot} from "../messages.js";
import {filesIn, setupCode, type Luggage} from "./jupyter-setup.js";

const text = z.union([z.string(), z.array(z.string()).transform((lines) => lines.join(""))]);

const fileSchema = z.object({
  nbformat: z.literal(4),
  metadata: z.object({
    kernelspec: z.object({language: z.string().optional()}).optional(),
    sunshift: z.object({version: z.unknown(), name: z.string(), study: z.enum(STUDY_NAMES)}).optional()
  }),
  cells: z.array(
    z.object({
      cell_type: z.string(),
      source: text,
      metadata: z
        .object({
          sunshift: z
            .object({
              setup: z.boolean().optional(),
              /** The cell as it was, and where it stood. */
              cell: cellSchema.optional(),
              index: z.int().optional(),
              /** What was written for Jupyter, and where. */
              written: z.string().optional(),
              writtenAt: z.int().optional()
            })
            .optional()
        })
        .default({})
    })
  )
});
type JupyterCell = z.infer<typeof fileSchema>["cells"][number];

/** `snapshots` has one for each cell that has run, by its index. */
export function toIpynb(notebook: NotebookWithFiles, snapshots: (Snapshot | undefined)[], luggage: Luggage): string {
  const {name, study, cells} = notebook;
  const setup = {
    ...codeCell("setup", setupCode(notebook, outsideNames(cells), luggage)),
    metadata: {jupyter: {source_hidden: true}, sunshift: {setup: true}}
  };
  const own = withNeeds(cells, cells).map((cell, writtenAt) => {
    const index = cells.indexOf(cell);
    const snapshot = snapshots[index];
    const id = `cell-${index + 1}`;
    const written = cell.kind === "md" ? proseFor(cell, snapshot) : codeFor(cell, snapshot);
    const metadata = {sunshift: {cell, index, written, writtenAt}};
    if (cell.kind === "md") return {cell_type: "markdown", id, source: linesOf(written), metadata};
    return {...codeCell(id, written, snapshot?.html), metadata};
  });
  const metadata = {
    kernelspec: {name: "deno", display_name: "Deno", language: "typescript"},
    language_info: {name: "typescript", file_extension: ".ts", mimetype: "text/x.typescript"},
    sunshift: {version: NOTEBOOK_VERSION, name, study}
  };
  return `${JSON.stringify({nbformat: 4, nbformat_minor: 5, metadata, cells: [setup, ...own]}, null, 1)}\n`;
}

function codeCell(id: string, source: string, html?: string): object {
  const data = {"text/html": `<div class="sunshift">${html}</div>`};
  const outputs = html ? [{output_type: "display_data", data, metadata: {}}] : [];
  return {cell_type: "code", id, source: linesOf(source), execution_count: null, outputs};
}

function linesOf(source: string): string[] {
  return source.split(/(?<=\n)/);
}

/** Live values become the text that they show now. */
function proseFor({source}: CellData, snapshot?: Snapshot): string {
  const texts = [...(snapshot?.texts ?? [])];
  const asText = (value: string): string => value.replace(/[\\`*_[\]<>&$|#]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return rewritten(source, ({type, raw}) => (type === "value" ? asText(texts.shift() ?? raw) : undefined));
}

function codeFor(cell: CellData, snapshot?: Snapshot): string {
  const source = showingLastValue(cell, asDisplayCall);
  try {
    // Deno reads TypeScript, but the edits need JavaScript's positions, so the types go only where there are edits.
    const parsed = parseCode(source, cell.kind);
    const imports = importsOf(parsed).map((node) => ({...node, text: importAsCall(node, IMPORT_MODULE)}));
    const edits = [...imports, ...frozenViews(parsed, snapshot)];
    const code = edits.length > 0 ? edited(parsed.code, edits) : source;
    const displaysItself = parsed.references.some(({name}) => name === "display" || name === "view");
    if (parsed.expression && !displaysItself) return `void ${asDisplayCall(code)}`;
    // Jupyter would print the value of the last statement.
    const last = parsed.body.type === "Program" ? parsed.body.body.at(-1) : parsed.body;
    return !last || last.type.endsWith("Declaration") ? code : `${code}\nvoid 0;`;
  } catch {
    return source;
  }
}

/** Jupyter cannot follow an input, so each `view(…)` becomes the value that it has now. */
function frozenViews({body}: ParsedCode, snapshot?: Snapshot): Edit[] {
  const calls: CallExpression[] = [];
  simple(body, {
    CallExpression: (node) =>
      void (node.callee.type === "Identifier" && node.callee.name === "view" && calls.push(node))
  });
  const values = snapshot?.views ?? [];
  if (calls.length !== values.length) return [];
  return calls.flatMap(({start, end}, index) =>
    values[index] === null ? [] : {start, end, text: `(${values[index]})`}
  );
}

/** Opens any Jupyter notebook in JavaScript or TypeScript. `fallback` gives the name and study if it states none. */
export function fromIpynb(json: string, fallback: {name: string; study: StudyName}): NotebookWithFiles {
  const {metadata, cells} = check(fileSchema, JSON.parse(json.replace(/^\uFEFF/, "")), "the Jupyter notebook");
  if (metadata.sunshift) checkVersion(metadata.sunshift.version);
  const {language = "typescript"} = metadata.kernelspec ?? {};
  if (!/^(java|type)script$/i.test(language))
    throw new InputError(`its cells are in ${quote(language)}, and only JavaScript and TypeScript run here`);

  const isSetup = (cell: JupyterCell): boolean => cell.metadata.sunshift?.setup ?? false;
  const {name, study} = metadata.sunshift ?? fallback;
  return {
    name,
    study,
    cells: inOwnOrder(cells.filter((cell) => !isSetup(cell))).map(ownCell),
    files: cells.filter(isSetup).flatMap(({source}) => filesIn(source))
  };
}

/** Undoes the sorting for Jupyter, unless the reader has moved cells there. A new cell follows the one before it. */
function inOwnOrder(cells: JupyterCell[]): JupyterCell[] {
  const places = cells.flatMap(({metadata}) => metadata.sunshift?.writtenAt ?? []);
  if (places.some((place, at) => place < places[at - 1])) return cells;
  let index = -1;
  const indices = new Map(cells.map((cell) => [cell, (index = cell.metadata.sunshift?.index ?? index)]));
  return cells.toSorted((a, b) => indices.get(a)! - indices.get(b)!);
}

function ownCell({cell_type: type, source, metadata: {sunshift: was}}: JupyterCell): CellData {
  const isCode = type === "code";
  if (was?.cell && was.written === source && isCode === (was.cell.kind !== "md")) return was.cell;
  if (!isCode) return {kind: "md", source};
  const restored = source
    .replace(/^void display\(await \(\n([^]*)\n\)\);$/, "$1")
    .replace(/\nvoid 0;$/, "")
    .replace(new RegExp(`const (\\w+|\\{[^}]*\\}) = await ${IMPORT_MODULE}\\(("[^"]*")\\);`, "g"), asImport);
  return {kind: "ts", source: restored};
}

function asImport(_: string, target: string, specifier: string): string {
  return `import ${target.startsWith("{") ? target.replaceAll(":", " as") : `* as ${target}`} from ${specifier};`;
}
