import {existsSync, readFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {test} from "vitest";

/** Publishers' files, which the project may not ship. */
export const DATA = resolve(process.env.SUNSHIFT_TEST_DATA ?? "../shared/data");

/** Other projects' scenarios and results, which the project does not ship either. */
export const BENCHMARKS = resolve(process.env.SUNSHIFT_TEST_BENCHMARKS ?? "../shared/benchmarks");

/** Made-up exports that the first release misread or refused, a folder each, with their right values. */
export const FAILING_FILES = resolve(process.env.SUNSHIFT_TEST_FAILING_FILES ?? "../shared/failing-files");

export const published = (path) => new Uint8Array(readFileSync(join(DATA, path)));

/** Returns a kind of test that is skipped, with the reason, where a folder is absent. */
const testNeeding = (folder, reason) => (name, body) =>
  test(name, (context) => {
    context.skip(!existsSync(folder), reason);
    return body();
  });

export const testWithData = testNeeding(DATA, "needs the publishers' files; set SUNSHIFT_TEST_DATA to their folder");
export const testWithBenchmarks = testNeeding(
  BENCHMARKS,
  "needs other projects' benchmarks; set SUNSHIFT_TEST_BENCHMARKS to their folder"
);
export const testWithFailingFiles = testNeeding(
  FAILING_FILES,
  "needs the files that the first release misread; set SUNSHIFT_TEST_FAILING_FILES to their folder"
);
