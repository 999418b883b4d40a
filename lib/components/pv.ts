import type {Location} from "../profiles/sun.js";
import type {Series, Weather} from "../series/series.js";
import {tabulate} from "../series/vectors.js";
import {planeIrradiance, type Plane} from "./irradiance.js";
import {moduleTemperature, pvModuleSchema, relativePower, type PvModule} from "./pv-module.js";

export interface PvOptions extends Location, Plane {
  readonly module?: PvModule;
  /** Soiling, wiring, mismatch and the inverter together. The default of 0.14 is PVGIS's. */
  readonly losses?: number;
}

/** The output of 1 kWp under the given weather. It keeps the weather's provenance. */
export function pvPerKwp(weather: Weather, options: PvOptions): Series {
  const {module = pvModuleSchema.parse({}), losses = 0.14} = options;
  const {grid, provenance} = weather.irradiance;
  const inPlane = planeIrradiance(weather.irradiance, options, options);
  const values = tabulate(grid.steps, (step) => {
    const moduleC = moduleTemperature(
      module,
      inPlane[step],
      weather.temperature.values[step],
      weather.wind.values[step]
    );
    return (1 - losses) * relativePower(module, inPlane[step], moduleC);
  });
  return {
    name: "pv",
    unit: "kW/kWp",
    grid,
    values,
    provenance: {...provenance, source: `PV model on ${provenance.source}`}
  };
}
