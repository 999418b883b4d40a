import {realpathSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {setTimeout} from "node:timers/promises";
import {pathToFileURL} from "node:url";
import {expect, test} from "vitest";
import {run, scratch} from "../support/command.js";

const load = (folder) => run(process.execPath, ["loaders/site/run.js", join(folder, "entry.ts")]);

test("a data loader runs as it now is, after an edit to a file that it imports", async () => {
  const folder = scratch({
    "entry.ts": 'import {kw} from "./part.js"; console.log(kw, import.meta.url);',
    "part.ts": "export const kw: number = 1;"
  });
  // Files that have only just been written are never taken from the cache.
  await setTimeout(1100);
  const address = pathToFileURL(realpathSync(join(folder, "entry.ts")));
  expect((await load(folder)).stdout).toBe(`1 ${address}\n`);
  writeFileSync(join(folder, "part.ts"), "export const kw: number = 2;");
  expect((await load(folder)).stdout).toBe(`2 ${address}\n`);
});

test.each([
  ["an error", 'throw new Error("no sun");'],
  ["a typing slip", "const = 1;"]
])("%s is reported at its line of the source", async (_, line) => {
  const {status, stderr} = await load(scratch({"entry.ts": `type Kw = number;\n\n${line}`}));
  expect(status).toBe(1);
  expect(stderr).toContain("entry.ts:3");
});
