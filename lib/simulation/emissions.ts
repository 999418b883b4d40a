import {stepHours} from "../series/grid.js";
import type {Ledger} from "./ledger.js";

/** A run's emissions from the grid, in kg of CO₂ or its equivalent. Making the site's parts and hydrogen is left out. */
export interface Emissions {
  /** Each step's import, times the grid's intensity in that step. */
  readonly emissionsKg: number;
  /** The same for export: what it would save others if it replaced the grid's power. It is not taken off the above. */
  readonly avoidedEmissionsKg: number;
}

/** The ledger must have the grid's intensity. */
export function emissionsOf({grid, importKw, exportKw, gridGramsPerKwh}: Ledger): Emissions {
  const kgOf = (powerKw: Float64Array): number =>
    (stepHours(grid) * powerKw.reduce((sum, kw, step) => sum + kw * gridGramsPerKwh![step], 0)) / 1000;
  return {emissionsKg: kgOf(importKw), avoidedEmissionsKg: kgOf(exportKw)};
}
