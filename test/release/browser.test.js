// Links and browser storage from the first release, opened on the built site.
import {expect, test} from "vitest";
import {settled} from "../support/browser.js";
import {cellProblems, idle, outputs} from "../support/notebook.js";
import {NOTEBOOK_RESULT, storedPath, storedText} from "../support/release.js";
import {useTab} from "../support/site.js";

const open = useTab();
const LINKS = JSON.parse(storedText("links.json"));

/** Every control that a link names has the link's value. */
async function expectSettings(page, parameters) {
  const {v, ...linked} = Object.fromEntries(new URLSearchParams(parameters));
  const shown = () =>
    page
      .locator("[data-link-key]")
      .evaluateAll((controls) => Object.fromEntries(controls.map(({dataset}) => [dataset.linkKey, dataset.linkValue])));
  await expect.poll(shown, {timeout: 60_000, message: `a link of version ${v}`}).toMatchObject(linked);
}

/** Writes the browser's storage as the first release's Your site did. It runs in the page. */
async function keepAsFirstRelease([settings, meter]) {
  window.localStorage.setItem("sunshift:your-site", settings);
  const file = {
    name: "kept.csv",
    bytes: new TextEncoder().encode(meter),
    options: {timeZone: "Europe/Amsterdam"},
    uses: {import_kwh: "import", export_kwh: "export"}
  };
  const {target} = await new Promise((resolve) => (window.indexedDB.open("keyval-store").onsuccess = resolve));
  const change = target.result.transaction("keyval", "readwrite");
  change.objectStore("keyval").put({version: 1, files: [file]}, "sunshift:your-site files");
  await new Promise((resolve) => (change.oncomplete = resolve));
}

test("a link to a figure sets every control and finds its figure", async () => {
  const {page, problems} = await open(LINKS.figure);
  const {search, hash} = new URL(LINKS.figure, page.url());
  await expectSettings(page, search);
  expect(await page.locator(`figure${hash} svg`).count()).toBeGreaterThan(0);
  expect(await problems()).toEqual([]);
});

test("a link to Your site sets the form, and runs on its meter file", async () => {
  const {page, problems} = await open(LINKS.yourSite);
  await page.locator("[type=file]").setInputFiles(storedPath("meter.csv"));
  await page.locator("#recommendation", {hasText: /133 kWh.*171 kWh/s}).waitFor({timeout: 90_000});
  await expectSettings(page, LINKS.yourSite.split("#")[1]);
  expect(await problems()).toEqual([]);
});

test("the settings and the files that Your site kept come back", async () => {
  const {page, problems} = await open("your-site.html");
  const settings = LINKS.yourSite.split("#")[1].replace("&battery=0", "&battery=4");
  await page.evaluate(keepAsFirstRelease, [settings, storedText("meter.csv")]);
  await page.goto(page.url().split("#")[0]);
  await page.locator("#recommendation", {hasText: /133 kWh.*171 kWh/s}).waitFor({timeout: 90_000});
  await expectSettings(page, `${settings}&battery-price=2000&contract=own&place=own&panels=0`);
  expect(await problems()).toEqual([]);
});

test("a notebook runs from a link, and from the browser's storage", async () => {
  const {page, problems} = await open(LINKS.notebook);
  const expectResult = async () => {
    expect(await outputs(page).locator("#kept").innerText({timeout: 60_000})).toBe(NOTEBOOK_RESULT);
    await idle(page);
    expect(await outputs(page).locator(".cell-output").nth(3).locator("svg").count()).toBeGreaterThan(0);
    expect(await cellProblems(page)).toEqual([]);
    expect(await problems()).toEqual([]);
  };
  await page.getByRole("button", {name: "Run this code"}).click();
  await expectResult();

  await page.evaluate(
    (items) => {
      window.localStorage.clear();
      Object.assign(window.localStorage, items);
    },
    JSON.parse(storedText("local-storage.json"))
  );
  await page.reload();
  await settled(page);
  await expectResult();
});
