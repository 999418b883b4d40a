import {z} from "zod";
import {stepAtHour, type Calendar, type Day} from "../series/calendar.js";
import {hourOfDay, interval, nonNegative} from "../validation/quantities.js";
import type {Random} from "./random.js";

/** A vehicle is away during the steps `[leaveStep, backStep)`. The energy leaves its battery as it departs. */
export interface Trip {
  /** The number of the first step in which it is away. */
  readonly leaveStep: number;
  /** The number of the first step in which it is back. */
  readonly backStep: number;
  /** What the trip takes from the battery, in kWh. */
  readonly energyKwh: number;
  /** What controllers are told in advance, where the return and the energy are uncertain. The truth by default. */
  readonly expected?: {readonly backStep: number; readonly energyKwh: number};
}

/** A car's use, as at most one round trip a day. */
export const dayTripsSchema = z.strictObject({
  tripsPerWeek: z.number().min(0).max(7),
  /** Earliest departure and latest return, by the clock. */
  betweenHours: interval(hourOfDay),
  durationHours: interval(hourOfDay),
  distanceKm: interval(nonNegative)
});
export type DayTrips = z.infer<typeof dayTripsSchema>;

/**
 * Draws a day's trip, if there is one. Departure, duration and distance are uniform; a trip that would end after
 * the latest return is cut short. It always takes four draws, so that a change to one setting leaves the others' alone.
 */
export function drawDayTrip(
  calendar: Calendar,
  day: Day,
  {tripsPerWeek, betweenHours: [earliest, latest], durationHours, distanceKm, kwhPerKm}: DayTrips & {kwhPerKm: number},
  random: Random
): Trip | undefined {
  const happens = random.chance(tripsPerWeek / 7);
  const leaveHour = random.uniform(earliest, Math.max(earliest, latest - durationHours[0]));
  const backHour = Math.min(latest, leaveHour + random.uniform(...durationHours));
  const energyKwh = random.uniform(...distanceKm) * kwhPerKm;
  if (!happens) return undefined;
  const nearestStep = (hour: number): number => stepAtHour(calendar, day, hour - calendar.grid.stepMinutes / 120);
  const leaveStep = Math.min(nearestStep(leaveHour), day.to - 1);
  return {leaveStep, backStep: Math.max(leaveStep + 1, nearestStep(backHour)), energyKwh};
}
