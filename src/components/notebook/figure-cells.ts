// The cells that draw one figure of the site, cut from its page.
import type {ImportDeclaration, Node, Program} from "acorn";
import {namesIn} from "./code/graph.js";
import {parseCode, textOf} from "./code/parse.js";
import type {CellData, Notebook, StudyName} from "./document.js";

const LINE_WIDTH = 120;

/** Its second cell has the imports. */
export type FigureNotebook = Notebook;

export interface Page {
  /** Such as `utrecht/results`. */
  readonly path: string;
  readonly title: string;
  readonly study: StudyName;
  readonly cells: readonly CellData[];
}

/** A top-level statement, with the comments and blank lines before it. */
interface Statement {
  readonly cell: CellData;
  readonly node: Node;
  readonly text: string;
  readonly defines: string[];
  readonly uses: string[];
}

/** A notebook for each figure of a page, by the figure's id. */
export function figuresOf(page: Page): [string, FigureNotebook][] {
  const code = page.cells.filter(({kind}) => kind === "js");
  const statements = code.flatMap(statementsOf);
  return code.flatMap((cell) => {
    const id = /\bfigure\(\{\s*id: "([\w-]+)"/.exec(cell.source)?.[1];
    return id ? [[id, notebookOf(page, id, neededBy(cell, statements))]] : [];
  });
}

function statementsOf(cell: CellData): Statement[] {
  const {body, expression} = parseCode(cell.source);
  const nodes = expression ? [body] : (body as Program).body;
  return nodes.map((node, index) => ({
    cell,
    node,
    text: cell.source.slice(nodes[index - 1]?.end ?? 0, expression ? undefined : node.end),
    ...namesIn({kind: "js", source: expression ? cell.source : textOf(cell.source, node)})
  }));
}

/** A statement that defines nothing and shows nothing may change a value, so it goes along with its cell. */
function neededBy(figure: CellData, all: Statement[]): Statement[] {
  const needed = new Set(all.filter(({cell}) => cell === figure));
  for (const {cell, node, uses} of needed) {
    for (const other of all) {
      const isEffect = other.defines.length === 0 && !other.uses.includes("display");
      const changesIt = isEffect && (isImport(node) ? false : other.cell === cell || changes(other, needed));
      if (changesIt || other.defines.some((name) => uses.includes(name))) needed.add(other);
    }
  }
  return all.filter((statement) => needed.has(statement));
}

/** Whether a statement calls a method of a value that is needed, as in `progress.start(files)`. */
function changes({text, node}: Statement, needed: Set<Statement>): boolean {
  const target = node.type === "ExpressionStatement" && /^\s*(\w+)\.\w+\(/.exec(text)?.[1];
  return [...needed].some((one) => !isImport(one.node) && one.defines.some((name) => name === target));
}

function isImport(node: Node): node is ImportDeclaration {
  return node.type === "ImportDeclaration";
}

function notebookOf({path, title, study}: Page, id: string, needed: Statement[]): FigureNotebook {
  const used = new Set(needed.flatMap(({uses}) => uses));
  const imports = needed.flatMap(({cell, node}) => (isImport(node) ? importOf(cell.source, node, used) : []));
  const others = needed.filter(({node}) => !isImport(node));
  const cells = [...new Set(others.map(({cell}) => cell))].map((cell) => {
    const texts = others.filter((statement) => statement.cell === cell).map(({text}) => text);
    return {kind: "js" as const, source: texts.join("").trim()};
  });
  const opening = `These cells draw the figure “${id}” of the page [${title}](./${path}.html#${id}), with your settings.`;
  return {
    name: `${title}, figure “${id}”`,
    study,
    cells: [
      {kind: "md", source: `${opening} Change any of them, and press Shift-Enter.`},
      {kind: "js", source: imports.join("\n")},
      ...cells.map(({kind, source}) => ({kind, source: source.replace(/(FileAttachment\(")(\.\/)?data/g, "$1../data")}))
    ]
  };
}

/** The import of only the names that are used, as from a page in a study's folder. */
function importOf(source: string, node: ImportDeclaration, used: Set<string>): string {
  const from = JSON.stringify(String(node.source.value).replace(/^\.\//, "../"));
  const names = node.specifiers.filter(({local}) => used.has(local.name)).map((name) => textOf(source, name));
  const isWhole = node.specifiers[0].type !== "ImportSpecifier";
  return `import ${isWhole ? names[0] : braced(names, `import  from ${from};`.length)} from ${from};`;
}

/** On one line if that fits beside `besides` other characters. */
function braced(items: string[], besides: number): string {
  const line = `{${items.join(", ")}}`;
  return line.length + besides <= LINE_WIDTH ? line : `{\n  ${items.join(",\n  ")}\n}`;
}

/** The settings join the imports, which every control waits for. */
export function withSettings(notebook: FigureNotebook, settings: Record<string, string>): Notebook {
  const entries = Object.entries(settings).map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  if (entries.length === 0 || !notebook.cells.some(({source}) => source.includes("view("))) return notebook;
  const source = [
    notebook.cells[1].source,
    'import {useSettings} from "../components/link.js";',
    "",
    "// The values that the controls start with, as you left them on the page.",
    `useSettings(${braced(entries, "useSettings();".length)});`
  ].join("\n");
  return {...notebook, cells: notebook.cells.with(1, {kind: "js", source})};
}
