import {existsSync} from "node:fs";
import type {Page} from "playwright-core";
import {median} from "simple-statistics";
import {launch, serve, visit} from "../test/support/browser.js";
import type {Measurement, Suite} from "./harness.js";

const SITE = process.env.SUNSHIFT_OUTPUT || "dist";

/**
 * The time from setting a number field to the next frame in which an element has been drawn anew. Where more follows
 * that, `last` is what to wait for before the next change.
 */
async function answerMs(page: Page, field: string, drawn: string, values: number[], last = drawn): Promise<number> {
  const times: number[] = [];
  for (const value of values) {
    const time = await page.evaluate(
      async ([field, drawn, value]) => {
        const before = document.querySelector(drawn);
        const input = document.querySelector<HTMLInputElement>(field)!;
        const start = performance.now();
        input.value = value;
        input.dispatchEvent(new Event("input", {bubbles: true}));
        while ([before, null].includes(document.querySelector(drawn))) await new Promise(requestAnimationFrame);
        return performance.now() - start;
      },
      [field, drawn, String(value)]
    );
    times.push(time);
    await page.locator(last).waitFor();
  }
  return median(times);
}

const slider = (key: string): string => `[data-link-key="${key}"] [type=range]`;

export const liveControls: Suite = async () => {
  if (!existsSync(SITE)) throw new Error(`this suite opens the built site; run "npm run build" first`);
  const [browser, server] = await Promise.all([launch(), serve(SITE)]);
  const open = async (path: string): Promise<Page> =>
    (await visit(browser, server.base, path, {reducedMotion: "no-preference"})).page;
  try {
    const measurements: Measurement[] = [];
    const utrecht = await open("utrecht/results.html?scenario=expansion&fleet=Tesla,Leaf 1,Leaf 2,Focus 1,Focus 2");
    measurements.push({
      what: "Browser: Utrecht day, five cars, all controllers",
      value: await answerMs(utrecht, slider("pv"), "#day", [20, 25, 30, 35, 40, 45, 50]),
      unit: "ms",
      target: "about 200"
    });
    const cologne = await open("cologne/results.html");
    measurements.push({
      what: "Browser: Cologne year, least cost",
      value: await answerMs(cologne, slider("charger"), "#year", [2, 3, 4, 5, 6, 7, 8]),
      unit: "ms",
      target: "about 300"
    });
    const own = await open("your-site.html#v=1&battery=5&controllers=min-cost&tariff=night");
    await own.getByRole("button", {name: "Try an example"}).click();
    await own.locator("#battery-size").waitFor();
    measurements.push({
      what: "Browser: Your site, a battery's year at least cost",
      // The row of least cost comes after the two uncontrolled runs.
      value: await answerMs(own, '[data-link-key="battery"] input', "td small", [6, 7, 8, 9, 10], "#battery-size"),
      unit: "ms",
      target: "about 300"
    });
    return measurements;
  } finally {
    await browser.close();
    server.close();
  }
};
