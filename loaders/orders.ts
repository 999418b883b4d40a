// What `sunshift data fetch` can get: a listed source, or weather or prices made to order by a service.
import {join} from "node:path";
import {fetchWeather, FIRST_WEATHER_YEAR, WEATHER_CREDIT} from "../lib/readers/open-meteo.js";
import type {FetchedFile, ServiceOptions} from "../lib/readers/service-reply.js";
import {InputError, messageOf} from "../lib/validation/input-error.js";
import {download, fetchPatiently, type DownloadOptions} from "./download.js";
import {writeAtomically} from "./files.js";
import {fetchPrices, FIRST_PRICE_YEAR, PRICE_SERVICES, type PriceRequest} from "./prices.js";
import type {Source} from "./sources.js";

type OrderOptions = DownloadOptions & Pick<ServiceOptions, "baseUrl">;

export interface Order {
  readonly name: string;
  readonly file: string;
  readonly credit: string;
  /** The year has not ended, so a file at hand is out of date. */
  readonly isGrowing: boolean;
  /** Writes the file into a folder, whole or not at all. The credit may now hold terms that came with it. */
  fetchInto(folder: string, options: OrderOptions): Promise<{path: string; credit: string}>;
}

export function sourceOrder(name: string, source: Source): Order {
  const credit = `${source.title}: ${source.publisher}. Licence: ${source.licence}`;
  return {
    name,
    file: source.file,
    credit,
    isGrowing: false,
    fetchInto: async (folder, options) => ({path: await download(source, folder, options), credit})
  };
}

export function weatherOrder(latitude: number, longitude: number, year: number): Order {
  const request = {latitude, longitude, firstDay: `${year}-01-01`, lastDay: `${year}-12-31`};
  return serviceOrder(
    {
      name: "weather",
      file: `open-meteo_${latitude}_${longitude}_${year}.csv`,
      credit: WEATHER_CREDIT,
      isGrowing: isRunning(year, FIRST_WEATHER_YEAR, "weather")
    },
    (options) => fetchWeather(request, options)
  );
}

export function priceOrder(request: PriceRequest): Order {
  const {zone, year, service} = request;
  const {credit, leastWaitSeconds} = PRICE_SERVICES[service];
  return serviceOrder(
    {
      name: "prices",
      file: `${service}_${zone}_${year}.csv`,
      credit,
      isGrowing: isRunning(year, FIRST_PRICE_YEAR, "prices")
    },
    (options) => fetchPrices(request, options),
    leastWaitSeconds
  );
}

/** Whether a year is the present one. It refuses one that a service cannot have. */
function isRunning(year: number, firstYear: number, what: string): boolean {
  const thisYear = new Date().getUTCFullYear();
  if (year < firstYear || year > thisYear)
    throw new InputError(`--year is ${year}; allowed for ${what}: ${firstYear} to ${thisYear}`);
  return year === thisYear;
}

function serviceOrder(
  about: Omit<Order, "fetchInto">,
  fetchFile: (options: ServiceOptions) => Promise<FetchedFile>,
  leastWaitSeconds = 0
): Order {
  return {
    ...about,
    async fetchInto(folder, options) {
      const warn = (message: string): void => options.warn?.(`${about.name}: ${message}`);
      const fetch = (url: string): Promise<Response> => fetchPatiently(url, {...options, leastWaitSeconds, warn});
      const {bytes, credit, warnings} = await fetchFile({baseUrl: options.baseUrl, fetch}).catch((error: unknown) => {
        throw new Error(`could not get ${about.file}: ${messageOf(error)}`, {cause: error});
      });
      warnings.forEach(warn);
      const path = join(folder, about.file);
      await writeAtomically(path, bytes);
      return {path, credit};
    }
  };
}
