// Measured homes, each with the same battery under three tariffs.
import {compareForesight} from "../../lib/analysis/foresight.js";
import {DAY_MS} from "../../lib/series/grid.js";
import type {Solver} from "../../lib/solvers/solver.js";
import {siteBuilder} from "./scenarios.js";

const ENPHASE = "home-exports/enphase_production_consumption.csv";
const DSMR = "home-exports/dsmrreader_hour.csv";
const KONSTANZ_2 = "load/opsd_konstanz_residential2_hourly.csv";
const KONSTANZ_4 = "load/opsd_konstanz_residential4_hourly.csv";
export const PRICES_FILE = "prices/entsoe_NL_2023_utc.csv";
export const HOME_FILES = [ENPHASE, DSMR, KONSTANZ_2, KONSTANZ_4, PRICES_FILE];

export interface Home {
  readonly name: string;
  /** A scenario's period and series. */
  readonly scenario: {readonly period: {start: string; end: string; stepMinutes: number}; [field: string]: unknown};
  /** The day of 2023 whose market prices its first day gets: the same weekday, in the same season. */
  readonly pricesFrom: string;
}

const column = (file: string, column?: string): object => ({file, column, gaps: "fill"});
const konstanz4 = {
  meter: {
    import: column(KONSTANZ_4, "DE_KN_residential4_grid_import"),
    export: column(KONSTANZ_4, "DE_KN_residential4_grid_export")
  },
  pv: column(KONSTANZ_4, "DE_KN_residential4_pv")
};

const daysAfter = (date: string, days: number): string =>
  new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);

/** 52 weeks from a Monday in January, on the Dutch clock. */
function yearOf(name: string, start: string, series: object): Home {
  const period = {start, end: daysAfter(start, 364), stepMinutes: 60};
  return {name, scenario: {timeZone: "Europe/Amsterdam", period, ...series}, pricesFrom: "2023-01-02"};
}

const HOMES = [
  yearOf("Enphase home, 2023", "2023-01-02", {
    load: column(ENPHASE, "Energy Consumed (Wh)"),
    pv: column(ENPHASE, "Energy Produced (Wh)")
  }),
  yearOf("Dutch home, 2024", "2024-01-01", {meter: {import: column(DSMR), export: column(DSMR)}}),
  yearOf("Konstanz 4, 2016", "2016-01-04", konstanz4),
  yearOf("Konstanz 4, 2017", "2017-01-02", konstanz4),
  yearOf("Konstanz 2, 2016", "2016-01-04", {load: column(KONSTANZ_2, "DE_KN_residential2_grid_import")})
];

const BATTERY = {capacityKwh: 5, chargeKw: 2.5};
const FIXED_TARIFFS = {
  flat: {buy: 0.3, sell: 0.08},
  "day and night": {buy: {timeOfUse: [{from: "23:00", to: "07:00", price: 0.2}], otherwise: 0.34}, sell: 0.08}
};
const DYNAMIC_TARIFF = {
  buy: {market: {file: PRICES_FILE}, markUp: 0.02, tax: 0.12, vat: 0.21},
  sell: {market: {file: PRICES_FILE}, markUp: -0.02}
};

/** One home's bills under one tariff, in EUR, at equal final charge. */
export interface HomeRow {
  readonly home: string;
  readonly tariff: string;
  readonly ruleEur: number;
  readonly pastEur: number;
  readonly perfectEur: number;
  readonly share: number | null;
}

/** `folder` holds the publishers' files. */
export async function compareHomes(folder: string, solver: Solver, homes: readonly Home[] = HOMES): Promise<HomeRow[]> {
  const build = siteBuilder(folder);
  const rows: HomeRow[] = [];
  for (const {name, scenario, pricesFrom} of homes) {
    const home = {version: 1, batteries: [BATTERY], ...scenario};
    const sites = new Map<string, Awaited<ReturnType<typeof build>>>();
    for (const [label, tariff] of Object.entries(FIXED_TARIFFS)) sites.set(label, await build({...home, tariff}));

    // The market's year is not the home's, so its prices are built apart and laid over the home's steps.
    const {start, end, stepMinutes} = scenario.period;
    const days = (Date.parse(end) - Date.parse(start)) / DAY_MS;
    const period = {start: pricesFrom, end: daysAfter(pricesFrom, days), stepMinutes};
    const market = await build({version: 1, timeZone: "Europe/Amsterdam", period, load: 0, tariff: DYNAMIC_TARIFF});
    const flat = sites.get("flat")!;
    sites.set("dynamic", {...flat, site: {...flat.site, tariff: market.site.tariff}});

    for (const [tariff, built] of sites) {
      const {rule, past, perfect, share} = compareForesight(built, solver);
      const [ruleEur, pastEur, perfectEur] = [rule, past, perfect].map(({result}) => result.costEur);
      rows.push({home: name, tariff, ruleEur, pastEur, perfectEur, share});
    }
  }
  return rows;
}
