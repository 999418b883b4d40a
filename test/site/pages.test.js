import {expect, test} from "vitest";
import {linkedAnchors} from "../../loaders/site/anchors.js";
import {SECTIONS} from "../../src/components/contents.js";
import {expectRedraw, move, seriousFindings, useTab} from "../support/site.js";

const open = useTab();
const PAGES = ["/index", ...SECTIONS.flatMap(({pages}) => pages.map(({path}) => path))].map(
  (path) => `${path.slice(1)}.html`
);

/** For each page with controls: each control, and a figure that it must redraw. */
const LIVE = {
  "index.html": {day: "one-day", pv: "one-day"},
  "utrecht/method.html": {km: "required-energy"},
  "utrecht/inputs.html": {month: "ceiling", week: "load-week"},
  "utrecht/results.html": {
    controller: "day",
    scenario: "day",
    pv: "day",
    fleet: "day",
    draw: "day",
    day: "day",
    "months-scenario": "months",
    "growth-indicator": "growth",
    indicator: "year"
  },
  "utrecht/sensitivity.html": {scenario: "trips", indicator: "forecast-error"},
  "utrecht/discussion.html": {scenario: "unbroken-year", indicator: "refinements"},
  "utrecht/reproduction.html": {scenario: "printed-and-corrected", indicator: "printed-and-corrected"},
  "cologne/inputs.html": {first: "timelines"},
  "cologne/results.html": {driver: "year", charger: "year", strategy: "year", week: "week", peak: "peaks"},
  "cologne/sensitivity.html": {measure: "households"},
  "cologne/discussion.html": {direction: "feeder"},
  "delft/method.html": {price: "wear", soc: "wear"},
  "delft/inputs.html": {day: "minutes"},
  "delft/results.html": {
    horizon: "day",
    hour: "plan",
    day: "day",
    error: "day",
    prices: "day",
    "battery-price": "day",
    case: "day"
  },
  "twente/results.html": {
    load: "flows",
    control: "flows",
    pv: "flows",
    battery: "flows",
    terminals: "flows",
    "price-factor": "costs",
    hydrogen: "costs",
    "pv-price": "costs",
    "battery-price": "costs",
    day: "week",
    days: "week"
  },
  "twente/sensitivity.html": {load: "pv", costs: "front"},
  "twente/discussion.html": {load: "dispatch"},
  "across/index.html": {indicator: "controllers"},
  "across/sensitivity.html": {site: "sobol"},
  "beyond/foresight.html": {
    steered: "saving",
    tariff: "saving",
    pv: "cases",
    cap: "saving",
    day: "days",
    hour: "cases"
  },
  "beyond/heat-pump.html": {
    house: "week",
    heating: "week",
    pv: "week",
    prices: "week",
    band: "week",
    month: "week",
    controller: "week",
    water: "cop"
  },
  "beyond/battery-losses.html": {system: "round-trip", capacity: "round-trip", use: "round-trip", pv: "round-trip"},
  "beyond/car-park.html": {
    place: "power",
    pv: "power",
    month: "power",
    controller: "power",
    limit: "power",
    cars: "power"
  },
  "scoreboard.html": {kind: "claims", study: "claims", verdict: "claims"}
};

test.each(PAGES)("%s opens cleanly, answers its controls, is accessible and fits a phone", async (path) => {
  const {page, problems} = await open(path);
  const expectWholeText = async () => {
    const code = await page.locator(".cm-content").allInnerTexts();
    const text = code.reduce((rest, cell) => rest.replace(cell, ""), await page.locator("main").innerText());
    expect(text).not.toMatch(/NaN|undefined|Infinity|\[object|\$\{/);
  };
  expect(await problems()).toEqual([]);
  await expectWholeText();
  const anchors = linkedAnchors(`/${path.replace(".html", "")}`);
  expect(await page.evaluate((ids) => ids.filter((id) => !document.getElementById(id)), anchors)).toEqual([]);
  // Every figure has its code beside it.
  expect(await page.locator(".observablehq--block:has(.figure) + .observablehq-pre-container").count()).toBe(
    await page.locator(".figure").count()
  );

  const keys = await page
    .locator("[data-link-key]")
    .evaluateAll((controls) => controls.map(({dataset}) => dataset.linkKey));
  // The form of "Your site" needs files, and has tests of its own.
  if (path !== "your-site.html") expect(keys.sort()).toEqual(Object.keys(LIVE[path] ?? {}).sort());
  for (const [key, figure] of Object.entries(LIVE[path] ?? {})) await expectRedraw(page, figure, () => move(page, key));
  await expectWholeText();

  expect(await seriousFindings(page)).toEqual([]);

  await page.setViewportSize({width: 375, height: 700});
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth), {timeout: 20_000})
    .toBeLessThanOrEqual(375);
  expect(await problems()).toEqual([]);
});
