import {z} from "zod";
import {cableSchema} from "../../components/cable.js";
import {storeRatingsSchema} from "../../components/store.js";
import {dayTripsSchema} from "../../profiles/trips.js";
import {efficiency, fraction, nonNegative, positive} from "../../validation/quantities.js";

export const YEAR = 2012;
export const TIME_ZONE = "Europe/Amsterdam";
export const SCENARIOS = ["current", "expansion", "low flexibility", "high flexibility"] as const;
export type ScenarioName = (typeof SCENARIOS)[number];

const carModel = z.strictObject({
  capacityKwh: positive,
  powerKw: positive,
  kwhPerKm: positive,
  efficiency,
  minSoc: fraction
});
const carUse = dayTripsSchema.omit({distanceKm: true}).extend({shortestKm: nonNegative});
const modelName = z.enum(["tesla", "leaf", "focus"]);
const useName = z.enum(["occasional", "commuting"]);
const count = z.int().min(1).max(1000);
const draws = z
  .strictObject({main: count, sensitivity: count, months: count, years: count})
  .refine(({main, sensitivity}) => sensitivity <= main, "no more draws for sensitivity than for main");

export const scenarioSchema = z.strictObject({
  pvKwp: z.number().min(1).max(1000),
  households: z.int().min(0).max(100),
  stepMinutes: z.literal([15, 30, 60]),
  cars: z.array(z.string()).max(20)
});
export type Scenario = z.infer<typeof scenarioSchema>;

/** The layout of `data/parameters/utrecht.yaml`, which gives each value's source. */
export const parametersSchema = z
  .strictObject({
    seed: z.int(),
    pv: z.strictObject({
      yieldKwhPerKwp: z.number().gt(0).max(3000),
      tiltDeg: z.number().min(0).max(90),
      azimuthDeg: z.number().min(0).max(360),
      forecastError: fraction
    }),
    load: z.strictObject({
      householdKwh: positive,
      householdRange: z.number().min(0).lt(1),
      householdPool: count,
      officeKwh: nonNegative,
      serversKw: nonNegative
    }),
    carModels: z.record(modelName, carModel),
    carUses: z.record(useName, carUse),
    cars: z.record(z.string(), z.strictObject({model: modelName, use: useName})),
    scenarios: z.record(z.enum(SCENARIOS), scenarioSchema),
    urgencyExponent: z.number().min(0).max(10),
    chargeTaper: storeRatingsSchema.shape.chargeTaper.unwrap(),
    cables: z.strictObject({pv: cableSchema, store: cableSchema}),
    draws: z.strictObject({full: draws, quick: draws})
  })
  .superRefine(({cars, scenarios}, context) => {
    for (const [name, scenario] of Object.entries(scenarios)) {
      scenario.cars.forEach((car, index) => {
        if (Object.hasOwn(cars, car)) return;
        context.addIssue({
          code: "custom",
          path: ["scenarios", name, "cars", index],
          message: Object.keys(cars).join(", ")
        });
      });
    }
  });
export type Parameters = z.infer<typeof parametersSchema>;

/** A departure from the main case. Whatever is left out stays as in the parameters. */
export interface Variant {
  readonly householdKwh?: number;
  /** For the cars in occasional use. */
  readonly tripsPerWeek?: number;
  /** Gives every car this model. */
  readonly model?: z.infer<typeof modelName>;
  /** The charge at the first midnight; random if left out. */
  readonly start?: "empty" | "full";
  /** Only the uncontrolled cars start full, as in the thesis's example days. */
  readonly baselineStartsFull?: boolean;
  /** The batteries can be charged to this share of their capacity. */
  readonly capacityShare?: number;
  /** Added to the scenario's panels. It may be negative. */
  readonly extraPvKwp?: number;
  /** A charger passes no more energy in a step than it would in a quarter of an hour, however long the step is. */
  readonly quarterHourChargers?: boolean;
  readonly forecastError?: number;
  readonly urgencyExponent?: number;
  readonly stepMinutes?: Scenario["stepMinutes"];
  readonly taper?: boolean;
  readonly cables?: boolean;
  /** Forecast load from past days only. */
  readonly causalForecast?: boolean;
  readonly flatTies?: boolean;
  readonly printed?: readonly PrintedForm[];
}

/** The places where the thesis's equations or code differ from our corrected model. */
export const PRINTED_FORMS = ["ramp", "sharing", "lossless rules", "empty floor", "objective"] as const;
export type PrintedForm = (typeof PRINTED_FORMS)[number];
