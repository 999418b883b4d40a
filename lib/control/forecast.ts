import {z} from "zod";
import {visitsOf, type Visit} from "../components/car-park.js";
import type {TimeGrid} from "../series/grid.js";
import type {Site} from "../simulation/site.js";
import {check} from "../validation/check.js";
import {checkNumbers, refuse} from "../validation/columns.js";
import {InputError} from "../validation/input-error.js";

/** Expected load and PV for consecutive steps, in kW. */
export interface Forecast {
  /** The expected demand without the stores, in kW. */
  readonly loadKw: Float64Array;
  /** The expected PV on offer, in kW. */
  readonly pvKw: Float64Array;
  /** For a steered heat pump: the outside temperature, in °C. Without it, plans that move on take it to stay as it is. */
  readonly outsideC?: Float64Array;
}

/** Gives the forecast for the steps `[from, to)`, as it is known at the start of step `from`. */
export type Forecaster = (from: number, to: number) => Forecast;

const column = z.custom<Float64Array>(
  (value) => value instanceof Float64Array || Array.isArray(value),
  "a Float64Array"
);
const columnsSchema = z.object({loadKw: column, pvKw: column, outsideC: column.optional()});

/** A forecaster that reads from columns prepared for the whole period. */
export function fixedForecast({loadKw, pvKw, outsideC}: Forecast): Forecaster {
  return (from, to) => ({
    loadKw: loadKw.slice(from, to),
    pvKw: pvKw.slice(from, to),
    ...(outsideC && {outsideC: outsideC.slice(from, to)})
  });
}

/** The actual future. No real controller has it, so a plan made on it is a bound. */
export function perfectForesight(site: Site): Forecaster {
  return Object.assign(fixedForecast(check(columnsSchema, site, "perfectForesight: site")), {
    isPerfect: true,
    visits: site.carPark && visitsOf(site.carPark)
  });
}

/** The sessions of a car park, which perfect foresight alone knows before they arrive. */
export function foreseenVisits(forecast: Forecaster): readonly Visit[] | undefined {
  return (forecast as {visits?: Visit[]}).visits;
}

/** Whether a forecaster is known to give the actual future, so that plans on it need no margin. */
export function isPerfect(forecast: Forecaster): boolean {
  return "isPerfect" in forecast;
}

/** A forecast may run past the end of the period, but no further than this. */
const MOST_STEPS_BEYOND = 1_000_000;

/** Refuses steps `[from, to)` for which no forecast can be asked. */
export function checkForecastSteps(grid: TimeGrid, from: number, to: number): void {
  checkStep("from", from, 0, grid.steps);
  checkStep("to", to, from, grid.steps + MOST_STEPS_BEYOND);
}

function checkStep(name: string, step: number, least: number, most: number): void {
  if (!Number.isInteger(step) || step < least || step > most)
    refuse(`forecast: ${name}`, step, `a whole number from ${least} to ${most}`);
}

/** The same forecaster, but one that refuses an answer which no plan could be made from. */
export function checkedForecaster(forecast: Forecaster, controller: string): Forecaster {
  return (from, to) => {
    const given = forecast(from, to) as Partial<Forecast> | undefined;
    const [loadKw, pvKw] = (["loadKw", "pvKw"] as const).map((name) => {
      const values = given?.[name];
      if (!(values && values.length >= to - from))
        throw new InputError(
          `${controller}: the forecast's ${name} has ${values?.length ?? "no"} values; allowed: one for each of the ${to - from} steps asked for`
        );
      const kw =
        values instanceof Float64Array
          ? values.subarray(0, to - from)
          : Float64Array.from(values).subarray(0, to - from);
      let lowest = 0;
      for (let step = 0; step < kw.length; step++) {
        if (!Number.isFinite(kw[step]))
          throw new InputError(
            `${controller}: the forecast's ${name} is ${kw[step]} in step ${from + step}; allowed: a number`
          );
        if (kw[step] < lowest) lowest = kw[step];
      }
      return lowest < 0 ? kw.map((value) => Math.max(0, value)) : kw;
    });
    if (!given?.outsideC) return {loadKw, pvKw};
    const outsideC = Float64Array.from(given.outsideC).subarray(0, to - from);
    checkNumbers(`${controller}: the forecast's outsideC`, outsideC, to - from);
    return {loadKw, pvKw, outsideC};
  };
}
