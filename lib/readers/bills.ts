// Amounts for a month or so, as on bills. Their dates are often the ends of their periods.
import {DAY_MS} from "../series/grid.js";
import type {Described} from "./meaning.js";
import {rowsByTime, type RawColumn} from "./raw-column.js";
import {unitNamed} from "./units.js";
import {says} from "./words.js";

/** From here on, rows are not those of days or weeks. */
const SHORTEST_BILL_DAYS = 25;

/** What the dates of some bills are. */
export interface Bills {
  /** Why they are the ends of their periods, if anything shows that. */
  readonly signOfEnds?: string;
  /** Each is the last day of a month. As an end, that day still belongs to its period. */
  readonly areLastDays: boolean;
}

/** All that shares a clock, with the words above its dates and what a counter shows them to be. */
interface Dated {
  readonly columns: readonly RawColumn[];
  readonly described: readonly Described[];
  readonly timeHeading: string;
  readonly counterShows?: "start" | "end";
}

/** Nothing, unless the rows are amounts of energy with bare dates that are about a month apart or more. */
export function billsIn({columns, described, timeHeading, counterShows}: Dated): Bills | undefined {
  const {clock} = columns[0];
  if (clock.lengthMs || clock.wallMs.length < 2 || !clock.wallMs.every((ms) => ms % DAY_MS === 0)) return undefined;
  const rows = [...rowsByTime(clock)];
  const datesMs = rows.map((row) => clock.wallMs[row]);
  const daysBetween = datesMs.slice(1).map((ms, index) => (ms - datesMs[index]) / DAY_MS);
  if (daysBetween.filter((days) => days >= SHORTEST_BILL_DAYS).length <= daysBetween.length / 2) return undefined;
  const falls = ({values}: RawColumn): boolean => rows.some((row, index) => values[row] < values[rows[index - 1]]);
  const hasAmounts = described.some(
    ({unit, column, given}) => unit && unitNamed(unit).isAmount && !given.counter && falls(column)
  );
  if (!hasAmounts && counterShows === undefined) return undefined;

  const countsDays = ({values}: RawColumn, ahead: number): boolean =>
    daysBetween.every((days, index) => values[rows[index + ahead]] === days);
  const areLastDays = datesMs.every((ms) => isFirstOfMonth(ms + DAY_MS));
  const signs: [boolean, string][] = [
    [areLastDays, "each is the last day of a month"],
    [says(timeHeading, "billDate"), "they are the dates of bills or readings"],
    [columns.some((one) => countsDays(one, 1) && !countsDays(one, 0)), "a column counts the days up to each"],
    // The first of a month may only name that month, beside the counter's reading at its close.
    [counterShows === "end" && !datesMs.every(isFirstOfMonth), "the counter beside the amounts shows"]
  ];
  return {areLastDays, signOfEnds: signs.find(([holds]) => holds)?.[1]};
}

function isFirstOfMonth(wallMs: number): boolean {
  return new Date(wallMs).getUTCDate() === 1;
}

/** The length of the first of several periods that are known only by their ends, if those are the turns of months. */
export function firstMonthMs(endsMs: Float64Array): number | undefined {
  // The ends are local midnights, and so within half a day of UTC's.
  const dateOf = (ms: number): number => Math.round(ms / DAY_MS) * DAY_MS;
  if (!(endsMs[1] - endsMs[0] < 32 * DAY_MS) || !endsMs.every((ms) => isFirstOfMonth(dateOf(ms)))) return undefined;
  return endsMs[1] - endsMs[0] > 27 * DAY_MS ? new Date(dateOf(endsMs[0]) - DAY_MS).getUTCDate() * DAY_MS : undefined;
}
