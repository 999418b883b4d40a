// The decoders that load only when they are needed work in the browser too.
import {readFileSync} from "node:fs";
import {gzipSync} from "node:zlib";
import {expect, test} from "vitest";
import {useSite} from "../support/site.js";

const open = useSite();
const sample = (name) => readFileSync(`test/readers/binary/${name}`);

test("Your site reads Parquet, compressed Feather, a workbook and gzip", async () => {
  const {page, problems} = await open("your-site.html");
  const files = {
    "a.parquet": sample("date-and-time-zstd.parquet"),
    "b.feather": sample("zoned-lz4.feather"),
    "c.xlsx": sample("dates-1904.xlsx"),
    "d.csv.gz": gzipSync("time,import (kWh)\n2024-03-30T00:00Z,12\n2024-03-30T01:00Z,9\n")
  };
  await page
    .locator("[type=file]")
    .setInputFiles(
      Object.entries(files).map(([name, buffer]) => ({name, buffer, mimeType: "application/octet-stream"}))
    );
  for (const name of Object.keys(files))
    await page.locator(".file-card", {hasText: name}).getByText("21 kWh").waitFor();
  expect(await problems()).toEqual([]);
});
