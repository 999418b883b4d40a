import {readdirSync, readFileSync} from "node:fs";
import {expect, test} from "vitest";

const WIDTH = JSON.parse(readFileSync("package.json", "utf8")).prettier.printWidth;
const CODE_BLOCK = /^```.*\n([^]*?)^```$/gm;

// Prettier cannot hold this: its semicolon after a cell's one expression would stop Framework from showing it.
test("the code in the site's pages keeps to the project's line width, since readers see it", () => {
  const pages = readdirSync("src", {recursive: true}).filter((path) => /^[^.]+\.md$/.test(path));
  const lines = pages.flatMap((page) =>
    [...readFileSync(`src/${page}`, "utf8").matchAll(CODE_BLOCK)].flatMap(([, code]) =>
      code.split("\n").map((line) => ({page, line}))
    )
  );
  expect(lines.length).toBeGreaterThan(1000);
  expect(lines.filter(({line}) => line.length > WIDTH)).toEqual([]);
});
