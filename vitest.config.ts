import {defineConfig} from "vitest/config";

/** Tests that open the built site, or read the studies' results that its build leaves in the cache. */
const WHOLE_PRODUCT = ["test/site/*.test.js", "test/cli/reproduce.test.js"];

/** Tests that install, kill or recompute. `npm test` leaves them to `npm run test:long`. */
const LONG = "test/long/*.test.js";

export default defineConfig({
  test: {
    // A zone far from the studies' own, so that nothing can lean on the machine's clock.
    env: {TZ: "America/Los_Angeles"},
    // The default reporter hides why a test was skipped.
    reporters: ["verbose"],
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 60_000,
    projects: [
      {extends: true, test: {name: "parts", include: ["test/**/*.test.js"], exclude: [...WHOLE_PRODUCT, LONG]}},
      {extends: true, test: {name: "long", include: [LONG], testTimeout: 400_000}},
      // Projects start in the order of their names, and this one has the longest file.
      {extends: true, test: {name: "built", include: WHOLE_PRODUCT, globalSetup: "test/support/build-site.js"}}
    ]
  }
});
