import {z} from "zod";
import {indicators, type Indicators} from "../../analysis/indicators.js";
import type {Driver} from "../../profiles/drivers.js";
import type {Ledger} from "../../simulation/ledger.js";
import {check} from "../../validation/check.js";
import {homeWithCar, runStrategy} from "./homes.js";
import type {Inputs} from "./inputs.js";
import {STRATEGIES} from "./parameters.js";

const requestSchema = z.strictObject({
  driver: z.int().min(0),
  chargerKw: z.number().min(0.5).max(50),
  strategy: z.enum(STRATEGIES)
});
export type YearRequest = z.infer<typeof requestSchema>;

export interface YearRun extends Indicators {
  readonly driver: Driver;
  readonly ledger: Ledger;
}

/** One of the study's drivers for a whole year, with a charger and a strategy of choice. */
export function exploreYear(inputs: Inputs, request: YearRequest): YearRun {
  const {driver, chargerKw, strategy} = check(requestSchema, request, "request");
  const ledger = runStrategy(homeWithCar(inputs, {chargerKw}, driver), strategy);
  return {driver: inputs.driver(driver), ledger, ...indicators(ledger)};
}
