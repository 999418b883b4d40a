import type {Forecaster} from "../../control/forecast.js";
import {randomStream} from "../../profiles/random.js";
import {stepAtHour, type Day} from "../../series/calendar.js";
import {sliceGrid} from "../../series/grid.js";
import {indices, scaled, tabulate} from "../../series/vectors.js";
import type {Site} from "../../simulation/site.js";
import {drawCar} from "./fleet.js";
import type {Inputs} from "./inputs.js";
import {TIME_ZONE, type Scenario, type Variant} from "./parameters.js";
import {blurredOutput} from "./pv-forecast.js";

/** One random realisation of the site over a run of days, and the forecasts a planner would have had. */
export interface Trial {
  readonly site: Site;
  readonly forecast: Forecaster;
}

export interface TrialOptions {
  readonly scenario: Scenario;
  readonly variant: Variant;
  /** Days of the year, from 0. */
  readonly firstDay: number;
  readonly dayCount: number;
  /** Names the random streams. */
  readonly key: string;
}

export function drawTrial(inputs: Inputs, {scenario, variant, firstDay, dayCount, key}: TrialOptions): Trial {
  const {parameters} = inputs;
  const {seed, load} = parameters;
  const year = inputs.year(variant.stepMinutes ?? scenario.stepMinutes);
  const {calendar} = year;
  const days = calendar.days.slice(firstDay, firstDay + dayCount);
  const [from, to] = [days[0].from, days.at(-1)!.to];

  const picks = randomStream(seed, "households", key);
  const households = indices(scenario.households).map(() => year.household(picks.index(load.householdPool)).values);
  const demandFactor = (variant.householdKwh ?? load.householdKwh) / load.householdKwh;
  const loadAt = (step: number): number =>
    load.serversKw +
    year.office.values[step] +
    demandFactor * households.reduce((sum, values) => sum + values[step], 0);

  const pvKwp = scenario.pvKwp + (variant.extraPvKwp ?? 0);
  const site: Site = {
    grid: sliceGrid(calendar.grid, from, to),
    timeZone: TIME_ZONE,
    loadKw: tabulate(to - from, (step) => loadAt(from + step)),
    pvKw: scaled(year.pvPerKwp.subarray(from, to), pvKwp),
    stores: scenario.cars.map((name) => drawCar(parameters, name, {calendar, days, variant, key})),
    ...(variant.cables && {cables: parameters.cables})
  };

  const forecast: Forecaster = (start, end) => {
    const loadKw = new Float64Array(end - start);
    const pvKw = new Float64Array(end - start);
    const covered = days.filter((day) => day.from >= from + start && day.from < from + end);
    for (const day of covered) {
      const offset = day.from - from - start;
      const model = variant.causalForecast
        ? lastLikeDay(calendar.days, day, covered[0])
        : neighbour(calendar.days, day);
      const sameHour = (step: number): number =>
        Math.min(model.to - 1, stepAtHour(calendar, model, calendar.hour[step]));
      loadKw.set(
        tabulate(day.to - day.from, (step) => loadAt(sameHour(day.from + step))),
        offset
      );
      const output = blurredOutput(
        sliceGrid(calendar.grid, day.from, day.to),
        year.pvPerKwp.subarray(day.from, day.to),
        inputs.ceilings[day.month - 1].ceiling,
        variant.forecastError ?? parameters.pv.forecastError,
        randomStream(seed, "pv forecast", key, covered[0].date, day.date)
      );
      pvKw.set(scaled(output, pvKwp), offset);
    }
    return {loadKw, pvKw};
  };
  return {site, forecast};
}

/** Equations 26 and 27: the day before, but for Mondays and Saturdays the day after. The year wraps around. */
export function neighbour(days: readonly Day[], day: Day): Day {
  const shift = day.weekday === 1 || day.weekday === 6 ? 1 : -1;
  return days.at((day.dayOfYear - 1 + shift) % days.length)!;
}

/** The latest day before `today` that is of the same kind as `day`: working day or weekend. The year wraps around. */
export function lastLikeDay(days: readonly Day[], day: Day, today: Day): Day {
  for (let index = today.dayOfYear - 2; ; index--) {
    const earlier = days.at(index)!;
    if (earlier.weekday > 5 === day.weekday > 5) return earlier;
  }
}
