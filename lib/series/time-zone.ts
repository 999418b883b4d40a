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

/** A zone's clock. Offsets are looked up once a day, and to the quarter hour on days when they change. */
export function wallClock(timeZone: string): WallClock {
  const zone = IANAZone.create(check(timeZoneSchema, timeZone, "time zone"));
  const known = new Map<number, number>();
  const lookUp = (timeMs: number, everyMs: number, shift = 0): number => {
    const at = (Math.floor(timeMs / everyMs) + shift) * everyMs;
    let offset = known.get(at);
    if (offset === undefined) known.set(at, (offset = zone.offset(at) * MINUTE_MS));
    return offset;
  };
  const offsetAt = (timeMs: number): number => {
    const offset = lookUp(timeMs, DAY_MS);
    return offset === lookUp(timeMs, DAY_MS, 1) ? offset : lookUp(timeMs, 15 * MINUTE_MS);
  };
  const instants = (wallMs: number): number[] => {
    const before = lookUp(wallMs, DAY_MS, -1);
    const after = lookUp(wallMs, DAY_MS, 2);
    if (before === after) return [wallMs - before];
    return [wallMs - before, wallMs - after].filter((timeMs) => timeMs + offsetAt(timeMs) === wallMs);
  };
  return {
    toWall: (timeMs) => timeMs + offsetAt(timeMs),
    instants,
    toInstant: (wallMs) => instants(wallMs)[0] ?? wallMs - lookUp(wallMs, DAY_MS, -1)
  };
}
