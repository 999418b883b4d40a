// Your site from a measured month to the whole advice, against the command line and the notebook.
import {join} from "node:path";
import {unzipSync} from "fflate";
import {expect} from "vitest";
import {indices} from "../../lib/series/vectors.js";
import {scratch, sunshift} from "../support/command.js";
import {cellProblems, idle, outputs, press} from "../support/notebook.js";
import {download, useSite} from "../support/site.js";
import {answerWith, finished, tick} from "../support/your-site.js";
import {testOutsideCi} from "../support/outside-ci.js";

const open = useSite();
const SETTINGS = "#v=2&start=2026-06-01&contract=own&tariff=night&roof=false&controllers=";

/** Five weeks of a meter that also counts a car, which takes 14 kWh on each evening. */
function meterWithCar() {
  const rows = indices(35 * 24).map((step) => {
    const hour = step % 24;
    const carKw = hour === 17 || hour === 18 ? 7 : 0;
    const netKw = 0.4 + carKw - 2 * Math.max(0, Math.sin((Math.PI * (hour - 6)) / 10));
    const time = new Date(Date.UTC(2024, 3, 8, step)).toISOString();
    return [time, Math.max(0, netKw).toFixed(3), Math.max(0, -netKw).toFixed(3), carKw].join();
  });
  const text = ["time,import (kW),export (kW),wallbox (kW)", ...rows].join("\n");
  return {name: "meter.csv", mimeType: "text/csv", buffer: Buffer.from(text)};
}

testOutsideCi("a car is taken out of the meter and steered, and sunshift advise says the same", async () => {
  const {page, problems} = await open(`your-site.html${SETTINGS}`);
  const importIn = async (text) => /takes ([\d,]+) kWh.*in 35 days/.exec(await answerWith(page, text))[1];
  await page.locator("[type=file]").setInputFiles(meterWithCar());
  const before = await importIn("in 35 days");
  await page.getByLabel("Use of wallbox").selectOption({label: "Charging of car 1"});
  await page.getByText("Tick “An electric car”").waitFor();
  await tick(page, "car");
  await finished(page);
  // Put back unsteered, the car takes what it took before: it is counted once.
  expect(await importIn(/Steer the car.*Only 35 days are measured.*taken out of the measured use/s)).toBe(before);

  const folder = scratch(unzipSync(await download(page, "Download the scenario")));
  const {measures} = JSON.parse((await sunshift(["advise", join(folder, "advice.json"), "--json"])).stdout);
  const shown = await page.locator(".measures strong").allInnerTexts();
  expect(shown.map((text) => text.replaceAll("\u00a0", " "))).toEqual(measures.map(({headline}) => headline));
  expect(await problems()).toEqual([]);
});

testOutsideCi("with no files the advice opens in the notebook at once", async () => {
  const {page} = await open(`your-site.html${SETTINGS}`);
  await finished(page);
  const title = await page.locator("#payback figcaption strong").innerText();
  await press(page, "Open the advice in the notebook");
  await outputs(page).locator("#payback", {hasText: title}).waitFor({timeout: 120_000});
  await idle(page);
  expect(await cellProblems(page)).toEqual([]);
});
