import {strFromU8} from "fflate";
import {tableFromIPC} from "apache-arrow";
import Papa from "papaparse";
import {expect, test} from "vitest";
import {coloursIn} from "../../lib/plot/colours.js";
import {VERSION} from "../../loaders/version.js";
import {download, expectRedraw, move, seriousFindings, useSite} from "../support/site.js";

const open = useSite();

/** The table sorts by keyboard, searches, downloads what it shows, and stays open while a control moves. */
async function expectWorkingTable(page, figure) {
  await figure.getByRole("button", {name: "Table"}).click();
  const column = figure.getByRole("columnheader", {name: "value"});
  const values = async () => {
    const place = await column.evaluate(({cellIndex}) => cellIndex + 1);
    return (await figure.locator(`tbody td:nth-child(${place})`).allInnerTexts()).map(Number);
  };
  const unsorted = await values();
  await column.getByRole("button").press("Enter");
  await column.getByRole("button").press("Enter");
  expect(await values()).toEqual(unsorted.toSorted((a, b) => b - a));

  await figure.getByRole("searchbox").fill("this CAMPUS");
  const found = await values();
  expect([found.length, found]).toEqual([5, found.toSorted((a, b) => b - a)]);
  expect(await column.getAttribute("aria-sort")).toBe("descending");
  expect(await figure.getByRole("status").innerText()).toBe("5 of 10 rows");
  const {data} = Papa.parse(strFromU8(await download(figure, "Download these rows")).trim(), {header: true});
  expect(data.map(({value}) => Number(value))).toEqual(found.map((value) => expect.closeTo(value, 2)));
  expect(await seriousFindings(page)).toEqual([]);

  await expectRedraw(page, "costs", () => move(page, "battery-price"));
  expect(await values()).toHaveLength(10);
  await figure.getByRole("button", {name: "Table"}).click();
  expect(await figure.locator("table").count()).toBe(0);
}

test("a figure's link restores its view, its downloads are stamped, and it shows its table and its code", async () => {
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

  await expectWorkingTable(page, figure);

  const code = page.locator("pre:visible");
  expect(await code.count()).toBe(0);
  await figure.getByRole("button", {name: "Code"}).click();
  expect(await code.innerText()).toContain("costStacks(");
  expect(await problems()).toEqual([]);
});

test("a figure saves as a PNG of its SVG, in the reader's colours", async () => {
  const {page} = await open("across/index.html", {colorScheme: "dark", viewport: {width: 375, height: 700}});
  const figure = page.locator("#controllers");
  const [svg, png] = [strFromU8(await download(figure, "SVG")), await download(figure, "PNG")];
  const {width, corner, colours} = await page.evaluate(async (base64) => {
    const image = Object.assign(new window.Image(), {src: `data:image/png;base64,${base64}`});
    await image.decode();
    const context = new window.OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    return {width: image.width, corner: pixels[0], colours: [...new Set(pixels)]};
  }, Buffer.from(png).toString("base64"));
  const pixelOf = (colour) => Buffer.from(`${colour.slice(1)}ff`, "hex").readUInt32LE();
  expect(width).toBe(3 * Number(/ width="(\d+)"/.exec(svg)[1]));
  expect(corner).toBe(pixelOf(coloursIn("dark")["theme-background"]));
  expect(colours).toContain(pixelOf(coloursIn("dark").predictive));

  const overlaps = await figure.locator(".figure-body svg").evaluateAll((panels) =>
    panels.flatMap((panel) => {
      const texts = [...panel.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
      const inLine = (one, other) => one !== other && one.top === other.top;
      return texts
        .filter(([, one]) =>
          texts.some(([, other]) => inLine(one, other) && one.left < other.right && other.left < one.right)
        )
        .map(([words]) => words);
    })
  );
  expect(overlaps).toEqual([]);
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
