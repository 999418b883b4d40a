import type {TimeGrid} from "../series/grid.js";
import {energyKwh, type Weather} from "../series/series.js";
import {added, tabulate} from "../series/vectors.js";
import type {Site} from "../simulation/site.js";
import {heatPumpParts, type HeatPumpSpec} from "./heat-pump.js";
import type {ModelledLoad, ModelledMarket} from "./modelled-schema.js";
import type {Modeller} from "./modelled.js";
import type {Scenario} from "./schema.js";
import type {ColumnSpec} from "./series-schema.js";

/** Where a series comes from. */
export type Source = number | ColumnSpec | ModelledLoad | ModelledMarket;

export type Demand = Pick<Site, "loadKw" | "pvKw" | "inferredPvKw">;

const kwh = (value: number): string => `${value.toLocaleString("en", {maximumFractionDigits: value < 10 ? 2 : 0})} kWh`;

/** A scenario's load and PV on a grid. `valuesOf` gives a field's values on that grid. */
export function demandOf(
  {load, pv, meter}: Scenario,
  valuesOf: (field: string, spec?: Source) => Float64Array,
  grid: TimeGrid,
  warn: (message: string) => void
): Demand {
  if (!meter) return withoutNegatives({loadKw: valuesOf("load", load), pvKw: valuesOf("pv", pv)}, grid, warn);
  return fromMeter(
    valuesOf("meter.import", meter.import),
    valuesOf("meter.export", meter.export),
    pv === undefined ? undefined : valuesOf("pv", pv),
    grid,
    warn
  );
}

/** Whether a scenario has parts that follow the weather. */
export function needsWeather({pvArrays, heatPump}: {pvArrays: readonly unknown[]; heatPump?: HeatPumpSpec}): boolean {
  return pvArrays.length > 0 || (heatPump !== undefined && heatPump.outsideC === undefined);
}

/** What the modelled parts of a site are worked out from. It has weather if the scenario {@link needsWeather}. */
export interface Surroundings {
  readonly grid: TimeGrid;
  readonly valuesOf: (field: string, spec?: Source) => Float64Array;
  readonly modeller: Modeller;
  readonly weather?: Weather;
}

/** Adds the modelled panels to the PV, and the heat pump to the load or, if it is steered, to the site. */
export function withAdditions(
  demand: Demand,
  {pvArrays, heatPump, timeZone}: Scenario,
  {grid, valuesOf, modeller, weather}: Surroundings
): Demand & Pick<Site, "heatPump" | "outsideC"> {
  const panelsKw = pvArrays.map((array) => modeller.pvKw(array, weather!));
  const pvKw = panelsKw.length > 0 ? added(demand.pvKw, ...panelsKw) : demand.pvKw;
  if (!heatPump) return {...demand, pvKw};
  const outside =
    heatPump.outsideC === undefined
      ? {hourly: weather!.temperature, modeller}
      : {onGrid: valuesOf("heatPump.outsideC", heatPump.outsideC)};
  const {fixedKw, ...steered} = heatPumpParts(heatPump, outside, grid, timeZone);
  return {...demand, ...steered, loadKw: added(demand.loadKw, fixedKw), pvKw};
}

/** Moves negative load to the PV and negative PV to the load, which leaves the exchange with the grid as it was. */
export function withoutNegatives({loadKw, pvKw}: Demand, grid: TimeGrid, warn: (message: string) => void): Demand {
  const [generated, consumed] = [loadKw, pvKw].map((values) => values.map((kw) => Math.max(0, -kw)));
  if (generated.some(Boolean))
    warn(`the load is negative at times, by ${kwh(energyKwh(generated, grid))} in all, which is counted as PV`);
  if (consumed.some(Boolean))
    warn(`the PV is negative at times, by ${kwh(energyKwh(consumed, grid))} in all, which is counted as load`);
  return {
    loadKw: loadKw.map((kw, step) => Math.max(0, kw) + consumed[step]),
    pvKw: pvKw.map((kw, step) => Math.max(0, kw) + generated[step]),
    ...(generated.some(Boolean) && {inferredPvKw: generated})
  };
}

/**
 * Load and PV from a grid meter. With the PV's own record, the load is what was made and imported less what was
 * exported. Without it, net import stands for the load and net export for the PV: what was used at once is unseen.
 */
export function fromMeter(
  importKw: Float64Array,
  exportKw: Float64Array,
  pvKw: Float64Array | undefined,
  grid: TimeGrid,
  warn: (message: string) => void
): Demand {
  const nettedKwh = energyKwh(
    tabulate(grid.steps, (step) => Math.min(importKw[step], exportKw[step])),
    grid
  );
  if (nettedKwh > 0.005) {
    const step = grid.stepMinutes === 60 ? "an hour" : `${grid.stepMinutes} minutes`;
    warn(
      `${kwh(nettedKwh)} flowed both ways within ${step} and was netted, so import and export are both that much lower than on the meter`
    );
  }
  const netKw = tabulate(grid.steps, (step) => importKw[step] - exportKw[step]);
  if (pvKw) return withoutNegatives({loadKw: netKw.map((kw, step) => kw + pvKw[step]), pvKw}, grid, warn);
  const surplusKw = netKw.map((kw) => Math.max(0, -kw));
  return {loadKw: netKw.map((kw) => Math.max(0, kw)), pvKw: surplusKw, inferredPvKw: surplusKw.slice()};
}
