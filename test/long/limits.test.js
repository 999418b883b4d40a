// Small files that unpack past the limit. Each takes a few seconds to refuse.
import {gzipSync} from "node:zlib";
import {expect, test} from "vitest";
import {readSeries} from "../../lib/readers/read.js";

test("a gzip file of 10 GB is refused, though its last bytes state 10 MB", async () => {
  const member = gzipSync(Buffer.alloc(1e7, "0"));
  await expect(readSeries(Buffer.concat(Array(1000).fill(member)))).rejects.toThrow("unpacks to more than 500 MB");
}, 120_000);
