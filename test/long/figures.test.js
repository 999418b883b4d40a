// Every figure's "Open in the notebook" must give cells that draw the same figure, with the reader's settings.
import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {figurePages} from "../../loaders/site/notebook/pages.js";
import {cellProblems, idle, outputs, press} from "../support/notebook.js";
import {anchorsOf} from "../support/release.js";
import {move, useSite} from "../support/site.js";
import {answerWith, finished} from "../support/your-site.js";

const open = useSite();

/**
 * On these pages each figure's notebook simulates whole years again. So they open with settings that differ from the
 * defaults and are quick to run, where the other pages have every control moved.
 */
const LIGHT_SETTINGS = {
  "your-site": "#v=2&contract=own&tariff=fixed&controllers=",
  "beyond/battery-losses": "?v=1&capacity=2&use=3000",
  "beyond/car-park": "?v=1&cars=8&pv=20",
  "beyond/foresight": "?v=1&steered=battery&pv=3",
  "beyond/heat-pump": "?v=1&pv=3&water=35"
};

/** The title and the drawing. Plot numbers its clip paths as it goes. */
const drawingOf = (figure) =>
  figure.evaluate((element) => {
    const parts = [...element.querySelectorAll("figcaption strong, .units, .legend, .figure-body")];
    return parts.map(({innerHTML}) => innerHTML.replace(/plot-[a-z]+-\d+/g, "")).join("\n");
  });

/** Where the figure's button leads. The page stays, to be compared with. */
async function linkOf(page, id) {
  const link = page.evaluate(
    () =>
      new Promise((resolve) => {
        window.navigation.onnavigate = (event) => {
          if (!event.destination.url.includes("#figure=")) return;
          event.preventDefault();
          resolve(event.destination.url);
        };
      })
  );
  await press(page.locator(`figure#${id}`), "Open in the notebook");
  return link;
}

/** A second tab of the same visitor, which sees what Your site keeps. */
async function newTab(page) {
  const [tab] = await Promise.all([
    page.context().waitForEvent("page"),
    page.evaluate(() => void window.open("", "", "noopener"))
  ]);
  return tab;
}

/** All of a page's figures. CI has time for only every second one. */
function figuresToOpen(path) {
  const ids = anchorsOf(readFileSync(`src/${path}.md`, "utf8"));
  return process.env.CI ? ids.filter((_, index) => index % 2 === 0) : ids;
}

async function moveAll(page) {
  const keys = await page.locator("[data-link-key]").evaluateAll((all) => all.map(({dataset}) => dataset.linkKey));
  for (const key of keys) await move(page, key);
}

async function giveExample(page) {
  await press(page, "Try an example");
  await answerWith(page, "The example's files");
  await finished(page);
}

test.each(figurePages().map(({path}) => path))("the figures of %s open in the notebook", async (path) => {
  const isYourSite = path === "your-site";
  const {page} = await open(`${path}.html${LIGHT_SETTINGS[path] ?? ""}`);
  if (isYourSite) await giveExample(page);
  if (!LIGHT_SETTINGS[path]) await moveAll(page);
  const notebook = await newTab(page);
  for (const id of figuresToOpen(path)) {
    await notebook.goto(await linkOf(page, id));
    await expect
      .poll(() => notebook.getByLabel("Name of the notebook").inputValue(), {timeout: 60_000})
      .toContain(`“${id}”`);
    if (isYourSite) await press(notebook, "Hand them to this notebook");
    await idle(notebook);
    expect(await cellProblems(notebook), id).toEqual([]);
    const both = () => Promise.all([page, outputs(notebook)].map((one) => drawingOf(one.locator(`figure#${id}`))));
    const isSame = async () => new Set(await both()).size === 1;
    await expect.poll(isSame, {timeout: 120_000, message: `the drawings of ${id} are the same`}).toBe(true);
  }
});
