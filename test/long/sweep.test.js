import {spawn} from "node:child_process";
import {once} from "node:events";
import {appendFileSync, cpSync, existsSync, readFileSync, symlinkSync, writeFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {expect, test} from "vitest";
import {rowsFromArrow} from "../../lib/series/arrow.js";
import {COMMAND, run, scratch, sunshift} from "../support/command.js";

const scenario = {
  version: 1,
  period: {start: "2024-06-01", end: "2024-08-01"},
  load: 1,
  pv: 0,
  tariff: {buy: 0.3},
  batteries: [{capacityKwh: 5, chargeKw: 2}],
  controllers: ["solar-charge"]
};
const folderWith = (plan) =>
  scratch({"site.json": scenario, "plan.json": {version: 1, scenario: "site.json", ...plan}});
const sweep = (cwd, ...args) => sunshift(["sweep", "plan.json", ...args], {cwd});

test("a killed sweep resumes, shards merge, and both equal a single run on any number of workers", async () => {
  const cwd = folderWith({parameters: {load: {from: 0, to: 2, steps: 40}, "batteries.0.capacityKwh": [2, 4, 8]}});
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  await sweep(cwd, "--out", "single.csv", "--workers", "2");
  expect(read("single.csv").trim().split("\n")).toHaveLength(121);

  const journal = "killed.csv.parts/shard-1-of-1.jsonl";
  const lines = () => (existsSync(join(cwd, journal)) ? read(journal).split("\n").length - 2 : 0);
  const child = spawn(process.execPath, [COMMAND, "sweep", "plan.json", "--out", "killed.csv", "--workers", "1"], {
    cwd,
    stdio: "ignore"
  });
  await expect.poll(lines, {timeout: 60_000, interval: 5}).toBeGreaterThan(2);
  child.kill("SIGKILL");
  await once(child, "exit");
  const done = lines();
  appendFileSync(join(cwd, journal), '{"point": 119, "ro');
  expect(JSON.parse((await sweep(cwd, "--out", "killed.csv", "--json")).stdout)).toMatchObject({
    resumed: done,
    computed: 120 - done
  });
  expect(read("killed.csv")).toBe(read("single.csv"));

  const shard = (index) => sweep(cwd, "--out", "shards.csv", "--shard", `${index}/3`, "--workers", "1");
  await shard(2);
  expect(await sweep(cwd, "--out", "shards.csv", "--merge")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("run these shards: 1/3, 3/3")
  });
  await Promise.all([shard(1), shard(3)]);
  await sweep(cwd, "--out", "shards.csv", "--merge");
  expect(read("shards.csv")).toBe(read("single.csv"));

  writeFileSync(join(cwd, "site.json"), JSON.stringify({...scenario, pv: 1}));
  expect(await sweep(cwd, "--out", "shards.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("another plan, scenario")
  });
});

test("Morris screening of a scenario gives the bill's true slope, as Arrow", async () => {
  const cwd = folderWith({
    method: "morris",
    samples: 4,
    controllers: ["uncontrolled"],
    parameters: {load: {from: 1, to: 2}, "batteries.0.chargeKw": {from: 1, to: 3}}
  });
  await sweep(cwd, "--out", "out.arrow", "--workers", "1");
  const indices = rowsFromArrow(new Uint8Array(readFileSync(join(cwd, "out.indices.arrow"))));
  expect(indices.map(({size}) => size)).toEqual([expect.closeTo(61 * 24 * 0.3, 6), 0]);
});

test("a misspelt parameter is named before any work starts", async () => {
  const cwd = folderWith({parameters: {"batteries.0.capacity": [1]}});
  expect(await sweep(cwd, "--out", "out.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the nearest is "capacityKwh"')
  });
  expect(existsSync(join(cwd, "out.csv.parts"))).toBe(false);
});

test.each(["checkout", "package"])(
  "shards from two copies of a %s merge, until the code of one changes",
  async (kind) => {
    const [first, second] = [scratch(), scratch()];
    const parts = kind === "checkout" ? ["cli", "lib", "loaders"] : ["cli/sunshift.js"];
    for (const part of ["package.json", ...parts]) cpSync(part, join(first, part), {recursive: true});
    if (kind === "package") {
      const compiler = [
        "node_modules/typescript/bin/tsc",
        "-p",
        "tsconfig.build.json",
        "--outDir",
        join(first, "build")
      ];
      expect((await run(process.execPath, compiler)).status).toBe(0);
    }
    cpSync(first, second, {recursive: true});
    for (const copy of [first, second]) symlinkSync(resolve("node_modules"), join(copy, "node_modules"), "junction");

    const cwd = folderWith({parameters: {load: [1, 2]}});
    const sweepIn = (copy, ...args) =>
      run(process.execPath, [join(copy, "cli/sunshift.js"), "sweep", "plan.json", "--out", "out.csv", ...args], {cwd});
    await sweepIn(first, "--shard", "1/2");
    await sweepIn(second, "--shard", "2/2");
    expect(await sweepIn(first, "--merge")).toMatchObject({status: 0});

    const plant = kind === "checkout" ? "lib/simulation/plant.ts" : "build/lib/simulation/plant.js";
    appendFileSync(join(second, plant), "export const changed = true;\n");
    expect(await sweepIn(second)).toMatchObject({status: 2, stderr: expect.stringContaining("computed by other code")});
  }
);
