// What a scenario's files hold from before its period.
import {calendarOf} from "../series/calendar.js";
import {withGapsFilled} from "../series/gaps.js";
import {DAY_MS, MINUTE_MS, timeAt, type TimeGrid} from "../series/grid.js";
import {resampleValues} from "../series/resample.js";
import {scaled} from "../series/vectors.js";
import type {History} from "../simulation/site.js";
import {isInputError} from "../validation/input-error.js";
import {demandOf, needsWeather, withAdditions, type Demand, type Source} from "./demand.js";
import type {LoadedColumn, ScenarioFiles} from "./files.js";
import {meteredPowers} from "./metered.js";
import type {ModelledLoad} from "./modelled-schema.js";
import {Modeller} from "./modelled.js";
import {sideOn} from "./prices.js";
import type {Scenario} from "./schema.js";

/** Forecasts look this many days back, and a year for what is left of a netting year. */
const HISTORY_DAYS = 56;
const NETTING_HISTORY_DAYS = 366;

/** The history of a scenario's site; nothing if its files start with the period. */
export async function historyOf(
  scenario: Scenario,
  period: TimeGrid,
  columns: readonly LoadedColumn[],
  files: ScenarioFiles
): Promise<History | undefined> {
  const {tariff, timeZone} = scenario;
  const [buy, sell] = (["buy", "sell"] as const).map((side) => {
    const column = columns.find(({field}) => field === `tariff.${side}`);
    const grid = column && gridBefore(period, [column], HISTORY_DAYS);
    return grid && sideOn(tariff!, side, calendarOf(grid, timeZone), () => valuesBefore(column, grid)).prices;
  });
  const powers = columns.filter(({series}) => series.unit === "kW" || series.unit === "°C");
  const grid = gridBefore(period, powers, tariff?.netMetering ? NETTING_HISTORY_DAYS : HISTORY_DAYS);
  const demand = grid && (await demandBefore(scenario, grid, columns, files));
  if (!demand && !buy && !sell) return undefined;
  return {loadKw: demand?.loadKw ?? new Float64Array(), pvKw: demand?.pvKw ?? new Float64Array(), buy, sell};
}

/** What is modelled is drawn for the same steps. Nothing, if a weather file does not reach back that far. */
async function demandBefore(
  scenario: Scenario,
  grid: TimeGrid,
  columns: readonly LoadedColumn[],
  files: ScenarioFiles
): Promise<Demand | undefined> {
  const modeller = new Modeller(scenario, grid, files);
  const valuesOf = (field: string, spec: Source = 0): Float64Array => {
    if (typeof spec === "number") return new Float64Array(grid.steps).fill(spec);
    const column = columns.find((loaded) => loaded.field === field);
    return column ? valuesBefore(column, grid) : modeller.load(spec as ModelledLoad).values;
  };
  // The warnings are about the period.
  const ignore = (): void => {};
  const demand = demandOf(scenario, valuesOf, grid, ignore, meteredPowers(scenario, valuesOf));
  try {
    const weather = needsWeather(scenario) ? await modeller.weather(ignore) : undefined;
    return withAdditions(demand, scenario, {grid, valuesOf, modeller, weather});
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** The steps just before a period that all of some columns cover; nothing if there is no such step, or no column. */
function gridBefore(period: TimeGrid, columns: readonly LoadedColumn[], days: number): TimeGrid | undefined {
  if (columns.length === 0) return undefined;
  const firstMs = Math.max(
    period.startMs - days * DAY_MS,
    ...columns.map(({series: {grid, values}}) => timeAt(grid, Math.max(0, values.findIndex(Number.isFinite))))
  );
  const steps = Math.floor((period.startMs - firstMs) / (period.stepMinutes * MINUTE_MS) + 1e-9);
  return steps > 0 ? {...period, startMs: timeAt(period, -steps), steps} : undefined;
}

/** A column on a grid that ends where the period starts. A gap there is never refused, nor filled from the period. */
function valuesBefore({spec: {gaps, scale = 1}, series}: LoadedColumn, grid: TimeGrid): Float64Array {
  const values = resampleValues(series.values, series.grid, grid);
  return scaled(gaps === "zero" ? values.map((value) => value || 0) : withGapsFilled(values, grid), scale);
}
