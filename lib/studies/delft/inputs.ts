import {pricesCovering, type MeasuredInputs} from "../../analysis/study.js";
import {heatPumpKw} from "../../components/heat-pump.js";
import {PLAIN_PV_MODEL, pvPerKwp} from "../../components/pv.js";
import {withPassingClouds} from "../../profiles/clouds.js";
import {CLIMATES} from "../../profiles/fitted/climates.js";
import {HOUSEHOLDS} from "../../profiles/fitted/households.js";
import {MARKETS} from "../../profiles/fitted/markets.js";
import {modelHousehold} from "../../profiles/household.js";
import {modelPrices} from "../../profiles/prices.js";
import {randomStream} from "../../profiles/random.js";
import {clearSkyIrradiance} from "../../profiles/sun.js";
import type {Trip} from "../../profiles/trips.js";
import {modelWeather} from "../../profiles/weather.js";
import {weatherOn} from "../../readers/select.js";
import {calendarOf, stepAtHour, yearGrid, type Calendar} from "../../series/calendar.js";
import {withStep} from "../../series/grid.js";
import {refineSmoothly} from "../../series/resample.js";
import type {Series} from "../../series/series.js";
import {clamp, scaled} from "../../series/vectors.js";
import {LATER_YEAR, TIME_ZONE, YEAR, type Parameters} from "./parameters.js";

/** The hourly series from which all else is made. */
export type Hourly = Record<"pv" | "irradiance" | "temperature" | "price", Series>;

/** The study's year, minute by minute. */
export interface Inputs {
  readonly parameters: Parameters;
  readonly calendar: Calendar;
  readonly pvKw: Float64Array;
  readonly appliances: Series;
  readonly heatPumpKw: Float64Array;
  readonly trips: readonly Trip[];
  /** By the hour. */
  readonly market: Float64Array;
  readonly laterMarket?: Float64Array;
}

export function hourlyFor({seed, pv}: Parameters, measured: MeasuredInputs): Hourly {
  const grid = yearGrid(YEAR, TIME_ZONE, 60);
  const weather = measured.weather ? weatherOn(measured.weather, grid) : modelWeather(grid, CLIMATES.deBilt, seed);
  const {latitude, longitude} = CLIMATES.deBilt;
  return {
    pv: pvPerKwp(weather, {...PLAIN_PV_MODEL, latitude, longitude, ...pv}),
    irradiance: weather.irradiance,
    temperature: weather.temperature,
    price: pricesCovering(measured, grid) ?? modelPrices(calendarOf(grid, TIME_ZONE), MARKETS.dutch2018, seed)
  };
}

/** The later year's prices. They are laid on the study's year hour by hour, so its weather did not cause them. */
export function laterPricesFor({seed}: Parameters, measured: MeasuredInputs): Series {
  const grid = yearGrid(LATER_YEAR, TIME_ZONE, 60);
  return pricesCovering(measured, grid) ?? modelPrices(calendarOf(grid, "UTC"), MARKETS.dutch2023, seed);
}

export function prepareInputs(
  parameters: Parameters,
  {pv, irradiance, temperature, price}: Hourly,
  laterPrices?: Series
): Inputs {
  const {seed} = parameters;
  const calendar = calendarOf(withStep(pv.grid, 1), TIME_ZONE);
  const clearness = clearSkyIrradiance(pv.grid, CLIMATES.deBilt).map((clear, hour) => irradiance.values[hour] / clear);
  return {
    parameters,
    calendar,
    pvKw: withPassingClouds(scaled(pv.values, parameters.pv.kwp), clearness, randomStream(seed, "clouds")),
    appliances: modelHousehold(calendar, {
      model: HOUSEHOLDS.dutch,
      yearlyKwh: parameters.applianceKwh,
      random: randomStream(seed, "appliances")
    }),
    heatPumpKw: refineSmoothly(heatPumpKw(parameters.heatPump, calendarOf(pv.grid, TIME_ZONE), temperature.values), 60),
    trips: commutes(parameters, calendar),
    market: price.values,
    laterMarket: laterPrices?.values
  };
}

/** The car leaves on time every day. When it is back, and with how much, is known only roughly. */
function commutes({seed, commute}: Parameters, calendar: Calendar): Trip[] {
  const random = randomStream(seed, "commute");
  const around = (mean: number, spread: number): number => mean + spread * clamp(random.normal(), -2.5, 2.5);
  return calendar.days.map((day) => {
    const leaveStep = stepAtHour(calendar, day, commute.leaveHour);
    const backAt = (hour: number): number => Math.max(leaveStep + 1, stepAtHour(calendar, day, hour));
    return {
      leaveStep,
      backStep: backAt(around(commute.backHour, commute.backSpreadHours)),
      energyKwh: Math.max(0.1, around(commute.tripKwh, commute.tripSpreadKwh)),
      expected: {backStep: backAt(commute.backHour), energyKwh: commute.tripKwh}
    };
  });
}
