import {strFromU8} from "fflate";
import {expect, test} from "vitest";
import {fromFragment, fromPage, toFragment, toPage} from "../../src/components/notebook/formats.js";
import {EDITED_PAGE, EDITS} from "../support/notebook.js";
import {download, useSite} from "../support/site.js";

const open = useSite();
const PAGE = "twente/notebook.html";
const poll = (read) => expect.poll(read, {timeout: 30_000});
const output = (page, index) => page.locator(".cell-output").nth(index);
const click = (within, name) => within.getByRole("button", {name, exact: true}).click();

test("any cells survive a link and a page", () => {
  const cells = ["", "const a = `é ${1}`;\n\n// ```js\n```\n", "<!-- The notebook's cells -->"];
  expect(fromFragment(toFragment(cells))).toEqual(cells);
  expect(fromPage(toPage(cells, "delft", ["Plot"]).replaceAll("\n", "\r\n"))).toEqual(cells);
  expect(() => fromPage(toPage(cells, "delft", []).replace("Notebook: 1", "Notebook: 2"))).toThrow("version is 2");
});

test("an edit redraws the chart that depends on it, survives a reload, can be reset, and downloads as a page", async () => {
  const {page, problems} = await open(PAGE);
  const chart = () => output(page, 2).locator("svg").last().innerHTML();
  const original = await chart();
  await page.locator(".cm-content").first().fill(EDITS[0]);
  await poll(chart).not.toBe(original);
  const edited = await chart();

  await click(page.locator(".cell").first(), "Add a cell below");
  await page.locator(".cm-content").nth(1).fill(EDITS[1]);
  await poll(() => output(page, 1).innerText()).toContain("61 of true");
  expect(strFromU8(await download(page, "Download as a page"))).toBe(EDITED_PAGE);
  await click(page.locator(".cell").nth(1), "Remove");

  await page.waitForTimeout(1000);
  await page.reload();
  await poll(chart).toBe(edited);
  await click(page, "Reset");
  await poll(chart).toBe(original);
  await click(page, "Undo reset or removal");
  await poll(chart).toBe(edited);
  expect(await problems()).toEqual([]);
});

test("code from a link or a file does not run, even after edits and a reload, until the reader says so", async () => {
  const cells = ["window.hasRun = true"];
  const {page} = await open(`${PAGE}#${toFragment(cells)}`);
  const hasRun = () => page.evaluate(() => window.hasRun ?? false);
  await page.locator(".cm-content").fill("window.hasRun = !0");
  await page.waitForTimeout(1000);
  expect(await hasRun()).toBe(false);
  await page.reload();
  await click(page, "Discard it");
  expect([await hasRun(), await page.locator(".cell").count()]).toEqual([false, 4]);

  await page
    .locator("[type=file]")
    .setInputFiles({name: "theirs.md", mimeType: "text/markdown", buffer: Buffer.from(toPage(cells, "twente", []))});
  await page.getByText("came from a file").waitFor();
  expect(await hasRun()).toBe(false);
  await click(page, "Run this code");
  await poll(hasRun).toBe(true);
});
