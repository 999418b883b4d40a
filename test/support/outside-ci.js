import {test} from "vitest";

/** A test that CI has no time for. `npm run test:long` runs it anywhere else. */
export const testOutsideCi = (name, body) =>
  test(name, (context) => {
    context.skip(Boolean(process.env.CI), "left out to keep CI short; run npm run test:long without CI set");
    return body();
  });
