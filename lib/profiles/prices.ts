import type {Calendar} from "../series/calendar.js";
import type {Series} from "../series/series.js";
import {logNormalFactor, persistentNoise, randomStream} from "./random.js";
import {shapeOn, type WeekShape} from "./shape.js";

/** The statistics of a day-ahead market in one year. All prices are in EUR/kWh. */
export interface PriceModel {
  readonly fittedTo: string;
  readonly shape: WeekShape;
  /** Deviation of a day's mean from the pattern, and its correlation with the next day's. */
  readonly dailySpread: number;
  readonly dailyPersistence: number;
  /** Deviation of an hour from its day's level and pattern, and its correlation with the next hour's. */
  readonly hourlySpread: number;
  readonly hourlyPersistence: number;
  /** Deviation of the logarithm of a day's unrest: some days are calm and some wild. */
  readonly unrestSpread: number;
}

/** Hourly wholesale prices with dear and cheap days. They are independent of any modelled weather. */
export function modelPrices(calendar: Calendar, model: PriceModel, seed: number): Series {
  const random = randomStream(seed, "prices");
  const nextDay = persistentNoise(random, model.dailyPersistence);
  const nextHour = persistentNoise(random, model.hourlyPersistence);
  const values = shapeOn(calendar, model.shape, {smooth: false});
  for (const {from, to} of calendar.days) {
    const level = model.dailySpread * nextDay();
    const spread = model.hourlySpread * Math.sqrt(logNormalFactor(random.normal(), 2 * model.unrestSpread));
    let departure = 0;
    for (let step = from; step < to; step++) {
      if (step === from || Math.floor(calendar.hour[step]) !== Math.floor(calendar.hour[step - 1]))
        departure = nextHour();
      values[step] += level + spread * departure;
    }
  }
  const source = `generator fitted to ${model.fittedTo}`;
  return {name: "price", unit: "EUR/kWh", grid: calendar.grid, values, provenance: {kind: "modelled", source}};
}
