import {expect} from "vitest";

/** Waits until no cell is running. */
export async function idle(page) {
  await page.locator('.open-notebook[aria-busy="false"]').waitFor({timeout: 90_000});
}

export const press = (within, name) => within.getByRole("button", {name, exact: true}).click();

/** The frame in which the cells show their outputs. */
export const outputs = (page) => page.frameLocator(".outputs iframe");

export const shownText = (page) =>
  outputs(page)
    .locator("main")
    .evaluate((main) => main.innerText);

export const expectShown = (page, text) => expect.poll(() => shownText(page), {timeout: 60_000}).toContain(text);

export const cellProblems = (page) => page.locator(".cell .problem:not(:empty)").allTextContents();

/** The text of each cell as this browser keeps it, for the notebook of that name. */
export async function keptCells(page, name) {
  const texts = await page.evaluate(() => Object.entries(window.localStorage));
  const notebooks = texts.filter(([key]) => key.startsWith("sunshift:notebook:")).map(([, text]) => JSON.parse(text));
  return notebooks.find((notebook) => notebook.name === name)?.cells;
}

/** Writes in the cell that has the keys, as a reader would, and runs it. Markdown and TypeScript take Jupyter's keys. */
export async function write(page, source, key) {
  if (key) for (const name of ["Escape", key, "Enter"]) await page.keyboard.press(name);
  await page.keyboard.insertText(source);
  await page.keyboard.press("Shift+Enter");
}

/** Starts an empty notebook, with the keys in its first cell. */
export async function startNew(page, name) {
  await press(page, "New");
  await page.getByLabel("Name of the notebook").fill(name);
  await page.locator(".cm-content").click();
}

export async function dropFile(page, name, text) {
  await page.locator(".open-notebook").waitFor();
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new window.DataTransfer();
      transfer.items.add(new window.File([text], name));
      return transfer;
    },
    [name, text]
  );
  await page.locator("h1").dispatchEvent("drop", {dataTransfer});
  await page.locator(".notebook-files code", {hasText: name}).waitFor();
}

/** A year of hourly load, 0.5 kWh in each hour. */
export const METER = [
  "time,Load (kWh)",
  ...Array.from({length: 8760}, (_, hour) => `${new Date(Date.UTC(2023, 0, 1, hour)).toISOString()},0.5`)
].join("\n");

export const YEAR = `{
  version: 1,
  timeZone: "UTC",
  period: {start: "2023-01-01", end: "2024-01-01"},
  location: {latitude: 52.1, longitude: 5.2},
  load: {file: "meter.csv"},
  pvArrays: [{kwp: 4}],
  tariff: {buy: 0.3, sell: 0.05},
  batteries: [{capacityKwh: 5, chargeKw: 2.5}],
  controllers: ["min-cost"]
}`;
