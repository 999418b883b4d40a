import type {Store} from "../components/store.js";
import type {Role} from "../readers/reading.js";
import {calendarOf, type Calendar} from "../series/calendar.js";
import type {Provenance} from "../series/series.js";
import {average, highest} from "../series/vectors.js";
import type {Site} from "../simulation/site.js";
import {InputError, quote} from "../validation/input-error.js";
import {fromMeter, withoutNegatives} from "./demand.js";
import {columnValues, type LoadedColumn, type ScenarioFiles} from "./files.js";
import {periodOf} from "./period.js";
import {columnOfPrice, pricesOn} from "./prices.js";
import type {Scenario} from "./schema.js";
import type {ColumnSpec} from "./series-schema.js";
import {tripsOf} from "./trips.js";

export interface BuiltSite {
  readonly site: Site;
  readonly inputs: (Provenance & {readonly name: string})[];
  /** What the user should know before trusting the results. */
  readonly warnings: string[];
  /** The readers' guesses and repairs. */
  readonly notes: string[];
  /** The meter shows export but the PV's own output is not known, so self-consumption and self-sufficiency are not. */
  readonly pvIsHidden: boolean;
}

type Warn = (message: string) => void;

/** Reads a scenario's files and puts its site together. */
export async function buildSite(scenario: Scenario, files: ScenarioFiles): Promise<BuiltSite> {
  const {timeZone, load, pv, meter, tariff} = scenario;
  const warnings: string[] = [];
  const warn: Warn = (message) => void warnings.push(message);
  const columns = await loadColumns(scenario, files);
  const grid = periodOf(scenario, columns, warn);
  const calendar = calendarOf(grid, timeZone);
  const column = (field: string): Float64Array =>
    columnValues(
      columns.find((loaded) => loaded.field === field)!,
      grid,
      warn
    );
  const power = (field: string, spec: number | ColumnSpec = 0): Float64Array =>
    typeof spec === "number" ? new Float64Array(grid.steps).fill(spec) : column(field);

  const demand = meter
    ? fromMeter(
        power("meter.import", meter.import),
        power("meter.export", meter.export),
        pv === undefined ? undefined : power("pv", pv),
        grid,
        warn
      )
    : withoutNegatives({loadKw: power("load", load), pvKw: power("pv", pv)}, grid, warn);
  const site: Site = {
    grid,
    timeZone,
    ...demand,
    stores: storesOf(scenario, calendar, warn),
    connection: scenario.grid,
    cables: scenario.cables,
    tariff: tariff && {
      ...tariff,
      buy: pricesOn(tariff.buy, calendar, () => column("tariff.buy")),
      sell: pricesOn(tariff.sell, calendar, () => column("tariff.sell"))
    }
  };
  const pvIsHidden = meter !== undefined && pv === undefined && demand.pvKw.some(Boolean);
  if (pvIsHidden)
    warn(
      "the meter shows only the PV that was exported, so self-consumption and self-sufficiency cannot be known; add the inverter's record to get them"
    );
  if (!tariff) warn("there is no tariff, so every cost is 0");
  warnOfUnits(site, warn);
  return {
    site,
    inputs: columns.map(({field, series}) => ({name: field, ...series.provenance})),
    warnings,
    notes: [...new Set(columns.flatMap(({spec, notes}) => notes.map((note) => `${spec.file}: ${note}`)))],
    pvIsHidden
  };
}

async function loadColumns(
  {timeZone, load, pv, meter, tariff}: Scenario,
  files: ScenarioFiles
): Promise<LoadedColumn[]> {
  const fields: [string, Role, number | ColumnSpec | undefined][] = [
    ["load", "load", load],
    ["pv", "pv", pv],
    ["meter.import", "import", meter?.import],
    ["meter.export", "export", meter?.export],
    ["tariff.buy", "price", tariff && columnOfPrice(tariff.buy)],
    ["tariff.sell", "price", tariff && columnOfPrice(tariff.sell)]
  ];
  const columns: LoadedColumn[] = [];
  for (const [field, role, spec] of fields)
    if (typeof spec === "object") columns.push(await files.column(field, spec, role, timeZone));
  return columns;
}

function storesOf({batteries, vehicles}: Scenario, calendar: Calendar, warn: Warn): Store[] {
  const numbered = (noun: string, index: number, all: unknown[]): string =>
    all.length > 1 ? `${noun} ${index + 1}` : noun;
  const stores = [
    ...batteries.map(({name, dischargeKw, ...ratings}, index, all): Store => ({
      ...ratings,
      name: name ?? numbered("battery", index, all),
      kind: "battery",
      dischargeKw: dischargeKw ?? ratings.chargeKw,
      trips: []
    })),
    ...vehicles.map((vehicle, index, all): Store => {
      const {name, trips, routine, ...ratings} = vehicle;
      return {
        ...ratings,
        name: name ?? numbered("vehicle", index, all),
        kind: "vehicle",
        trips: tripsOf(vehicle, `vehicles[${index}]`, calendar, warn)
      };
    })
  ];
  stores.forEach(({name, initialSoc, minSoc}, index) => {
    if (stores.findIndex((other) => other.name === name) < index)
      throw new InputError(`two stores are named ${quote(name)}; allowed: each name once`);
    if (initialSoc < minSoc) warn(`${name} starts below its minimum charge, and controllers first bring it up to that`);
  });
  return stores;
}

/** Figures that are possible, but far more often a slip of a factor of 1,000. */
function warnOfUnits({loadKw, pvKw, stores, tariff}: Site, warn: Warn): void {
  const storeKw = stores.reduce((sum, {chargeKw}) => sum + chargeKw, 0);
  for (const [name, kw] of [
    ["load", average(loadKw)],
    ["pv", average(pvKw)]
  ] as const) {
    if (storeKw > 0 && kw > 100 && kw > 10 * storeKw)
      warn(`${name} averages ${Math.round(kw)} kW beside stores of ${storeKw} kW; if it is in W, set its "unit"`);
  }
  for (const {name, capacityKwh, chargeKw} of stores) {
    if (chargeKw > 0 && capacityKwh > 300 * chargeKw)
      warn(`${name} takes ${Math.round(capacityKwh / chargeKw)} hours to fill; is its capacity in Wh?`);
    if (chargeKw > 30 * capacityKwh) warn(`${name} fills in under two minutes; is its power in W?`);
  }
  if (tariff && average(tariff.buy) > 3)
    warn(
      `buying costs up to €${highest(tariff.buy).toFixed(2)} a kWh; if the prices are in cents or per MWh, set their "unit"`
    );
}
