// A run's period: in words, and the parts of it that a report looks at closely.
import {greatest, least, range, utcFormat} from "d3";
import {decimal} from "../../lib/analysis/figures.js";
import {calendarOf} from "../../lib/series/calendar.js";
import {DAY_MS, stepHours, timeAt} from "../../lib/series/grid.js";
import {wallClock} from "../../lib/series/time-zone.js";
import {average} from "../../lib/series/vectors.js";
import type {Ledger} from "../../lib/simulation/ledger.js";

/** The steps `[from, to)`, and why they were chosen. */
export interface Excerpt {
  readonly title: string;
  readonly from: number;
  readonly to: number;
}

/** Over more days than this, single days cannot be made out in one chart. */
const MOST_DAYS_AT_ONCE = 10;
const EXCERPT_DAYS = 3;

const dayInWords = utcFormat("%-d %B %Y");

export const daysOf = ({grid}: Ledger): number => (grid.steps * stepHours(grid)) / 24;
export const isLong = (ledger: Ledger): boolean => daysOf(ledger) > MOST_DAYS_AT_ONCE;

/** Whole days are named by the first and the last. Any other period has its clock times. */
export function describePeriod({grid, timeZone}: Ledger): string {
  const [start, end] = [0, grid.steps].map((step) => wallClock(timeZone).toWall(timeAt(grid, step)));
  const isWholeDays = start % DAY_MS === 0 && end % DAY_MS === 0;
  const ends = isWholeDays
    ? [start, end - DAY_MS].map((time) => dayInWords(new Date(time)))
    : [start, end].map((time) => utcFormat("%-d %B %Y, %H:%M")(new Date(time)));
  const steps = `${decimal(grid.steps)} ${grid.steps === 1 ? "step" : "steps"} of ${grid.stepMinutes} min`;
  return `${[...new Set(ends)].join(" to ")}, in ${steps}. Times are those of ${timeZone}.`;
}

/** The three days with the most sun and the three with the least, or on a site without PV, the most and least load. */
export function excerptsOf(ledger: Ledger): Excerpt[] {
  const {days} = calendarOf(ledger.grid, ledger.timeZone);
  const [subject, powerKw] = ledger.pvKw.some((kw) => kw > 0) ? ["sun", ledger.pvKw] : ["load", ledger.loadKw];
  // The first and the last day may be parts of days.
  const stretches = range(1, days.length - EXCERPT_DAYS).map((first) => {
    const [{from, date}, {to}] = [days[first], days[first + EXCERPT_DAYS - 1]];
    return {from, to, start: dayInWords(new Date(date)), meanKw: average(powerKw.subarray(from, to))};
  });
  const [most, fewest] = [greatest, least].map((pick) => pick(stretches, ({meanKw}) => meanKw)!);
  if (most === fewest) return [{...most, title: `Three days from ${most.start}`}];
  return [
    {...most, title: `Most ${subject}: from ${most.start}`},
    {...fewest, title: `Least ${subject}: from ${fewest.start}`}
  ];
}
