import {availableParallelism} from "node:os";
import {defineConfig} from "vitest/config";
import {BaseSequencer, type TestSpecification} from "vitest/node";

/** Tests that open the built site, or read the studies' results that its build leaves in the cache. */
const WHOLE_PRODUCT = ["test/site/*.test.js", "test/cli/reproduce.test.js", "test/release/{browser,headlines}.test.js"];

/** Tests that install, kill, build, solve many sites or walk through a page at length. `npm test` leaves them out. */
const LONG = "test/long/*.test.js";

const WITH_SITE = {
  globalSetup: ["test/support/link-library.js", "test/support/unpack-browser.js", "test/support/build-site.js"],
  setupFiles: "test/support/await-site.js"
};

/** Vitest starts the largest file first, but these are short to write and the longest to run. */
const SLOWEST = /site\/pages\.test|long\/(figures|package|advice)\.test/;

class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({moduleId}: TestSpecification): number => (SLOWEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  // Some tests load the pages' own code, which names some packages as Framework does.
  resolve: {alias: [{find: /^npm:/, replacement: ""}]},
  test: {
    // A zone far from the studies' own, so that nothing can lean on the machine's clock.
    env: {TZ: "America/Los_Angeles"},
    // The default reporter hides why a test was skipped.
    reporters: ["verbose"],
    maxWorkers: 2,
    sequence: {sequencer: SlowestFirst},
    testTimeout: 180_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: "parts",
          include: ["test/**/*.test.js"],
          exclude: [...WHOLE_PRODUCT, LONG],
          globalSetup: "test/support/link-library.js",
          // The library has no global state, so its modules load once. One core is left for the site's build.
          isolate: false,
          maxWorkers: Math.max(1, availableParallelism() - 1)
        }
      },
      {
        extends: true,
        test: {
          name: "built",
          include: WHOLE_PRODUCT,
          ...WITH_SITE,
          sequence: {groupOrder: 1}
        }
      },
      {
        extends: true,
        test: {
          name: "long",
          include: [LONG],
          ...WITH_SITE,
          testTimeout: 400_000,
          sequence: {groupOrder: 2}
        }
      }
    ]
  }
});
