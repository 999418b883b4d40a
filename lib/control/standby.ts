import {standbyKwOf} from "../components/store.js";
import type {SiteOutline} from "../simulation/site.js";
import type {Forecaster} from "./forecast.js";

/** A forecaster whose load includes the stores' standby, as the load that a controller observes does. */
export function withStandby({stores}: SiteOutline, forecast: Forecaster): Forecaster {
  const standbyKw = standbyKwOf(stores);
  if (standbyKw === 0) return forecast;
  return (from, to) => {
    const expected = forecast(from, to);
    return {...expected, loadKw: expected.loadKw.map((kw) => kw + standbyKw)};
  };
}
