import {z} from "zod";
import {columnOptionsSchema, fileOptionsSchema} from "../readers/reading.js";
import {nonNegative} from "../validation/quantities.js";

import {modelledMarketSchema} from "./modelled-schema.js";

export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;

export const momentSchema = z.string().meta({
  examples: ["2024-05-06T08:00:00+02:00"],
  description: "ISO 8601. Without an offset, it is in the scenario's time zone."
});
export const clockSchema = z
  .string()
  .regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/)
  .meta({examples: ["07:30"]});
export const daysSchema = z
  .array(z.enum(WEEKDAYS))
  .min(1)
  .default([...WEEKDAYS])
  .describe("The days of the week on which it starts.");

/** A clock time such as "07:30" in hours. */
export function hoursOf(clock: string): number {
  const [hours, minutes] = clock.split(":").map(Number);
  return hours + minutes / 60;
}

export const fileSchema = fileOptionsSchema.extend({
  file: z.string().min(1).describe("A path relative to the scenario file.")
});
export type FileSpec = z.infer<typeof fileSchema>;

export const columnSchema = fileSchema.extend({
  column: z.string().optional().describe("The column's heading. It may be left out if just one column fits."),
  ...columnOptionsSchema.omit({role: true}).shape,
  scale: z
    .number()
    .min(-1e9)
    .max(1e9)
    .optional()
    .describe("A factor by which every value is multiplied. 1 by default."),
  gaps: z.enum(["refuse", "zero", "fill"]).optional().describe("What to do with missing steps; refuse if left out.")
});
export type ColumnSpec = z.infer<typeof columnSchema>;

/** A constant in kW, or a column of a file. */
export const powerSchema = z.union([nonNegative, columnSchema]);

const price = z.number().min(-100).max(100);

const timeOfUseSchema = z.strictObject({
  timeOfUse: z
    .array(
      z.strictObject({
        days: daysSchema,
        from: clockSchema.describe("The clock time at which the period starts."),
        to: clockSchema.describe("The clock time at which it ends."),
        price: price.describe("The price in the period, in EUR/kWh.")
      })
    )
    .describe("The first period that holds counts. One may run past midnight."),
  otherwise: price.describe("The price outside all periods, in EUR/kWh.")
});

export const flatPriceSchema = price;
/** A price that the clock alone decides. */
export const clockPriceSchema = z.union([price, timeOfUseSchema]);
export type ClockPrice = z.infer<typeof clockPriceSchema>;

const dynamicSchema = z.strictObject({
  market: z
    .union([columnSchema, modelledMarketSchema])
    .describe("The market price in EUR/kWh: a column of a file, or a model."),
  factor: z.number().min(0).max(100).optional().describe("A factor on the market price. 1 by default."),
  markUp: price.default(0).describe("The supplier's mark-up, in EUR/kWh; negative for a fee on selling."),
  tax: price.default(0).describe("Energy tax in EUR/kWh."),
  vat: z
    .number()
    .min(0)
    .max(1)
    .default(0)
    .describe("Value-added tax, as a fraction of market price, mark-up, surcharge and energy tax."),
  surcharge: clockPriceSchema.optional().describe("Added before VAT, by time of use, in EUR/kWh. 0 by default."),
  cap: price.optional().describe("The highest price, with VAT, in EUR/kWh. None by default."),
  whenNegative: price
    .optional()
    .describe("The price while the market's is below zero, in EUR/kWh. By default the same formula holds then.")
});

/** A constant in EUR/kWh, a column of a file, a time-of-use table, or a market price with additions. */
export const priceSchema = z.union([price, columnSchema, timeOfUseSchema, dynamicSchema]);
export type PriceSpec = z.infer<typeof priceSchema>;
