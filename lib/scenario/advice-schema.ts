// The fields of a scenario that only advice reads: what can be bought, and the money around it.
import {z} from "zod";
import {nonNegative, positive} from "../validation/quantities.js";
import {contractSchema, dateSchema} from "./contracts/schema.js";
import {pvArraySchema} from "./modelled-schema.js";
import {INTEREST_RATE, PURCHASE_DEFAULTS} from "./purchase-defaults.js";
import {batterySchema} from "./store-schema.js";
import {tariffSchema} from "./tariff-schema.js";

const {battery, pv} = PURCHASE_DEFAULTS;

const name = z.string().min(1).max(80);
const years = z.number().min(1).max(60).describe("How many years it lasts.");
const fadePerYear = z.number().min(0).max(0.2).describe("The share of its new capacity that it loses in each year.");
const fixedEur = nonNegative.describe("The part of the installed price that does not depend on the size, in EUR.");
const sizes = z.array(positive).min(1).max(12);

const offerSchema = z
  .strictObject({
    name: name.describe("Its name in the advice."),
    priceEur: nonNegative.describe("What it costs, installed and after any subsidy, in EUR."),
    years,
    battery: batterySchema.optional().describe("The battery that is offered. None by default."),
    pvArray: pvArraySchema.optional().describe("The panels that are offered. None by default."),
    fadePerYear: fadePerYear
      .optional()
      .describe(
        `${fadePerYear.description} By default ${battery.fadePerYear} for a battery, and ${pv.fadePerYear} for panels alone.`
      ),
    upkeepEurPerYear: nonNegative.default(0).describe("What it costs in each year to keep, such as a fee, in EUR.")
  })
  .superRefine(({battery, pvArray}, context) => {
    if (!battery && !pvArray)
      context.addIssue({
        code: "custom",
        path: ["battery"],
        message: "an object with capacityKwh and chargeKw; or give pvArray, or both"
      });
  });

const batterySearchSchema = z.strictObject({
  sizesKwh: sizes.default([...battery.sizesKwh]).describe("The usable capacities to try, in kWh."),
  fixedEur: fixedEur.default(battery.fixedEur),
  eurPerKwh: nonNegative.default(battery.eurPerKwh).describe("The rest of that price, in EUR for each kWh."),
  years: years.default(battery.years),
  fadePerYear: fadePerYear.default(battery.fadePerYear)
});

const pvSearchSchema = z.strictObject({
  sizesKwp: sizes.default([...pv.sizesKwp]).describe("The sizes to try, in kWp, beside the panels that are there."),
  fixedEur: fixedEur.default(pv.fixedEur),
  eurPerKwp: nonNegative.default(pv.eurPerKwp).describe("The rest of that price, in EUR for each kWp."),
  upkeepEurPerKwp: nonNegative.default(pv.upkeepEurPerKwp).describe("What a kWp costs in each year to keep, in EUR."),
  years: years.default(pv.years),
  fadePerYear: fadePerYear.default(pv.fadePerYear),
  tiltDeg: pvArraySchema.shape.tiltDeg,
  azimuthDeg: z
    .number()
    .min(0)
    .max(360)
    .optional()
    .describe("Degrees clockwise from north. By default they face the equator.")
});

const SEARCHED = "or false for no search. By default there is a search only if there are no offers.";

export const adviceSettingsSchema = z.strictObject({
  buyOn: dateSchema
    .optional()
    .describe(
      "The day of buying, from which the contract's rules count. By default contract.on, or the period's start."
    ),
  priceTrend: z
    .number()
    .min(-0.2)
    .max(0.2)
    .default(0)
    .describe("How much faster than inflation energy prices rise, as a fraction for each year."),
  changes: z
    .array(
      z.strictObject({
        from: dateSchema.describe("The first day of the new tariff."),
        tariff: tariffSchema.describe("The tariff from that day on.")
      })
    )
    .max(10)
    .default([])
    .describe(
      "Tariffs that take the place of the scenario's on later dates. A contract brings its own. None by default."
    ),
  contracts: z
    .array(
      z.union([
        contractSchema,
        z.strictObject({name: name.describe("Its name in the advice."), tariff: tariffSchema.describe("Its prices.")})
      ])
    )
    .max(10)
    .optional()
    .describe("Other contracts to compare. By default, the other presets in the region of the scenario's contract."),
  battery: z
    .union([z.literal(false), batterySearchSchema])
    .optional()
    .describe(`The sizes and prices of batteries to search, ${SEARCHED}`),
  pv: z
    .union([z.literal(false), pvSearchSchema])
    .optional()
    .describe(`The sizes and prices of panels to search, ${SEARCHED}`)
});

export const adviceFields = {
  offers: z
    .array(offerSchema)
    .max(20)
    .superRefine((offers, context) =>
      offers.forEach(({name}, index) => {
        if (offers.findIndex((other) => other.name === name) < index)
          context.addIssue({code: "custom", path: [index, "name"], message: "each name once"});
      })
    )
    .optional()
    .describe("Quotes for things to buy, for sunshift advise. Each is judged alone. None by default."),
  interestRate: z
    .number()
    .min(-0.05)
    .max(0.5)
    .optional()
    .describe(`For sunshift advise: a year's interest above inflation, as a fraction. ${INTEREST_RATE} by default.`),
  advice: adviceSettingsSchema
    .optional()
    .describe("What sunshift advise compares and assumes. By default, as each of its fields says.")
};
