import {cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync} from "node:fs";
import {basename, join, resolve} from "node:path";
import {pathToFileURL} from "node:url";
import {expect, test} from "vitest";
import {run, scratch} from "../support/command.js";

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
      const cost: number = (await runScenario({})).results[0].costEur;
      // @ts-expect-error A verdict is no number.
      const verdict: number = (await reproduce("twente")).claims[0].verdict;`
  });
  await succeed(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", specifier);
  for (const tool of ["@observablehq", "typescript", "tsx", "vitest", "esbuild", "d3"])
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

test("packed, it installs without the site's tools, and the manual's examples run on it", async () => {
  const source = copyOfSource();
  symlinkSync(resolve("node_modules"), join(source, "node_modules"), "junction");
  const archive = (await succeed(source, "npm", "pack", "--silent")).trim().split("\n").at(-1);
  const project = await installed(join(source, archive));

  mkdirSync(join(project, "examples"));
  cpSync(join(project, "node_modules/sunshift/examples"), join(project, "examples"), {recursive: true});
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

test("it installs from a git address", async () => {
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
