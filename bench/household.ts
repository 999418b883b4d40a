import {pvPerKwp} from "../lib/components/pv.js";
import type {Store} from "../lib/components/store.js";
import {CLIMATES} from "../lib/profiles/fitted/climates.js";
import {HOUSEHOLDS} from "../lib/profiles/fitted/households.js";
import {MARKETS} from "../lib/profiles/fitted/markets.js";
import {modelHousehold} from "../lib/profiles/household.js";
import {modelPrices} from "../lib/profiles/prices.js";
import {randomStream} from "../lib/profiles/random.js";
import {drawDayTrip, type DayTrips} from "../lib/profiles/trips.js";
import {modelWeather} from "../lib/profiles/weather.js";
import {calendarOf, yearGrid} from "../lib/series/calendar.js";
import {indices, scaled} from "../lib/series/vectors.js";
import {sliceSite, type Site} from "../lib/simulation/site.js";

const TIME_ZONE = "Europe/Amsterdam";
const COMMUTE: DayTrips = {tripsPerWeek: 5, betweenHours: [7, 19], durationHours: [4, 10], distanceKm: [20, 90]};
const RATINGS = {chargeEfficiency: 0.95, dischargeEfficiency: 0.95, minSoc: 0, initialSoc: 0.5};

export const BATTERY: Store = {
  ...RATINGS,
  name: "battery",
  kind: "battery",
  capacityKwh: 10,
  chargeKw: 5,
  dischargeKw: 5,
  trips: []
};

/** A house with 8 kWp, a car with vehicle-to-grid and a dynamic tariff, at 15 minutes. */
export function household(years: number, negativeHoursPerYear = 0): Site {
  const first = yearGrid(2019, TIME_ZONE, 15);
  const grid = {...first, steps: years * first.steps};
  const calendar = calendarOf(grid, TIME_ZONE);
  const random = randomStream(1, "bench");
  const trips = calendar.days.flatMap((day) => drawDayTrip(calendar, day, {...COMMUTE, kwhPerKm: 0.2}, random) ?? []);
  const market = modelPrices(calendar, MARKETS.dutch2018, 1).values;
  const zero = market.toSorted()[4 * years * negativeHoursPerYear];
  const sell = market.map((price) => 3 * (price - zero));
  return {
    grid,
    timeZone: TIME_ZONE,
    loadKw: modelHousehold(calendar, {model: HOUSEHOLDS.dutch, yearlyKwh: 4500, random}).values,
    pvKw: scaled(
      pvPerKwp(modelWeather(grid, CLIMATES.deBilt, 1), {...CLIMATES.deBilt, tiltDeg: 35, azimuthDeg: 180}).values,
      8
    ),
    stores: [{...RATINGS, name: "car", kind: "vehicle", capacityKwh: 25, chargeKw: 3.7, dischargeKw: 3.7, trips}],
    tariff: {buy: sell.map((price) => price + (negativeHoursPerYear > 0 ? 0.02 : 0.15)), sell}
  };
}

/** A street with a battery and some such cars, each with a home's load and PV, from the 100th day of the year. */
export function carPark(cars: number, days: number): Site {
  const home = household(1);
  const calendar = calendarOf(home.grid, TIME_ZONE);
  const stores = indices(cars).map((index): Store => {
    const random = randomStream(1, "car park", index);
    const trips = calendar.days.flatMap((day) => drawDayTrip(calendar, day, {...COMMUTE, kwhPerKm: 0.2}, random) ?? []);
    return {...home.stores[0], name: `car ${index + 1}`, trips};
  });
  const street = {
    ...home,
    loadKw: scaled(home.loadKw, cars),
    pvKw: scaled(home.pvKw, cars),
    stores: [...stores, BATTERY]
  };
  return sliceSite(street, calendar.days[99].from, calendar.days[99 + days].from);
}
