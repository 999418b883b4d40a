import {join} from "node:path";
import {unzipSync} from "fflate";
import {expect, test} from "vitest";
import {decimal, euro} from "../../lib/analysis/figures.js";
import {placeNamed} from "../../lib/scenario/places/index.js";
import {indices} from "../../lib/series/vectors.js";
import {scratch, sunshift} from "../support/command.js";
import {workbook} from "../support/dialects.js";
import {DATA, testWithData} from "../support/shared.js";
import {control, download, seriousFindings, useSite} from "../support/site.js";
import {answerWith, cellsOf, finished, pick, tick, type, unfold} from "../support/your-site.js";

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

/** Counts the simulations that the page hands to its workers. */
async function countRuns(page) {
  await page.evaluate(() => {
    const post = window.Worker.prototype.postMessage;
    window.runs = 0;
    window.Worker.prototype.postMessage = function (message, ...rest) {
      if (["advise", "run"].includes(message.path?.[0])) window.runs++;
      return post.call(this, message, ...rest);
    };
  });
  return () => page.evaluate(() => window.runs);
}

const fitsPhone = (page) =>
  expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
const PHONE = {viewport: {width: 375, height: 700}, colorScheme: "dark"};

test("a Dutch home facing 2027 is told not to buy, until the price falls, which runs nothing again", async () => {
  const {page, problems} = await open("your-site.html#v=2&start=2026-12-01&roof=false&controllers=solar-v2g");
  const runs = await countRuns(page);
  await type(page, "use", "3500");
  await unfold(page, "Quotes");
  await type(page, "battery", "10");
  await type(page, "battery-price", "5500");
  await type(page, "battery-name", "<i>Sunbox</i>");
  await finished(page);
  expect(await answerWith(page, "Do not buy “<i>Sunbox</i>”")).toMatch(
    /Do not buy a battery.*is modelled.*1 January 2027\. Net metering ends/s
  );
  expect((await cellsOf(page, "Contract")).length).toBe(3);
  // The bill of the advice is that of the plain run, so both are under the same terms.
  const [, bill] = /bill of (€\d+)/.exec(await answerWith(page, "As it is"));
  expect(euro(Number((await cellsOf(page, "Unit price")).at(-1)[3].slice(1)))).toBe(bill);
  expect((await cellsOf(page, "Contract"))[0][1]).toBe(bill);
  expect(await page.locator("figure.figure").evaluateAll((all) => all.map(({id}) => id))).toEqual(
    expect.arrayContaining(["payback", "depends", "battery-size", "day", "flows"])
  );
  expect(await seriousFindings(page)).toEqual([]);

  const before = await runs();
  expect(before).toBeGreaterThan(10);
  await type(page, "battery-price", "900");
  await answerWith(page, "Buy “<i>Sunbox</i>”");
  await unfold(page, "Interest and usual prices");
  await type(page, "battery-fixed", "0");
  await type(page, "battery-eur", "100");
  await type(page, "interest", "1");
  await page.getByText("Interest is 1.0%").waitFor();
  await answerWith(page, "Buy a battery of");
  // Longer than the page waits for more typing.
  await page.waitForTimeout(500);
  expect(await runs()).toBe(before);

  await page.emulateMedia({media: "print"});
  const report = await page.locator("main").innerText();
  expect(report).toMatch(/The answer.*breaks even.*line by line.*What was entered.*Utrecht.*<i>Sunbox<\/i>/s);
  expect(report).not.toMatch(/Drop a meter export|Print the report|NaN|undefined/);
  await page.emulateMedia({media: "screen"});
  await page.setViewportSize(PHONE.viewport);
  await fitsPhone(page);
  expect(await problems()).toEqual([]);
});

test("a Flemish home with a car is told to steer it before anything is bought, on a phone", async () => {
  const {page, problems} = await open("your-site.html#v=2&start=2026-06-01&roof=false", PHONE);
  await pick(page, "place", "Ghent, Belgium");
  await tick(page, "car");
  expect(await control(page, "contract").getAttribute("data-link-value")).toBe("flanders-fixed");
  await answerWith(page, /Do this\s*Steer the car.*saves €\d{3} a year.*battery/is);
  await page.locator(".bills", {hasText: "Peak of January"}).waitFor({timeout: 120_000});
  await page.getByRole("button", {name: "Cancel"}).first().click();
  await fitsPhone(page);
  expect(await seriousFindings(page)).toEqual([]);
  expect(await problems()).toEqual([]);
});

/** A year of plain weather, in the form of Open-Meteo's archive. */
function weatherReply(query) {
  const [first, last] = ["start_date", "end_date"].map((name) => Date.parse(query.get(name)) / 1000);
  const time = indices((last - first) / 3600 + 24).map((hour) => first + 3600 * hour);
  return {
    hourly_units: {shortwave_radiation: "W/m²", temperature_2m: "°C", wind_speed_10m: "m/s"},
    hourly: {
      time,
      shortwave_radiation: time.map((_, hour) => Math.max(0, Math.round(-350 * Math.cos((Math.PI * hour) / 12)))),
      temperature_2m: time.map((_, hour) => Math.round(10 - 8 * Math.cos((2 * Math.PI * hour) / 8760))),
      wind_speed_10m: time.map(() => 3)
    }
  };
}

test("a German home with a heat pump needs no file, and its place is sent only when it asks for weather", async () => {
  const {page, problems} = await open("your-site.html#v=2&start=2026-06-01&roof=false");
  const asked = [];
  await page.route("https://archive-api.open-meteo.com/**", (route) => {
    const query = new URL(route.request().url()).searchParams;
    asked.push(["latitude", "start_date", "end_date"].map((name) => query.get(name)));
    const reply = asked.length === 1 ? {json: {}} : {json: weatherReply(query)};
    return route.fulfill({...reply, headers: {"access-control-allow-origin": "*"}});
  });
  await pick(page, "place", "Cologne, Germany");
  await tick(page, "heat-pump");
  await answerWith(page, /steer the heat pump.*the year is modelled/is);
  expect([asked, await problems()]).toEqual([[], []]);

  const fetchIt = () => page.getByRole("button", {name: "Fetch the real weather"}).click();
  await fetchIt();
  await page.getByText("The weather could not be fetched").waitFor();
  await fetchIt();
  await page.locator(".file-card", {hasText: "Weather data by Open-Meteo.com"}).waitFor();
  expect(asked[1]).toEqual([String(placeNamed("Cologne").latitude), "2024-12-30", "2026-01-02"]);
  await answerWith(page, "The weather is that of “weather Cologne.csv”");
  await pick(page, "place", "London, Great Britain");
  await control(page, "heat-pump").locator("input").uncheck();
  expect(await answerWith(page, /fetched for another place.*bill of £/s)).not.toContain("€");
  expect(await control(page, "battery-eur").textContent()).toContain("£ a kWh");
});

test("ten days get no advice but are still simulated, and the command line agrees", async () => {
  const {page, problems, requests} = await open(
    "your-site.html#v=1&battery=5&export-limited=true&export-kw=2&controllers=solar-v2g,predictive,min-cost"
  );
  await page.locator("[type=file]").setInputFiles(rawFiles());
  await tick(page, "car");
  await unfold(page, "Your cars");
  await tick(page, "car2");
  await tick(page, "car3");
  await answerWith(page, /No advice can be given.*only 10 days.*car, car 2, car 3.*in 10 days/s);
  await finished(page);
  expect(await page.locator(".file-card strong").first().innerText()).toBe("<b>meter.csv");
  expect(await page.locator("#payback, #battery-size").count()).toBe(0);
  expect(await seriousFindings(page)).toEqual([]);

  const rows = await cellsOf(page, "Controller");
  const folder = scratch(unzipSync(await download(page, "Download the scenario")));
  const {results} = JSON.parse((await sunshift(["simulate", join(folder, "scenario.json"), "--json"])).stdout);
  expect(results[0].peakExportKw).toBeCloseTo(2, 6);
  expect(rows.map((cells) => [cells[1], cells[2], cells[3]])).toEqual(
    results.map(({costEur, importKwh, exportKwh}) => [euro(costEur), decimal(importKwh), decimal(exportKwh)])
  );

  // Settings and files come back on a later visit, and the link gives another browser the settings alone.
  await page.getByRole("button", {name: "Copy a link"}).click();
  const {page: other} = await open(page.url());
  expect([
    await control(other, "battery-price").locator("input").inputValue(),
    await control(other, "car3").locator("input").isChecked(),
    await other.locator(".file-card").count()
  ]).toEqual(["2500", true, 0]);
  await other.close();
  await page.goto(page.url().split("#")[0]);
  await finished(page);
  expect(await cellsOf(page, "Controller")).toEqual(rows);

  await page.setViewportSize(PHONE.viewport);
  await fitsPhone(page);
  expect(await problems()).toEqual([]);
  expect(
    requests
      .filter((request) => request.method() !== "GET" || request.url().includes("?"))
      .map((request) => request.url())
  ).toEqual([]);
});

test("an open question is asked and not guessed, and a bad file is named", async () => {
  const {page, problems} = await open("your-site.html#v=2&panels=0");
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
  await answerWith(page, "takes 36 kWh");
  expect(await page.locator(".file-card").first().innerText()).toContain("2024-03-04");
  expect(await problems()).toEqual([]);
});

testWithData("Konstanz house 4 is read in the browser, and the user is told what was netted", async () => {
  const {page} = await open("your-site.html#v=1&from=2017-01-01&to=2017-12-31");
  await page.locator("[type=file]").setInputFiles(join(DATA, "load/opsd_konstanz_residential4_hourly.csv"));
  await answerWith(page, /takes 4,14\d kWh from the grid and gives 9,10\d kWh/);
  expect(await page.locator("#runs .warnings").innerText()).toContain(
    "256 kWh flowed both ways within an hour and was netted"
  );
});
