import {z} from "zod";
import {positive} from "../validation/quantities.js";

/** Boltzmann's constant times 25 °C over the elementary charge, in volts. */
const THERMAL_VOLTAGE = 0.025693;
/** The share of light that the cells absorb through the glass; the usual value after Duffie and Beckman. */
const ABSORBED_SHARE = 0.9;
/** The height at which wind is measured. */
export const WIND_MAST_M = 10;

/** A module's data sheet. The defaults are assumed values, typical of a 72-cell crystalline silicon module. */
export const pvModuleSchema = z.strictObject({
  /** Electric power over light at test conditions. Default 0.189. */
  efficiency: z.number().gt(0).max(0.5).default(0.189),
  /** Nominal operating cell temperature, °C. Default 45. */
  noctC: z.number().min(20).max(80).default(45),
  /** Relative change of efficiency per kelvin. Default −0.0035. */
  temperatureCoefficient: z.number().min(-0.01).max(0).default(-0.0035),
  /** Open-circuit voltage at test conditions, V. Default 47. */
  openCircuitV: positive.default(47),
  /** Default 72. */
  cellsInSeries: z.int().min(1).max(1000).default(72),
  /** The diode's ideality factor. Default 1. */
  ideality: z.number().min(1).max(2).default(1)
});
/** A solar module's data sheet. */
export type PvModule = z.output<typeof pvModuleSchema>;

export const USUAL_MODULE = pvModuleSchema.parse({});

/**
 * The wind at a height above the ground, over the wind at 10 m that weather records give.
 * Source: T. Huld and A. M. Gracia Amillo (2015), "Estimating PV module performance over large geographical regions:
 * the role of irradiance, air temperature, wind speed and solar spectrum", Energies 8(6), 5159–5181,
 * doi:10.3390/en8065159.
 */
export function windShareAt(heightM: number): number {
  return (heightM / WIND_MAST_M) ** 0.2;
}

/**
 * Module temperature in °C from in-plane irradiance (W/m²), air temperature (°C) and wind (m/s), with the
 * module cooled as a flat plate.
 * Source: J. A. Duffie and W. A. Beckman, "Solar Engineering of Thermal Processes" (Wiley), as equation 2.2 of
 * C. C. Kota (2021), "Energy management system for a self-sufficient university campus microgrid", TU Delft.
 */
export function moduleTemperature(module: PvModule, irradiance: number, airC: number, windMs: number): number {
  const stillAirRise = ((module.noctC - 20) / 800) * irradiance;
  return airC + stillAirRise * (9.5 / (5.7 + 3.8 * windMs)) * (1 - module.efficiency / ABSORBED_SHARE);
}

/**
 * As {@link moduleTemperature}, by the model that PVGIS uses. A module whose data sheet says that it runs hotter than
 * the usual one warms more in proportion.
 * Source: D. Faiman (2008), "Assessing the outdoor operating temperature of photovoltaic modules", Progress in
 * Photovoltaics 16(4), 307–315, doi:10.1002/pip.813, with the heat losses that Huld and Gracia Amillo (2015) give for
 * crystalline silicon on open racks.
 */
export function outdoorTemperature(module: PvModule, irradiance: number, airC: number, windMs: number): number {
  const lossPerKelvin = 26.9 + 6.2 * windMs;
  return airC + (irradiance / lossPerKelvin) * (ratedRise(module) / ratedRise(USUAL_MODULE));
}

/** How much warmer than the air a working module is under the conditions of its nominal temperature, in K. */
function ratedRise({noctC, efficiency}: PvModule): number {
  return (noctC - 20) * (1 - efficiency / ABSORBED_SHARE);
}

/**
 * DC power over rated power. Current is proportional to irradiance, open-circuit voltage falls with its logarithm,
 * the fill factor is constant, and efficiency is linear in temperature.
 * Source: equations 2.3 to 2.8 of Kota (2021), with 2.7 corrected to the diode law.
 *
 * @example relativePower(USUAL_MODULE, 1000, 25); // 1
 */
export function relativePower(module: PvModule, irradiance: number, moduleC: number): number {
  if (irradiance <= 0) return 0;
  const suns = irradiance / 1000;
  const voltageDrop = module.cellsInSeries * module.ideality * THERMAL_VOLTAGE * Math.log(suns);
  const voltageRatio = Math.max(0, 1 + voltageDrop / module.openCircuitV);
  return suns * voltageRatio * (1 + module.temperatureCoefficient * (moduleC - 25));
}
