import {spawnSync} from "node:child_process";
import {mkdtempSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {fileURLToPath} from "node:url";
import type {LinearProgram} from "../lib/solvers/program.js";

const SCRIPT = fileURLToPath(new URL("native-highs.py", import.meta.url));

/** Runs an action on a folder that is removed afterwards. */
export function inScratchFolder<Value>(action: (folder: string) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), "sunshift-bench-"));
  try {
    return action(folder);
  } finally {
    rmSync(folder, {recursive: true});
  }
}

/** The time that native HiGHS takes for the solve alone. It needs a Python with SciPy, such as Debian's `python3-scipy`. */
export function nativeHighs(program: LinearProgram): {ms: number; objective: number} | undefined {
  const python = ["/usr/bin/python3", "python3"].find((name) => spawnSync(name, ["-c", "import scipy"]).status === 0);
  if (!python) return undefined;
  return inScratchFolder((folder) => {
    for (const [name, values] of Object.entries(program))
      if (values instanceof Float64Array || values instanceof Int32Array) writeFileSync(join(folder, name), values);
    const {status, stdout, stderr} = spawnSync(python, [SCRIPT, folder], {encoding: "utf8"});
    if (status !== 0) throw new Error(`native HiGHS failed: ${stderr}`);
    return JSON.parse(stdout) as {ms: number; objective: number};
  });
}
