import type {Calendar} from "../series/calendar.js";
import type {ModelledMarket} from "./modelled-schema.js";
import {hoursOf, WEEKDAYS, type ColumnSpec, type PriceSpec} from "./series-schema.js";

/** The column of a file or the modelled market that a price draws on, if any. */
export function sourceOfPrice(spec: PriceSpec): ColumnSpec | ModelledMarket | undefined {
  return typeof spec === "number" || "timeOfUse" in spec ? undefined : "market" in spec ? spec.market : spec;
}

/** A price for every step. `column` gives the values of the price's source. */
export function pricesOn(spec: PriceSpec, {grid, days, hour}: Calendar, column: () => Float64Array): Float64Array {
  if (typeof spec === "number") return new Float64Array(grid.steps).fill(spec);
  if ("market" in spec) return column().map((price) => (price + spec.markUp + spec.tax) * (1 + spec.vat));
  if (!("timeOfUse" in spec)) return column();

  const periods = spec.timeOfUse.map((period) => ({...period, from: hoursOf(period.from), to: hoursOf(period.to)}));
  const prices = new Float64Array(grid.steps);
  for (const day of days) {
    const [today, yesterday] = [day.weekday - 1, (day.weekday + 5) % 7].map((index) => WEEKDAYS[index]);
    for (let step = day.from; step < day.to; step++) {
      const now = hour[step];
      // The small hours of a period that runs past midnight belong to the day on which it began.
      const period = periods.find(
        ({days, from, to}) =>
          (days.includes(today) && now >= from && (now < to || to <= from)) ||
          (days.includes(yesterday) && to <= from && now < to)
      );
      prices[step] = period?.price ?? spec.otherwise;
    }
  }
  return prices;
}
