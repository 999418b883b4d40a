import {readdirSync, readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {figureNotebooks, figurePages} from "../../loaders/site/notebook/pages.js";
import {compile} from "../../src/components/notebook/code/compile.js";
import {showingLastValue} from "../../src/components/notebook/code/last-value.js";
import {parseCode} from "../../src/components/notebook/code/parse.js";
import {piecesOf} from "../../src/components/notebook/code/prose.js";
import {anchorsOf} from "../support/release.js";

const compiled = (source, kind) => compile(parseCode(source, kind));

test("a compiled cell keeps its lines, and every kind of loop is checked", async () => {
  const source = `import {
  a as start
} from "x";
interface Unused {b: number}
let turns: number = start;
while (turns < 2) turns++;
do turns++; while (turns < 4);
for (;;) if (++turns > 5) break;
outer: for (let i = 0; i < 2; i++) for (;;) continue outer;
const last = "line 10"; // a comment`;
  const {body, outputs} = compiled(source, "ts");
  expect(body.split("\n")[9]).toContain("line 10");
  let checks = 0;
  const run = new Function("importModule", "sunshiftCheckLoop", `return ${body}`)(
    async () => ({a: 0}),
    () => void checks++
  );
  expect([await run(), outputs]).toEqual([{start: 0, turns: 6, last: "line 10"}, ["start", "turns", "last"]]);
  expect(checks).toBe(3 + 2 + 2 + 3 + 2);
});

test.each([
  [
    "const a: number = 1\n(a as number) > 0;\na.toFixed(\n) // why",
    "const a: number = 1\n(a as number) > 0;\n<a.toFixed(\n) // why>"
  ],
  ["const a = 1;\na;"],
  ["let a;\na = 1"],
  ["const a = 1;\ndisplay(a)"],
  ["const a = 1;\n1 +"]
])("only a value on the last line of %j is shown", (source, expected = source) => {
  expect(showingLastValue({kind: "ts", source}, (last) => `<${last}>`)).toBe(expected);
});

test.each([
  ["$5 or $6", []],
  ["\\$x$", []],
  ["$a$ and $$\nb\n$$", ["tex a", "display-tex \nb\n"]],
  ['${{a: "}"}.a} costs $${price}', ['value {a: "}"}.a', "value price"]],
  ["`${a}` and ``$b$ ` ``\n\n```\n${c}\n```\n${d}", ["value d"]]
])("the formulas and live values in %j", (source, expected) => {
  const pieces = piecesOf(source);
  expect(pieces.map(({raw}) => raw).join("")).toBe(source);
  expect(pieces.filter(({type}) => type !== "text").map(({type, content}) => `${type} ${content}`)).toEqual(expected);
});

test("every figure has cells, and the sandbox can get every data file that they name", () => {
  const notebooks = figureNotebooks(figurePages());
  const figures = readdirSync("src", {recursive: true})
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".md") && !/^(lib|\.)/.test(file))
    .flatMap((file) => anchorsOf(readFileSync(`src/${file}`, "utf8")).map((id) => `${file.slice(0, -3)}/${id}`));
  expect(Object.keys(notebooks).sort()).toEqual(figures.sort());

  const handedOver = readFileSync("src/components/notebook/site-files.ts", "utf8");
  const named = [...JSON.stringify(notebooks).matchAll(/\.\.\/data\/[\w.-]+/g)].map(([path]) => path);
  expect(named.filter((path) => !handedOver.includes(path))).toEqual([]);
});
