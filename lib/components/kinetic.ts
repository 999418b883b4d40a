// The kinetic battery model of Manwell and McGowan (1993), as in §2.4.1 of Kota (2021). Charge sits in two tanks: one
// that the terminals can reach, and one that flows into it at a limited rate. The equations hold in Ah and A, or in
// kWh and kW at the nominal voltage.
import {z} from "zod";
import {positive} from "../validation/quantities.js";

/** The defaults are those of Table B.1, for a zinc-bromine module. */
export const kineticSchema = z.strictObject({
  ratePerHour: positive.default(5.8662).describe("The rate at which bound charge becomes available, per hour."),
  availableShare: z.number().gt(0).max(1).default(0.5554).describe("The share of the charge available at rest."),
  maxSoc: z.number().gt(0).max(1).default(0.95).describe("The state of charge at which charging stops.")
});
/** The constants of the kinetic battery model (Manwell and McGowan 1993). */
export type Kinetic = z.output<typeof kineticSchema>;
/** How a battery's charge is split between its two tanks, and how fast it passes between them. */
export type Tanks = Pick<Kinetic, "ratePerHour" | "availableShare">;

/**
 * Over a step of constant current, the available charge ends at `kept · available + fed · total − drain · current`.
 * Source: equation 2.15. The current limits of equations 2.20 and 2.21 are that solved for an empty and a full tank.
 */
export function stepResponse(
  {ratePerHour: k, availableShare: c}: Tanks,
  hours: number
): Record<"kept" | "fed" | "drain", number> {
  const kept = Math.exp(-k * hours);
  return {kept, fed: c * (1 - kept), drain: (1 - kept + c * (k * hours - 1 + kept)) / k};
}

/**
 * The constant current that exhausts a full battery in `hours`. Source: equation 2.18.
 *
 * @example exhaustingCurrent({ratePerHour: 5.8662, availableShare: 0.5554}, 213.21, 5); // 41.509
 */
export function exhaustingCurrent(tanks: Tanks, capacity: number, hours: number): number {
  return (tanks.availableShare * capacity) / stepResponse(tanks, hours).drain;
}

/** How a battery's voltage falls as it discharges: equation 2.19 of Kota (2021), and the internal resistance. */
export interface VoltageCurve {
  /** The voltage of a full battery at rest, in V. */
  readonly fullV: number;
  /** The straight fall over a whole discharge, in V. */
  readonly slopeV: number;
  /** The size of the knee, the steep fall near empty, in V. */
  readonly kneeV: number;
  /** The removed share of the capacity at which that fall would become infinite. */
  readonly kneeAt: number;
  /** The internal resistance, in ohms. */
  readonly resistanceOhm: number;
}

/** The voltage at the terminals once a share of the charge is removed. A positive current discharges. */
export function terminalVoltage(curve: VoltageCurve, removed: number, amperes: number): number {
  const {fullV, slopeV, kneeV, kneeAt, resistanceOhm} = curve;
  return fullV + slopeV * removed + (kneeV * removed) / (kneeAt - removed) - resistanceOhm * amperes;
}
