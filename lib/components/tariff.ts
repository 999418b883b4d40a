import {z} from "zod";
import {nonNegative} from "../validation/quantities.js";

const monthAndDay = z
  .string()
  .regex(/^((0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-9])|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)$/)
  .meta({examples: ["04-01"]});

/** The parts of a tariff that are not settled step by step. */
export const tariffTermsSchema = z.strictObject({
  peakEurPerKwMonth: nonNegative
    .optional()
    .describe("Charged on the highest import of each calendar month, in EUR/kW. 0 by default."),
  peakFloorKw: nonNegative
    .optional()
    .describe("A month is charged on its peak or on this, whichever is higher. 0 if left out."),
  netMetering: z
    .union([
      z.boolean(),
      z.strictObject({
        refundEurPerKwh: nonNegative
          .optional()
          .describe(
            "EUR paid on top of the selling price for each kWh that is netted. If left out, the usual rule holds."
          ),
        yearStarts: monthAndDay
          .optional()
          .describe("The month and day on which a netting year starts. By default it starts with the period.")
      })
    ])
    .optional()
    .describe(
      "Within a netting year, exports cancel imports. With time-of-use prices they first cancel imports of the same price, and then the dearest others. With other prices each cancelled kWh is refunded the smallest gap between the buying and the selling price. False by default."
    )
});

/** The hours of a time-of-use tariff that have one buying price. */
export interface PricePeriod {
  /** The buying price, in EUR/kWh. */
  readonly price: number;
  /** For each step, the share of it that lies in this period. */
  readonly share: Float64Array;
}

/** What energy costs at the meter. Prices are in EUR/kWh, one for each step. */
export interface Tariff extends z.infer<typeof tariffTermsSchema> {
  /** The price of imported energy in each step, in EUR/kWh. */
  readonly buy: Float64Array;
  /** What exported energy earns in each step, in EUR/kWh. */
  readonly sell: Float64Array;
  /** The periods that make up a time-of-use buying price. Net metering keeps an account for each. None by default. */
  readonly periods?: readonly PricePeriod[];
  /**
   * Which prices are fixed by contract, and so known for the whole period. To a forecast from the past, the others are
   * market prices that come out a day ahead. Neither is known if left out.
   */
  readonly knownAhead?: {readonly buy: boolean; readonly sell: boolean};
}

/** The steps `[from, to)` of a tariff. */
export function sliceTariff(tariff: Tariff, from: number, to: number): Tariff {
  const {buy, sell, periods} = tariff;
  return {
    ...tariff,
    buy: buy.subarray(from, to),
    sell: sell.subarray(from, to),
    ...(periods && {periods: periods.map(({price, share}) => ({price, share: share.subarray(from, to)}))})
  };
}
