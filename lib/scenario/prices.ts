import type {PricePeriod} from "../components/tariff.js";
import type {Calendar} from "../series/calendar.js";
import type {ModelledMarket} from "./modelled-schema.js";
import type {ColumnSpec, PriceSpec} from "./series-schema.js";
import {pricePeriods} from "./time-of-use.js";

/** The column of a file or the modelled market that a price draws on, if any. */
export function sourceOfPrice(spec: PriceSpec): ColumnSpec | ModelledMarket | undefined {
  return typeof spec === "number" || "timeOfUse" in spec ? undefined : "market" in spec ? spec.market : spec;
}

/** The periods of a time-of-use price; nothing for any other. */
export function periodsOfPrice(spec: PriceSpec, calendar: Calendar): PricePeriod[] | undefined {
  return typeof spec === "object" && "timeOfUse" in spec ? pricePeriods(spec, calendar) : undefined;
}

/** The mean price over every step. `column` gives the values of the price's source. */
export function pricesOn(spec: PriceSpec, calendar: Calendar, column: () => Float64Array): Float64Array {
  const prices = new Float64Array(calendar.grid.steps);
  if (typeof spec === "number") return prices.fill(spec);
  if ("market" in spec) return column().map((price) => (price + spec.markUp + spec.tax) * (1 + spec.vat));
  if (!("timeOfUse" in spec)) return column();
  for (const {price, share} of pricePeriods(spec, calendar))
    for (let step = 0; step < prices.length; step++) prices[step] += price * share[step];
  return prices;
}
