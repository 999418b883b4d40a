import {join, resolve} from "node:path";
import {expect, onTestFinished, test} from "vitest";
import {launch, serve, visit} from "../support/browser.js";
import {checkoutWith} from "../support/checkout.js";
import {run} from "../support/command.js";
import {EDITED_PAGE} from "../support/notebook.js";
import {NOTEBOOK_RESULT, storedText} from "../support/release.js";

test("a downloaded notebook builds as a page and runs, as does one from the first release", async () => {
  const copy = checkoutWith({"twente/mine.md": EDITED_PAGE, "utrecht/old.md": storedText("my-utrecht-notebook.md")});
  const env = {SUNSHIFT_SIZE: "quick", SUNSHIFT_CACHE: resolve(".cache")};
  const shell = process.platform === "win32";
  const {status, stderr} = await run("npx", ["observable", "build"], {cwd: copy, env, shell});
  expect(status, stderr).toBe(0);

  const [browser, server] = await Promise.all([launch(), serve(join(copy, "dist"))]);
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const {page, problems, goTo} = await visit(browser, server.base, "twente/mine.html");
  expect(await problems()).toEqual([]);
  expect(await page.locator("main").innerText()).toContain("61 of true");

  await goTo("utrecht/old.html");
  expect(await problems()).toEqual([]);
  expect(await page.locator("#kept").innerText()).toBe(NOTEBOOK_RESULT);
});
