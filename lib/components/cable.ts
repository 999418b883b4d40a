import {z} from "zod";
import {positive} from "../validation/quantities.js";

/** A cable's resistance, stated as the share of power that it loses when it carries `atKw`. */
export const cableSchema = z.strictObject({
  lossShare: z
    .number()
    .min(0)
    .max(0.2)
    .describe("The share of the power that is lost at atKw. The loss grows with the square of the power."),
  atKw: positive.describe("The power at which that share is lost, in kW.")
});
export type Cable = z.infer<typeof cableSchema>;

/**
 * Ohmic loss, which grows with the square of the power. It is held to half the power, far outside a cable's rating.
 *
 * @example cableLossKw({lossShare: 0.02, atKw: 10}, 5); // 0.05
 */
export function cableLossKw(cable: Cable | undefined, powerKw: number): number {
  return cable ? Math.min((cable.lossShare * powerKw ** 2) / cable.atKw, Math.abs(powerKw) / 2) : 0;
}

/** The power to send into a cable for `deliveredKw` to come out. */
export function sentKw(cable: Cable | undefined, deliveredKw: number): number {
  if (!cable) return deliveredKw;
  return (2 * deliveredKw) / (1 + Math.sqrt(Math.max(0, 1 - (4 * cable.lossShare * deliveredKw) / cable.atKw)));
}
