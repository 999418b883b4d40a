import * as Plot from "@observablehq/plot";
import * as d3 from "d3";
import * as ss from "simple-statistics";
import * as library from "../../lib/index.js";
import type {Archive} from "../archive.js";
import * as kit from "../kit.js";
import {highs, wasmUrl} from "../solver.js";

/** The library, told where this site keeps its solver. */
const sunshift: typeof library = {
  ...library,
  loadHighs: () => library.loadHighs({wasmUrl}),
  loadSolver: highs,
  runScenario: (document, options) => library.runScenario(document, {wasmUrl, ...options})
};

/** What a notebook's cells can use, in the browser and as a downloaded page. */
export function scopeOf(study: Archive): Record<string, unknown> {
  const tables = Object.fromEntries(study.names.map((name) => [name, study.arrow(name)]));
  return {sunshift, Plot, d3, ss, kit, tables, rows: study.table, parameters: study.parameters};
}
