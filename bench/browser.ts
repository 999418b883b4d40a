import {existsSync} from "node:fs";
import type {Page} from "playwright-core";
import {median} from "simple-statistics";
import {launch, serve, visit} from "../test/support/browser.js";
import type {Measurement, Suite} from "./harness.js";

const SITE = process.env.SUNSHIFT_OUTPUT || "dist";

/** The time from setting a number field to the next frame that shows the figure redrawn. */
async function answerMs(page: Page, field: string, figure: string, values: number[]): Promise<number> {
  const times: number[] = [];
  for (const value of values) {
    const time = await page.evaluate(
      async ([field, figure, value]) => {
        const before = document.getElementById(figure);
        const input = document.querySelector<HTMLInputElement>(field)!;
        const start = performance.now();
        input.value = value;
        input.dispatchEvent(new Event("input", {bubbles: true}));
        while ([before, null].includes(document.getElementById(figure))) await new Promise(requestAnimationFrame);
        return performance.now() - start;
      },
      [field, figure, String(value)]
    );
    times.push(time);
  }
  return median(times);
}

/** The time from typing a battery's size to its least-cost row in the table, with the two uncontrolled runs before it. */
async function reoptimisedMs(page: Page, sizes: number[]): Promise<number> {
  const times: number[] = [];
  for (const size of sizes) {
    const time = await page.evaluate(async (size) => {
      const input = document.querySelector<HTMLInputElement>('[data-link-key="battery"] input')!;
      const before = document.querySelector("td small");
      const start = performance.now();
      input.value = size;
      input.dispatchEvent(new Event("input", {bubbles: true}));
      while ([before, null].includes(document.querySelector("td small"))) await new Promise(requestAnimationFrame);
      return performance.now() - start;
    }, String(size));
    times.push(time);
    await page.locator("#battery-size").waitFor();
  }
  return median(times);
}

const slider = (key: string): string => `[data-link-key="${key}"] [type=range]`;

export const liveControls: Suite = async () => {
  if (!existsSync(SITE)) throw new Error(`this suite opens the built site; run "npm run build" first`);
  const [browser, server] = await Promise.all([launch(), serve(SITE)]);
  const open = async (path: string): Promise<Page> => (await visit(browser, server.base, path)).page;
  try {
    const measurements: Measurement[] = [];
    const utrecht = await open("utrecht/results.html?scenario=expansion&fleet=Tesla,Leaf 1,Leaf 2,Focus 1,Focus 2");
    measurements.push({
      what: "Browser: Utrecht day, five cars, all controllers",
      value: await answerMs(utrecht, slider("pv"), "day", [20, 25, 30, 35, 40, 45, 50]),
      unit: "ms",
      target: "about 200"
    });
    const cologne = await open("cologne/results.html");
    measurements.push({
      what: "Browser: Cologne year, least cost",
      value: await answerMs(cologne, slider("charger"), "year", [2, 3, 4, 5, 6, 7, 8]),
      unit: "ms",
      target: "about 300"
    });
    const own = await open("your-site.html#v=1&battery=5&controllers=min-cost&tariff=night");
    await own.getByRole("button", {name: "Try an example"}).click();
    await own.locator("#battery-size").waitFor();
    measurements.push({
      what: "Browser: Your site, a battery's year at least cost",
      value: await reoptimisedMs(own, [6, 7, 8, 9, 10]),
      unit: "ms",
      target: "about 300"
    });
    return measurements;
  } finally {
    await browser.close();
    server.close();
  }
};
