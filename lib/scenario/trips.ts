import type {Trip} from "../profiles/trips.js";
import type {Calendar} from "../series/calendar.js";
import {DAY_MS, HOUR_MS, isoTime, stepAt, timeAt} from "../series/grid.js";
import {wallClock, type WallClock} from "../series/time-zone.js";
import {indices} from "../series/vectors.js";
import {InputError, quote} from "../validation/input-error.js";
import {parseMoment} from "./moments.js";
import {hoursOf, WEEKDAYS} from "./series-schema.js";
import type {VehicleSpec} from "./store-schema.js";

interface Journey {
  readonly field: string;
  readonly leaveMs: number;
  readonly backMs: number;
  readonly energyKwh: number;
}

/** A vehicle's dated and weekly trips on the grid. It counts as away in every step for part of which it is. */
export function tripsOf(
  vehicle: VehicleSpec,
  field: string,
  calendar: Calendar,
  warn: (message: string) => void
): Trip[] {
  const {grid} = calendar;
  const dated = datedJourneys(vehicle, field, calendar.timeZone);
  const weekly = weeklyJourneys(vehicle, field, calendar, dated);
  const journeys = [...dated, ...weekly].sort((a, b) => a.leaveMs - b.leaveMs);
  journeys.forEach(({field, leaveMs}, index) => {
    const before = journeys[index - 1];
    if (before?.backMs > leaveMs)
      throw new InputError(
        `${field} leaves at ${isoTime(leaveMs)}, before ${before.field} is back; allowed: trips that do not overlap`
      );
  });

  const isInside = ({leaveMs, backMs}: Journey): boolean =>
    stepAt(grid, backMs) > 0 && stepAt(grid, leaveMs) < grid.steps;
  const inside = journeys.filter(isInside);
  const outside = dated.filter((journey) => !isInside(journey));
  if (outside.length > 0)
    warn(
      `${outside[0].field}${outside.length > 1 ? ` and ${outside.length - 1} more trips lie` : " lies"} outside the period`
    );
  if (inside[0]?.leaveMs < grid.startMs)
    warn(`${inside[0].field} is under way at the start, so its energy is taken to be gone already`);
  const offGrid = inside.find(
    ({leaveMs, backMs}) => ![leaveMs, backMs].every((ms) => Number.isInteger(stepAt(grid, ms)))
  );
  if (offGrid)
    warn(
      `${offGrid.field} does not keep to the ${grid.stepMinutes}-minute steps; a vehicle counts as away for all of a step that it partly misses`
    );

  const leaveStepOf = (journey?: Journey): number => (journey ? Math.floor(stepAt(grid, journey.leaveMs)) : Infinity);
  return inside.map((journey, index) => ({
    leaveStep: leaveStepOf(journey),
    backStep: Math.min(Math.ceil(stepAt(grid, journey.backMs)), leaveStepOf(inside[index + 1])),
    energyKwh: journey.energyKwh
  }));
}

function datedJourneys({trips}: VehicleSpec, vehicle: string, timeZone: string): Journey[] {
  return trips.map(({leave, back, energyKwh}, index) => {
    const field = `${vehicle}.trips[${index}]`;
    const [leaveMs, backMs] = [
      parseMoment(leave, timeZone, `${field}.leave`),
      parseMoment(back, timeZone, `${field}.back`)
    ];
    if (backMs <= leaveMs)
      throw new InputError(`${field}.back is ${quote(back)}; allowed: a time after leave, which is ${quote(leave)}`);
    return {field, leaveMs, backMs, energyKwh};
  });
}

/**
 * The routine's trips on every date that the period touches, and any from the evening before that run into it. Such
 * a trip gives way to one that the scenario states for the same hours.
 */
function weeklyJourneys(
  vehicle: VehicleSpec,
  field: string,
  {grid, timeZone}: Calendar,
  dated: readonly Journey[]
): Journey[] {
  const clock = wallClock(timeZone);
  const [first, last] = [grid.startMs, timeAt(grid, grid.steps) - 1].map((ms) => Math.floor(clock.toWall(ms) / DAY_MS));
  const within = indices(last - first + 1).flatMap((day) => journeysOn((first + day) * DAY_MS, vehicle, field, clock));
  const isFree = ({leaveMs, backMs}: Journey): boolean =>
    [...dated, ...within].every((other) => other.backMs <= leaveMs || other.leaveMs >= backMs);
  const dayBefore = journeysOn((first - 1) * DAY_MS, vehicle, field, clock);
  return [...dayBefore.filter((journey) => journey.backMs > grid.startMs && isFree(journey)), ...within];
}

/** The routine's trips for one date, which is given as its midnight on the wall clock. */
function journeysOn(midnightMs: number, {routine}: VehicleSpec, vehicle: string, clock: WallClock): Journey[] {
  const weekday = WEEKDAYS[(new Date(midnightMs).getUTCDay() || 7) - 1];
  return routine.flatMap(({days, leave, back, energyKwh}, index) => {
    if (!days.includes(weekday)) return [];
    const [from, to] = [leave, back].map((time) => midnightMs + Math.round(hoursOf(time) * HOUR_MS));
    const leaveMs = clock.toInstant(from);
    const backMs = Math.max(leaveMs, clock.toInstant(to > from ? to : to + DAY_MS));
    return {field: `${vehicle}.routine[${index}]`, leaveMs, backMs, energyKwh};
  });
}
