import {z} from "zod";
import {BATTERY_PRESETS, presetRatings} from "../components/battery-presets.js";
import {checkRatings, storeRatingsSchema} from "../components/store.js";
import {fraction, nonNegative} from "../validation/quantities.js";
import {clockSchema, columnSchema, daysSchema, momentSchema} from "./series-schema.js";

const {capacityKwh, chargeKw, chargeEfficiency, dischargeEfficiency, dischargeKw, minSoc, initialSoc} =
  storeRatingsSchema.shape;

const storeSchema = storeRatingsSchema.extend({
  name: z.string().min(1).max(80).optional().describe("Its name in the results. By default, its kind and a number."),
  chargeEfficiency: chargeEfficiency.default(0.95),
  dischargeEfficiency: dischargeEfficiency.default(0.95),
  minSoc: minSoc.default(0),
  initialSoc: initialSoc.default(0.5),
  targets: z
    .array(z.strictObject({by: momentSchema, soc: fraction.describe("The least state of charge at that moment.")}))
    .optional()
    .describe("Charges to reach: at least this state of charge at this moment. None by default.")
});

const meteredCharge = columnSchema.describe("The power that it took, in kW. Negative values are power that it gave.");
const METERED =
  "Its own record, if load or meter includes it. That is taken out, so that it can be steered. None by default.";

const stationarySchema = storeSchema.extend({
  metered: z
    .strictObject({
      charge: meteredCharge,
      discharge: columnSchema
        .optional()
        .describe("The power that it gave, in kW, if that has its own column. None by default.")
    })
    .optional()
    .describe(METERED)
});

function checkMinimumPower(
  {minChargeKw = 0, chargeKw}: {minChargeKw?: number; chargeKw: number},
  context: z.RefinementCtx
): void {
  if (minChargeKw > chargeKw)
    context.addIssue({
      code: "custom",
      path: ["minChargeKw"],
      message: `a number from 0 to chargeKw, which is ${chargeKw}`
    });
}

const ratedBatterySchema = stationarySchema
  .extend({dischargeKw: dischargeKw.optional().describe("Highest discharging power, in kW; chargeKw if left out.")})
  .superRefine(checkMinimumPower)
  .superRefine(checkRatings);

function orPreset(rating: z.ZodNumber): z.ZodOptional<z.ZodNumber> {
  return rating.optional().describe(`${rating.description} By default it follows from the preset.`);
}

/** A measured system. Any rating that is given takes the place of the measured one. */
const presetBatterySchema = stationarySchema
  .extend({
    capacityKwh: orPreset(capacityKwh),
    chargeKw: orPreset(chargeKw),
    dischargeKw: orPreset(dischargeKw),
    chargeEfficiency: orPreset(chargeEfficiency),
    dischargeEfficiency: orPreset(dischargeEfficiency)
  })
  .extend({preset: z.enum(BATTERY_PRESETS).describe("A measured system from bslib, whose ratings are the defaults.")})
  .superRefine((given, context) => checkRatings({...presetRatings(given.preset), ...given}, context))
  .transform(({preset, ...given}): z.output<typeof ratedBatterySchema> => {
    const measured = presetRatings(preset);
    const stated = Object.entries(given).filter(([, value]) => value !== undefined);
    // A system that is scaled to another charging power discharges at that too, as any battery does.
    return {...given, ...measured, dischargeKw: given.chargeKw ?? measured.dischargeKw, ...Object.fromEntries(stated)};
  });

export const batterySchema = z.union([ratedBatterySchema, presetBatterySchema]);

export const vehicleSchema = storeSchema
  .omit({partLoad: true})
  .extend({
    dischargeKw: dischargeKw.default(0),
    metered: z
      .strictObject({
        charge: meteredCharge,
        readyBy: clockSchema
          .default("07:00")
          .describe("Without trips or a routine, they are read from the record, and the car leaves at this clock time.")
      })
      .optional()
      .describe(METERED),
    trips: z
      .array(
        z.strictObject({
          leave: momentSchema.describe("When the car leaves, in ISO 8601."),
          back: momentSchema.describe("When it is back, in ISO 8601."),
          energyKwh: nonNegative.describe("What the trip takes from the battery, in kWh.")
        })
      )
      .default([])
      .describe("Single trips, each with its own date."),
    routine: z
      .array(
        z.strictObject({
          days: daysSchema,
          leave: clockSchema.describe("The clock time at which the car leaves."),
          back: clockSchema.describe("The clock time at which it is back."),
          energyKwh: nonNegative.describe("What each trip takes from the battery, in kWh.")
        })
      )
      .default([])
      .describe("Trips that repeat every week. One that is back before it leaves runs past midnight.")
  })
  .superRefine(checkMinimumPower)
  .superRefine(checkRatings);
export type VehicleSpec = z.infer<typeof vehicleSchema>;
