// Past weather for any place, from Open-Meteo's archive (https://open-meteo.com/en/docs/historical-weather-api).
// The service needs no account, may be called from a browser, and is free for non-commercial use.
import {z} from "zod";
import {DAY_MS, HOUR_MS, isoTime} from "../series/grid.js";
import {check} from "../validation/check.js";
import {InputError} from "../validation/input-error.js";
import {askFor, fileOf, type FetchedFile, type ServiceOptions, type TimedRow} from "./service-reply.js";

const BASE_URL = "https://archive-api.open-meteo.com";
export const FIRST_WEATHER_YEAR = 1940;
export const WEATHER_CREDIT = "Weather data by Open-Meteo.com (https://open-meteo.com) under CC BY 4.0";

const requestSchema = z.object({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
  firstDay: z.iso.date().meta({examples: ["2023-01-01"]}),
  lastDay: z.iso.date().meta({examples: ["2023-12-31"]})
});

/** A place in degrees north and east, and the first and last day that are wanted. */
export type WeatherRequest = z.infer<typeof requestSchema>;

const column = z.array(z.number().nullable());
const replySchema = z.object({
  hourly_units: z.object({
    shortwave_radiation: z.literal("W/m²"),
    temperature_2m: z.literal("°C"),
    wind_speed_10m: z.literal("m/s")
  }),
  hourly: z.object({
    time: z.array(z.int()),
    shortwave_radiation: column,
    temperature_2m: column,
    wind_speed_10m: column
  })
});
type Hourly = z.infer<typeof replySchema>["hourly"];

/** Hourly irradiance, temperature and wind, in one request. The file covers the days in every time zone. */
export async function fetchWeather(request: WeatherRequest, options: ServiceOptions = {}): Promise<FetchedFile> {
  const {latitude, longitude, firstDay, lastDay} = check(requestSchema, request, "weather");
  const fromMs = Date.parse(firstDay);
  const lastDayMs = Date.parse(lastDay);
  // The archive refuses a request that reaches outside it, and today may not be in it yet.
  const archiveStartMs = Date.UTC(FIRST_WEATHER_YEAR, 0);
  const yesterdayMs = Date.now() - DAY_MS;
  if (fromMs > lastDayMs) throw new InputError(`weather: the first day, ${firstDay}, is after the last`);
  if (fromMs > yesterdayMs || lastDayMs < archiveStartMs)
    throw new InputError(`Open-Meteo's archive runs from ${FIRST_WEATHER_YEAR} to yesterday`);

  const query = new URLSearchParams({
    latitude: String(latitude),
    longitude: String(longitude),
    start_date: isoTime(Math.max(fromMs - DAY_MS, archiveStartMs)).slice(0, 10),
    end_date: isoTime(Math.min(lastDayMs + DAY_MS, yesterdayMs)).slice(0, 10),
    hourly: "shortwave_radiation,temperature_2m,wind_speed_10m",
    wind_speed_unit: "ms",
    timeformat: "unixtime",
    timezone: "GMT"
  });
  const {hourly} = await askFor(replySchema, `/v1/archive?${query}`, {
    ...options,
    baseUrl: options.baseUrl ?? BASE_URL
  });
  return fileOf(hourlyMeans(hourly), {
    headings: ["irradiance (W/m2)", "temperature (°C)", "wind (m/s)"],
    credit: `${WEATHER_CREDIT}: reanalysis for latitude ${latitude} and longitude ${longitude} as hourly means`,
    fromMs,
    toMs: lastDayMs + DAY_MS
  });
}

/** Radiation is the mean of the hour before its stamp. Temperature and wind are instants, at both ends of that hour. */
function hourlyMeans({
  time,
  shortwave_radiation: light,
  temperature_2m: airC,
  wind_speed_10m: wind
}: Hourly): TimedRow[] {
  const meanOf = (values: (number | null)[], hour: number): number | null => {
    const [first = null, last = null] = values.slice(hour, hour + 2);
    return first === null || last === null ? null : Number(((first + last) / 2).toFixed(3));
  };
  return time
    .slice(1)
    .map((endSeconds, hour) => [
      1000 * endSeconds - HOUR_MS,
      light[hour + 1] ?? null,
      meanOf(airC, hour),
      meanOf(wind, hour)
    ]);
}
