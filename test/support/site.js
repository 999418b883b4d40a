import {readFileSync} from "node:fs";
import axe from "axe-core";
import {afterAll, beforeAll, expect, onTestFinished} from "vitest";
import {launch, serve, visit, WIDE} from "./browser.js";
import {SITE} from "./build-site.js";

/** Serves the built site for a test file, and returns a function that opens a page of it. */
function useServer() {
  let browser, server;
  beforeAll(async () => void ([browser, server] = await Promise.all([launch(), serve(SITE)])));
  afterAll(() => Promise.all([browser?.close(), server?.close()]));
  return (path, options) => visit(browser, server.base, path.replace(server.base, ""), options);
}

/** Returns a function that opens a page as a new visitor would, until the test ends. */
export function useSite() {
  const open = useServer();
  return async (path, options) => {
    const opened = await open(path, options);
    onTestFinished(() => opened.page.close());
    return opened;
  };
}

/** Returns a function that opens page after page in one tab. */
export function useTab() {
  const open = useServer();
  let tab;
  return async (path) => {
    if (!tab) return (tab = await open(path));
    await tab.page.setViewportSize(WIDE);
    await tab.goTo(path);
    return tab;
  };
}

/** Does something, and waits for the drawing in a figure to change. */
export async function expectRedraw(page, id, action) {
  const drawing = () => page.locator(`#${id} .figure-body`).innerHTML();
  const before = await drawing();
  await action();
  await expect.poll(async () => (await drawing()) !== before, {timeout: 60_000}).toBe(true);
}

/** What axe finds serious or critical on a page as it now is. */
export async function seriousFindings(page) {
  await page.evaluate(axe.source);
  const {violations} = await page.evaluate(() =>
    window.axe.run({exclude: ["svg[role=img] *"]}, {resultTypes: ["violations"]})
  );
  return violations
    .filter(({impact}) => ["serious", "critical"].includes(impact))
    .map(({id, nodes}) => `${id}: ${nodes[0].html.slice(0, 160)}`);
}

/** Clicks a button, and returns the bytes of the file that it saves. */
export async function download(within, label) {
  const page = within.page?.() ?? within;
  const [file] = await Promise.all([page.waitForEvent("download"), within.getByRole("button", {name: label}).click()]);
  return new Uint8Array(readFileSync(await file.path()));
}

export const control = (page, key) => page.locator(`[data-link-key="${key}"]`);

/** Moves a control to some other value, as a reader would. */
export async function move(page, key) {
  const form = control(page, key);
  const has = async (selector) => (await form.locator(selector).count()) > 0;
  if (await has("select")) {
    const index = await form.locator("select").evaluate(({selectedIndex, length}) => (selectedIndex + 1) % length);
    await form.locator("select").selectOption({index});
  } else if (await has("[type=range]")) {
    const range = form.locator("[type=range]");
    await range.press((await range.evaluate(({value, max}) => value === max)) ? "Home" : "End");
  } else if (await has("[type=date]")) {
    const date = form.locator("[type=date]");
    await date.fill(await date.getAttribute("min"));
  } else {
    await form.locator("[type=checkbox]").first().click();
  }
}
