import {loadSolver} from "../lib/solvers/load.js";
import type {Solver} from "../lib/solvers/solver.js";

export const wasmUrl = import.meta.resolve("npm:highs/build/highs.wasm");

let loading: Promise<Solver> | undefined;

/** HiGHS behind Sunshift's own solver. It is fetched from this site when it is first needed. */
export function highs(): Promise<Solver> {
  return (loading ??= loadSolver({wasmUrl}));
}
