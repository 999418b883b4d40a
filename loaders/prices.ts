// Day-ahead prices for a bidding zone and a year, from SMARD or Energy-Charts. Neither needs an account.
import {z} from "zod";
import {askFor, fileOf, type FetchedFile, type ServiceOptions, type TimedRow} from "../lib/readers/service-reply.js";
import {yearGrid} from "../lib/series/calendar.js";
import {DAY_MS, isoTime, timeAt} from "../lib/series/grid.js";
import {lookUp} from "../lib/validation/check.js";
import {InputError, quote} from "../lib/validation/input-error.js";

/** Both services start with this year. */
export const FIRST_PRICE_YEAR = 2015;
/** The market went over from hours to quarter-hours in October of this year. */
const FIRST_YEAR_OF_QUARTERS = 2025;
const WEEK_MS = 7 * DAY_MS;

/** SMARD's number for each zone's price (https://smard.api.bund.dev). It has two for Poland, which is left out. */
const SMARD_FILTERS: Record<string, number> = {
  AT: 4170,
  BE: 4996,
  CH: 259,
  CZ: 261,
  "DE-LU": 4169,
  DK1: 252,
  DK2: 253,
  FR: 254,
  HU: 262,
  "IT-North": 255,
  NL: 256,
  NO2: 4997,
  SI: 260
};

/** The zones whose year does not start at Central European midnight. */
const OTHER_CLOCKS: [RegExp, string][] = [
  [/^(BG|EE|FI|GR|LT|LV|RO|UA)\b/, "Europe/Helsinki"],
  [/^(IE|PT)\b/, "Europe/Lisbon"]
];

export const PRICE_SERVICES = {
  smard: {
    credit: "Bundesnetzagentur | SMARD.de (https://www.smard.de) under CC BY 4.0",
    baseUrl: "https://www.smard.de",
    leastWaitSeconds: 0,
    fetchRows: fromSmard
  },
  "energy-charts": {
    credit: "Energy-Charts.info by Fraunhofer ISE (https://www.energy-charts.info)",
    baseUrl: "https://api.energy-charts.info",
    // It allows two requests for prices a minute.
    leastWaitSeconds: 30,
    fetchRows: fromEnergyCharts
  }
};
export type PriceService = keyof typeof PRICE_SERVICES;

export interface PriceRequest {
  readonly zone: string;
  readonly year: number;
  readonly service: PriceService;
}

interface Query extends PriceRequest {
  readonly fromMs: number;
  readonly toMs: number;
}

interface Prices {
  /** In EUR/MWh. They may reach beyond the period. */
  readonly rows: TimedRow[];
  /** The terms that came with the answer. */
  readonly terms?: string;
}

type Connection = ServiceOptions & {baseUrl: string};

/** Spells a zone as the services do. Unless one is named, SMARD serves the zones that it has, under its open licence. */
export function priceRequest(givenZone: string, year: number, service?: PriceService): PriceRequest {
  if (!/^[A-Za-z]{2}[\w()-]{0,24}$/.test(givenZone))
    throw new InputError(`--zone is ${quote(givenZone)}; allowed: a bidding zone such as NL, DE-LU or SE3`);
  const capitals = givenZone.toUpperCase().replace(/^(DE|LU)$/, "DE-LU");
  const known = Object.keys(SMARD_FILTERS).find((zone) => zone.toUpperCase() === capitals);
  const zone = known ?? (/^\w+$/.test(givenZone) ? capitals : givenZone);
  if (service === "smard") lookUp(SMARD_FILTERS, zone, "for SMARD, --zone");
  return {zone, year, service: service ?? (known ? "smard" : "energy-charts")};
}

/** The prices of a calendar year on the zone's own clock. */
export async function fetchPrices(request: PriceRequest, options: ServiceOptions = {}): Promise<FetchedFile> {
  const {zone, year} = request;
  const {credit, baseUrl, fetchRows} = PRICE_SERVICES[request.service];
  const grid = yearGrid(year, OTHER_CLOCKS.find(([zones]) => zones.test(zone))?.[1] ?? "Europe/Berlin", 60);
  const period = {fromMs: grid.startMs, toMs: timeAt(grid, grid.steps)};
  const {rows, terms} = await fetchRows({...request, ...period}, {...options, baseUrl: options.baseUrl ?? baseUrl});
  const inYear = rows.filter(([startMs]) => startMs >= period.fromMs && startMs < period.toMs);
  return fileOf(
    inYear.toSorted(([a], [b]) => a - b),
    {
      headings: ["day-ahead price (EUR/MWh)"],
      credit: `Day-ahead prices for ${zone} from ${credit}${terms ? `. Terms: ${terms}` : ""}`,
      ...period
    }
  );
}

const smardIndexSchema = z.object({timestamps: z.array(z.int())});
const smardWeekSchema = z.object({series: z.array(z.tuple([z.int(), z.number().nullable()]))});

/** SMARD has an index of weeks and a file for each. They are asked for one at a time. */
async function fromSmard({zone, year, fromMs, toMs}: Query, connection: Connection): Promise<Prices> {
  const filter = SMARD_FILTERS[zone];
  const resolution = year >= FIRST_YEAR_OF_QUARTERS ? "quarterhour" : "hour";
  const folder = `/app/chart_data/${filter}/DE`;
  const {timestamps} = await askFor(smardIndexSchema, `${folder}/index_${resolution}.json`, connection);
  const rows: TimedRow[] = [];
  for (const weekMs of new Set(timestamps)) {
    if (weekMs >= toMs || weekMs + WEEK_MS <= fromMs) continue;
    const {series} = await askFor(smardWeekSchema, `${folder}/${filter}_DE_${resolution}_${weekMs}.json`, connection);
    rows.push(...series);
  }
  return {rows};
}

const energyChartsSchema = z.object({
  license_info: z.string(),
  unix_seconds: z.array(z.int()).nullish(),
  price: z.array(z.number().nullable()).nullish(),
  unit: z.string().regex(/^EUR ?\/ ?MWh$/)
});

/** Energy-Charts gives a whole year in one answer, with terms that differ from zone to zone. */
async function fromEnergyCharts({zone, fromMs, toMs}: Query, connection: Connection): Promise<Prices> {
  const [start, end] = [fromMs, toMs].map((ms) => `${isoTime(ms).slice(0, 16)}Z`);
  const reply = await askFor(energyChartsSchema, `/price?${new URLSearchParams({bzn: zone, start, end})}`, connection);
  const rows = (reply.unix_seconds ?? []).map((seconds, index): TimedRow => [
    1000 * seconds,
    reply.price?.[index] ?? null
  ]);
  return {rows, terms: reply.license_info};
}
