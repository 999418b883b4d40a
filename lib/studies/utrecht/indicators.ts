import {indicators, selfConsumedKw, type Indicators} from "../../analysis/indicators.js";
import {energyKwh} from "../../series/series.js";
import type {Ledger} from "../../simulation/ledger.js";

/**
 * A run's indicators, with self-consumption as in equation 31 of van der Kam (2013). That judges each step alone, so
 * PV counts once a car has stored it, even if the car exports it later.
 */
export function thesisIndicators(ledger: Ledger): Indicators {
  const summary = indicators(ledger);
  const selfConsumedKwh = energyKwh(selfConsumedKw(ledger), ledger.grid);
  return {...summary, selfConsumedKwh, selfConsumption: summary.pvKwh > 0 ? selfConsumedKwh / summary.pvKwh : 0};
}
