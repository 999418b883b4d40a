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

export const chargeNameSchema = z.string().min(1).max(80).describe("Its name on the bill.");

/** The parts of a tariff that only shape its bill. No controller needs a model of them. */
export const billingSchema = z.strictObject({
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/)
    .meta({examples: ["GBP"]})
    .optional()
    .describe("The ISO 4217 code of all money, also where a name says Eur. Nothing is converted. EUR by default."),
  standingCharges: z
    .array(
      z.strictObject({
        name: chargeNameSchema,
        eurPerDay: z.number().min(-1e6).max(1e6).describe("Its price, in EUR a day; negative for a rebate.")
      })
    )
    .optional()
    .describe("Charges for each day, whatever is used. None by default."),
  peakByDay: z
    .boolean()
    .optional()
    .describe("Whether part of a month pays only its share of the month's peak charge. By default it pays all of it.")
});

/** The hours of a time-of-use tariff that have one buying price. */
export interface PricePeriod {
  /** The buying price, in EUR/kWh. */
  readonly price: number;
  /** For each step, the share of it that lies in this period. */
  readonly share: Float64Array;
}

/** A named part of the price of a kWh, which has its own line on the bill. */
export interface EnergyCharge {
  /** Its name on the bill. */
  readonly name: string;
  /** Whether it is charged on import, so that `buy` includes it, or on export, so that `sell` is less by it. */
  readonly side: "buy" | "sell";
  /** In EUR/kWh: one price, or one for each period of the day. */
  readonly price: number | readonly PricePeriod[];
}

/** What energy costs at the meter. Prices are in EUR/kWh, one for each step. */
export interface Tariff extends z.infer<typeof tariffTermsSchema>, z.infer<typeof billingSchema> {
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
  /** Taxes and charges that `buy` and `sell` already hold. Net metering cancels none on export. None by default. */
  readonly charges?: readonly EnergyCharge[];
  /** The time-of-use prices without those charges, so that the bill has a line for each. None by default. */
  readonly rates?: {readonly buy?: readonly PricePeriod[]; readonly sell?: readonly PricePeriod[]};
}

/** The steps `[from, to)` of a tariff. */
export function sliceTariff(tariff: Tariff, from: number, to: number): Tariff {
  const {buy, sell, periods, charges, rates} = tariff;
  const sliced = (all: readonly PricePeriod[]): PricePeriod[] =>
    all.map(({price, share}) => ({price, share: share.subarray(from, to)}));
  return {
    ...tariff,
    buy: buy.subarray(from, to),
    sell: sell.subarray(from, to),
    ...(periods && {periods: sliced(periods)}),
    ...(charges && {
      charges: charges.map(({price, ...charge}) => ({
        ...charge,
        price: typeof price === "number" ? price : sliced(price)
      }))
    }),
    ...(rates && {rates: {buy: rates.buy && sliced(rates.buy), sell: rates.sell && sliced(rates.sell)}})
  };
}
