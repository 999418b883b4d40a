import {spawnSync} from "node:child_process";
import {mkdirSync, readFileSync, writeFileSync} from "node:fs";
import {createRequire} from "node:module";
import {join} from "node:path";
import {expect, test} from "vitest";
import {run, scratch} from "../support/command.js";
import {cellProblems, dropFile, expectShown, idle, METER, press, write, YEAR} from "../support/notebook.js";
import {download, useSite} from "../support/site.js";

const open = useSite();
const DENO = createRequire(import.meta.url).resolve("deno/bin.cjs");
const PYTHON = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import nbclient"]).status === 0);

const EXECUTE = `
import sys, nbclient, nbformat
notebook = nbformat.read(sys.argv[1], as_version=4)
nbformat.validate(notebook)
for cell in notebook.cells:
    if cell.cell_type == "code": cell.outputs = []
nbclient.NotebookClient(notebook, timeout=200, startup_timeout=120).execute()
nbformat.write(notebook, sys.argv[1])`;

/** Runs a notebook in Jupyter with Deno's kernel, in an empty folder. Returns the file that this leaves. */
async function runInJupyter(bytes) {
  const folder = scratch();
  const kernel = join(folder, "kernels", "deno");
  mkdirSync(kernel, {recursive: true});
  const argv = [process.execPath, DENO, "jupyter", "--kernel", "--conn", "{connection_file}"];
  writeFileSync(join(kernel, "kernel.json"), JSON.stringify({argv, display_name: "Deno", language: "typescript"}));
  const path = join(folder, "mine.ipynb");
  writeFileSync(path, bytes);
  const env = {JUPYTER_PATH: folder, DENO_DIR: folder, DENO_NO_UPDATE_CHECK: "1"};
  const {status, stderr} = await run(PYTHON, ["-c", EXECUTE, path], {cwd: folder, env});
  expect(status, stderr.slice(-3000)).toBe(0);
  return readFileSync(path);
}

const shownIn = (file, type) =>
  JSON.parse(file).cells.flatMap(({outputs = []}) =>
    outputs.flatMap(({data}) => [data?.[type] ?? []].flat().join("") || [])
  );

test("a saved notebook runs in Jupyter with Deno's kernel, shows its charts, and comes back", async (context) => {
  context.skip(!PYTHON && !process.env.CI, "needs Python with nbclient (python3-nbclient in Debian)");
  const {page} = await open("manual/tutorial.html");
  await dropFile(page, "meter.csv", METER);
  await press(page, "Add code");
  await write(page, `const [year] = (await sunshift.runScenario(${YEAR})).results;`);
  await write(page, "`The year costs ${euro(year.costEur, 2)}.`");
  await expectShown(page, "The year costs");
  await idle(page);
  const saved = await download(page, "Save for Jupyter");
  const [sentence] = /The year costs [^<]+/.exec(shownIn(Buffer.from(saved), "text/html").join());

  const executed = await runInJupyter(saved);
  const markup = shownIn(executed, "text/html");
  expect(markup.join()).toContain(sentence);
  expect(markup.filter((one) => /<svg.*<path/s.test(one))).toHaveLength(2);
  expect(shownIn(executed, "image/svg+xml")).toEqual([expect.stringContaining("Battery, kWh")]);

  const file = {name: "mine.ipynb", mimeType: "application/json", buffer: executed};
  await page.locator("[type=file]").first().setInputFiles(file);
  await press(page, "Run this code");
  await expectShown(page, sentence);
  await idle(page);
  expect(await cellProblems(page)).toEqual([]);
});

test("a figure's notebook draws the figure in Jupyter, with the reader's settings", async (context) => {
  context.skip(!PYTHON && !process.env.CI, "needs Python with nbclient (python3-nbclient in Debian)");
  const {page} = await open("notebook.html#figure=twente/results/flows&pv=3100");
  await expectShown(page, "Computed by Sunshift");
  await idle(page);
  const saved = await download(page, "Save for Jupyter");
  const titleIn = (file) => /<strong>(.*?)<\/strong>.*<svg/s.exec(shownIn(file, "text/html").at(-1))[1];
  const plain = (text) => text.replace(/&nbsp;|&#160;/g, " ");
  expect(plain(titleIn(await runInJupyter(saved)))).toBe(plain(titleIn(Buffer.from(saved))));
});
