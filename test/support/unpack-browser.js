import {findChromium} from "./browser.js";

/** Two test files that unpack the packaged browser at once would each start a half-written one. */
export async function setup() {
  await findChromium();
}
