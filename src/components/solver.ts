import {loadSolver} from "../lib/solvers/load.js";
import type {Solver} from "../lib/solvers/solver.js";
import {wasmAddress} from "./wasm.js";

let loading: Promise<Solver> | undefined;

/** HiGHS behind Sunshift's own solver. It is fetched from this site when it is first needed. */
export function highs(): Promise<Solver> {
  return (loading ??= wasmAddress().then((wasmUrl) => loadSolver({wasmUrl})));
}
