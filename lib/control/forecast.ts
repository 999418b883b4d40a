import type {Site} from "../simulation/site.js";

/** Expected load and PV for consecutive steps. */
export interface Forecast {
  readonly loadKw: Float64Array;
  readonly pvKw: Float64Array;
}

/** Gives the forecast for the steps `[from, to)`, as it is known at the start of step `from`. */
export type Forecaster = (from: number, to: number) => Forecast;

/** A forecaster that reads from columns prepared for the whole period. */
export function fixedForecast({loadKw, pvKw}: Forecast): Forecaster {
  return (from, to) => ({loadKw: loadKw.slice(from, to), pvKw: pvKw.slice(from, to)});
}

/** The actual future. No real controller has it, so a plan made on it is a bound. */
export function perfectForesight(site: Site): Forecaster {
  return fixedForecast(site);
}
