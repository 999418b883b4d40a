import {strFromU8} from "fflate";
import {tableFromIPC} from "apache-arrow";
import {expect, test} from "vitest";
import {VERSION} from "../../loaders/version.js";
import {download, expectRedraw, move, seriousFindings, useSite} from "../support/site.js";

const open = useSite();

test("a figure's link restores its view, its downloads are stamped, and it shows its code", async () => {
  const {page, problems} = await open("twente/results.html");
  await expectRedraw(page, "costs", () => move(page, "pv-price"));
  await expectRedraw(page, "costs", () => move(page, "load"));
  const figure = page.locator("#costs");
  await figure.getByRole("button", {name: "Link"}).click();
  const {page: restored} = await open(page.url());
  expect(await restored.locator("#costs figcaption").innerText()).toBe(await figure.locator("figcaption").innerText());
  expect(await figure.locator(".figure-number").innerText()).toBe("Figure T4.4");
  await expect
    .poll(async () => Math.abs((await restored.locator("#costs").boundingBox()).y), {timeout: 10_000})
    .toBeLessThan(450);

  const [header, first] = strFromU8(await download(figure, "CSV")).split("\n");
  expect([header, first]).toEqual([
    expect.stringContaining("stamp.sunshift,stamp.figure,stamp.size,stamp.seed"),
    expect.stringContaining(`${VERSION},Figure T4.4,live,1`)
  ]);
  const table = tableFromIPC(await download(figure, "Arrow"));
  expect([table.numRows, table.schema.metadata.get("inputs")]).toEqual([
    10,
    expect.stringContaining("weather: modelled")
  ]);
  const svg = strFromU8(await download(figure, "SVG"));
  expect(svg).toMatch(/^<svg.*<metadata>.*"seed":"1"/s);
  expect(svg).not.toMatch(/var\(--(?!plot)/);

  const code = page.locator("pre:visible");
  expect(await code.count()).toBe(0);
  await figure.getByRole("button", {name: "Code"}).click();
  expect(await code.innerText()).toContain("costStacks(");
  expect(await problems()).toEqual([]);
});

test("a page is accessible in the dark, prints light without its buttons, and can be searched for", async () => {
  const {page} = await open("delft/reproduction.html", {colorScheme: "dark"});
  expect(await seriousFindings(page)).toEqual([]);
  await page.locator("#observablehq-search input").click();
  await page.keyboard.type("kinetic");
  await page.locator("#observablehq-search-results", {hasText: "Twente: method"}).waitFor();
  await page.emulateMedia({media: "print"});
  expect(await page.evaluate(() => window.getComputedStyle(document.body).color)).toBe("rgb(27, 30, 35)");
  expect(await page.locator("#observablehq-sidebar").isVisible()).toBe(false);
});
