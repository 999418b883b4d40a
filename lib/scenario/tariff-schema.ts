import {z} from "zod";
import {billingSchema, chargeNameSchema, tariffTermsSchema} from "../components/tariff.js";
import {clockPriceSchema, flatPriceSchema, priceSchema} from "./series-schema.js";

export const tariffSchema = tariffTermsSchema.extend({
  buy: priceSchema.describe("The price of imported energy, in EUR/kWh."),
  sell: priceSchema.default(0).describe("What exported energy earns, in EUR/kWh."),
  importCharges: z
    .array(z.strictObject({name: chargeNameSchema, price: clockPriceSchema.describe("Its price, in EUR/kWh.")}))
    .optional()
    .describe("Taxes and network charges that are added to buy, each with its own line on the bill. None by default."),
  exportCharges: z
    .array(z.strictObject({name: chargeNameSchema, price: flatPriceSchema.describe("Its price, in EUR/kWh.")}))
    .optional()
    .describe("Charges that are taken off sell. Net metering does not cancel them. None by default."),
  ...billingSchema.shape
});

/** A scenario's `tariff`, with its defaults filled in. */
export type TariffSpec = z.output<typeof tariffSchema>;
