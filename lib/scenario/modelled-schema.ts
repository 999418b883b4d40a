// The parts of a scenario whose series come from a model instead of a file.
import {z} from "zod";
import {CLIMATES} from "../profiles/fitted/climates.js";
import {MARKETS} from "../profiles/fitted/markets.js";
import {nonNegative, positive} from "../validation/quantities.js";

const namesOf = <Table extends object>(table: Table): (keyof Table & string)[] =>
  Object.keys(table) as (keyof Table & string)[];

export const locationSchema = z.strictObject({
  latitude: z.number().min(-90).max(90).describe("Degrees north of the equator."),
  longitude: z.number().min(-180).max(180).describe("Degrees east of Greenwich.")
});

export const climateSchema = z.strictObject({
  climate: z.enum(namesOf(CLIMATES)).describe("The weather station on whose records the weather is modelled.")
});

export const modelledLoadSchema = z.strictObject({
  model: z
    .enum(["dutch-household", "german-household", "office", "campus"])
    .describe("The kind of building whose load is modelled."),
  yearlyKwh: nonNegative.describe("The energy that it uses in a year, in kWh."),
  count: z.int().min(1).max(200).default(1).describe("The number of separate buildings that share that energy.")
});
export type ModelledLoad = z.output<typeof modelledLoadSchema>;

export const modelledMarketSchema = z.strictObject({
  model: z.enum(namesOf(MARKETS)).describe("The market and year on which the prices are modelled."),
  scale: z.number().min(0).max(100).default(1).describe("A factor by which every price is multiplied.")
});
export type ModelledMarket = z.output<typeof modelledMarketSchema>;

export const pvArraySchema = z.strictObject({
  kwp: nonNegative.describe("The panels' rated power, in kWp."),
  tiltDeg: z.number().min(0).max(90).default(30).describe("Degrees from horizontal."),
  azimuthDeg: z.number().min(0).max(360).default(180).describe("Degrees clockwise from north; 180 faces south."),
  losses: z
    .number()
    .min(0)
    .lt(1)
    .default(0.11)
    .describe("The share lost to soiling, wiring and mismatch, before the inverter."),
  inverterKw: positive.optional().describe("The inverter's AC rating, in kW; as much as kwp if left out.")
});
export type PvArray = z.output<typeof pvArraySchema>;
