import type {Tariff} from "../../components/tariff.js";
import {stepAtHour, type Calendar} from "../../series/calendar.js";
import type {Site} from "../../simulation/site.js";
import {PastRecord} from "./record.js";

/** A price that is not yet published is taken to lie midway between the last day's and the mean of this many days. */
const PROFILE_DAYS = 7;

/** Buying and selling prices in EUR/kWh. */
export type Prices = Pick<Tariff, "buy" | "sell">;

/** A site's prices as they are known at each moment. */
export class PublishedPrices {
  private readonly knownUntil: Int32Array;
  private readonly sides: Record<keyof Prices, {actual: Float64Array; record?: PastRecord}>;

  /** The next day's prices come out at `publishedHour` on the local clock. */
  constructor({grid, tariff, history}: Site, calendar: Calendar, publishedHour: number) {
    this.knownUntil = publishedUntil(calendar, publishedHour);
    const [buy, sell] = (["buy", "sell"] as const).map((side) => ({
      actual: tariff?.[side] ?? new Float64Array(grid.steps),
      record: tariff && !tariff.knownAhead?.[side] ? new PastRecord(grid, history?.[side], tariff[side]) : undefined
    }));
    this.sides = {buy, sell};
  }

  /** Whether any price becomes known at the start of a step. */
  areNewAt(step: number): boolean {
    const {sides, knownUntil} = this;
    return Boolean(sides.buy.record ?? sides.sell.record) && step > 0 && knownUntil[step] > knownUntil[step - 1];
  }

  /** The prices of the steps `[from, to)`: the real ones as far as they are published at `now`, and then a guess. */
  at(now: number, from: number, to: number): Prices {
    const until = this.knownUntil[now];
    const [buy, sell] = [this.sides.buy, this.sides.sell].map(({actual, record}) => {
      if (!record || to <= until) return actual.subarray(from, to);
      const prices = new Float64Array(to - from);
      prices.set(actual.subarray(from, until));
      const perDay = record.stepsIn(24);
      for (let step = Math.max(from, until); step < to; step++)
        prices[step - from] =
          step - perDay >= Math.max(from, until) ? prices[step - perDay - from] : guess(record, until, step);
      return prices;
    });
    return {buy, sell};
  }
}

/** For each step, the first step whose day-ahead price is not yet published then. */
export function publishedUntil(calendar: Calendar, publishedHour: number): Int32Array {
  const {days, grid} = calendar;
  const until = new Int32Array(grid.steps);
  days.forEach((day, index) => {
    const published = stepAtHour(calendar, day, publishedHour);
    until.fill(day.to, day.from, published).fill((days[index + 1] ?? day).to, published, day.to);
  });
  return until;
}

function guess(record: PastRecord, until: number, step: number): number {
  const fewest = record.fewestDays(until, step + 1);
  const days = Math.min(PROFILE_DAYS, record.mostDays(step) - fewest + 1);
  if (days < 1) return record.mean(record.first, until);
  let sum = 0;
  for (let day = fewest; day < fewest + days; day++) sum += record.meanBefore(day, step, step + 1);
  return (record.meanBefore(fewest, step, step + 1) + sum / days) / 2;
}
