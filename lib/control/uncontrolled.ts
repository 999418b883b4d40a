import {z} from "zod";
import {powerForKw} from "../components/store.js";
import {stepHours} from "../series/grid.js";
import type {Controller} from "../simulation/controller.js";
import {checkOptions} from "../validation/check.js";
import {fraction, positive} from "../validation/quantities.js";

export const uncontrolledOptionsSchema = z.strictObject({
  powerKw: positive.optional().describe("Charge at no more than this."),
  untilSoc: fraction.default(1).describe("Stop at this state of charge.")
});

/** The baseline: a car charges at full power from the moment it is plugged in, and a stationary battery stays idle. */
export function uncontrolled(options: z.input<typeof uncontrolledOptionsSchema> = {}): Controller {
  const {powerKw = Infinity, untilSoc} = checkOptions(uncontrolledOptionsSchema, options, "uncontrolled");
  return {
    name: "uncontrolled",
    start: ({stores, grid}) => ({
      decide(now, {storeKw}) {
        for (let index = 0; index < stores.length; index++) {
          const store = stores[index];
          const missingKwh = untilSoc * store.capacityKwh - now.stores[index].energyKwh;
          if (store.kind === "vehicle" && missingKwh > 0)
            storeKw[index] = Math.min(
              powerKw,
              Math.max(store.minChargeKw ?? 0, powerForKw(store, missingKwh, stepHours(grid)))
            );
        }
      }
    })
  };
}
