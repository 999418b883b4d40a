import {parseMoment} from "../scenario/moments.js";
import type {VehicleSpec} from "../scenario/store-schema.js";
import {DAY_MS, isoTime} from "../series/grid.js";
import {wallClock} from "../series/time-zone.js";
import {indices} from "../series/vectors.js";
import type {YearPlan} from "./jobs.js";

type Trips = VehicleSpec["trips"];

/** The dated trips of a part of the year, again and again, on the same weekdays and at the same clock times. */
export function repeatedTrips(trips: Trips, {period, knownUntil}: YearPlan, timeZone: string): Trips {
  const clock = wallClock(timeZone);
  const onClock = (time: string): number => clock.toWall(parseMoment(time, timeZone, "trips"));
  const [startMs, knownMs, endMs] = [period.start, knownUntil!, period.end].map(onClock);
  const dated = trips
    .map(({leave, back, energyKwh}) => ({leaveMs: onClock(leave), backMs: onClock(back), energyKwh}))
    .sort((a, b) => a.leaveMs - b.leaveMs);
  // Trips beyond the period are the user's own word on the rest of the year.
  if (dated.some(({leaveMs}) => leaveMs >= knownMs)) return trips;
  const days = Math.round((knownMs - startMs) / DAY_MS) || 1;
  const cycleMs = DAY_MS * (days < 7 ? days : days - (days % 7));
  const pattern = dated.filter(({leaveMs}) => leaveMs >= startMs && leaveMs < startMs + cycleMs);
  const copies: Trips = [];
  let freeMs = Math.max(knownMs, dated.at(-1)?.backMs ?? 0);
  for (const cycle of indices(Math.ceil((endMs - startMs) / cycleMs))) {
    for (const {leaveMs, backMs, energyKwh} of pattern) {
      const [fromMs, toMs] = [leaveMs + cycle * cycleMs, backMs + cycle * cycleMs];
      const [leave, back] = [fromMs, toMs].map((ms) => clock.toInstant(ms));
      if (fromMs < freeMs || fromMs >= endMs || back <= leave) continue;
      copies.push({leave: isoTime(leave), back: isoTime(back), energyKwh});
      freeMs = toMs;
    }
  }
  return [...trips, ...copies];
}
