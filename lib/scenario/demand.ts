import type {TimeGrid} from "../series/grid.js";
import {energyKwh, type Weather} from "../series/series.js";
import {added, scaled, tabulate, total} from "../series/vectors.js";
import type {Site} from "../simulation/site.js";
import {nonZero} from "../validation/numbers.js";
import {heatPumpParts, type HeatPumpSpec} from "./heat-pump.js";
import {withoutStores, type MeteredPower} from "./metered.js";
import type {ModelledLoad, ModelledMarket} from "./modelled-schema.js";
import type {Modeller} from "./modelled.js";
import type {Scenario} from "./schema.js";
import type {ColumnSpec} from "./series-schema.js";

/** Where a series comes from. */
export type Source = number | ColumnSpec | ModelledLoad | ModelledMarket;

export type Demand = Pick<Site, "loadKw" | "pvKw" | "inferredPvKw">;

/** Less than this is left over from subtracting one series from another. */
const ROUNDING_KW = 1e-9;

const kwh = (value: number): string =>
  `${value < 0.01 ? nonZero(value, 2) : value.toLocaleString("en", {maximumFractionDigits: value < 10 ? 2 : 0})} kWh`;

/** A scenario's load and PV on a grid. `valuesOf` gives a field's values on that grid. */
export function demandOf(
  {load, pv, meter}: Scenario,
  valuesOf: (field: string, spec?: Source) => Float64Array,
  grid: TimeGrid,
  warn: (message: string) => void,
  metered: readonly MeteredPower[]
): Demand {
  if (!meter) {
    const loadKw = withoutStores(valuesOf("load", load), metered);
    return withoutNegatives({loadKw, pvKw: valuesOf("pv", pv)}, grid, warn);
  }
  return fromMeter(
    valuesOf("meter.import", meter.import),
    valuesOf("meter.export", meter.export),
    pv === undefined ? undefined : valuesOf("pv", pv),
    grid,
    warn,
    metered
  );
}

/** All that a site used, with any stores in it. It is not known if a meter shows export and the PV has no record. */
export function usedKw(
  {load, pv, meter}: Scenario,
  valuesOf: (field: string, spec?: Source) => Float64Array,
  metered: readonly MeteredPower[]
): Float64Array | undefined {
  if (!meter) return valuesOf("load", load);
  const exportKw = valuesOf("meter.export", meter.export);
  const isFromStores = (kw: number, step: number): boolean =>
    kw <= total(metered.map((store) => Math.max(0, -store.kw[step])));
  if (pv === undefined && !exportKw.every(isFromStores)) return undefined;
  return added(valuesOf("meter.import", meter.import), scaled(exportKw, -1), valuesOf("pv", pv));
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
  if (generated.some((kw) => kw > ROUNDING_KW))
    warn(`the load is negative at times, by ${kwh(energyKwh(generated, grid))} in all, which is counted as PV`);
  if (consumed.some((kw) => kw > ROUNDING_KW))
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
  warn: (message: string) => void,
  metered: readonly MeteredPower[] = []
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
  const netKw = withoutStores(
    tabulate(grid.steps, (step) => importKw[step] - exportKw[step]),
    metered
  );
  if (pvKw) return withoutNegatives({loadKw: netKw.map((kw, step) => kw + pvKw[step]), pvKw}, grid, warn);
  const surplusKw = netKw.map((kw) => Math.max(0, -kw));
  return {loadKw: netKw.map((kw) => Math.max(0, kw)), pvKw: surplusKw, inferredPvKw: surplusKw.slice()};
}
