import {z} from "zod";
import {stepsPluggedIn} from "../components/car-park.js";
import {stepHours} from "../series/grid.js";
import type {Controller} from "../simulation/controller.js";
import {checkOptions} from "../validation/check.js";
import {fraction, positive} from "../validation/quantities.js";

export const uncontrolledOptionsSchema = z.strictObject({
  powerKw: positive
    .optional()
    .describe("Cars charge at no more than this, in kW. By default, at their charger's full power."),
  untilSoc: fraction.default(1).describe("Cars stop charging at this state of charge.")
});

/** The baseline: a car charges at full power from the moment it is plugged in, and a stationary battery stays idle. */
export function uncontrolled(options: z.input<typeof uncontrolledOptionsSchema> = {}): Controller {
  const {powerKw = Infinity, untilSoc} = checkOptions(uncontrolledOptionsSchema, options, "uncontrolled");
  return {
    name: "uncontrolled",
    start({stores, grid}) {
      const hours = stepHours(grid);
      const cars = stores
        .map(({capacityKwh, minChargeKw = 0, chargeEfficiency}, index) => ({
          index,
          targetKwh: untilSoc * capacityKwh,
          minChargeKw,
          takenShare: 1 / chargeEfficiency
        }))
        .filter(({index}) => stores[index].kind === "vehicle");
      return {
        decide(now, {storeKw, visitKw}) {
          now.visits?.forEach(
            (visit, at) =>
              (visitKw![at] = Math.min(visit.limitKw, powerKw * stepsPluggedIn(visit, now.step, now.step + 1)))
          );
          for (let car = 0; car < cars.length; car++) {
            const {index, targetKwh, minChargeKw, takenShare} = cars[car];
            const missingKwh = targetKwh - now.stores[index].energyKwh;
            if (missingKwh > 0)
              storeKw[index] = Math.min(powerKw, Math.max(minChargeKw, (missingKwh / hours) * takenShare));
          }
        }
      };
    }
  };
}
