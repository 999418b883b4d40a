// What the study reads from a year.
import {indicators, type Indicators} from "../../analysis/indicators.js";
import {stepHours} from "../../series/grid.js";
import {total} from "../../series/vectors.js";
import type {Ledger} from "../../simulation/ledger.js";
import {bareHome, homeWithBattery, runStrategy} from "./homes.js";
import type {Inputs} from "./inputs.js";
import type {Variant} from "./parameters.js";

export const MEASURES = [
  "selfConsumption",
  "selfSufficiency",
  "peakImportKw",
  "peakExportKw",
  "costEur",
  "importKwh",
  "unservedTripKwh"
] as const;
export type Measure = (typeof MEASURES)[number];

export interface Measured extends Indicators {
  /** Self-consumed solar energy over the load and all charging. Energy that a store gives back is thus demanded twice. */
  readonly shareOfLoadAndCharging: number;
}

export function measuresOf(ledger: Ledger): Measured {
  const summary = indicators(ledger);
  const drawnKw = total(ledger.loadKw) + total(ledger.stores.map(({chargeKw}) => total(chargeKw)));
  return {...summary, shareOfLoadAndCharging: summary.selfConsumedKwh / (drawnKw * stepHours(ledger.grid))};
}

/** The year of a home that has no car, with or without the battery. */
export function withoutCar(inputs: Inputs, variant: Variant, battery: boolean): Measured {
  return measuresOf(runStrategy((battery ? homeWithBattery : bareHome)(inputs, variant), "min-cost"));
}
