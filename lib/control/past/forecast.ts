import {z} from "zod";
import {calendarOf, type Calendar} from "../../series/calendar.js";
import {timeGridSchema} from "../../series/grid.js";
import {timeZoneSchema} from "../../series/time-zone.js";
import type {Site} from "../../simulation/site.js";
import {argumentCheck} from "../../validation/arguments.js";
import {checkNumbers} from "../../validation/columns.js";
import {checkForecastSteps, type Forecast, type Forecaster} from "../forecast.js";
import {pastOutside} from "../outside-forecast.js";
import {loadCases, type IsAlike} from "./load-cases.js";
import {PublishedPrices} from "./prices.js";
import {pvCases} from "./pv-cases.js";
import {PastRecord, type Edges} from "./record.js";

/** How many earlier days serve as cases. */
const CASES = 14;
/** Beyond this many days, the latest days say no more than any others. */
const NEAR_DAYS = 14;
/** A year earlier, on the same weekday. */
const YEAR_DAYS = 364;

/** The options of {@link pastForecast}. */
export interface PastForecastOptions {
  /** The hour of the local clock at which the next day's market prices are published. 13 by default. */
  readonly publishedHour?: number;
}

const checkArguments = argumentCheck("pastForecast", {
  site: z.object({grid: timeGridSchema.strip(), timeZone: timeZoneSchema}),
  options: z.strictObject({publishedHour: z.number().min(0).max(24).default(13)})
});

/** What a forecaster that has only the past can say beside its best guess. */
export interface PastKnowledge {
  readonly prices: PublishedPrices;
  /** The outside temperature alone, which costs less than a whole forecast. */
  readonly outside: ReturnType<typeof pastOutside>;
  /** Equally likely ways in which load and PV may go, as means over slots. */
  cases(edges: Edges): Forecast[];
}

const knowledge = new WeakMap<Forecaster, PastKnowledge>();

/** The cases and prices of a forecaster from `pastForecast`, and nothing for any other. */
export function pastKnowledgeOf(forecast: Forecaster): PastKnowledge | undefined {
  return knowledge.get(forecast);
}

/**
 * Forecasts from what has happened before the present step, and from nothing else. Each of the last 14 days, set to
 * today's sky and load, is one case of what may come, and the forecast is their mean. It learns from `site.history`
 * as well. A controller that is given it also knows market prices only from their publication.
 *
 * @example
 * const {site} = await loadSite({version: 1, period: {start: "2024-06-01", end: "2024-06-03"}, load: 1});
 * const ledger = simulate(site, predictive({solver: await loadSolver(), forecast: pastForecast(site)}));
 */
export function pastForecast(site: Site, options: PastForecastOptions = {}): Forecaster {
  const {publishedHour} = checkArguments({site, options}).options;
  const {grid, history} = site;
  const [load, pv] = (["loadKw", "pvKw"] as const).map((column) => {
    checkNumbers(`pastForecast: site.${column}`, site[column], grid.steps, 0);
    if (history) checkNumbers(`pastForecast: site.history.${column}`, history[column], history[column]?.length, 0);
    return new PastRecord(grid, history?.[column], site[column]);
  });
  for (const side of ["buy", "sell"] as const)
    if (history?.[side]) checkNumbers(`pastForecast: site.history.${side}`, history[side], history[side].length);
  const calendar = calendarOf(grid, site.timeZone);
  const isAlike = workdayMatcher(calendar);
  const outside = pastOutside(site);

  function cases(edges: Edges): Forecast[] {
    const pvKw = pvCases(pv, edges, CASES);
    return loadCases(load, edges, CASES, isAlike).map((loadKw, index) => ({loadKw, pvKw: pvKw[index]}));
  }

  const forecast: Forecaster = (from, to) => {
    checkForecastSteps(grid, from, to);
    const expected = {loadKw: new Float64Array(to - from), pvKw: new Float64Array(to - from)};
    const [block, nearEnd] = [load.stepsIn(0.25), Math.min(to, from + load.stepsIn(24 * NEAR_DAYS))];
    const edges = [from];
    while (edges.at(-1)! < nearEnd) edges.push(Math.min(nearEnd, edges.at(-1)! + block));
    const near = cases(edges);
    for (const [column, record] of [["loadKw", load] as const, ["pvKw", pv] as const]) {
      for (let slot = 0; slot < edges.length - 1; slot++) {
        const meanKw = near.reduce((sum, one) => sum + one[column][slot], 0) / CASES;
        expected[column].fill(meanKw, edges[slot] - from, edges[slot + 1] - from);
      }
      if (nearEnd < to) fillFar(expected[column], record, from, nearEnd);
    }
    return {...expected, ...outside(from, to)};
  };
  knowledge.set(forecast, {cases, outside, prices: new PublishedPrices(site, calendar, publishedHour)});
  return forecast;
}

function workdayMatcher({grid, days}: Calendar): IsAlike {
  /** 0 for Monday. */
  const weekdays = new Uint8Array(grid.steps);
  for (const {from, to, weekday} of days) weekdays.fill(weekday - 1, from, to);
  const isWorkday = (weekday: number): boolean => weekday < 5;
  return (step, daysBefore) => {
    const weekday = weekdays[Math.min(step, grid.steps - 1)];
    return isWorkday(weekday) === isWorkday((weekday + 6 * daysBefore) % 7);
  };
}

/** Fills a forecast made at `now` from step `from` on: with the year before where that is on record, else with the mean day. */
function fillFar(forecastKw: Float64Array, record: PastRecord, now: number, from: number): void {
  const perDay = record.stepsIn(24);
  const meanDayKw = new Float64Array(perDay);
  const days = Math.min(YEAR_DAYS, Math.floor((now - record.first) / perDay));
  if (days === 0) meanDayKw.fill(record.mean(record.first, now));
  for (let ago = 1; ago <= days * perDay; ago++)
    meanDayKw[perDay - 1 - ((ago - 1) % perDay)] += record.mean(now - ago, now - ago + 1) / days;
  for (let step = from; step < now + forecastKw.length; step++) {
    const hasYear = record.mostDays(step) >= YEAR_DAYS && record.fewestDays(now, step + 1) <= YEAR_DAYS;
    forecastKw[step - now] = hasYear ? record.meanBefore(YEAR_DAYS, step, step + 1) : meanDayKw[(step - now) % perDay];
  }
}
