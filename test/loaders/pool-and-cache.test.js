import {readdirSync, truncateSync} from "node:fs";
import {join} from "node:path";
import {afterEach, expect, test, vi} from "vitest";
import {cached} from "../../loaders/cache.js";
import {mapOnPool} from "../../loaders/pool.js";
import {scratch} from "../support/command.js";

afterEach(() => vi.unstubAllEnvs());

const job = (tasks) => ({
  label: "test",
  module: new URL("../support/squaring.js", import.meta.url),
  setup: {offset: 1},
  tasks
});

test("the pool returns results in the order of the tasks", async () => {
  expect(await mapOnPool(job([3, 1, 2, 5, 4]), {workers: 2})).toEqual([10, 2, 5, 26, 17]);
});

test("a worker's input error stays an input error", async () => {
  await expect(mapOnPool(job([1, -2, 3, 4, 5]), {workers: 1})).rejects.toMatchObject({
    name: "InputError",
    message: "task is -2"
  });
});

test("the cache computes once for each key, and again if an entry is damaged", async () => {
  const folder = scratch();
  vi.stubEnv("SUNSHIFT_CACHE", folder);
  let runs = 0;
  const get = (...values) => cached("test", {column: Float64Array.from(values)}, async () => ++runs);
  expect([await get(1, 2), await get(1, 2), await get(1, 3)]).toEqual([1, 1, 2]);
  for (const file of readdirSync(folder)) truncateSync(join(folder, file), 66);
  expect(await get(1, 2)).toBe(3);
});

test("a cache that cannot be written costs a warning, not the result", async () => {
  vi.stubEnv("SUNSHIFT_CACHE", join(scratch({file: ""}), "file"));
  const warn = vi.fn();
  expect(await cached("test", 1, async () => "value", warn)).toBe("value");
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("not cached"));
});
