import {strFromU8} from "fflate";
import {expect, test} from "vitest";
import {toFragment} from "../../src/components/notebook/formats/link.js";
import {settled} from "../support/browser.js";
import {
  cellProblems,
  dropFile,
  expectShown,
  idle,
  keptCells,
  METER,
  outputs,
  press,
  shownText,
  startNew,
  write,
  YEAR
} from "../support/notebook.js";
import {download, useSite} from "../support/site.js";

const open = useSite();
const poll = (read) => expect.poll(read, {timeout: 60_000});
const sources = async (page, name) => (await keptCells(page, name)).map(({source}) => source);
const keys = async (page, ...names) => {
  for (const name of names) await page.keyboard.press(name);
};

test("an analyst writes prose, drops a file, runs a year, draws it, and carries it all through Jupyter's format", async () => {
  const {page, problems} = await open("notebook.html");
  await startNew(page, "My year");
  await write(
    page,
    "## Result\n\nThe load $E$ is ${decimal(year.results[0].demandKwh)} kWh, not ${'<b>bold</b>'}.",
    "m"
  );
  await write(page, `const year: {results: any[]; ledgers: any[]} = await sunshift.runScenario(${YEAR});`, "t");
  await poll(() => cellProblems(page)).toContainEqual(expect.stringContaining('no file "meter.csv"'));
  await dropFile(page, "meter.csv", METER);
  await write(page, "charts.powerChart(year.ledgers[0])");
  await write(page, 'FileAttachment("meter.csv").csv({typed: true})');
  await write(page, 'readFile("meter.csv")');

  const expectAll = async () => {
    await expectShown(page, "is 4,380 kWh, not <b>bold</b>.");
    await expectShown(page, "8,760 rows");
    await idle(page);
    expect(await outputs(page).locator(".prose h2, .prose .katex").count()).toBe(2);
    expect(await outputs(page).locator("svg[role=img]").count()).toBe(1);
    expect([await cellProblems(page), await problems()]).toEqual([[], []]);
  };
  await expectAll();
  // The output lies over its gap, where the reader can use it.
  await outputs(page).getByRole("searchbox").first().click();
  await page.keyboard.insertText("2023-02-28");
  await expectShown(page, "24 of 8,760 rows");

  const saved = strFromU8(await download(page, "Save as HTML"));
  expect(saved).toMatch(/4,380.*&lt;b&gt;bold.*<svg/s);
  expect(saved).not.toContain("<script");

  const buffer = Buffer.from(await download(page, "Save for Jupyter"));
  const cells = await keptCells(page, "My year");
  await press(page, "Delete");
  await page.getByText("is deleted").waitFor();
  await page.locator("[type=file]").first().setInputFiles({name: "mine.ipynb", mimeType: "application/json", buffer});
  await press(page, "Run this code");
  await expectAll();
  expect(await keptCells(page, "My year")).toEqual(cells);

  await page.reload();
  await expectAll();
});

test("Stop ends a long run and an endless loop, while the page keeps answering and loses nothing", async () => {
  const {page} = await open("notebook.html");
  await startNew(page, "Long");
  await write(page, 'const kept = "still here";');
  const scenario = YEAR.replace('{file: "meter.csv"}', "0.5");
  await write(page, `await workers.sweep(${scenario}, {parameters: {load: {from: 0, to: 1, steps: 10000}}})`);
  await page.locator(".cell progress[value]").waitFor();
  await write(page, "`${kept} while it runs`");
  await expectShown(page, "still here while it runs");
  await press(page, "Stop");
  await idle(page);
  expect(await cellProblems(page)).toEqual([expect.stringContaining("Stopped")]);
  expect(await shownText(page)).toContain("still here");

  await page.locator(".cm-content").last().click();
  await write(page, "while (true) {}");
  await page.keyboard.insertText("`${kept} after the loop`");
  await press(page, "Stop");
  await page.getByText("Your code is kept").waitFor();
  await page.locator(".cm-content").last().press("Control+Enter");
  await expectShown(page, "still here after the loop");
  expect((await sources(page, "Long")).slice(-2)).toEqual(["while (true) {}", "`${kept} after the loop`"]);
});

test("typing starts nothing, even after a reload, and a run that did not end is not started again", async () => {
  const {page} = await open("notebook.html");
  await startNew(page, "Draft");
  await write(page, 'const word = "first";\nconsole.log("logged", 1);\nword');
  await expectShown(page, "logged 1\nfirst");
  await page.keyboard.insertText('"half typed"');
  await idle(page);
  await page.reload();
  await expectShown(page, "first");
  await idle(page);
  expect([await shownText(page), await page.locator(".cm-content").last().innerText()]).toEqual([
    expect.not.stringContaining("half typed"),
    '"half typed"'
  ]);

  await page.locator(".cm-content").last().fill("await new Promise(() => {})");
  await page.keyboard.press("Control+Enter");
  await page.reload();
  await page.getByText("did not end").waitFor();
  expect(await page.locator("iframe").count()).toBe(0);
});

test("Jupyter's keys move, fold and delete cells with undo, errors show at their line, and the editor helps", async () => {
  const {page} = await open("notebook.html");
  await startNew(page, "Keys");
  const cells = ["const a = 1;", "const b = a + 1;\nb.c.d;", "1 +\n+ )", "a\n+ missing"];
  for (const cell of cells) await write(page, cell);
  await poll(() => cellProblems(page)).toEqual([
    expect.stringMatching(/^Line 2: .*undefined/),
    expect.stringMatching(/^Line 2: Syntax error/),
    "Line 2: missing is not defined"
  ]);
  expect(await page.locator(".faulty-line").allTextContents()).toEqual(["b.c.d;", "+ )", "+ missing"]);

  await keys(page, "Escape", "d", "d", "k", "x", "Control+Shift+ArrowUp", "o");
  expect(await keptCells(page, "Keys")).toEqual(
    [0, 3, 1].map((at) => ({kind: "js", source: cells[at], ...(at === 3 && {folded: true})}))
  );
  await keys(page, "z", "z", "z");
  expect(await sources(page, "Keys")).toEqual(cells);

  await keys(page, "b", "Enter");
  await page.keyboard.type("sunshift.annu");
  await page.locator(".cm-completionInfo", {hasText: "yearly"}).waitFor({timeout: 90_000});
  await page.waitForTimeout(200);
  await keys(page, "Tab", "(");
  await page.locator(".code-help b", {hasText: "rate"}).waitFor();
  await page.locator(".cm-content").first().fill("readFile");
  await page.locator(".cm-content").first().getByText("readFile").hover();
  await page.locator(".cm-tooltip-hover", {hasText: "the library's reader"}).waitFor();
});

test("code from a link waits for consent, and then cannot read what the site keeps until it is handed over", async () => {
  const {page, requests} = await open("your-site.html");
  await page
    .locator("[type=file]")
    .first()
    .setInputFiles({
      name: "meter.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(METER.slice(0, 5000).replace(/\n.*$/, ""))
    });
  await page.locator(".file-card").waitFor();
  // The chapters load no part of the editor.
  expect(requests.map((request) => request.url()).filter((url) => /codemirror|notebook/.test(url))).toEqual([]);

  const attempts = [
    "localStorage.length",
    "indexedDB.open('keyval-store')",
    "parent.document.title",
    "document.cookie"
  ];
  const cells = [
    // What is shown is what runs, so a draft must not hide other code.
    {kind: "js", source: '"hidden"', draft: '"shown"', folded: true},
    ...attempts.map((source) => ({kind: "js", source})),
    {kind: "js", source: '(await FileAttachment("meter.csv").text()).slice(0, 15)'}
  ];
  await page.goto(new URL(`notebook.html#${toFragment({name: "Theirs", study: "twente", cells})}`, page.url()).href);
  await settled(page);
  await page.getByText('"shown"').click();
  await keys(page, "Shift+Enter");
  await press(page, "Run all");
  await page.reload();
  await page.getByText("came from a link").waitFor();
  expect([await page.locator("iframe").count(), await keptCells(page, "Theirs")]).toEqual([0, undefined]);

  await press(page, "Run this code");
  await expectShown(page, "shown");
  await idle(page);
  expect(await cellProblems(page)).toEqual([
    ...attempts.map(() => expect.stringMatching(/sandboxed|denied|Blocked/)),
    expect.stringContaining('no file "meter.csv"')
  ]);
  await press(page, "Hand over the files of Your site");
  await expectShown(page, "time,Load (kWh)");
});
