import {DAY_MS, MINUTE_MS} from "../series/grid.js";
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

const MONTH_NAMES = [
  "jan|jän",
  "feb",
  "mar|mär|mrz|mrt|maa",
  "apr",
  "may|mai|mei",
  "jun",
  "jul",
  "aug",
  "sep",
  "oct|okt",
  "nov",
  "dec|dez"
].map((names) => new RegExp(`^(${names})`, "i"));
/** Day 0 of spreadsheets. */
const SERIAL_ORIGIN_MS = Date.UTC(1899, 11, 30);
/** Every minute of the day, in summer and in winter time. */
const MOST_CLOCKS = 2 * 1440;

const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/;
const COMPACT = /^((?:19|20)\d\d)([01]\d)([0-3]\d)(?:[:T ]?([0-2]\d)(?:([0-5]\d)([0-5]\d)?)?)?(Z)?$/i;
const DAY_THEN_NAME = /^(\d\d?)\.?[ -](\p{L}{3,9})\.?,?[ -](\d{4}|\d\d)(?![\d:])/u;
const NAME_THEN_DAY = /^(\p{L}{3,9})\.? (\d\d?),? (\d{4})/u;
const CLOCK =
  /^(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,](\d+))?)? ?([ap]\.?m\.?|uhr|uur|h)? ?\(?([a-z]{1,4})?\)? ?(?:([+-])(\d\d):?(\d\d)?)?$/i;
const RANGE =
  /^(.*\d:\d\d.*?)(?: (?:-|–|to|bis|tot) |–|\/(?=\d{4}-)|-(?=\d\d?:\d\d$)(?<=^.{0,11}\d:\d\d-)(?<!T.*))(.+)$/i;

function dateMs(year: number, month: number, day: number): number {
  const ms = Date.UTC(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month - 1, day);
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || new Date(ms).getUTCDate() === day) ? ms : NaN;
}

function monthNamed(name: string): number {
  return MONTH_NAMES.findIndex((pattern) => pattern.test(name)) + 1;
}

function stampOf(dayFirstMs: number, monthFirstMs = dayFirstMs, hasTime = false, offsetMs = NaN): Stamp | undefined {
  return Number.isNaN(dayFirstMs) && Number.isNaN(monthFirstMs)
    ? undefined
    : {dayFirstMs, monthFirstMs, offsetMs, hasTime, lengthMs: NaN};
}

/** A time of day, such as "14:30", "2:30 PM", "14:30:00+02:00" or "14:30 - 14:45". */
export function parseClock(text: string): {ms: number; offsetMs: number; lengthMs: number} | undefined {
  const range = /^(\d\d?:\d\d) ?[-–] ?(\d\d?:\d\d)$/.exec(text);
  if (range) {
    const [from, to] = [parseClock(range[1]), parseClock(range[2])];
    return from && to && {...from, lengthMs: (to.ms - from.ms + DAY_MS) % DAY_MS};
  }
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, hours, minutes, seconds = "0", fraction = "0", half = "", zone, sign, offsetHours, offsetMinutes = "0"] =
    match;
  const hour = /^[ap]/i.test(half) ? (+hours % 12) + (/^p/i.test(half) ? 12 : 0) : +hours;
  const offset = sign
    ? (sign === "-" ? -1 : 1) * (60 * +offsetHours + +offsetMinutes)
    : zone
      ? 60 * ZONE_HOURS[zone.toUpperCase()]
      : NaN;
  if (hour > 24 || +minutes > 59 || +seconds > 60 || (zone && Number.isNaN(offset))) return undefined;
  return {
    ms: (60 * hour + +minutes) * MINUTE_MS + 1000 * Math.round(+`${seconds}.${fraction}`),
    offsetMs: offset * MINUTE_MS,
    lengthMs: NaN
  };
}

/** A `parseClock` for the rows of one table, which repeat the same few times day after day. */
export function clockParser(): typeof parseClock {
  const known = new Map<string, ReturnType<typeof parseClock>>();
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
      : ((clockOf(range[2].trim())?.ms ?? NaN) - ((from.dayFirstMs || from.monthFirstMs) % DAY_MS) + DAY_MS) % DAY_MS
  };
}

/** The time from one stamp to another, under whichever order of day and month makes it shortest. */
export function lengthBetween(from: Stamp, to: Stamp): number {
  const lengths = [to.dayFirstMs - from.dayFirstMs, to.monthFirstMs - from.monthFirstMs].filter(
    (ms) => !Number.isNaN(ms)
  );
  return (lengths.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? NaN) - (to.offsetMs - from.offsetMs || 0);
}

function parseSingle(text: string, clockOf = parseClock): Stamp | undefined {
  let match: RegExpExecArray | null;
  let stamp: Stamp | undefined;
  if ((match = YEAR_FIRST.exec(text))) {
    stamp = stampOf(dateMs(+match[1], +match[2], +match[3]));
  } else if ((match = YEAR_LAST.exec(text))) {
    const [first, second, year] = [+match[1], +match[3], +match[4]];
    // Nobody writes the month first with dots.
    stamp = stampOf(dateMs(year, second, first), match[2] === "." ? undefined : dateMs(year, first, second));
  } else if ((match = COMPACT.exec(text))) {
    const [, year, month, day, hour, minute = "0", second = "0", utc] = match;
    const ms = dateMs(+year, +month, +day) + (60 * +(hour ?? 0) + +minute) * MINUTE_MS + 1000 * +second;
    return stampOf(ms, ms, hour !== undefined, utc ? 0 : NaN);
  } else if ((match = DAY_THEN_NAME.exec(text))) {
    stamp = stampOf(dateMs(+match[3], monthNamed(match[2]), +match[1]));
  } else if ((match = NAME_THEN_DAY.exec(text))) {
    stamp = stampOf(dateMs(+match[3], monthNamed(match[1]), +match[2]));
  } else {
    const afterWeekday = /^\p{L}{2,10}\.?,? (?=\d|\p{L}{3,9}\.? \d)/u.exec(text);
    return afterWeekday ? parseSingle(text.slice(afterWeekday[0].length), clockOf) : undefined;
  }
  const end = match[0].length;
  const rest = text[end] === "T" ? text.slice(end + 1) : text.slice(end).replace(/^(T|,? +|_)/i, "");
  return stamp && rest ? withClock(stamp, clockOf(rest), rest) : stamp;
}

/** Adds a time of day to a date. */
export function withClock(date: Stamp, clock: ReturnType<typeof parseClock>, text = ""): Stamp | undefined {
  if (!clock) return undefined;
  // After a date, "00:00-05:00" is a time with its offset, unless the two are at most an hour apart.
  const asOffset =
    clock.lengthMs > 60 * MINUTE_MS && /^\d\d:\d\d-\d\d:\d\d$/.test(text) && parseClock(text.replace("-", ":00-"));
  const {ms, offsetMs, lengthMs} = asOffset || clock;
  return {dayFirstMs: date.dayFirstMs + ms, monthFirstMs: date.monthFirstMs + ms, offsetMs, hasTime: true, lengthMs};
}

/** A number as a moment: a date such as 20120701, a spreadsheet's day count, or seconds or milliseconds since 1970. */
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
  if (value >= 4e11 && value < 4e12) return at(value, 0);
  return Number.isInteger(value) ? parseSingle(String(value)) : undefined;
}

/** A date from its parts. */
export function stampFromParts(year: number, month: number, day: number): Stamp | undefined {
  return stampOf(dateMs(year, month, day));
}
