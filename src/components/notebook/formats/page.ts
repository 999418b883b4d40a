// A notebook as an Observable Framework page, and any such page as a notebook.
import {outsideNames} from "../code/graph.js";
import {asDisplayCall, showingLastValue, withoutDisplayCall} from "../code/last-value.js";
import {rewritten, type Piece} from "../code/prose.js";
import {
  checkNotebook,
  checkVersion,
  NOTEBOOK_VERSION,
  type CellData,
  type Notebook,
  type NotebookWithFiles,
  type StudyName
} from "../document.js";
import {FRAMEWORK_NAMES} from "../names.js";

/** What stands before this line sets up the page, and is no cell. */
const OWN_CELLS = "<!-- The notebook's cells -->";
/** Two Markdown cells in a row would otherwise read as one. */
const [PROSE, END_OF_PROSE] = ["<!-- Markdown cell -->", "<!-- End of the cell -->"];

const CELL = new RegExp(
  [
    `^${PROSE}\\n\\n(?<prose>[^]*?)\\n\\n${END_OF_PROSE}$`,
    /^(?<fence>`{3,})(?<info>[^`\n]*)\n(?:(?<code>[^]*?)\n)??\k<fence>$/.source
  ].join("|"),
  "gm"
);
const FRONT_MATTER = /^---\n([^]*?)\n---\n/;

/** A page to save in a folder under `src`, with the notebook's files beside it. */
export function toPage(notebook: NotebookWithFiles): string {
  const {name, study, cells} = notebook;
  const hasTitle = cells.some(({kind, source}) => kind === "md" && /^# /m.test(source));
  return [
    `---\nsunshiftNotebook: ${NOTEBOOK_VERSION}\ntitle: ${JSON.stringify(name)}\nstudy: ${study}\n---`,
    `<!-- Save this file in src/${study} of a Sunshift checkout, and run npm start. -->`,
    ...(hasTitle ? [] : [`# ${name.replace(/[^\p{L}\p{N} ]/gu, (sign) => `&#${sign.codePointAt(0)};`)}`]),
    fenced(opening(notebook), "js"),
    OWN_CELLS,
    ...cells.map(({kind, source, folded}) =>
      kind === "md"
        ? proseOf(source)
        : fenced(showingLastValue({kind, source}, asDisplayCall), folded ? kind : `${kind} echo`)
    )
  ]
    .map((block) => `${block}\n`)
    .join("\n");
}

function opening({study, cells, files}: NotebookWithFiles): string {
  const attached = files.map(({name}) => `FileAttachment(${JSON.stringify(`./${name}`)})`);
  const names = outsideNames(cells).filter((name) => !FRAMEWORK_NAMES.includes(name));
  return [
    'import {openScope} from "../components/notebook/scope.js";',
    "",
    `const {${names.join(", ")}} = await openScope(`,
    `  ${JSON.stringify(names)},`,
    `  {study: "${study}", files: [${attached.join(", ")}]}`,
    ");"
  ].join("\n");
}

function fenced(code: string, info: string): string {
  const fence = "`".repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({length}) => length)) + 1);
  return `${fence}${info}\n${code}\n${fence}`;
}

const TEX_TAGS: Partial<Record<Piece["type"], string>> = {tex: "tex", "display-tex": "tex.block"};

/** Framework writes TeX as a live value, and would run a block of code that the prose only shows. */
function proseOf(source: string): string {
  const shown = rewritten(source, ({type, content}) =>
    type === "text" ? content.replace(/^(```+(?:js|ts|tex|html|svg))$/gm, "$1 run=false") : undefined
  );
  const withTags = rewritten(shown, ({type, content}) =>
    TEX_TAGS[type] && !/`|\$\{/.test(content) ? `\${${TEX_TAGS[type]}\`${content}\`}` : undefined
  );
  // A lone backtick in the text would pair with that of a tag, and turn what lies between them into code.
  const prose = sourceOf(withTags) === sourceOf(shown) ? withTags : shown;
  return [PROSE, prose, END_OF_PROSE].join("\n\n");
}

function sourceOf(prose: string): string {
  return rewritten(prose, ({type, content}) => {
    if (type === "text") return content.replace(/^(```+\w+) run=false$/gm, "$1");
    const [, block, tex] = (type === "value" && /^tex(\.block)?`([^`$]+)`$/.exec(content)) || [];
    if (block) return `$$${tex}$$`;
    return tex && !/^[\s{]|\s$|\n/.test(tex) ? `$${tex}$` : undefined;
  });
}

/** `fallback` gives the name and study of a page that states none. */
export function fromPage(page: string, fallback: {name: string; study: StudyName}): Notebook {
  const text = page.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const [head = "", matter = ""] = FRONT_MATTER.exec(text) ?? [];
  const field = (name: string): string | undefined => new RegExp(`^${name}: *(.*?) *$`, "m").exec(matter)?.[1];
  const version = field("sunshiftNotebook");
  if (version !== undefined) checkVersion(Number(version));

  const mark = text.indexOf(OWN_CELLS);
  const body = text.slice(mark < 0 ? head.length : mark + OWN_CELLS.length);
  const title = field("title") ?? /^# (.+)$/m.exec(text)?.[1] ?? fallback.name;
  return checkNotebook({
    name: /^"(?:[^"\\]|\\["\\/bfnrtu])*"$/.test(title) ? (JSON.parse(title) as string) : title,
    // Version 1 named its study only in the code that opens it.
    study: field("study") ?? /data\/(\w+)\.zip/.exec(text.slice(0, Math.max(0, mark)))?.[1] ?? fallback.study,
    cells: cellsOf(body)
  });
}

/** The blocks that Framework runs become code, and whatever stands between them becomes Markdown. */
export function cellsOf(markdown: string): CellData[] {
  const cells: CellData[] = [];
  let from = 0;
  const takeProse = (end: number): void => {
    const prose = markdown.slice(from, end).trim();
    if (prose) cells.push({kind: "md", source: sourceOf(prose)});
  };
  for (const match of markdown.matchAll(CELL)) {
    const {prose, info = "", code = ""} = match.groups!;
    const [language, ...flags] = info.trim().split(/ +/);
    const isRun = !flags.includes("run=false");
    let cell: CellData;
    if (prose !== undefined) cell = {kind: "md", source: sourceOf(prose)};
    else if (isRun && language === "tex") cell = {kind: "md", source: `$$${code}$$`};
    else if (isRun && (language === "js" || language === "ts"))
      cell = {
        kind: language,
        source: withoutDisplayCall({kind: language, source: code}),
        ...(!flags.includes("echo") && {folded: true})
      };
    else continue;
    takeProse(match.index);
    cells.push(cell);
    from = match.index + match[0].length;
  }
  takeProse(markdown.length);
  return cells;
}
