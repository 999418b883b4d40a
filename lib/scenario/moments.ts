import {DateTime} from "luxon";
import {wallClock} from "../series/time-zone.js";
import {InputError, quote} from "../validation/input-error.js";

const UTC_MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.000)?)?Z$/;

/** An ISO 8601 date or time as an instant. Without an offset it is local time, which must name just one instant. */
export function parseMoment(text: string, timeZone: string, field: string): number {
  const refuse = (allowed: string): never => {
    throw new InputError(`${field} is ${quote(text)}; allowed: ${allowed}`);
  };
  const iso = text.trim().replace(" ", "T");
  if (UTC_MOMENT.test(iso)) {
    // Programs write long lists of trips this way, and `Date` reads them fastest. It takes 30 February for 2 March.
    const date = new Date(iso);
    if (date.getUTCDate() === Number(iso.slice(8, 10))) return date.getTime();
  }
  const parsed = DateTime.fromISO(iso, {zone: "UTC", setZone: true});
  if (!parsed.isValid || !/^\d{4}-\d\d-\d\d/.test(iso))
    refuse('a date or time such as "2024-05-06T08:00" or "2024-05-06T08:00:00+02:00"');
  if (/T.*(Z|[+-]\d\d(:?\d\d)?)$/i.test(iso)) return parsed.toMillis();
  const instants = wallClock(timeZone).instants(parsed.toMillis());
  if (instants.length === 1) return instants[0];
  return refuse(
    `a time with its offset, since the clocks in ${timeZone} ${instants.length === 0 ? "skip this time" : "show this time twice"}`
  );
}
