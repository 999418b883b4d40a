// A second PV model to hold ours against, as the thesis does in its Figure C.1.
import {planeIrradiance} from "../../components/irradiance.js";
import {moduleTemperature} from "../../components/pv-module.js";
import {CLIMATES} from "../../profiles/fitted/climates.js";
import type {Series, Weather} from "../../series/series.js";
import {clamp, tabulate} from "../../series/vectors.js";
import type {Parameters} from "./parameters.js";

const NOMINAL_EFFICIENCY = 0.96;
const REFERENCE_EFFICIENCY = 0.9637;

/**
 * The AC output of 1 kWp behind an inverter for 1 kW of DC, from the light on the panels in W/m². Source: the DC and
 * inverter equations of Dobos (2014), PVWatts Version 5 Manual, as pvlib's documentation gives them.
 */
export function pvWattsKw(inPlane: number, moduleC: number, {losses, module}: Parameters["pv"]): number {
  const dcKw = (1 - losses) * (inPlane / 1000) * (1 + module.temperatureCoefficient * (moduleC - 25));
  if (dcKw <= 0) return 0;
  const efficiency = (NOMINAL_EFFICIENCY / REFERENCE_EFFICIENCY) * (0.9858 - 0.0162 * dcKw - 0.0059 / dcKw);
  return clamp(efficiency * dcKw, 0, NOMINAL_EFFICIENCY);
}

/** The campus's panels by those equations. The light on the panels and their temperature are those of our own model. */
export function pvWattsFor({pv}: Parameters, {irradiance, temperature, wind}: Weather): Series {
  const inPlane = planeIrradiance(irradiance, CLIMATES.twenthe, pv);
  const module = {...pv.module, efficiency: pv.efficiency2030};
  const gain = pv.efficiency2030 / pv.module.efficiency;
  const values = tabulate(inPlane.length, (step) => {
    const moduleC = moduleTemperature(module, inPlane[step], temperature.values[step], wind.values[step]);
    return gain * pvWattsKw(inPlane[step], moduleC, pv);
  });
  return {...irradiance, name: "pvWatts", unit: "kW/kWp", values};
}
