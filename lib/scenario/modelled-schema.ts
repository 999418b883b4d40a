// The parts of a scenario whose series come from a model instead of a file.
import {z} from "zod";
import {CLIMATES} from "../profiles/fitted/climates.js";
import {MARKETS} from "../profiles/fitted/markets.js";
import {nonNegative, positive} from "../validation/quantities.js";

const namesOf = <Table extends object>(table: Table): (keyof Table & string)[] =>
  Object.keys(table) as (keyof Table & string)[];

export const locationSchema = z.strictObject({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180)
});

export const climateSchema = z.strictObject({climate: z.enum(namesOf(CLIMATES))});

export const modelledLoadSchema = z.strictObject({
  model: z.enum(["dutch-household", "german-household", "office", "campus"]),
  yearlyKwh: nonNegative,
  count: z.int().min(1).max(200).default(1).describe("How many separate ones share that energy.")
});
export type ModelledLoad = z.output<typeof modelledLoadSchema>;

export const modelledMarketSchema = z.strictObject({
  model: z.enum(namesOf(MARKETS)),
  scale: z.number().min(0).max(100).default(1)
});
export type ModelledMarket = z.output<typeof modelledMarketSchema>;

export const pvArraySchema = z.strictObject({
  kwp: nonNegative,
  tiltDeg: z.number().min(0).max(90).default(30),
  azimuthDeg: z.number().min(0).max(360).default(180).describe("Clockwise from north; 180 faces south."),
  losses: z.number().min(0).lt(1).default(0.11).describe("Soiling, wiring and mismatch, before the inverter."),
  inverterKw: positive.optional().describe("The inverter's AC rating; as much as kwp if left out.")
});
export type PvArray = z.output<typeof pvArraySchema>;
