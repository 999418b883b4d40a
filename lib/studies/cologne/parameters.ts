import {z} from "zod";
import {driverModelSchema} from "../../profiles/drivers.js";
import {personSchema} from "../../profiles/people.js";
import {efficiency, nonNegative, positive} from "../../validation/quantities.js";

/** The paper names no year. This one has 365 days, as a test reference year does. */
export const YEAR = 2017;
export const TIME_ZONE = "Europe/Berlin";

const store = z.strictObject({capacityKwh: positive, powerKw: positive, efficiency});
const count = z.int().min(2).max(100_000);
const draws = z
  .strictObject({
    main: count,
    households: count,
    beyond: count,
    experiments: count.optional(),
    tariff: count,
    feeder: count
  })
  .refine(({main, beyond}) => beyond <= main, "no more draws for beyond than for main")
  .refine(({main, experiments = 0}) => experiments <= main, "no more draws for experiments than for main");

/** The layout of `data/parameters/cologne.yaml`, which gives each value's source. */
export const parametersSchema = z.strictObject({
  seed: z.int(),
  pv: z.strictObject({
    kwp: positive,
    yearlyKwh: positive,
    tiltDeg: z.number().min(0).max(90),
    azimuthDeg: z.number().min(0).max(360)
  }),
  household: z.strictObject({yearlyKwh: positive, peakKw: positive}),
  tariff: z
    .strictObject({buy: nonNegative, sell: nonNegative})
    .refine(({buy, sell}) => sell <= buy, "a selling price no higher than the buying price"),
  battery: store,
  car: store.extend({kwhPerKm: positive}),
  households: z.array(z.strictObject({name: z.string(), yearlyKwh: positive, driver: personSchema})).length(6),
  drivers: driverModelSchema,
  workChargerKw: nonNegative,
  peakPrices: z.array(nonNegative).min(1),
  draws: z.strictObject({full: draws, quick: draws})
});
export type Parameters = z.infer<typeof parametersSchema>;

/** The paper's three ways to charge: at once, oriented to renewables (least cost), and minimising the peaks. */
export const STRATEGIES = ["uncontrolled", "min-cost", "min-peak"] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** A departure from the main case. */
export interface Variant {
  readonly chargerKw?: number;
  /** Range anxiety: the driver keeps at least this charge. */
  readonly minSoc?: number;
  /** One of the six household types, from 0. */
  readonly household?: number;
  /** Every driver has a home of their own, with its spikes left in. */
  readonly ownHome?: boolean;
  /** The shared home keeps its spikes. */
  readonly spikyHome?: boolean;
  /** The PV model's own yield, not scaled down to the paper's. */
  readonly fullYield?: boolean;
  readonly chargeAtWork?: boolean;
  readonly noDischarging?: boolean;
  readonly lateTies?: boolean;
  /** The car may also cut the house's own import peak. */
  readonly shaveLoad?: boolean;
  /** Equation 1 as printed: one peak for both directions. */
  readonly onePeak?: boolean;
  /** The home's spikes are stretched or squeezed to the peak that the paper prints for it, and none is clipped. */
  readonly printedPeak?: boolean;
  /** As `printedPeak`, and load moves from day to night until the paper's home has its printed self-consumption. */
  readonly lessLoadByDay?: boolean;
  /** Every trip in the survey is an outing of its own, and none is longer than the average. */
  readonly shortOutings?: boolean;
  /** Every outing starts and ends so many hours earlier. */
  readonly hoursEarlier?: number;
}
