import {z} from "zod";
import {positive} from "../validation/quantities.js";

/** Boltzmann's constant times 25 °C over the elementary charge, in volts. */
const THERMAL_VOLTAGE = 0.025693;
/** The share of light that the cells absorb through the glass; the usual value after Duffie and Beckman. */
const ABSORBED_SHARE = 0.9;

/** A module's data sheet. The defaults are assumed values, typical of a 72-cell crystalline silicon module. */
export const pvModuleSchema = z.strictObject({
  efficiency: z.number().gt(0).max(0.5).default(0.189),
  /** Nominal operating cell temperature. */
  noctC: z.number().min(20).max(80).default(45),
  /** Relative change of efficiency per kelvin. */
  temperatureCoefficient: z.number().min(-0.01).max(0).default(-0.0035),
  openCircuitV: positive.default(47),
  cellsInSeries: z.int().min(1).max(1000).default(72),
  ideality: z.number().min(1).max(2).default(1)
});
export type PvModule = z.output<typeof pvModuleSchema>;

/**
 * Module temperature in °C from in-plane irradiance (W/m²), air temperature (°C) and wind (m/s).
 * Source: Duffie and Beckman, as equation 2.2 of Kota (2021).
 */
export function moduleTemperature(module: PvModule, irradiance: number, airC: number, windMs: number): number {
  const stillAirRise = ((module.noctC - 20) / 800) * irradiance;
  return airC + stillAirRise * (9.5 / (5.7 + 3.8 * windMs)) * (1 - module.efficiency / ABSORBED_SHARE);
}

/**
 * DC power over rated power. Current is proportional to irradiance, open-circuit voltage falls with its logarithm,
 * the fill factor is constant, and efficiency is linear in temperature.
 * Source: equations 2.3 to 2.8 of Kota (2021), with 2.7 corrected to the diode law.
 *
 * @example relativePower(module, 1000, 25); // 1
 */
export function relativePower(module: PvModule, irradiance: number, moduleC: number): number {
  if (irradiance <= 0) return 0;
  const suns = irradiance / 1000;
  const voltageDrop = module.cellsInSeries * module.ideality * THERMAL_VOLTAGE * Math.log(suns);
  const voltageRatio = Math.max(0, 1 + voltageDrop / module.openCircuitV);
  return suns * voltageRatio * (1 + module.temperatureCoefficient * (moduleC - 25));
}
