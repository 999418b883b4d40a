import {drawFleet} from "../components/fuel-cells.js";
import {randomStream} from "../profiles/random.js";
import type {Role} from "../readers/reading.js";
import {calendarOf} from "../series/calendar.js";
import type {Provenance} from "../series/series.js";
import {average, highest} from "../series/vectors.js";
import type {Site} from "../simulation/site.js";
import {money} from "../validation/numbers.js";
import {carParkOf, loadLog} from "./car-park.js";
import {asWritten, withContract, withContractFiles} from "./contracts/apply.js";
import type {ContractTerms} from "./contracts/index.js";
import {demandOf, needsWeather, usedKw, withAdditions, type Source} from "./demand.js";
import {columnValues, type LoadedColumn, type ScenarioFiles} from "./files.js";
import {historyOf} from "./history.js";
import {idleFieldWarnings} from "./idle-fields.js";
import {checkMetered, meteredColumns, meteredPowers} from "./metered.js";
import {Modeller} from "./modelled.js";
import {periodOf} from "./period.js";
import {inOwnCurrency} from "./price-column.js";
import {sourceOfPrice, tariffOn} from "./prices.js";
import type {Scenario} from "./schema.js";
import type {ColumnSpec} from "./series-schema.js";
import {feedInLimitsOf, reserveOf} from "./services.js";
import {storesOf} from "./stores.js";

export interface BuiltSite {
  readonly site: Site;
  /** Each input series by name, with where it came from. */
  readonly inputs: (Provenance & {readonly name: string})[];
  /** What the user should know before trusting the results. */
  readonly warnings: string[];
  /** The readers' guesses and repairs. */
  readonly notes: string[];
  /** The meter shows export but the PV's own output is not known, so self-consumption and self-sufficiency are not. */
  readonly pvIsHidden: boolean;
  /** The terms that priced the period, if the scenario names a contract. */
  readonly contract?: ContractTerms;
}

type Warn = (message: string) => void;

/** Reads a scenario's files and puts its site together. */
export async function buildSite(given: Scenario, files: ScenarioFiles): Promise<BuiltSite> {
  const {timeZone, pv, meter, reserve, fuelCells, chargingSessions, gridGramsPerKwh} = given;
  const warnings: string[] = [];
  const warn: Warn = (message) => void warnings.push(message);
  const columns = await loadColumns(withContractFiles(given), files);
  const doubts = columns.flatMap(({spec, warnings}) =>
    warnings.map((text) => `${spec.file}: ${text.replace(/\.$/, "")}`)
  );
  for (const doubt of new Set(doubts)) warn(doubt);
  const log = await loadLog(chargingSessions, timeZone, files);
  const grid = periodOf(given, columns, warn, log);
  const calendar = calendarOf(grid, timeZone);
  const {scenario, terms} = withContract(given, calendar, warn);
  const {tariff} = scenario;
  const modeller = new Modeller(scenario, grid, files);
  const inputs = columns.map(({field, series}) => ({name: field, ...series.provenance}));
  const valuesOf = (field: string, spec: Source = 0): Float64Array => {
    if (typeof spec === "number") return new Float64Array(grid.steps).fill(spec);
    if ("file" in spec) {
      const loaded = columns.find((column) => column.field === field)!;
      return columnValues({...loaded, field: asWritten(field, given)}, grid, warn);
    }
    const {values, provenance} = "yearlyKwh" in spec ? modeller.load(spec) : modeller.market(spec);
    inputs.push({name: field, ...provenance});
    return values;
  };

  const metered = meteredPowers(scenario, valuesOf);
  if (metered.length > 0) checkMetered(metered, usedKw(scenario, valuesOf, metered), grid, warn);
  const demand = demandOf(scenario, valuesOf, grid, warn, metered);
  const weather = needsWeather(scenario) ? await modeller.weather(warn) : undefined;
  if (weather) inputs.push({name: "weather", ...weather.irradiance.provenance});
  if (fuelCells) inputs.push({name: "fuelCells", kind: "modelled", source: "random arrivals and tank levels"});
  const visitors = chargingSessions && carParkOf(chargingSessions, {log, calendar, seed: scenario.seed, warn});
  if (visitors) inputs.push({name: "chargingSessions", ...visitors.provenance});
  const site: Site = {
    grid,
    timeZone,
    ...withAdditions(demand, scenario, {grid, valuesOf, modeller, weather}),
    history: await historyOf(scenario, grid, columns, files),
    stores: storesOf(scenario, calendar, metered, warn),
    ...(visitors && {carPark: visitors.carPark}),
    ...(gridGramsPerKwh !== undefined && {gridGramsPerKwh: valuesOf("gridGramsPerKwh", gridGramsPerKwh)}),
    connection: scenario.grid,
    cables: scenario.cables,
    converter: scenario.converter,
    pvCost: scenario.pvEurPerKwh,
    tariff: tariff && tariffOn(tariff, calendar, (side) => valuesOf(`tariff.${side}`, sourceOfPrice(tariff[side]))),
    reserve: reserve && reserveOf(reserve, calendar),
    feedInLimits: feedInLimitsOf(scenario.feedInLimits, calendar),
    fuelCells:
      fuelCells &&
      drawFleet(fuelCells, calendar, randomStream(scenario.seed, "fuel-cell cars"), new Set(fuelCells.holidays))
  };
  const pvIsHidden = meter !== undefined && pv === undefined && demand.pvKw.some(Boolean);
  if (pvIsHidden)
    warn(
      "the meter shows only the PV that was exported, so self-consumption and self-sufficiency cannot be known; add the inverter's record to get them"
    );
  if (!tariff) warn("there is no tariff, so every cost is 0");
  idleFieldWarnings(scenario).forEach(warn);
  warnOfUnits(
    site,
    (field) => !inputs.some(({name, kind}) => kind === "modelled" && [field, "weather"].includes(name)),
    warn
  );
  return {
    site,
    inputs,
    warnings: [...new Set(warnings)],
    notes: [
      ...new Set(columns.flatMap(({spec, notes}) => notes.map((note) => `${spec.file}: ${note}`))),
      ...(log?.notes ?? [])
    ],
    pvIsHidden,
    ...(terms && {contract: terms})
  };
}

async function loadColumns(
  {timeZone, load, pv, meter, tariff, gridGramsPerKwh, heatPump, batteries, vehicles, contract}: Scenario,
  files: ScenarioFiles
): Promise<LoadedColumn[]> {
  const fields: [string, Role, Source | undefined][] = [
    ["load", "load", load],
    ["pv", "pv", pv],
    ["heatPump.outsideC", "temperature", heatPump?.outsideC],
    ["meter.import", "import", meter?.import],
    ["meter.export", "export", meter?.export],
    ["tariff.buy", "price", tariff && sourceOfPrice(tariff.buy)],
    ["tariff.sell", "price", tariff && sourceOfPrice(tariff.sell)],
    ["gridGramsPerKwh", "carbon-intensity", gridGramsPerKwh],
    ...meteredColumns({batteries, vehicles}).map(([field, spec]): [string, Role, Source] => [field, "load", spec])
  ];
  const columns: LoadedColumn[] = [];
  for (const [field, role, spec] of fields) {
    if (typeof spec !== "object" || !("file" in spec)) continue;
    const read = (column: ColumnSpec): Promise<LoadedColumn> =>
      files.column(asWritten(field, {contract}), column, role, timeZone);
    const loaded = await read(spec);
    columns.push({
      ...(role === "price" ? await inOwnCurrency(loaded, tariff!.currency ?? "EUR", read) : loaded),
      field
    });
  }
  return columns;
}

/** Figures that are possible, but far more often a slip of a factor of 1,000. */
function warnOfUnits(
  {loadKw, pvKw, stores, tariff, gridGramsPerKwh}: Site,
  isRead: (field: string) => boolean,
  warn: Warn
): void {
  const storeKw = stores.reduce((sum, {chargeKw}) => sum + chargeKw, 0);
  for (const [name, kw] of [
    ["load", average(loadKw)],
    ["pv", average(pvKw)]
  ] as const) {
    if (storeKw > 0 && kw > 100 && kw > 10 * storeKw && isRead(name))
      warn(
        `${name} averages ${Math.round(kw)} kW beside stores of ${Number(storeKw.toPrecision(6))} kW; if it is in W, set its "unit"`
      );
  }
  for (const {name, capacityKwh, chargeKw, standbyKw = 0} of stores) {
    if (chargeKw > 0 && capacityKwh > 300 * chargeKw)
      warn(`${name} takes ${Math.round(capacityKwh / chargeKw)} hours to fill; is its capacity in Wh?`);
    if (chargeKw > 30 * capacityKwh) warn(`${name} fills in under two minutes; is its power in W?`);
    if (24 * standbyKw > 2 * capacityKwh) warn(`${name} draws ${standbyKw} kW at rest; is its standbyKw in W?`);
  }
  if (gridGramsPerKwh?.some(Boolean) && highest(gridGramsPerKwh) < 1.5)
    warn('the grid emits under 1.5 g for each kWh; if that is in kg, give it in grams or set its "unit"');
  if (tariff && average(tariff.buy) > 3 && ["EUR", "GBP", "CHF", "USD"].includes(tariff.currency ?? "EUR"))
    warn(
      `buying costs up to ${money(highest(tariff.buy), tariff.currency, 2)} a kWh; if the prices are in cents or per MWh, set their "unit"`
    );
}
