import {z} from "zod";
import type {Location} from "../profiles/sun.js";
import {timeGridSchema} from "../series/grid.js";
import type {Series, Weather} from "../series/series.js";
import {tabulate} from "../series/vectors.js";
import {argumentCheck} from "../validation/arguments.js";
import {checkLength, refuse} from "../validation/columns.js";
import {fraction} from "../validation/quantities.js";
import {CENTRAL_INVERTER, inverterOutputW} from "./inverter.js";
import {planeIrradiance, type Plane} from "./irradiance.js";
import {moduleTemperature, pvModuleSchema, relativePower, type PvModule} from "./pv-module.js";

export interface ArrayOptions {
  readonly module?: PvModule;
  /** Soiling, wiring and mismatch, and the inverter unless it is given below. The default of 0.14 is PVGIS's. */
  readonly losses?: number;
  /** The inverter's AC rating for each kWp. It has the efficiency curve of {@link CENTRAL_INVERTER}. */
  readonly inverterKwPerKwp?: number;
}

export interface PvOptions extends Location, Plane, ArrayOptions {}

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
    inverterKwPerKwp: z.number().min(0).optional()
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
  return {
    name: "pv",
    unit: "kW/kWp",
    grid,
    values: pvFromPlane(planeIrradiance(weather.irradiance, options, options), weather, options),
    provenance: {...provenance, source: `PV model on ${provenance.source}`}
  };
}

/** The output of 1 kWp, in kW, from the irradiance in the plane of its modules, in W/m². */
export function pvFromPlane(
  inPlane: Float64Array,
  {temperature, wind}: Pick<Weather, "temperature" | "wind">,
  {module = pvModuleSchema.parse({}), losses = 0.14, inverterKwPerKwp}: ArrayOptions = {}
): Float64Array {
  const wattsPerKw = inverterKwPerKwp && CENTRAL_INVERTER.acW / inverterKwPerKwp;
  return tabulate(inPlane.length, (step) => {
    const moduleC = moduleTemperature(module, inPlane[step], temperature.values[step], wind.values[step]);
    const dcKw = (1 - losses) * relativePower(module, inPlane[step], moduleC);
    return wattsPerKw ? inverterOutputW(CENTRAL_INVERTER, dcKw * wattsPerKw) / wattsPerKw : dcKw;
  });
}
