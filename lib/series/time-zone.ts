import {IANAZone} from "luxon";
import {z} from "zod";
import {check} from "../validation/check.js";
import {DAY_MS, MINUTE_MS} from "./grid.js";

export const timeZoneSchema = z
  .string()
  .meta({examples: ["Europe/Amsterdam"]})
  // Luxon keeps the zones it has made, so only the first look-up of a name is slow.
  .refine((name) => IANAZone.create(name).isValid, 'an IANA time zone such as "Europe/Amsterdam" or "UTC"');

/** Converts between instants and wall-clock times. A wall-clock time is written as if it were UTC. */
export interface WallClock {
  toWall(timeMs: number): number;
  /** The instants at which the clock shows this time, earliest first: none in spring's gap, two in autumn's overlap. */
  instants(wallMs: number): number[];
  /** The first instant at which the clock shows this time, or has just jumped past it. */
  toInstant(wallMs: number): number;
}

const QUARTER_MS = 15 * MINUTE_MS;
/** Since 1970, no zone has changed its clocks twice within this many days. */
const STEADY_DAYS = 6;

/** The clocks made so far. Each remembers the offsets that it has looked up. */
const clocks = new Map<string, WallClock>();

/** A zone's clock. Asking for an offset is slow, so it is done every few days, and more often only near a change. */
export function wallClock(timeZone: string): WallClock {
  let clock = clocks.get(timeZone);
  if (!clock) clocks.set(timeZone, (clock = clockOf(IANAZone.create(check(timeZoneSchema, timeZone, "time zone")))));
  return clock;
}

function clockOf(zone: IANAZone): WallClock {
  const exactly = remembered((quarter) => zone.offset(quarter * QUARTER_MS) * MINUTE_MS);
  const atMidnight = remembered((day) => {
    const first = Math.floor(day / STEADY_DAYS) * STEADY_DAYS;
    const offset = exactly(96 * first);
    return offset === exactly(96 * (first + STEADY_DAYS)) ? offset : exactly(96 * day);
  });
  const offsetAt = (timeMs: number): number => {
    const day = Math.floor(timeMs / DAY_MS);
    const offset = atMidnight(day);
    return offset === atMidnight(day + 1) ? offset : exactly(Math.floor(timeMs / QUARTER_MS));
  };
  const instants = (wallMs: number): number[] => {
    const day = Math.floor(wallMs / DAY_MS);
    const [before, after] = [atMidnight(day - 1), atMidnight(day + 2)];
    if (before === after) return [wallMs - before];
    return [wallMs - before, wallMs - after].filter((timeMs) => timeMs + offsetAt(timeMs) === wallMs);
  };
  return {
    toWall: (timeMs) => timeMs + offsetAt(timeMs),
    instants,
    toInstant: (wallMs) => instants(wallMs)[0] ?? wallMs - atMidnight(Math.floor(wallMs / DAY_MS) - 1)
  };
}

function remembered(compute: (key: number) => number): (key: number) => number {
  const known = new Map<number, number>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}
