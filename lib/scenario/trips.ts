import type {Trip} from "../profiles/trips.js";
import type {Calendar} from "../series/calendar.js";
import {DAY_MS, HOUR_MS, isoTime, stepAt} from "../series/grid.js";
import {wallClock} from "../series/time-zone.js";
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
  const journeys = [...dated, ...weeklyJourneys(vehicle, field, calendar)].sort((a, b) => a.leaveMs - b.leaveMs);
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

function weeklyJourneys({routine}: VehicleSpec, vehicle: string, {days, timeZone}: Calendar): Journey[] {
  const clock = wallClock(timeZone);
  return routine.flatMap(({days: weekdays, leave, back, energyKwh}, index) =>
    days
      .filter(({weekday}) => weekdays.includes(WEEKDAYS[weekday - 1]))
      .map(({date}) => {
        const [from, to] = [leave, back].map((time) => Date.parse(date) + Math.round(hoursOf(time) * HOUR_MS));
        const leaveMs = clock.toInstant(from);
        return {
          field: `${vehicle}.routine[${index}]`,
          leaveMs,
          backMs: Math.max(leaveMs, clock.toInstant(to > from ? to : to + DAY_MS)),
          energyKwh
        };
      })
  );
}
