import {defineConfig} from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    // A zone far from the studies' own, so that nothing can lean on the machine's clock.
    env: {TZ: "America/Los_Angeles"},
    // The default reporter hides why a test was skipped.
    reporters: ["verbose"],
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 480_000
  }
});
