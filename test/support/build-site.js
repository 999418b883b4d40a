import {findChromium} from "./browser.js";
import {run} from "./command.js";

export const SITE = ".cache/test-site";

/** Builds the quick site on modelled inputs, once for all browser tests. It also fills the cache of the studies. */
export async function setup() {
  // Two test files that unpack the packaged browser at once would each start a half-written one.
  await findChromium();
  const env = {SUNSHIFT_SIZE: "quick", SUNSHIFT_OUTPUT: SITE, SUNSHIFT_DATA: "test/support"};
  const {status, stdout, stderr} = await run("npm", ["run", "build"], {env, shell: process.platform === "win32"});
  if (status !== 0 || /broken link/.test(stdout + stderr))
    throw new Error(`the site did not build:\n${stdout}\n${stderr}`);
}
