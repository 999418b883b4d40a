#!/usr/bin/env node
// In a checkout this runs the TypeScript source; in an installed package, the compiled copy in `build`.
import {existsSync} from "node:fs";

const source = new URL("main.ts", import.meta.url);
if (existsSync(source)) await (await import("../loaders/source.js")).importSource(source);
else await import("../build/cli/main.js");
