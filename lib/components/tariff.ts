import {z} from "zod";
import {monthsOf, type Calendar} from "../series/calendar.js";
import {groupBy} from "../series/vectors.js";
import {nonNegative} from "../validation/quantities.js";

/** The parts of a tariff that are not settled step by step. */
export const tariffTermsSchema = z.strictObject({
  peakEurPerKwMonth: nonNegative.optional().describe("Charged on the highest import of each calendar month."),
  netMetering: z
    .union([z.boolean(), z.strictObject({refundEurPerKwh: nonNegative})])
    .optional()
    .describe(
      "Each calendar year, exports up to the energy imported earn a refund on top of the selling price. By default it is the smallest gap between the buying and the selling price."
    )
});

/** What energy costs at the meter. Prices are in EUR/kWh, one for each step. */
export interface Tariff extends z.infer<typeof tariffTermsSchema> {
  readonly buy: Float64Array;
  readonly sell: Float64Array;
}

/** The steps `[from, to)` of a tariff. */
export function sliceTariff(tariff: Tariff, from: number, to: number): Tariff {
  return {...tariff, buy: tariff.buy.subarray(from, to), sell: tariff.sell.subarray(from, to)};
}

/**
 * The calendar years over which imports and exports are netted, each with its refund. With flat prices the default
 * refund makes a netted kWh worth exactly the buying price.
 */
export function nettingYears(
  {buy, sell, netMetering}: Tariff,
  calendar: Calendar
): {from: number; to: number; refundEurPerKwh: number}[] {
  if (!netMetering) return [];
  return [...groupBy(monthsOf(calendar), ({year}) => year).values()].map((months) => {
    const [{from}, {to}] = [months[0], months.at(-1)!];
    if (netMetering !== true) return {from, to, ...netMetering};
    let gap = Infinity;
    for (let step = from; step < to; step++) gap = Math.min(gap, buy[step] - sell[step]);
    return {from, to, refundEurPerKwh: Math.max(0, gap)};
  });
}
