#!/usr/bin/env node
// In a checkout this runs the TypeScript source; in an installed package, the compiled copy in `build`.
import {existsSync} from "node:fs";

if (existsSync(new URL("main.ts", import.meta.url))) {
  (await import("tsx/esm/api")).register();
  await import("./main.ts");
} else {
  await import("../build/cli/main.js");
}
