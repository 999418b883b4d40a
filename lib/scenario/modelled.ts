import {pvPerKwp} from "../components/pv.js";
import {modelBuilding} from "../profiles/building.js";
import {BUILDINGS} from "../profiles/fitted/buildings.js";
import {CLIMATES} from "../profiles/fitted/climates.js";
import {HOUSEHOLDS} from "../profiles/fitted/households.js";
import {MARKETS} from "../profiles/fitted/markets.js";
import {modelHousehold} from "../profiles/household.js";
import {localClimate} from "../profiles/local-climate.js";
import {modelPrices} from "../profiles/prices.js";
import {randomStream} from "../profiles/random.js";
import {RADIANS_PER_DEGREE, type Location} from "../profiles/sun.js";
import {modelWeather} from "../profiles/weather.js";
import {calendarOf, yearGrid, type Calendar} from "../series/calendar.js";
import {HOUR_MS, timeAt, withStep, type TimeGrid} from "../series/grid.js";
import {refineSmoothly, resampleValues, resampleWeather} from "../series/resample.js";
import {weatherOf, type Series, type Weather} from "../series/series.js";
import {wallClock} from "../series/time-zone.js";
import {added, indices, scaled} from "../series/vectors.js";
import {aboutField, type ScenarioFiles} from "./files.js";
import type {ModelledLoad, ModelledMarket, PvArray} from "./modelled-schema.js";
import {placeNamed} from "./places/index.js";
import type {Scenario} from "./schema.js";
import {weatherFromFile} from "./weather-file.js";

/** Beyond this from the station that it was fitted to, a climate is a poor guide. */
const CLIMATE_REACH_KM = 300;

/** A scenario's modelled series. Each is drawn for whole years, so a week is the same alone as within its year. */
export class Modeller {
  constructor(
    private readonly scenario: Scenario,
    private readonly grid: TimeGrid,
    private readonly files: ScenarioFiles
  ) {}

  load({model, yearlyKwh, count}: ModelledLoad): Series {
    const perKwh = this.yearly([model, count], Math.min(15, this.grid.stepMinutes), (calendar, seed) => {
      const parts = indices(count).map((index) => {
        const random = randomStream(seed, "load", index);
        // The household generator's appliances have a fixed size, so it is drawn at a usual one.
        return model === "office" || model === "campus"
          ? modelBuilding(calendar, {model: BUILDINGS[model], totalKwh: 3500, random})
          : modelHousehold(calendar, {
              model: HOUSEHOLDS[model === "dutch-household" ? "dutch" : "german"],
              yearlyKwh: 3500,
              random
            });
      });
      const [first, ...others] = parts.map(({values}) => values);
      return {...parts[0], values: scaled(added(first, ...others), 1 / 3500 / count)};
    });
    return {...perKwh, values: scaled(perKwh.values, yearlyKwh)};
  }

  market({model, scale}: ModelledMarket): Series {
    const prices = this.yearly([model], 60, (calendar, seed) => modelPrices(calendar, MARKETS[model], seed));
    return {...prices, values: scaled(prices.values, scale)};
  }

  /** By the hour, from the scenario's file, or else modelled for its location. */
  async weather(warn: (message: string) => void): Promise<Weather> {
    const {weather: spec, location, place, timeZone} = this.scenario;
    const startMs = Math.floor(this.grid.startMs / HOUR_MS) * HOUR_MS;
    const hourly = {
      startMs,
      stepMinutes: 60,
      steps: Math.ceil((timeAt(this.grid, this.grid.steps) - startMs) / HOUR_MS)
    };
    if (spec && "file" in spec)
      return aboutField("weather", spec, async () =>
        weatherFromFile(await this.files.read(spec, timeZone), hourly, {location, gaps: spec.gaps, warn})
      );

    const [nearest] = Object.values(CLIMATES).sort((a, b) => distanceKm(a, location!) - distanceKm(b, location!));
    const town = place === undefined ? undefined : placeNamed(place);
    const climate = spec ? CLIMATES[spec.climate] : town ? localClimate(CLIMATES.deBilt, town) : nearest;
    const km = distanceKm(climate, location!);
    warn(
      "the weather is modelled, so its sunny and cold days are not the real ones" +
        (km > CLIMATE_REACH_KM
          ? `, and its climate is that of a place ${Math.round(km)} km away; give a weather file, or a nearer town as place`
          : "")
    );
    const drawn = new Map<number, Weather>();
    const drawnOnce = ({grid}: Calendar, seed: number): Weather => {
      if (!drawn.has(grid.startMs)) drawn.set(grid.startMs, modelWeather(grid, {...climate, ...location}, seed));
      return drawn.get(grid.startMs)!;
    };
    const [irradiance, temperature, wind] = (["irradiance", "temperature", "wind"] as const).map((name) =>
      this.yearly([name, climate.fittedTo, location], 60, (calendar, seed) => drawnOnce(calendar, seed)[name], hourly)
    );
    return weatherOf(
      hourly,
      {irradiance: irradiance.values, temperature: temperature.values, wind: wind.values},
      irradiance.provenance
    );
  }

  pvKw({kwp, inverterKw = kwp, ...array}: PvArray, weather: Weather): Float64Array {
    if (kwp === 0) return new Float64Array(this.grid.steps);
    // The sun is smoothed before the inverter, which would otherwise be overshot.
    const grid = withStep(weather.irradiance.grid, 15);
    const quarters = weather.irradiance.grid.stepMinutes / 15;
    const irradiance = {...weather.irradiance, grid, values: refineSmoothly(weather.irradiance.values, quarters)};
    const {values} = pvPerKwp(
      {...resampleWeather(weather, grid), irradiance},
      {...this.scenario.location!, ...array, inverterKwPerKwp: inverterKw / kwp}
    );
    return resampleValues(scaled(values, kwp), grid, this.grid);
  }

  /** Hourly power on the scenario's grid, without steps at the full hours and with its energy kept. */
  fromHourly(values: Float64Array, hourly: TimeGrid): Float64Array {
    return resampleValues(refineSmoothly(values, 4), withStep(hourly, 15), this.grid);
  }

  private yearly(
    name: unknown[],
    stepMinutes: number,
    draw: (calendar: Calendar, seed: number) => Series,
    grid = this.grid
  ): Series {
    const {timeZone, seed} = this.scenario;
    // Whole minutes that divide an hour always fit a year.
    const step = 60 % stepMinutes === 0 ? stepMinutes : 1;
    const [first, last] = [grid.startMs, timeAt(grid, grid.steps) - 1].map((ms) =>
      new Date(wallClock(timeZone).toWall(ms)).getUTCFullYear()
    );
    const years = indices(last - first + 1).map((index) =>
      this.files.remembered([name, step, timeZone, seed, first + index], () =>
        draw(
          calendarOf(yearGrid(first + index, timeZone, step), timeZone),
          randomStream(seed, "year", first + index).index(2 ** 31)
        )
      )
    );
    const joined = new Float64Array(years.reduce((steps, year) => steps + year.grid.steps, 0));
    years.reduce((offset, {values}) => (joined.set(values, offset), offset + values.length), 0);
    return {...years[0], grid, values: resampleValues(joined, {...years[0].grid, steps: joined.length}, grid)};
  }
}

function distanceKm(a: Location, b: Location): number {
  const [from, to, turn] = [a.latitude, b.latitude, a.longitude - b.longitude].map((deg) => deg * RADIANS_PER_DEGREE);
  return 6371 * Math.acos(Math.min(1, Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(turn)));
}
