import fc from "fast-check";
import {expect, test} from "vitest";
import {fromFragment, toFragment} from "../../src/components/notebook/formats/link.js";
import {fromIpynb, toIpynb} from "../../src/components/notebook/formats/ipynb.js";
import {fromPage, toPage} from "../../src/components/notebook/formats/page.js";

const FALLBACK = {name: "Unnamed", study: "utrecht"};
const NO_LUGGAGE = {assets: {}, addresses: {}};
const js = (source) => ({kind: "js", source});
const md = (source) => ({kind: "md", source});
const notebookOf = (cells, files = []) => ({name: 'A "name": <b>', study: "delft", cells, files});

const CELLS = [
  md("It costs $5 or $6, and $x^2$ is ${square}.\n\n$$\\frac{a}{b}$$\n\n```js\nshown, not run\n```"),
  md("A second text, with `${no value}`."),
  js("square + 1"),
  {kind: "ts", source: "const square: number = side ** 2;", folded: true},
  js('import {decimal as format} from "../components/kit.js";\nconst side = view(Inputs.range([0, 9]));'),
  js(""),
  js("const a = `é ${1}`;\n\n// ```js\n```\n"),
  js("<!-- The notebook's cells -->")
];

test("any cells survive a link, a Framework page and Jupyter", () => {
  const lines = fc.constantFrom("", "a", "```", "```js", "$x$", "${a}", "\\", "`", "# b", "---", "<!-- c -->", " é ");
  const source = fc.array(lines, {maxLength: 5}).map((chosen) => chosen.join("\n"));
  const cells = fc.array(fc.record({kind: fc.constantFrom("js", "ts", "md"), source}), {maxLength: 5});
  const survives = (cells) => {
    const {files, ...notebook} = notebookOf(cells);
    expect(fromFragment(toFragment(notebook), "twente")).toEqual(notebook);
    expect(fromPage(toPage({...notebook, files}).replaceAll("\n", "\r\n"), FALLBACK)).toEqual(notebook);
    expect(fromIpynb(toIpynb({...notebook, files}, [], NO_LUGGAGE), FALLBACK)).toEqual({...notebook, files});
  };
  survives(CELLS);
  fc.assert(fc.property(cells, survives), {seed: 1, numRuns: 200});
});

test("a Framework page gets TeX as Framework writes it, and only the names that its cells lack", () => {
  const page = toPage(notebookOf([...CELLS, js("Plot.plot({width}); const rows = d3.range(side);")]));
  expect(page).toContain("It costs $5 or $6, and ${tex`x^2`} is ${square}.");
  expect(page).toContain("```js run=false\nshown, not run");
  expect(page).toContain("const {Plot, d3} = await openScope(");
});

test("a page that was written by hand opens too", () => {
  const page = "\uFEFF# Mine\n\n```js\nconst a = 1;\n```\n\nSee:\n\n```sh\nls\n```\n\n```tex\nx\n```\n";
  expect(fromPage(page, FALLBACK)).toEqual({
    name: "Mine",
    study: "utrecht",
    cells: [md("# Mine"), {...js("const a = 1;"), folded: true}, md("See:\n\n```sh\nls\n```"), md("$$x$$")]
  });
});

test("Jupyter gets each cell after those that it needs, with the values that inputs and texts have now", () => {
  const snapshots = [{html: "", texts: ["<9>"], views: []}, , , , {html: "<p>3</p>", texts: [], views: ["3"]}]; // eslint-disable-line no-sparse-arrays
  const [, ...cells] = JSON.parse(toIpynb(notebookOf(CELLS.slice(0, 5)), snapshots, NO_LUGGAGE)).cells;
  expect(cells.map(({source}) => source.join(""))).toEqual([
    'const {decimal: format} = await importModule("../components/kit.js");\nconst side = (3);',
    CELLS[3].source,
    CELLS[0].source.replace("${square}", "&#60;9&#62;"),
    CELLS[1].source,
    "void display(await (\nsquare + 1\n));"
  ]);
  expect(cells[0].outputs[0].data["text/html"]).toContain("<p>3</p>");
});

test("what was changed or added in Jupyter comes back, with the notebook's files", () => {
  const files = [{name: 'a "b".csv', bytes: Uint8Array.of(0, 200, 10), uses: {x: "load"}}];
  const file = JSON.parse(toIpynb(notebookOf(CELLS.slice(2, 5), files), [], NO_LUGGAGE));
  for (const cell of file.cells.slice(1)) cell.source = cell.source.join("").replace("+ 1", "+ 2").replace("9", "8");
  file.cells.push({cell_type: "markdown", source: ["new"], metadata: {}});
  const opened = fromIpynb(JSON.stringify(file), FALLBACK);
  expect(opened.files).toEqual(files);
  expect(opened.cells.map(({source}) => source)).toEqual([
    "square + 2",
    "new",
    CELLS[3].source,
    CELLS[4].source.replace("9", "8")
  ]);
});

test("a later version, and a notebook in another language, are refused by name", () => {
  expect(() => fromPage("---\nsunshiftNotebook: 3\n---\n", FALLBACK)).toThrow("version is 3");
  const python = {nbformat: 4, metadata: {kernelspec: {language: "python"}}, cells: []};
  expect(() => fromIpynb(JSON.stringify(python), FALLBACK)).toThrow('"python"');
});
