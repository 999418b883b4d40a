import {existsSync, readFileSync} from "node:fs";
import {join, resolve} from "node:path";
import {test} from "vitest";

/** Publishers' files, which the project may not ship. */
export const DATA = resolve(process.env.SUNSHIFT_TEST_DATA ?? "../shared/data");

export const published = (path) => new Uint8Array(readFileSync(join(DATA, path)));

/** A test that needs the publishers' files. Without them it is skipped, and says why. */
export function testWithData(name, body) {
  test(name, (context) => {
    context.skip(!existsSync(DATA), "needs the publishers' files; set SUNSHIFT_TEST_DATA to their folder");
    return body();
  });
}
