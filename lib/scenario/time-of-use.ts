import type {PricePeriod} from "../components/tariff.js";
import type {Calendar} from "../series/calendar.js";
import {MINUTE_MS, timeAt} from "../series/grid.js";
import {wallClock} from "../series/time-zone.js";
import {added} from "../series/vectors.js";
import {hoursOf, WEEKDAYS, type ClockPrice} from "./series-schema.js";

const MINUTES_A_DAY = 1440;
const MINUTES_A_WEEK = 7 * MINUTES_A_DAY;
/** Clocks count from 1 January 1970, a Thursday. */
const FIRST_MINUTE_OF_WEEK = 3 * MINUTES_A_DAY;

/** The price in each minute of the week from Monday. Hours past midnight belong to the day on which their period began. */
function weekOf(spec: ClockPrice): Float64Array {
  const {timeOfUse, otherwise} = typeof spec === "number" ? {timeOfUse: [], otherwise: spec} : spec;
  const prices = new Float64Array(MINUTES_A_WEEK).fill(otherwise);
  // The first period that holds counts, so it is written last.
  for (const {days, from, to, price} of timeOfUse.toReversed()) {
    const [first, last] = [from, to].map((clock) => Math.round(60 * hoursOf(clock)));
    const end = last > first ? last : last + MINUTES_A_DAY;
    for (const day of days)
      for (let minute = first; minute < end; minute++)
        prices[(WEEKDAYS.indexOf(day) * MINUTES_A_DAY + minute) % MINUTES_A_WEEK] = price;
  }
  return prices;
}

/** Each price that some tables add up to, with its share of every step. A price may change within a step, as may the clocks. */
export function pricePeriods(tables: readonly ClockPrice[], {grid, timeZone}: Calendar): PricePeriod[] {
  const [first, ...others] = tables.map(weekOf);
  const week = added(first, ...others);
  const shares = new Map([...new Set(week)].map((price) => [price, new Float64Array(grid.steps)]));
  const clock = wallClock(timeZone);
  for (let step = 0; step < grid.steps; step++) {
    const [startMs, endMs] = [timeAt(grid, step), timeAt(grid, step + 1)];
    const shiftMs = clock.toWall(startMs) - startMs;
    const clocksChange = clock.toWall(endMs - 1) - (endMs - 1) !== shiftMs;
    for (let ms = startMs; ms < endMs;) {
      const wallMs = clocksChange ? clock.toWall(ms) : ms + shiftMs;
      const minute = Math.floor(wallMs / MINUTE_MS);
      const nextMs = Math.min(endMs, ms + (minute + 1) * MINUTE_MS - wallMs);
      const ofWeek = (((minute + FIRST_MINUTE_OF_WEEK) % MINUTES_A_WEEK) + MINUTES_A_WEEK) % MINUTES_A_WEEK;
      shares.get(week[ofWeek])![step] += nextMs - ms;
      ms = nextMs;
    }
    for (const share of shares.values()) share[step] /= endMs - startMs;
  }
  return [...shares].map(([price, share]) => ({price, share}));
}
