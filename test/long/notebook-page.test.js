import {readFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {expect, onTestFinished, test} from "vitest";
import {fromPage, toPage} from "../../src/components/notebook/formats/page.js";
import {launch, serve, visit} from "../support/browser.js";
import {checkoutWith} from "../support/checkout.js";
import {run} from "../support/command.js";
import {METER, YEAR} from "../support/notebook.js";
import {NOTEBOOK_RESULT, storedText} from "../support/release.js";

/** The tutorial, with a file and two more cells that read it. */
function savedPage() {
  const tutorial = fromPage(readFileSync("examples/notebooks/tutorial.md", "utf8"), {});
  const cells = [
    {kind: "js", source: `const [year] = (await sunshift.runScenario(${YEAR})).results;`},
    {
      kind: "md",
      source: 'Used: ${decimal(year.demandKwh)} in ${(await FileAttachment("meter.csv").csv()).length} hours.'
    }
  ];
  return toPage({...tutorial, cells: [...tutorial.cells, ...cells], files: [{name: "meter.csv"}]});
}

test("a saved notebook builds as a page and runs, as does one from the first release", async () => {
  const copy = checkoutWith({
    "utrecht/mine.md": savedPage(),
    "utrecht/meter.csv": METER,
    "utrecht/old.md": storedText("my-utrecht-notebook.md")
  });
  const env = {SUNSHIFT_SIZE: "quick", SUNSHIFT_CACHE: resolve(".cache")};
  const shell = process.platform === "win32";
  const {status, stderr} = await run("npx", ["observable", "build"], {cwd: copy, env, shell});
  expect(status, stderr).toBe(0);

  const [browser, server] = await Promise.all([launch(), serve(join(copy, "dist"))]);
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const {page, problems, goTo} = await visit(browser, server.base, "utrecht/mine.html");
  expect(await problems()).toEqual([]);
  expect(await page.locator("main").innerText()).toContain("Used: 4,380 in 8760 hours.");
  expect(await page.locator("main .katex").count()).toBe(1);
  expect(await page.locator("main svg:is([role=img], :has(> g[aria-label]))").count()).toBe(3);

  await goTo("utrecht/old.html");
  expect(await problems()).toEqual([]);
  expect(await page.locator("#kept").innerText()).toBe(NOTEBOOK_RESULT);
});
