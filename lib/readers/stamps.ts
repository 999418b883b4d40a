import {DAY_MS, MINUTE_MS} from "../series/grid.js";
import {inUsualSpelling} from "./spellings.js";
import {monthNamed} from "./words.js";
import {ZONE_HOURS} from "./zones.js";

/** A date and time as written. Clock times are counted as if they were UTC. */
export interface Stamp {
  /** With the day read before the month, and after it. They are equal where the order is plain; NaN if impossible. */
  dayFirstMs: number;
  monthFirstMs: number;
  /** Stated offset from UTC; NaN if none. */
  offsetMs: number;
  hasTime: boolean;
  /** Where the cell names a whole interval, its length by the clock; else NaN. */
  lengthMs: number;
}

/** Day 0 of spreadsheets. */
const SERIAL_ORIGIN_MS = Date.UTC(1899, 11, 30);
/** Milliseconds, microseconds and nanoseconds. */
const TICKS_PER_MS = [1, 1e3, 1e6];
/** Every minute of the day, in summer and in winter time. */
const MOST_CLOCKS = 2 * 1440;

const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/;
const COMPACT = /^((?:19|20)\d\d)([01]\d)([0-3]\d)(?:[:T ]?([0-2]\d)(?:([0-5]\d)([0-5]\d)?)?)?(Z)?$/i;
const DAY_THEN_NAME =
  /^(\d\d?)(?:\.|er|st|nd|rd|th)?(?: de)?[ /-]?(\p{L}{3,12})\.?,?(?: de)?[ /-]?(\d{4}|\d\d)(?![\d:])/u;
const NAME_THEN_DAY = /^(\p{L}{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})/u;
const BEFORE_CLOCK = /^(,? +((-|at|om|um|à|a las?|alle(?: ore)?|às|klo?\.?) )?|[t_:])/i;
/** The hour that autumn repeats may be written as 2A:00 and 2B:00. */
const CLOCK =
  /^(\d\d?)(?:[ab]?[:.h](\d\d)|(?=\s?[ap]\.?\s?m))(?:[:.](\d\d)(?:[.,](\d+))?)?\s?([ap]\.?\s?m\.?|uhr|uur|h)? ?\(?([a-z]{1,4})?\)? ?(?:([+-])(\d\d?):?(\d\d)?)?$/i;
const RANGE =
  /^(.*\d:\d\d.*?)(?: (?:-|–|to|bis|tot|à|a|till?) |–|\/(?=\d{4}-)|-(?=\d\d?:\d\d$)(?<=^.{0,11}\d:\d\d-)(?<!T.*))(.+)$/i;

function dateMs(year: number, month: number, day: number): number {
  const ms = Date.UTC(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month - 1, day);
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || new Date(ms).getUTCDate() === day) ? ms : NaN;
}

function stampOf(dayFirstMs: number, monthFirstMs = dayFirstMs, hasTime = false, offsetMs = NaN): Stamp | undefined {
  return Number.isNaN(dayFirstMs) && Number.isNaN(monthFirstMs)
    ? undefined
    : {dayFirstMs, monthFirstMs, offsetMs, hasTime, lengthMs: NaN};
}

/** A time of day, or a part of a day. What it does not state is NaN. */
export interface ClockTime {
  readonly ms: number;
  readonly offsetMs: number;
  readonly lengthMs: number;
}

/** A time of day, such as "14:30", "2:30 PM", "14:30:00+02:00" or "14:30 - 14:45". */
export function parseClock(text: string): ClockTime | undefined {
  const range = /^(\d\d?[AB]?[:.h]\d\d) ?[-–] ?(\d\d?[AB]?[:.h]\d\d)$/.exec(text);
  if (range) {
    const [from, to] = [parseClock(range[1]), parseClock(range[2])];
    return from && to && {...from, lengthMs: lengthByClock(from.ms, to.ms)};
  }
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hours, minutes = "0", seconds = "0", fraction = "0", half = "", zone] = match;
  const [sign, offsetHours, offsetMinutes = "0"] = match.slice(7);
  const hour = /^[ap]/i.test(half) ? (+hours % 12) + (/^p/i.test(half) ? 12 : 0) : +hours;
  const offset = sign
    ? (sign === "-" ? -1 : 1) * (60 * +offsetHours + +offsetMinutes)
    : zone
      ? 60 * ZONE_HOURS[zone.toUpperCase()]
      : NaN;
  // The day on which the clocks go back may be counted on to 25:00.
  if (60 * hour + +minutes > 25 * 60 || +minutes > 59 || +seconds > 60 || (zone && Number.isNaN(offset)))
    return undefined;
  return {
    ms: (60 * hour + +minutes) * MINUTE_MS + 1000 * Math.round(+`${seconds}.${fraction}`),
    offsetMs: offset * MINUTE_MS,
    lengthMs: NaN
  };
}

/** A `parseClock` for the rows of one table, which repeat the same few times day after day. */
export function clockParser(): typeof parseClock {
  const known = new Map<string, ClockTime>();
  return (text) => {
    let clock = known.get(text);
    if (clock) return clock;
    clock = parseClock(text);
    if (clock && known.size < MOST_CLOCKS) known.set(text, clock);
    return clock;
  };
}

/** A date with or without a time, or an interval between two, in any of the usual spellings. */
export function parseStamp(text: string, clockOf = parseClock): Stamp | undefined {
  if (text.length < 6 || text.length > 90) return undefined;
  const stamp = parseUsual(text, clockOf);
  if (stamp || !/\d\d.*\d\d/.test(text)) return stamp;
  const usual = inUsualSpelling(text);
  return usual === text ? undefined : parseUsual(usual, clockOf);
}

function parseUsual(text: string, clockOf: typeof parseClock): Stamp | undefined {
  const single = parseSingle(text, clockOf);
  if (single) return single;
  const range = RANGE.exec(text);
  const from = range && parseSingle(range[1].trim(), clockOf);
  if (!from) return undefined;
  const to = parseSingle(range[2].trim(), clockOf);
  return {
    ...from,
    lengthMs: to
      ? lengthBetween(from, to)
      : lengthByClock((from.dayFirstMs || from.monthFirstMs) % DAY_MS, clockOf(range[2].trim())?.ms ?? NaN)
  };
}

/** A `parseStamp` for the rows of one column. Most have the date of the row before, and need only their time read. */
export function stampParser(): (text: string) => Stamp | undefined {
  const clockOf = clockParser();
  let latest: {lead: string; date: Stamp; isOpen: boolean} | undefined;
  return (text) => {
    if (text === latest?.lead) return {...latest.date};
    if (latest?.isOpen && text.startsWith(latest.lead)) {
      const clock = clockOf(text.slice(latest.lead.length));
      if (clock && Number.isNaN(clock.lengthMs)) return withClock(latest.date, clock);
    }
    const found = leadingDate(text);
    if (found?.date) latest = {lead: found.lead, date: found.date, isOpen: /\D$/.test(found.lead)};
    return parseStamp(text, clockOf);
  };
}

/** The time from one stamp to another, under whichever order of day and month makes it shortest. */
export function lengthBetween(from: Stamp, to: Stamp): number {
  const dayFirst = to.dayFirstMs - from.dayFirstMs;
  const monthFirst = to.monthFirstMs - from.monthFirstMs;
  const shortest = Number.isNaN(dayFirst) || Math.abs(monthFirst) < Math.abs(dayFirst) ? monthFirst : dayFirst;
  return withLastTick(shortest - (to.offsetMs - from.offsetMs || 0));
}

/** The time from one time of day to the next time that the clock shows another. */
export function lengthByClock(fromMs: number, toMs: number): number {
  return withLastTick(toMs < fromMs ? toMs - fromMs + DAY_MS : toMs - fromMs);
}

/** An interval that is written as ending at 00:14:59 or 00:59 includes that last second or minute. */
function withLastTick(lengthMs: number): number {
  if ((lengthMs + 1000) % MINUTE_MS === 0) return lengthMs + 1000;
  return lengthMs > 0 && (lengthMs + MINUTE_MS) % (15 * MINUTE_MS) === 0 ? lengthMs + MINUTE_MS : lengthMs;
}

/** The date at the start of a text, and the text up to where a time of day would begin. */
function leadingDate(text: string): {date?: Stamp; lead: string} | undefined {
  let match: RegExpExecArray | null;
  let date: Stamp | undefined;
  if ((match = YEAR_FIRST.exec(text))) {
    date = stampOf(dateMs(+match[1], +match[2], +match[3]));
  } else if ((match = YEAR_LAST.exec(text))) {
    const [first, second, year] = [+match[1], +match[3], +match[4]];
    date = stampOf(dateMs(year, second, first), dateMs(year, first, second));
  } else if ((match = DAY_THEN_NAME.exec(text))) {
    date = stampOf(dateMs(+match[3], monthNamed(match[2]), +match[1]));
  } else if ((match = NAME_THEN_DAY.exec(text))) {
    date = stampOf(dateMs(+match[3], monthNamed(match[1]), +match[2]));
  } else {
    return undefined;
  }
  return {date, lead: match[0] + (BEFORE_CLOCK.exec(text.slice(match[0].length))?.[0] ?? "")};
}

function parseSingle(text: string, clockOf = parseClock): Stamp | undefined {
  const found = leadingDate(text);
  if (found) {
    const rest = text.slice(found.lead.length);
    return found.date && rest ? withClock(found.date, clockOf(rest), rest) : found.date;
  }
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month, day, hour, minute = "0", second = "0", utc] = compact;
    const ms = dateMs(+year, +month, +day) + (60 * +(hour ?? 0) + +minute) * MINUTE_MS + 1000 * +second;
    return stampOf(ms, ms, hour !== undefined, utc ? 0 : NaN);
  }
  const weekday = /^[\p{L}-]{2,13}\.?,? (?=\d|\p{L}{3,9}\.? \d)/u.exec(text);
  return weekday ? parseSingle(text.slice(weekday[0].length), clockOf) : undefined;
}

/** Adds a time of day to a date. */
export function withClock(date: Stamp, clock: ClockTime | undefined, text = ""): Stamp | undefined {
  if (!clock) return undefined;
  // After a date, "00:00-05:00" is a time with its offset, unless the two are at most an hour apart.
  const asOffset =
    clock.lengthMs > 60 * MINUTE_MS && /^\d\d:\d\d-\d\d:\d\d$/.test(text) && parseClock(text.replace("-", ":00-"));
  const {ms, offsetMs, lengthMs} = asOffset || clock;
  return {dayFirstMs: date.dayFirstMs + ms, monthFirstMs: date.monthFirstMs + ms, offsetMs, hasTime: true, lengthMs};
}

/** A number as a moment: a date such as 20120701, a spreadsheet's day count, or seconds or their fractions since 1970. */
export function parseNumericStamp(value: number): Stamp | undefined {
  const at = (ms: number, offsetMs?: number): Stamp | undefined =>
    stampOf(ms, ms, !Number.isInteger(value) || offsetMs === 0, offsetMs);
  if (value >= 20_000 && value < 80_000) {
    // Saved with few digits, a spreadsheet's time is off by seconds.
    const ms = value * DAY_MS;
    const toMinute = Math.round(ms / MINUTE_MS) * MINUTE_MS;
    return at(SERIAL_ORIGIN_MS + (Math.abs(ms - toMinute) < 5000 ? toMinute : Math.round(ms / 1000) * 1000));
  }
  if (value >= 4e8 && value < 4e9) return at(1000 * value, 0);
  for (const perMs of TICKS_PER_MS)
    if (value >= 4e11 * perMs && value < 4e12 * perMs) return at(Math.round(value / perMs), 0);
  return Number.isInteger(value) ? parseSingle(String(value)) : undefined;
}

/** A date from its parts. */
export function stampFromParts(year: number, month: number, day: number): Stamp | undefined {
  return stampOf(dateMs(year, month, day));
}
