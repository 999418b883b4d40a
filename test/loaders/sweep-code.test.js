import {readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {describe, expect, test} from "vitest";
import {sweepCodeHash} from "../../loaders/sweep/code-hash.js";
import {loadPlan} from "../../loaders/sweep/plan.js";
import {mergeShards, runShard} from "../../loaders/sweep/run.js";
import {scratch} from "../support/command.js";

describe.each([
  ["a checkout", "", "ts"],
  ["an installed package", "node_modules/sunshift/build/", "js"]
])("the hash of the code in %s", (_, root, extension) => {
  const FILES = {
    [`${root}lib/plant.${extension}`]: 'import {z} from "zod";\nawait import("highs");\n',
    [`${root}loaders/sweep/worker.${extension}`]: "run();\n",
    "node_modules/zod/package.json": {version: "4.0.0"},
    "node_modules/highs/package.json": {version: "1.0.0"}
  };
  const [plant, worker] = Object.keys(FILES);
  const hashWith = (changes) => sweepCodeHash(join(scratch({...FILES, ...changes}), root));

  test.each([
    ["the library", {[plant]: `${FILES[plant]}more();\n`}],
    ["the sweep's worker", {[worker]: "walk();\n"}],
    ["a package that is imported", {"node_modules/zod/package.json": {version: "4.0.1"}}],
    ["a package that is loaded on demand", {"node_modules/highs/package.json": {version: "1.1.0"}}]
  ])("changes with %s", async (_, changes) => {
    expect(await hashWith(changes)).not.toBe(await hashWith({}));
  });

  test("is the same in another folder, with other line endings, studies, tools and stray files", async () => {
    const changes = {
      [plant]: FILES[plant].replaceAll("\n", "\r\n"),
      [`${root}lib/studies/delft/study.${extension}`]: "other();",
      [`${root}lib/.DS_Store`]: "",
      [`${root}lib/._plant.${extension}`]: "",
      [`${plant}~`]: "",
      "node_modules/commander/package.json": {version: "99.0.0"}
    };
    expect(await hashWith(changes)).toBe(await hashWith({}));
  });
});

test("a journal of other code, or of none that is known, is neither resumed nor merged", async () => {
  const folder = scratch({
    "site.json": {version: 1, period: {start: "2024-06-01", end: "2024-06-02"}, load: 1, controllers: ["uncontrolled"]},
    "plan.json": {version: 1, scenario: "site.json", parameters: {load: [1, 2]}}
  });
  const [plan, out, whole] = [
    await loadPlan(join(folder, "plan.json")),
    join(folder, "runs.csv"),
    {index: 1, count: 1}
  ];
  expect(plan.code).toBe(await sweepCodeHash());
  await runShard(plan, out, whole, {workers: 1});
  expect(await runShard(plan, out, whole, {})).toEqual({computed: 0, resumed: 2});

  const changed = {...plan, code: "0"};
  await expect(runShard(changed, out, whole, {})).rejects.toThrow("computed by other code");
  await expect(mergeShards(changed, out)).rejects.toThrow("computed by other code");
  const journal = `${out}.parts/shard-1-of-1.jsonl`;
  writeFileSync(journal, readFileSync(journal, "utf8").replace(/,"code":"\w+"/, ""));
  await expect(runShard(plan, out, whole, {})).rejects.toThrow("computed by other code");
});
