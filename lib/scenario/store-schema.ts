import {z} from "zod";
import {storeRatingsSchema} from "../components/store.js";
import {nonNegative} from "../validation/quantities.js";
import {clockSchema, daysSchema, momentSchema} from "./series-schema.js";

const {chargeEfficiency, dischargeEfficiency, dischargeKw, minSoc, initialSoc} = storeRatingsSchema.shape;

const storeSchema = storeRatingsSchema.extend({
  name: z.string().min(1).max(80).optional(),
  chargeEfficiency: chargeEfficiency.default(0.95),
  dischargeEfficiency: dischargeEfficiency.default(0.95),
  minSoc: minSoc.default(0),
  initialSoc: initialSoc.default(0.5)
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

export const batterySchema = storeSchema
  .extend({dischargeKw: dischargeKw.optional().describe("Highest discharging power; chargeKw if left out.")})
  .superRefine(checkMinimumPower);

export const vehicleSchema = storeSchema
  .extend({
    dischargeKw: dischargeKw.default(0),
    trips: z.array(z.strictObject({leave: momentSchema, back: momentSchema, energyKwh: nonNegative})).default([]),
    routine: z
      .array(z.strictObject({days: daysSchema, leave: clockSchema, back: clockSchema, energyKwh: nonNegative}))
      .default([])
      .describe("Trips that repeat every week. One that is back before it leaves runs past midnight.")
  })
  .superRefine(checkMinimumPower);
export type VehicleSpec = z.infer<typeof vehicleSchema>;
