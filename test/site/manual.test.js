import {existsSync, readFileSync} from "node:fs";
import {strFromU8, unzipSync} from "fflate";
import {expect, test} from "vitest";
import {linkedAnchors} from "../../loaders/site/anchors.js";
import {apiPages, docPages, OVERVIEW, SCENARIO_FIELDS, SOURCE} from "../../loaders/site/manual/pages.js";
import {settled} from "../support/browser.js";
import {seriousFindings, useTab} from "../support/site.js";

const open = useTab();
const PAGES = [OVERVIEW, ...docPages(), ...apiPages(), SCENARIO_FIELDS, SOURCE].map(({path}) => path);

/** One page of each kind. Axe takes long, and the others have the same parts. */
const CHECKED_BY_AXE = [OVERVIEW.path, "/manual/api/node", SOURCE.path];

test.each(PAGES)("%s opens cleanly, runs none of its code, has what is linked to and fits a phone", async (path) => {
  const {page, problems} = await open(`${path.slice(1)}.html`);
  await page.setViewportSize({width: 375, height: 700});
  const found = await page.evaluate(
    (ids) => ({
      missing: ids.filter((id) => !document.getElementById(id)),
      cells: document.querySelectorAll(".observablehq--block:not(:has(.katex, .source))").length,
      width: document.documentElement.scrollWidth,
      files: [...document.querySelectorAll("a[href*='source.html?']")].map(({href}) =>
        new URL(href).searchParams.get("file")
      )
    }),
    linkedAnchors(path)
  );
  expect(found).toMatchObject({missing: [], cells: 0, width: 375});
  expect(found.files.length).toBeGreaterThan(0);
  expect(found.files.filter((file) => !existsSync(file))).toEqual([]);
  if (CHECKED_BY_AXE.includes(path)) expect(await seriousFindings(page)).toEqual([]);
  expect(await problems()).toEqual([]);
});

test("a search finds a page of the manual and a function, whose entry leads to its line in the source", async () => {
  const {page, problems} = await open("manual/limits.html");
  const search = page.locator("#observablehq-search input");
  const results = page.locator("#observablehq-search-results");
  await search.fill("slurm");
  await results.getByRole("link", {name: "Sweeps"}).waitFor();
  await search.fill("paybackYears");
  await results.getByRole("link", {name: "paybackYears (sunshift)"}).click();
  await page.locator("h3:target + .api-origin a").click();
  await page.waitForURL(/source\.html/);
  await settled(page);

  const source = readFileSync("lib/analysis/economics.ts", "utf8");
  expect(await page.locator(".source code").textContent()).toBe(source.trimEnd());
  const line = Number(await page.locator(".line-numbers .marked").textContent());
  expect(source.split("\n")[line - 1]).toContain("export function paybackYears");

  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("main a[download]").click()]);
  const files = unzipSync(readFileSync(await download.path()));
  expect(strFromU8(files["sunshift/LICENSE"])).toBe(readFileSync("LICENSE", "utf8"));
  expect(await problems()).toEqual([]);
});
