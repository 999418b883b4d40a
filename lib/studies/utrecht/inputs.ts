import {PLAIN_PV_MODEL, pvPerKwp} from "../../components/pv.js";
import {modelBuilding} from "../../profiles/building.js";
import {BUILDINGS} from "../../profiles/fitted/buildings.js";
import {CLIMATES} from "../../profiles/fitted/climates.js";
import {HOUSEHOLDS} from "../../profiles/fitted/households.js";
import {modelHousehold} from "../../profiles/household.js";
import {randomStream} from "../../profiles/random.js";
import {modelWeather} from "../../profiles/weather.js";
import {weatherOn, type WeatherRecord} from "../../readers/select.js";
import {calendarOf, yearGrid, type Calendar} from "../../series/calendar.js";
import {refineSmoothly, resample} from "../../series/resample.js";
import {scaledToEnergy, type Series, type Weather} from "../../series/series.js";
import {memoised} from "../../series/vectors.js";
import {TIME_ZONE, YEAR, type Parameters} from "./parameters.js";
import {fitCeilings} from "./pv-forecast.js";

/** The study's year at one step length. Households are generated when first asked for. */
export interface Year {
  readonly calendar: Calendar;
  readonly pvPerKwp: Float64Array;
  readonly office: Series;
  household(index: number): Series;
}

export interface Inputs {
  readonly parameters: Parameters;
  readonly ceilings: ReturnType<typeof fitCeilings>;
  year(stepMinutes: number): Year;
}

/** Hourly weather for the study's year: the measured record if there is one, else modelled. */
export function weatherFor({seed}: Parameters, measured?: WeatherRecord): Weather {
  const grid = yearGrid(YEAR, TIME_ZONE, 60);
  return measured ? weatherOn(measured, grid) : modelWeather(grid, CLIMATES.deBilt, seed);
}

/** Hourly output of 1 kWp, scaled to the yield that the thesis measured. */
export function pvFor({pv: {tiltDeg, azimuthDeg, yieldKwhPerKwp}}: Parameters, weather: Weather): Series {
  const {latitude, longitude} = CLIMATES.deBilt;
  const output = pvPerKwp(weather, {...PLAIN_PV_MODEL, latitude, longitude, tiltDeg, azimuthDeg});
  return {...output, values: scaledToEnergy(output.values, output.grid, yieldKwhPerKwp)};
}

/** Builds everything else from the hourly PV output. Loads are made at 15 minutes and averaged for longer steps. */
export function prepareInputs(parameters: Parameters, pv: Series): Inputs {
  const {seed, load} = parameters;
  const calendarAt = memoised((stepMinutes: number) => calendarOf(yearGrid(YEAR, TIME_ZONE, stepMinutes), TIME_ZONE));
  const office = modelBuilding(calendarAt(15), {
    model: BUILDINGS.office,
    totalKwh: load.officeKwh,
    random: randomStream(seed, "office")
  });
  const household = memoised((index: number) => {
    // The pool is spread evenly over the allowed range of yearly demand.
    const yearlyKwh = load.householdKwh * (1 + load.householdRange * ((2 * index + 1) / load.householdPool - 1));
    return modelHousehold(calendarAt(15), {
      model: HOUSEHOLDS.dutch,
      yearlyKwh,
      random: randomStream(seed, "household", index)
    });
  });
  return {
    parameters,
    ceilings: fitCeilings(calendarAt(60), pv.values),
    year: memoised((stepMinutes: number): Year => {
      const calendar = calendarAt(stepMinutes);
      return {
        calendar,
        pvPerKwp: refineSmoothly(pv.values, 60 / stepMinutes),
        office: resample(office, calendar.grid),
        household:
          stepMinutes === 15 ? household : memoised((index: number) => resample(household(index), calendar.grid))
      };
    })
  };
}
