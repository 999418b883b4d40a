import {z} from "zod";
import {nonNegative} from "../../validation/quantities.js";
import {modelledMarketSchema} from "../modelled-schema.js";
import {columnSchema} from "../series-schema.js";
import {FIGURES, type FigureKey, type FigureUnit} from "./figures.js";
import {CONTRACT_IDS} from "./presets.js";

const UNITS: Record<FigureUnit, {range: z.ZodNumber; words: string}> = {
  price: {range: z.number().min(-5).max(5), words: "for a kWh, in euros or pounds with VAT"},
  yearly: {range: z.number().min(0).max(1e6), words: "for a year, in euros or pounds with VAT"},
  peak: {range: z.number().min(0).max(1e4), words: "for a kW and a year, in euros or pounds with VAT"},
  kW: {range: nonNegative, words: "in kW"},
  factor: {range: z.number().min(0).max(100), words: "as a factor"},
  fraction: {range: z.number().min(0).max(1), words: "as a fraction"}
};

const figuresSchema = z.strictObject(
  Object.fromEntries(
    Object.entries(FIGURES).map(([key, {label, unit}]) => [
      key,
      UNITS[unit].range.optional().describe(`${label}, ${UNITS[unit].words}. By default, the preset's.`)
    ])
  ) as Record<FigureKey, z.ZodOptional<z.ZodNumber>>
);

export const dateSchema = z.iso.date().meta({examples: ["2027-01-01"]});

const ownContractSchema = z.strictObject({
  preset: z.enum(CONTRACT_IDS).describe("The preset on which the contract is based."),
  on: dateSchema
    .optional()
    .describe("The date whose terms price the whole period. By default the period's start, or else the first terms."),
  figures: figuresSchema.optional().describe("Your own figures, in place of the preset's. None by default."),
  market: z
    .union([columnSchema, modelledMarketSchema])
    .optional()
    .describe("Day-ahead prices for a kWh, without tax, where the contract needs them. By default they are modelled."),
  pvSince: dateSchema
    .optional()
    .describe("In Germany, the day on which the panels went into service. By default, 1 August 2026."),
  pvKwp: nonNegative
    .optional()
    .describe("In Germany, the rating of the panels whose output is in pv or meter, in kWp. Unknown by default."),
  smartMeter: z
    .boolean()
    .optional()
    .describe("In Germany, whether the home has a smart meter. By default, only if its contract needs one.")
});

export const contractSchema = z.union([z.enum(CONTRACT_IDS), ownContractSchema]);

/** The name of a contract preset, or an object with that name and what differs from it. */
export type ContractInput = z.input<typeof contractSchema>;
export type Contract = z.output<typeof ownContractSchema>;

export function asObject(contract: z.output<typeof contractSchema>): Contract {
  return typeof contract === "string" ? {preset: contract} : contract;
}
