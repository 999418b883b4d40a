import {expect, test} from "vitest";
import {control, useSite} from "../support/site.js";

const open = useSite();

test("a control keeps the reader's choice when another control makes it anew a moment later", async () => {
  const {page} = await open("utrecht/discussion.html");
  const indicator = await control(page, "indicator").elementHandle();
  const chosen = await page.evaluate((indicator) => {
    for (const form of [indicator, document.querySelector("[data-link-key=scenario]")]) {
      form.querySelector("select").selectedIndex = 1;
      form.querySelector("select").dispatchEvent(new window.Event("input", {bubbles: true}));
    }
    return indicator.dataset.linkValue;
  }, indicator);
  await page.waitForFunction((old) => !old.isConnected, indicator);
  expect(await control(page, "indicator").getAttribute("data-link-value")).toBe(chosen);
});
