import {withInteriorPoint} from "./auto.js";
import {loadHighs} from "./highs.js";
import type {Solver} from "./solver.js";

/**
 * The fastest solver for controllers that plan: Sunshift's own, which uses the order of time, with HiGHS for what it
 * cannot do. In a browser, pass the address of `highs.wasm`.
 */
export async function loadSolver(options?: {
  /** Where a browser finds `highs.wasm`. None by default, and Node needs none. */
  wasmUrl?: string;
}): Promise<Solver> {
  return withInteriorPoint(await loadHighs(options));
}
