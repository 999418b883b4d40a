import {join} from "node:path";
import {unzipSync} from "fflate";
import {expect, test} from "vitest";
import {decimal, euro} from "../../lib/analysis/figures.js";
import {indices} from "../../lib/series/vectors.js";
import {scratch, sunshift} from "../support/command.js";
import {workbook} from "../support/dialects.js";
import {DATA, testWithData} from "../support/shared.js";
import {control, download, seriousFindings, useSite} from "../support/site.js";

const open = useSite();
const file = (name, lines) => ({name, mimeType: "text/csv", buffer: Buffer.from(lines.join("\r\n"), "latin1")});
const two = (number) => String(number).padStart(2, "0");
const comma = (number) => number.toFixed(3).replace(".", ",");

/** Ten days of June from a Dutch meter's counters, whose dates could be read either way, and their prices. */
function rawFiles() {
  let [taken, given] = [1000, 500];
  const meter = indices(961).map((step) => {
    const line = `${two(1 + Math.floor(step / 96))}/06/2024 ${two(Math.floor((step % 96) / 4))}:${two(15 * (step % 4))};${comma(taken)};${comma(given)}`;
    const netKw = 0.9 - 4 * Math.max(0, Math.sin((2 * Math.PI * ((step % 96) - 28)) / 96));
    [taken, given] = [taken + Math.max(0, netKw) / 4, given + Math.max(0, -netKw) / 4];
    return line;
  });
  const prices = indices(300).map(
    (hour) =>
      `${new Date(Date.UTC(2024, 4, 31, hour)).toISOString()},${80 + 60 * Math.cos((Math.PI * (hour - 19)) / 12)}`
  );
  return [
    file("<b>meter.csv", ["Meterstanden", "", "Datum;Verbruik van net import (kWh);Teruglevering (kWh)", ...meter]),
    file("prices.csv", ["time,Day-ahead price [EUR/MWh]", ...prices])
  ];
}

const unfold = (page, heading) => page.locator("summary", {hasText: heading}).click();
const type = (page, key, value) => control(page, key).locator("input").fill(value);
const advice = (page, text) => page.locator("#recommendation", {hasText: text}).waitFor({timeout: 90_000});
const resultRows = (page) => page.locator("table", {hasText: "Saved a year"}).locator("tbody tr").allInnerTexts();

test("a new user gets from raw files to a recommendation, and the command line agrees", async () => {
  const {page, problems, requests} = await open("your-site.html");
  await page.locator("[type=file]").setInputFiles(rawFiles());
  await advice(page, "As it is, your site takes");
  expect(await page.locator(".file-card strong").first().innerText()).toBe("<b>meter.csv");

  await type(page, "battery", "5");
  await unfold(page, "Add a car");
  await control(page, "car").locator("input").check();
  await unfold(page, "Tariff and grid");
  await type(page, "export-kw", "2");
  await control(page, "export-limited").locator("input").check();
  await page.getByRole("button", {name: "Cancel"}).click();
  await page.getByRole("button", {name: "Run again"}).click();
  await advice(page, "Choose the controller");
  expect(await page.locator("#recommendation").innerText()).toMatch(
    /saves about €[\d,]+ a year.*€2,500.*only 10 days/s
  );
  await page.locator("#battery-size").waitFor();
  expect(await page.locator(".figure svg").count()).toBeGreaterThanOrEqual(6);
  expect(await seriousFindings(page)).toEqual([]);

  const rows = await resultRows(page);
  const folder = scratch(unzipSync(await download(page, "Download the scenario")));
  const {results} = JSON.parse((await sunshift(["simulate", join(folder, "scenario.json"), "--json"])).stdout);
  expect(results).toHaveLength(8);
  expect(results[0].peakExportKw).toBeCloseTo(2, 6);
  results.forEach(({costEur, importKwh, exportKwh}, index) => {
    const cells = rows[index].split("\t").map((cell) => cell.trim());
    expect([cells[1], cells[5], cells[6]]).toEqual([euro(costEur), decimal(importKwh), decimal(exportKwh)]);
  });

  // Settings and files come back on a later visit, and the link gives another browser the settings alone.
  await page.getByRole("button", {name: "Copy a link"}).click();
  const {page: other} = await open(page.url());
  expect([
    await control(other, "battery").locator("input").inputValue(),
    await other.locator(".file-card").count()
  ]).toEqual(["5", 0]);
  await page.goto(page.url().split("#")[0]);
  await advice(page, "Choose the controller");
  expect(await resultRows(page)).toEqual(rows);

  expect(await problems()).toEqual([]);
  expect(
    requests
      .filter((request) => request.method() !== "GET" || request.url().includes("?"))
      .map((request) => request.url())
  ).toEqual([]);
});

test("an open question is asked and not guessed, and a bad file is named", async () => {
  const {page, problems} = await open("your-site.html");
  const lines = indices(24).map((hour) => `03/04/2024 ${two(hour)}:00,${1 + (hour % 2)}`);
  await page.locator("[type=file]").setInputFiles([
    file("doubt.csv", ["time,load (kW)", ...lines]),
    file("junk.csv", ["no", "data"]),
    {
      name: "sun.xlsx",
      mimeType: "application/octet-stream",
      buffer: Buffer.from(
        workbook([
          ["time", "Fridge (kW)"],
          ["2024-03-04 00:00", 2],
          ["2024-03-04 01:00", 5]
        ])
      )
    }
  ]);
  await page.getByText("This file cannot be read").waitFor();
  expect(await page.locator(".file-card").last().innerText()).toContain("7 kWh");
  await page.getByRole("button", {name: "March 4"}).click();
  await advice(page, "takes 36 kWh");
  expect(await page.locator(".file-card").first().innerText()).toContain("2024-03-04");
  expect(await problems()).toEqual([]);
});

testWithData("Konstanz house 4 is read in the browser, and the user is told what was netted", async () => {
  const {page} = await open("your-site.html#v=1&from=2017-01-01&to=2017-12-31");
  await page.locator("[type=file]").setInputFiles(join(DATA, "load/opsd_konstanz_residential4_hourly.csv"));
  await advice(page, /takes 4,14\d kWh from the grid and gives 9,10\d kWh/);
  expect(await page.locator(".warnings").innerText()).toContain(
    "256 kWh flowed both ways within an hour and was netted"
  );
});
