import {existsSync} from "node:fs";
import type {Page} from "playwright-core";
import {median} from "simple-statistics";
import {launch, serve, visit} from "../test/support/browser.js";
import type {Measurement, Suite} from "./harness.js";

const SITE = process.env.SUNSHIFT_OUTPUT || "dist";

/** The time from setting a number field to the next frame in which an element has been drawn anew, and is not stale. */
async function answerMs(page: Page, field: string, drawn: string, values: number[]): Promise<number> {
  const times: number[] = [];
  for (const value of values) {
    const time = await page.evaluate(
      async ([field, drawn, value]) => {
        const before = document.querySelector(drawn);
        const input = document.querySelector<HTMLInputElement>(field)!;
        const start = performance.now();
        input.value = value;
        input.dispatchEvent(new Event("input", {bubbles: true}));

        do await new Promise(requestAnimationFrame);
        while (
          [before, null].includes(document.querySelector(drawn)) ||
          document.querySelector("#advice-progress[data-stale]")
        );
        return performance.now() - start;
      },
      [field, drawn, String(value)]
    );
    times.push(time);
  }
  return median(times);
}

const slider = (key: string): string => `[data-link-key="${key}"] [type=range]`;

const field = (key: string): string => `[data-link-key="${key}"] input`;

/** A Dutch home with a car, dynamic prices and a quote for a battery, and then the same home in Flanders. */
async function yourSite(open: (path: string) => Promise<Page>): Promise<Measurement[]> {
  const home = "your-site.html#v=2&start=2027-01-01&car=true&battery=5";
  const answer = "#recommendation .measures";
  const [whole, isIdle] = ["#recommendation [data-complete]", "main:not(:has(.progress progress))"];
  const arrivedMs = performance.now();
  const sinceArrival = async (selector: string): Promise<number> => {
    await dutch.locator(selector).waitFor({timeout: 600_000});
    return (performance.now() - arrivedMs) / 1000;
  };
  const dutch = await open(`${home}&contract=nl-dynamic`);
  const [firstSeconds, wholeSeconds] = [await sinceArrival(answer), await sinceArrival(whole)];
  await dutch.locator(isIdle).waitFor();
  const priceMs = await answerMs(dutch, field("battery-price"), answer, [3000, 4000, 5000, 6000, 7000]);
  // Each change after the first meets workers that are still busy with the rest of the last answer.
  const uses = [2600, 2800, 3200, 3400, 3600];
  const hourlyMs = await answerMs(dutch, field("use"), answer, uses);
  await dutch.close();
  const flemish = await open(`${home}&place=Ghent&contract=flanders-dynamic`);
  await flemish.locator(answer).waitFor({timeout: 600_000});
  const quarterMs = await answerMs(flemish, field("use"), answer, uses);
  return [
    {
      what: "Browser: Your site, car and battery, first answer on arrival",
      value: firstSeconds,
      unit: "s",
      target: "60"
    },
    {what: "  the whole advice", value: wholeSeconds, unit: "s"},
    {what: "  first answer after a change, by the hour", value: hourlyMs / 1000, unit: "s", target: "3"},
    {what: "  the same at 15 minutes, with a peak charge", value: quarterMs / 1000, unit: "s", target: "3"},
    {what: "  another purchase price", value: priceMs, unit: "ms"}
  ];
}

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
    await Promise.all([utrecht.close(), cologne.close()]);
    measurements.push(...(await yourSite(open)));
    return measurements;
  } finally {
    await browser.close();
    server.close();
  }
};
