import {rootMeanSquare, standardDeviation} from "simple-statistics";
import type {PriceModel} from "../../lib/profiles/prices.js";
import {shapeOn} from "../../lib/profiles/shape.js";
import {calendarOf, yearGrid} from "../../lib/series/calendar.js";
import {resampleWhole} from "../../lib/series/resample.js";
import type {Series} from "../../lib/series/series.js";
import {dailyMeans, fitShape, persistence} from "./statistics.js";

/** Fits the price generator to one year of a market. */
export function fitPrices(prices: Series, year: number, timeZone: string): PriceModel {
  const calendar = calendarOf(yearGrid(year, timeZone, 60), timeZone);
  const {values} = resampleWhole(prices, calendar.grid);
  const shape = fitShape(calendar, values);
  const pattern = shapeOn(calendar, shape, {smooth: false});
  const departures = values.map((price, step) => price - pattern[step]);
  const levels = dailyMeans(calendar, departures);
  const withinDays = calendar.days.map(({from, to}, day) =>
    [...departures.subarray(from, to)].map((value) => value - levels[day])
  );
  return {
    fittedTo: prices.provenance.source,
    shape,
    dailySpread: standardDeviation(levels),
    dailyPersistence: persistence(levels),
    hourlySpread: rootMeanSquare(withinDays.flat()),
    hourlyPersistence: persistence(withinDays.flat()),
    unrestSpread: standardDeviation(withinDays.map((hours) => Math.log(rootMeanSquare(hours))))
  };
}
