import {cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync} from "node:fs";
import {basename, join, resolve} from "node:path";
import {pathToFileURL} from "node:url";
import {expect, test} from "vitest";
import {run, scratch} from "../support/command.js";
import {testOutsideCi} from "../support/outside-ci.js";
import {WITHOUT_CHARTS} from "../support/without-charts.js";

const NOT_SOURCE = ["node_modules", "build", "dist", ".cache", ".git", ".observablehq", "raw"];

async function succeed(cwd, file, ...args) {
  const {status, stdout, stderr} = await run(file, args, {cwd, env: {SUNSHIFT_CACHE: join(cwd, "cache")}});
  expect(status, `${file} ${args.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

function copyOfSource() {
  const folder = scratch();
  cpSync(".", folder, {
    recursive: true,
    filter: (path) => !NOT_SOURCE.includes(basename(path)) && path !== join("src", "lib")
  });
  return folder;
}

/** Installs the package in a new project, and tries what a user would. */
async function installed(specifier) {
  const project = scratch({
    "package.json": {type: "module"},
    "consumer.ts": readFileSync("test/release/v1/consumer.ts"),
    "use.ts": `import {runScenario} from "sunshift";
      import {reproduce} from "sunshift/node";
      import {comparisonChart, Plot, toSvg} from "sunshift/plot";
      const svg: string = toSvg(comparisonChart([{key: "pv", value: 1}], {marks: [Plot.ruleX([2])]}));
      // @ts-expect-error A bar needs a value.
      comparisonChart([{key: "pv"}]);
      const cost: number = (await runScenario({})).results[0].costEur;
      // @ts-expect-error A verdict is no number.
      const verdict: number = (await reproduce("twente")).claims[0].verdict;`
  });
  await succeed(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", specifier);
  for (const tool of ["@observablehq/framework", "typescript", "tsx", "vitest", "esbuild"])
    expect(existsSync(join(project, "node_modules", tool)), tool).toBe(false);
  const options = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
  await succeed(
    project,
    process.execPath,
    resolve("node_modules/typescript/bin/tsc"),
    ...options,
    "use.ts",
    "consumer.ts"
  );

  const folder = resolve("test/cases/two-cars-and-battery");
  for (const [method, flags] of Object.entries({interior: [], highs: ["--solver", "highs"]})) {
    const {results} = JSON.parse(
      await succeed(project, "npx", "sunshift", "simulate", join(folder, "scenario.json"), "--json", ...flags)
    );
    expect(results.find(({controller}) => controller === "min-cost")).toMatchObject({optimal: true, method});
  }
  const {claims} = JSON.parse(await succeed(project, "npx", "sunshift", "reproduce", "twente", "--quick", "--json"));
  expect(claims.length).toBeGreaterThan(50);
  return project;
}

/** The gallery's code as a program. It keeps what the page shows, and writes out what the page would display. */
function galleryProgram() {
  const blocks = [...readFileSync("src/manual/charts.md", "utf8").matchAll(/^```js (?:echo|run=false)\n([^]*?)^```/gm)];
  const cells = blocks.map(([, code]) => (code.startsWith("plot(") ? `display(${code});` : code));
  return `const [width, kwp, day] = [640, 5, 135];
    const display = (figure) => console.log(figure.outerHTML);
    ${cells.join("\n")}`;
}

async function expectCharts(project) {
  const simulate = ["node_modules/sunshift/cli/sunshift.js", "simulate", "examples/home.yaml"];
  await succeed(project, process.execPath, ...simulate, "--report", "report.html");
  expect(readFileSync(join(project, "report.html"), "utf8")).toMatch(/<h1>Home<\/h1>[^]*<svg /);

  writeFileSync(join(project, "gallery.js"), galleryProgram());
  const figures = await succeed(project, process.execPath, "gallery.js");
  expect(figures.match(/<figure/g).length).toBeGreaterThan(9);
  expect(figures).not.toMatch(/NaN|undefined/);
  expect(readFileSync(join(project, "power.svg"), "utf8")).toContain("Three days at home");

  writeFileSync(join(project, "simulate.js"), 'import "sunshift"; import "sunshift/node";');
  await succeed(project, process.execPath, ...WITHOUT_CHARTS, "simulate.js");
  const {stderr} = await run(process.execPath, [...WITHOUT_CHARTS, "gallery.js"], {cwd: project});
  expect(stderr).toContain("is only for charts");
}

test("packed, it installs without the site's tools, and the manual's examples run on it", async () => {
  const source = copyOfSource();
  symlinkSync(resolve("node_modules"), join(source, "node_modules"), "junction");
  const archive = (await succeed(source, "npm", "pack", "--silent")).trim().split("\n").at(-1);
  const project = await installed(join(source, archive));

  mkdirSync(join(project, "examples"));
  cpSync(join(project, "node_modules/sunshift/examples"), join(project, "examples"), {recursive: true});
  await expectCharts(project);
  const manual = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)]
    .filter((name) => name.endsWith(".md"))
    .map((name) => readFileSync(name, "utf8"))
    .join("\n");
  const blocks = (language) =>
    [...manual.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(([, code]) => code);
  // A file's block starts with its name in a comment.
  const files = [...blocks("yaml"), ...blocks("csv")]
    .map((code) => /^# ([\w.-]+\.\w+)\n([^]*)/.exec(code))
    .filter(Boolean);
  for (const [, name, content] of files) writeFileSync(join(project, name), content);
  const commands = blocks("sh").flatMap((code) => code.split("\n").filter((line) => line.startsWith("npx sunshift")));
  expect(Math.min(files.length, commands.length, blocks("js").length)).toBeGreaterThan(1);
  for (const command of commands) await succeed(project, ...command.replace(/ +#.*/, "").split(" "));
  for (const code of blocks("js")) {
    writeFileSync(join(project, "example.js"), code);
    expect(await succeed(project, process.execPath, "example.js")).not.toMatch(/^$|NaN|undefined/);
  }
});

testOutsideCi("it installs from a git address", async () => {
  const source = copyOfSource();
  await succeed(source, "git", "init", "--quiet");
  await succeed(source, "git", "add", ".");
  await succeed(
    source,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "--quiet",
    "--message",
    "Test"
  );
  await installed(`git+${pathToFileURL(source).href}`);
});
