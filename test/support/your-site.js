// Steps that a reader takes on Your site.
import {control} from "./site.js";

export const unfold = (page, heading) => page.locator("summary", {hasText: heading}).click();
export const type = (page, key, value) => control(page, key).locator("input").fill(value);
export const tick = (page, key) => control(page, key).locator("input").check();
export const pick = (page, key, label) => control(page, key).locator("select").selectOption({label});

/** Waits until the answer holds a text, and is for the present settings. */
export async function answerWith(page, text) {
  const fresh = page.locator("main:not(:has(#advice-progress[data-stale])) #recommendation", {hasText: text});
  await fresh.waitFor({timeout: 120_000});
  return fresh.innerText();
}

/** Waits until all runs of the advice and of the closer look are in, and drawn. */
export async function finished(page, timeout = 170_000) {
  const idle = () => !document.querySelector(".progress[data-stale], .progress progress");
  await page.locator("#recommendation [data-complete]").waitFor({state: "attached", timeout});
  await page.waitForFunction(idle, null, {timeout, polling: 100});
  await page.evaluate(() => new Promise((resolve) => window.requestAnimationFrame(() => setTimeout(resolve))));
}

/** The cells of the table that has a heading, as text. */
export function cellsOf(page, heading) {
  return page
    .locator("table", {has: page.locator("th", {hasText: heading})})
    .first()
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map(({cells}) => [...cells].map(({innerText}) => innerText.trim())));
}
