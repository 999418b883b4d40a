import {bisect, quantile, standardDeviation} from "simple-statistics";
import type {BuildingModel} from "../../lib/profiles/building.js";
import {modelHousehold, type HouseholdModel} from "../../lib/profiles/household.js";
import {randomStream} from "../../lib/profiles/random.js";
import {shapeOn, type WeekShape} from "../../lib/profiles/shape.js";
import type {Calendar} from "../../lib/series/calendar.js";
import {energyKwh} from "../../lib/series/series.js";
import {average, indices, scaled, tabulate} from "../../lib/series/vectors.js";
import {dailyMeans, fitShape, persistence} from "./statistics.js";

/** A year of load in kW. */
export interface LoadRecord {
  readonly calendar: Calendar;
  readonly values: Float64Array;
}

export function relativeShape({calendar, values}: LoadRecord): WeekShape {
  return fitShape(calendar, scaled(values, 1 / average(values)));
}

/** How far a load strays from its own average pattern, over its mean: between days, and between the hours of a day. */
export function variability({calendar, values}: LoadRecord): {daily: number; hourly: number} {
  const pattern = shapeOn(calendar, fitShape(calendar, values), {smooth: false});
  const patternMeans = dailyMeans(calendar, pattern);
  const ratios = dailyMeans(calendar, values).map((mean, day) => mean / patternMeans[day]);
  const residuals = calendar.days.flatMap(({from, to}, day) =>
    indices(to - from).map((hour) => values[from + hour] - ratios[day] * pattern[from + hour])
  );
  return {daily: standardDeviation(ratios), hourly: standardDeviation(residuals) / average(values)};
}

/**
 * Takes the average pattern from many households, and the variability from one. The appliance share and the daily
 * spread are set, in turn, so that generated households vary as much as the measured one.
 */
export function fitHousehold(shape: WeekShape, single: LoadRecord, fittedTo: string): HouseholdModel {
  const {calendar, values} = single;
  const wanted = variability(single);
  const yearlyKwh = energyKwh(values, calendar.grid);
  let model = {
    fittedTo,
    shape,
    standbyShare: quantile([...values], 0.05) / average(values),
    applianceShare: 0.5,
    dailySpread: 0.2
  };
  const tune = (parameter: "applianceShare" | "dailySpread", statistic: keyof typeof wanted): void => {
    const excess = (value: number): number => {
      const trials = indices(4).map((trial) => {
        const options = {model: {...model, [parameter]: value}, yearlyKwh, random: randomStream(0, "fit", trial)};
        return variability({calendar, values: modelHousehold(calendar, options).values})[statistic];
      });
      return average(trials) - wanted[statistic];
    };
    model = {...model, [parameter]: excess(0) > 0 ? 0 : excess(1) < 0 ? 1 : bisect(excess, 0, 1, 30, 1e-3)};
  };
  for (let round = 0; round < 3; round++) {
    tune("applianceShare", "hourly");
    tune("dailySpread", "daily");
  }
  return model;
}

/** Pairs an average pattern with the random departures of one measured building from its own. */
export function fitBuilding(shape: WeekShape, {calendar, values}: LoadRecord, fittedTo: string): BuildingModel {
  const pattern = shapeOn(calendar, fitShape(calendar, values), {smooth: false});
  const departures = tabulate(values.length, (step) => Math.log(values[step] / pattern[step]));
  return {fittedTo, shape, spread: standardDeviation([...departures]), hourlyPersistence: persistence(departures)};
}
