// Builds the site of one run: a whole year, with what is bought, in the weather of its case.
import {buildSite, type BuiltSite} from "../scenario/build.js";
import type {LoadedColumn, ScenarioFiles} from "../scenario/files.js";
import {unmeteredStores} from "../scenario/metered-trips.js";
import {Modeller} from "../scenario/modelled.js";
import type {Scenario} from "../scenario/schema.js";
import type {TariffSpec} from "../scenario/tariff-schema.js";
import {calendarOf, type Calendar} from "../series/calendar.js";
import type {TimeGrid} from "../series/grid.js";
import {resampleValues} from "../series/resample.js";
import {added, average, scaled} from "../series/vectors.js";
import type {Site} from "../simulation/site.js";
import {namesFile, ViewOfFiles} from "./files.js";
import type {Variation, YearCase, YearPlan} from "./jobs.js";
import {repeatedTrips} from "./repeated-trips.js";
import {completedPowers, completedPrices} from "./seasons.js";
import {covers, gridOf} from "./survey.js";
import {extremeYear, onSunnyDaysOf, pvOfYears} from "./weather-years.js";

/** The years of one site. It keeps what their runs share. */
export class SiteYears {
  private readonly grid: TimeGrid;

  private readonly calendar: Calendar;

  private readonly hasMeasuredPower: boolean;

  private pvYears?: Promise<Float64Array[]>;

  constructor(
    private readonly scenario: Scenario,
    private readonly plan: YearPlan,
    private readonly files: ScenarioFiles
  ) {
    this.grid = gridOf(plan);
    this.calendar = calendarOf(this.grid, scenario.timeZone);
    this.hasMeasuredPower = namesFile([scenario.load, scenario.pv, scenario.meter]);
  }

  async build({
    supply,
    battery,
    capacityShare = 1,
    pvArray,
    heatPump,
    finalSoc,
    year = {}
  }: Variation): Promise<BuiltSite> {
    const {scenario: whole, files} = await this.wholeYear(year);
    const scenario: Scenario = {
      ...whole,
      tariff: supply.tariff && forAnyYear(supply.tariff),
      contract: supply.contract,
      heatPump: heatPump ?? whole.heatPump,
      batteries: battery
        ? [...whole.batteries, {...battery, capacityKwh: capacityShare * battery.capacityKwh}]
        : whole.batteries,
      pvArrays: pvArray ? [...whole.pvArrays, pvArray] : whole.pvArrays
    };
    const built = await buildSite(scenario, files);
    let {site} = built;
    const hasMeasuredSun = namesFile(scenario.pv) || site.inferredPvKw?.some(Boolean);
    if (pvArray && hasMeasuredSun && !namesFile(scenario.weather)) {
      const {pvKw} = (await buildSite({...scenario, pvArrays: whole.pvArrays}, files)).site;
      const boughtKw = site.pvKw.map((kw, step) => Math.max(0, kw - pvKw[step]));
      site = {...site, pvKw: added(pvKw, onSunnyDaysOf(pvKw, boughtKw, this.calendar))};
    }
    // A completed year has its weather already.
    if (year.weather && !(hasMeasuredSun && this.plan.knownUntil)) {
      const {index, factor} = extremeYear(await this.weatherYears(), year.weather);
      site =
        hasMeasuredSun || namesFile(scenario.weather)
          ? withSun(site, factor)
          : {...(await buildSite({...scenario, seed: scenario.seed + index}, files)).site, tariff: site.tariff};
    }
    const stores = finalSoc && site.stores.map((store, index) => ({...store, finalSoc: finalSoc[index]}));
    return {...built, site: stores ? {...site, stores} : site};
  }

  private weatherYears(): Promise<Float64Array[]> {
    return (this.pvYears ??= pvOfYears(this.scenario, this.grid));
  }

  /** The scenario for the planned period, and files that cover it. */
  private async wholeYear(year: YearCase): Promise<{scenario: Scenario; files: ScenarioFiles}> {
    const {period, knownUntil, modelsWeather} = this.plan;
    const given = {...this.scenario, period, ...(modelsWeather && {weather: undefined})};
    if (!knownUntil) return {scenario: given, files: this.files};
    const measured = {...given, period: {...period, end: knownUntil}, pvArrays: [], heatPump: undefined};
    const site = this.hasMeasuredPower ? (await buildSite(measured, this.files)).site : undefined;
    const {batteries, vehicles} = site ? unmeteredStores(given, site) : given;
    const scenario: Scenario = {
      ...given,
      batteries,
      vehicles: vehicles.map((vehicle) => ({
        ...vehicle,
        trips: repeatedTrips(vehicle.trips, this.plan, given.timeZone)
      }))
    };
    const continued = (column: LoadedColumn): Promise<LoadedColumn> => this.continued(column, scenario);
    if (!site) return {scenario, files: new ViewOfFiles(this.files, continued)};

    const model = {
      calendar: this.calendar,
      pvPerKwp: await this.weatherYears(),
      householdKw: () => this.modeller(scenario).load({model: "dutch-household", yearlyKwh: 3500, count: 1}).values
    };
    const isHidden = given.pv === undefined && site.inferredPvKw !== undefined;
    const {loadKw, pvKw} = completedPowers(site, isHidden, model, year);
    const hasLoad = namesFile([given.load, given.meter]);
    const hasPv = pvKw.some(Boolean);
    const own = {load: hasLoad ? this.seriesOf("load", loadKw) : undefined, pv: this.seriesOf("pv", pvKw)};
    return {
      scenario: {...scenario, ...(hasLoad && {load: COMPLETED, meter: undefined}), pv: hasPv ? COMPLETED : undefined},
      files: new ViewOfFiles(this.files, continued, own)
    };
  }

  private modeller(scenario: Scenario): Modeller {
    return new Modeller(scenario, this.grid, this.files);
  }

  private seriesOf(role: "load" | "pv", values: Float64Array): LoadedColumn["series"] {
    const provenance = {kind: "modelled", source: COMPLETED.file} as const;
    return {name: role, role, unit: "kW", fileUnit: "kW", counter: false, grid: this.grid, values, provenance};
  }

  /** A column of prices, temperatures or emissions, continued to the end of the year. */
  private async continued(column: LoadedColumn, scenario: Scenario): Promise<LoadedColumn> {
    const {series, spec} = column;
    if (covers(series.grid, this.grid)) return column;
    const known = scaled(resampleValues(series.values, series.grid, this.grid), spec.scale ?? 1);
    const modeller = this.modeller(scenario);
    let values: Float64Array;
    if (series.unit === "EUR/kWh") {
      values = completedPrices(known, modeller.market({model: "dutch2023", scale: 1}).values, this.calendar);
    } else if (series.unit === "°C") {
      const {temperature} = await modeller.weather(() => {});
      const modelled = resampleValues(temperature.values, temperature.grid, this.grid);
      values = known.map((value, step) => (Number.isFinite(value) ? value : modelled[step]));
    } else {
      const mean = average(known.filter(Number.isFinite));
      values = known.map((value) => (Number.isFinite(value) ? value : mean));
    }
    return {...column, spec: {...spec, scale: 1}, series: {...series, grid: this.grid, values}};
  }
}

/** Stands for a series that is made here. */
const COMPLETED = {file: "the completed year"};

/**
 * A tariff under which a year costs the same on whichever day it starts. As it is given, a year that starts within a
 * month would pay thirteen peaks, and one that starts within a netting year would not net its summer with its winter.
 */
function forAnyYear({netMetering, ...tariff}: TariffSpec): TariffSpec {
  const netting = typeof netMetering === "object" ? {...netMetering, yearStarts: undefined} : netMetering;
  return {...tariff, netMetering: netting, ...(tariff.peakEurPerKwMonth && {peakByDay: true})};
}

function withSun(site: Site, factor: number): Site {
  const {pvKw, inferredPvKw} = site;
  return {...site, pvKw: scaled(pvKw, factor), ...(inferredPvKw && {inferredPvKw: scaled(inferredPvKw, factor)})};
}
