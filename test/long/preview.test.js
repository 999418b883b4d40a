import {spawn} from "node:child_process";
import {readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {expect, onTestFinished, test} from "vitest";
import {launch, listen, visit} from "../support/browser.js";
import {checkoutWith} from "../support/checkout.js";

const PAGE = `
\`\`\`js
import {openInputs} from "./components/cologne/data.js";
import {RESERVE_HOURS} from "./lib/simulation/reserve.js";

const {parameters} = await openInputs();
display(html\`<p id="said">First \${parameters.seed} \${RESERVE_HOURS}</p>\`);
\`\`\`
`;

test("under npm start, an edit to a page, a parameter table or the library updates the open page", async () => {
  const copy = checkoutWith({"index.md": PAGE});
  const {origin, close} = await listen(() => {});
  close();
  const command = ["node_modules/@observablehq/framework/dist/bin/observable.js", "preview", "--no-open"];
  const server = spawn(process.execPath, [...command, "--port", new URL(origin).port], {cwd: copy});
  onTestFinished(() => server.kill());
  let log = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (log += text));
  await expect.poll(() => log, {timeout: 60_000}).toContain(origin);

  const browser = await launch();
  onTestFinished(() => browser.close());
  const {page} = await visit(browser, `${origin}/`, "");
  const said = () => expect.poll(() => page.locator("#said").allInnerTexts(), {timeout: 60_000});
  const edit = (path, from, to) =>
    writeFileSync(join(copy, path), readFileSync(join(copy, path), "utf8").replace(from, to));

  await said().toEqual([expect.stringMatching(/^First \d+ 0.25$/)]);
  edit("data/parameters/cologne.yaml", /^seed: \d+/m, "seed: 987");
  await said().toEqual(["First 987 0.25"]);
  edit("lib/simulation/reserve.ts", "RESERVE_HOURS = 0.25", "RESERVE_HOURS = 0.5");
  await said().toEqual(["First 987 0.5"]);
  edit("src/index.md", "First", "Second");
  await said().toEqual(["Second 987 0.5"]);
});
