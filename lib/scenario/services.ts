// What a site does for the grid's operator: frequency reserve, and limits on feed-in.
import {z} from "zod";
import type {Calendar} from "../series/calendar.js";
import {stepAt} from "../series/grid.js";
import type {FeedInLimit} from "../simulation/feed-in.js";
import type {ReserveMarket} from "../simulation/reserve.js";
import {InputError, quote} from "../validation/input-error.js";
import {nonNegative} from "../validation/quantities.js";
import {parseMoment} from "./moments.js";
import {momentSchema} from "./series-schema.js";

const weekly = z
  .union([nonNegative, z.array(nonNegative).min(1)])
  .describe("EUR for a MW held ready for a week. A list gives each seven days from the period's start, and repeats.");

export const reserveSchema = z.strictObject({
  upEurPerMwWeek: weekly,
  downEurPerMwWeek: weekly,
  symmetric: z.boolean().default(true).describe("Offers must be equal in both directions.")
});

export const feedInLimitSchema = z.strictObject({
  from: momentSchema.describe("When the limit starts, in ISO 8601."),
  to: momentSchema.describe("When it ends, in ISO 8601."),
  exportKw: nonNegative.describe("The most that may be fed in meanwhile, in kW."),
  compensated: z
    .boolean()
    .default(true)
    .describe("PV that could have been sold but for this limit is paid at the selling price.")
});

export function reserveOf(spec: z.output<typeof reserveSchema>, {days, grid}: Calendar): ReserveMarket {
  const [upPrice, downPrice] = [spec.upEurPerMwWeek, spec.downEurPerMwWeek].map((given) => {
    const [weeks, prices] = [[given].flat(), new Float64Array(grid.steps)];
    days.forEach(({from, to}, day) => prices.fill(weeks[Math.floor(day / 7) % weeks.length] / 1000 / 168, from, to));
    return prices;
  });
  return {upPrice, downPrice, symmetric: spec.symmetric};
}

/** A limit holds in every step that it touches. */
export function feedInLimitsOf(specs: z.output<typeof feedInLimitSchema>[], {grid, timeZone}: Calendar): FeedInLimit[] {
  return specs.map(({from, to, ...limit}, index) => {
    const field = `feedInLimits[${index}]`;
    const [fromMs, toMs] = [parseMoment(from, timeZone, `${field}.from`), parseMoment(to, timeZone, `${field}.to`)];
    if (toMs <= fromMs) throw new InputError(`${field}.to is ${quote(to)}; allowed: a time after ${quote(from)}`);
    return {...limit, fromStep: Math.floor(stepAt(grid, fromMs)), toStep: Math.ceil(stepAt(grid, toMs))};
  });
}
