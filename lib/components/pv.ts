import {z} from "zod";
import type {Location} from "../profiles/sun.js";
import {timeGridSchema} from "../series/grid.js";
import type {Series, Weather} from "../series/series.js";
import {tabulate} from "../series/vectors.js";
import {argumentCheck} from "../validation/arguments.js";
import {checkLength, refuse} from "../validation/columns.js";
import {fraction} from "../validation/quantities.js";
import {glassAt, USUAL_ANGULAR_LOSS} from "./glass.js";
import {CENTRAL_INVERTER, inverterOutputW} from "./inverter.js";
import {planeIrradiance, type Plane} from "./irradiance.js";
import {
  moduleTemperature,
  outdoorTemperature,
  pvModuleSchema,
  relativePower,
  USUAL_MODULE,
  WIND_MAST_M,
  windShareAt,
  type PvModule
} from "./pv-module.js";

export interface ArrayOptions {
  /** The data sheet. By default, that of a usual crystalline silicon module. */
  readonly module?: PvModule;
  /**
   * The share lost to soiling, wiring and mismatch, and to the inverter unless `inverterKwPerKwp` is given. The default
   * of 0.14 is PVGIS's.
   */
  readonly losses?: number;
  /**
   * The inverter's AC rating, in kW for each kWp. Its efficiency follows the model of King and others (2007), with the
   * constants of a central inverter. None by default.
   */
  readonly inverterKwPerKwp?: number;
  /** The panels' height above the ground in m, which sets the wind that cools them. Default 2. */
  readonly heightM?: number;
  /** How the wind cools the panels: as measured on modules outdoors, or as a flat plate. Default "outdoor". */
  readonly cooling?: "outdoor" | "flat-plate";
}

/** The options of {@link pvPerKwp}: where the panels are, how they face, and what they lose. */
export interface PvOptions extends Location, Plane, ArrayOptions {
  /**
   * The coefficient of Martin and Ruiz (2001) for the light that the glass reflects at low angles, a number without a
   * unit. Default 0.16, for a clean module; 0 reflects nothing.
   */
  readonly angularLoss?: number;
}

/** The plainer model of Kota (2021), which the studies use: no reflection, and a flat plate in the wind at 10 m. */
export const PLAIN_PV_MODEL = {angularLoss: 0, heightM: WIND_MAST_M, cooling: "flat-plate"} as const;

const checkPvPerKwp = argumentCheck("pvPerKwp", {
  weather: z.object({
    irradiance: z.object({grid: timeGridSchema.strip(), provenance: z.object({})}),
    temperature: z.object({}),
    wind: z.object({})
  }),
  options: z.object({
    latitude: z.number().min(-90).max(90),
    longitude: z.number().min(-360).max(360),
    tiltDeg: z.number().min(0).max(180),
    azimuthDeg: z.number().min(-360).max(360),
    module: pvModuleSchema.strip().optional(),
    losses: fraction.optional(),
    inverterKwPerKwp: z.number().min(0).optional(),
    heightM: z.number().min(0).max(1000).optional(),
    cooling: z.enum(["outdoor", "flat-plate"]).optional(),
    angularLoss: z.number().min(0).max(0.5).default(USUAL_ANGULAR_LOSS)
  })
});

/** A series marks a missing step with NaN, so only that may stand for a number. */
function checkWeather(weather: Weather): void {
  for (const key of ["irradiance", "temperature", "wind"] as const) {
    const [name, {values}] = [`pvPerKwp: weather.${key}.values`, weather[key]];
    checkLength(name, values, weather.irradiance.grid.steps);
    const step = values.findIndex((value) => typeof value !== "number" || Math.abs(value) === Infinity);
    if (step >= 0) refuse(`${name}[${step}]`, values[step], "a number, or NaN for a missing step");
  }
}

/** The output of 1 kWp under the given weather. It keeps the weather's provenance, and its missing steps. */
export function pvPerKwp(weather: Weather, given: PvOptions): Series {
  const {options} = checkPvPerKwp({weather, options: given});
  checkWeather(weather);
  const {grid, provenance} = weather.irradiance;
  const glass = glassAt(options.tiltDeg, options.angularLoss);
  return {
    name: "pv",
    unit: "kW/kWp",
    grid,
    values: pvFromPlane(planeIrradiance(weather.irradiance, options, options, glass), weather, options),
    provenance: {...provenance, source: `PV model on ${provenance.source}`}
  };
}

/** The output of 1 kWp, in kW, from the irradiance that reaches its cells, in W/m². */
export function pvFromPlane(
  inPlane: Float64Array,
  {temperature, wind}: Pick<Weather, "temperature" | "wind">,
  {module = USUAL_MODULE, losses = 0.14, inverterKwPerKwp, heightM = 2, cooling = "outdoor"}: ArrayOptions = {}
): Float64Array {
  const wattsPerKw = inverterKwPerKwp && CENTRAL_INVERTER.acW / inverterKwPerKwp;
  const temperatureOf = cooling === "outdoor" ? outdoorTemperature : moduleTemperature;
  const windShare = windShareAt(heightM);
  return tabulate(inPlane.length, (step) => {
    const windMs = windShare * wind.values[step];
    const moduleC = temperatureOf(module, inPlane[step], temperature.values[step], windMs);
    const dcKw = (1 - losses) * relativePower(module, inPlane[step], moduleC);
    return wattsPerKw ? inverterOutputW(CENTRAL_INVERTER, dcKw * wattsPerKw) / wattsPerKw : dcKw;
  });
}
