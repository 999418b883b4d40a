/** Where this site keeps HiGHS. The notebook's sandbox has its own version of this module, which has to wait for it. */
export function wasmAddress(): Promise<string> {
  return Promise.resolve(import.meta.resolve("npm:highs/build/highs.wasm"));
}
