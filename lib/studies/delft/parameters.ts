import {z} from "zod";
import {converterSchema} from "../../components/converter.js";
import {heatPumpSchema} from "../../components/heat-pump.js";
import {forecastErrorsSchema} from "../../control/realistic-forecast.js";
import {efficiency, fraction, hourOfDay, nonNegative, positive} from "../../validation/quantities.js";

export const YEAR = 2018;
/** A year whose prices were often negative. */
export const LATER_YEAR = 2023;
export const TIME_ZONE = "Europe/Amsterdam";

export const dateSchema = z.iso
  .date()
  .meta({examples: ["2018-06-12"]})
  .refine((date) => date.startsWith(String(YEAR)), `a date in ${YEAR}`);
const store = z
  .strictObject({capacityKwh: positive, powerKw: positive, initialKwh: nonNegative, cells: z.int().min(1)})
  .refine(({initialKwh, capacityKwh}) => initialKwh <= capacityKwh, "an initialKwh up to capacityKwh");
const period = z.strictObject({start: dateSchema, days: z.int().min(1).max(365)});
export type Period = z.infer<typeof period>;
const periods = z.strictObject({cases: z.array(period).min(1), beyond: z.array(period).min(1)});

/** The layout of `data/parameters/delft.yaml`, which gives each value's source. */
export const parametersSchema = z.strictObject({
  seed: z.int(),
  pv: z.strictObject({
    kwp: positive,
    eurPerKwh: nonNegative,
    tiltDeg: z.number().min(0).max(90),
    azimuthDeg: z.number().min(0).max(360),
    losses: fraction
  }),
  converter: converterSchema,
  gridKw: positive,
  applianceKwh: positive,
  heatPump: heatPumpSchema,
  battery: store,
  car: store,
  chargerEfficiency: efficiency,
  taper: z.strictObject({fullFromSoc: z.number().min(0).lt(1), emptyBelowSoc: fraction}),
  batteryEurPerKwh: nonNegative,
  commute: z.strictObject({
    leaveHour: hourOfDay,
    backHour: hourOfDay,
    tripKwh: positive,
    departureKwh: nonNegative,
    backSpreadHours: z.number().min(0).max(4),
    tripSpreadKwh: nonNegative,
    uncontrolledKw: positive
  }),
  prices: z.strictObject({meanEurPerKwh: positive, sellingDiscount: fraction}),
  reserve: z.strictObject({weeklyEurPerMw: z.array(nonNegative).min(1).max(53), symmetric: z.boolean()}),
  forecast: forecastErrorsSchema.omit({seed: true}),
  horizonHours: z.number().min(1).max(48),
  feedInLimit: z.strictObject({fromHour: hourOfDay, toHour: hourOfDay, exportKw: nonNegative}),
  days: z.strictObject({summer: dateSchema, winter: dateSchema, curtailment: dateSchema}),
  solvedBack: z
    .strictObject({loadFactor: positive, reserveEurPerMw: nonNegative, carWearShare: nonNegative})
    .default({loadFactor: 1.55, reserveEurPerMw: 300, carWearShare: 0.45}),
  periods: z.strictObject({full: periods, quick: periods})
});
export type Parameters = z.infer<typeof parametersSchema>;

/** The five cases of §6.1, in the paper's order. */
export const CASES = ["uncontrolled", "predictive", "plan-only", "no-v2g", "no-reserve"] as const;
export type Case = (typeof CASES)[number];

export const PRICE_FORMS = ["scaled", "shifted", "2023"] as const;

/** A departure from the main case. */
export interface Variant {
  /** How the market price becomes the buying price; scaled if left out. Those of 2023 are taken as they were. */
  readonly prices?: (typeof PRICE_FORMS)[number];
  readonly batteryEurPerKwh?: number;
  /** Multiplies the errors of the PV forecast. */
  readonly errorFactor?: number;
  readonly loadFactor?: number;
  readonly horizonHours?: number;
  readonly feedInLimit?: boolean;
  readonly noReserve?: boolean;
  /** One reserve price for every week, in EUR for a MW that is ready both ways. */
  readonly reserveEurPerMw?: number;
  /** Equations 46 and 52 as printed: reserve may reach the inverter's rating, whatever already flows through it. */
  readonly printedReserve?: boolean;
  /** Equations 20, 37, 38 and 42 as printed, in which energy that is stored and given back loses nothing. */
  readonly printedLosses?: boolean;
  /** How often a new plan is made; 15 if left out. */
  readonly replanMinutes?: number;
  /** The case without the one-minute rule also lacks the moving horizon, and plans only at midnight. */
  readonly dailyPlan?: boolean;
  /** Multiplies the cost of the car's wear. */
  readonly carWearShare?: number;
  /** The study lays the run's periods in the other half of the year. */
  readonly otherHalf?: boolean;
  /** The study draws appliances, clouds, trips and forecast errors from another seed. */
  readonly otherDraws?: boolean;
  /** One plan for the whole period, on the true quarter-hour means and the true trips. */
  readonly foresight?: boolean;
}
