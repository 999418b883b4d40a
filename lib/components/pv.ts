import type {Location} from "../profiles/sun.js";
import type {Series, Weather} from "../series/series.js";
import {tabulate} from "../series/vectors.js";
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

/** The output of 1 kWp under the given weather. It keeps the weather's provenance. */
export function pvPerKwp(weather: Weather, options: PvOptions): Series {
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
