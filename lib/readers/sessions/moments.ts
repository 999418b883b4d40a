// From the arrivals and departures of a log, as they are written, to instants.
import {DAY_MS} from "../../series/grid.js";
import {wallClock} from "../../series/time-zone.js";
import {InputError, quote} from "../../validation/input-error.js";
import {Question, type Note} from "../reading.js";
import type {Stamp} from "../stamps.js";

/** A row's two moments. `written` is its arrival as the file has it. */
export interface WrittenStay {
  readonly line: number;
  readonly written: string;
  readonly arrival: Stamp;
  readonly departure: Stamp;
}

export type DateOrder = "dayFirstMs" | "monthFirstMs";

/** A longer stay is taken as a sign that the day and the month were swapped. */
const LONGEST_STAY_MS = 20 * DAY_MS;

/** Dates such as 03/04 are read the way under which all are possible, or else under which no car stays for a month. */
export function dateOrderOf(stays: readonly WrittenStay[], given: "dmy" | "mdy" | undefined, note: Note): DateOrder {
  const isPlain = ({dayFirstMs, monthFirstMs}: Stamp): boolean => dayFirstMs === monthFirstMs;
  const doubtful = stays.find(({arrival, departure}) => !isPlain(arrival) || !isPlain(departure));
  if (!doubtful) return "dayFirstMs";
  const impossibleUnder = (order: DateOrder): WrittenStay | undefined =>
    stays.find(({arrival, departure}) => Number.isNaN(arrival[order] + departure[order]));
  if (given) {
    const order = given === "dmy" ? "dayFirstMs" : "monthFirstMs";
    const wrong = impossibleUnder(order);
    if (wrong) throw new InputError(`line ${wrong.line} has a date that cannot be read in the order ${given}`);
    return order;
  }

  const possible = (["dayFirstMs", "monthFirstMs"] as const).filter((order) => !impossibleUnder(order));
  if (possible.length === 0)
    throw new InputError("some dates have the day first and others the month; write them all one way");
  const isLikely = (order: DateOrder): boolean =>
    stays.every(({arrival, departure}) => Math.abs(departure[order] - arrival[order]) < LONGEST_STAY_MS);
  const fitting = possible.length === 1 ? possible : possible.filter(isLikely);
  if (fitting.length !== 1)
    throw new Question(
      `Line ${doubtful.line} has ${quote(doubtful.written)}, and nothing in the file shows whether the day or the month comes first.`,
      "dateOrder",
      ["dmy", "mdy"]
    );
  const reason = possible.length === 1 ? "gives impossible dates" : "would make cars stay for a month";
  note(`Dates are read with the ${fitting[0] === "dayFirstMs" ? "day" : "month"} first, as the other order ${reason}.`);
  return fitting[0];
}

export interface Stay {
  readonly arrivalMs: number;
  readonly departureMs: number;
  /** Set if one of its clock times is shown twice in autumn, or not at all in spring. */
  readonly clockChange?: "repeated" | "skipped";
}

/**
 * A time that the clocks show twice is taken as the first, unless the car would then leave before it came. One that
 * they skip is taken as if they had not yet been put forward.
 */
export function stayOf({arrival, departure}: WrittenStay, order: DateOrder, timeZone: string): Stay {
  const clock = wallClock(timeZone);
  const instantsOf = (stamp: Stamp): number[] =>
    Number.isNaN(stamp.offsetMs) ? clock.instants(stamp[order]) : [stamp[order] - stamp.offsetMs];
  const [arrivals, departures] = [instantsOf(arrival), instantsOf(departure)];
  const arrivalMs = arrivals[0] ?? clock.toInstant(arrival[order]);
  const departureMs = departures.find((ms) => ms > arrivalMs) ?? departures[0] ?? clock.toInstant(departure[order]);
  const counts = [arrivals.length, departures.length];
  const clockChange = counts.includes(0) ? "skipped" : counts.includes(2) ? "repeated" : undefined;
  return {arrivalMs, departureMs, clockChange};
}
