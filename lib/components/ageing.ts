import {z} from "zod";
import {fraction, nonNegative} from "../validation/quantities.js";

// Table 2 of Vermeer, Chandra Mouli and Bauer (2020): an NMC 18650 cell at 35 °C. They take the voltage curve from
// Baccouche and others (2017), and the ageing from Wang and others (2014).
const VOLTAGE = {a1: 3.679, b1: -0.1101, a2: -0.2528, b2: -6.829, a3: 0.9386};
const PERCENT_LOST_PER_AH = 0.00054;
const GROWTH_PER_AMPERE = 0.35;
/** The paper's car has 14,500 cells for 80 kWh. */
const CELLS_PER_KWH = 181.25;
/** The share of capacity whose loss ends a battery's first life. */
const FIRST_LIFE_FADE = 0.2;

export const ageingSchema = z.strictObject({
  cells: z
    .int()
    .min(1)
    .optional()
    .describe("The number of cells, in series times in parallel; about 181 for each kWh if left out."),
  eurPerKwh: nonNegative.default(500).describe("The price of a new battery, in EUR for each kWh of capacity."),
  secondLifeShare: fraction
    .default(0.5)
    .describe("The share of that price which a kWh is still worth after a fifth of the capacity is lost."),
  calendarPercentPerYear: z
    .number()
    .min(0)
    .max(50)
    .default(9.25056)
    .describe(
      "Capacity lost with time alone, in % a year. The default is the 2.64e-4 % in each quarter hour of Vermeer and others (2020)."
    )
});
export type Ageing = z.output<typeof ageingSchema>;

/**
 * A cell's open-circuit voltage. Source: equation 9.
 *
 * @example cellVoltage(0.5); // 3.7083
 */
export function cellVoltage(soc: number): number {
  const {a1, b1, a2, b2, a3} = VOLTAGE;
  return a1 * Math.exp(b1 * soc) + a2 * Math.exp(b2 * soc) + a3 * soc ** 2;
}

/** The current in one cell, in amperes, for a power at the battery's terminals. Source: equation 10. */
export function cellCurrent({cells}: Ageing, capacityKwh: number, powerKw: number, soc: number): number {
  return (1000 * Math.abs(powerKw)) / ((cells ?? CELLS_PER_KWH * capacityKwh) * cellVoltage(soc));
}

/** The share of the new capacity that a cell current wears away in an hour. Source: equation 11. */
export function cycleFadePerHour(amperes: number): number {
  return (PERCENT_LOST_PER_AH / 100) * Math.exp(GROWTH_PER_AMPERE * amperes) * amperes;
}

/** Source: equation 12. */
export function calendarFadePerHour({calendarPercentPerYear}: Ageing): number {
  return calendarPercentPerYear / 100 / 8760;
}

/**
 * What a battery has lost in value once `fadeKwh` of it is gone: the rest is smaller, and worth less for each kWh.
 * Source: equations 2 and 3, with the fade in equation 2 as a share of the capacity.
 */
export function wearEur({eurPerKwh, secondLifeShare}: Ageing, capacityKwh: number, fadeKwh: number): number {
  const leftEurPerKwh = eurPerKwh * Math.max(0, 1 - ((1 - secondLifeShare) * fadeKwh) / capacityKwh / FIRST_LIFE_FADE);
  return eurPerKwh * capacityKwh - leftEurPerKwh * Math.max(0, capacityKwh - fadeKwh);
}

/** The cost of the first kWh of capacity that is lost. Later ones cost a little less. */
export function marginalWearEurPerKwh({eurPerKwh, secondLifeShare}: Ageing): number {
  return eurPerKwh * (1 + (1 - secondLifeShare) / FIRST_LIFE_FADE);
}
