import type {Calendar} from "../series/calendar.js";
import {waveAt, type YearlyWave} from "./seasons.js";

/** An average pattern: for working days, Saturdays and Sundays, a yearly wave for each hour of the clock. */
export type WeekShape = readonly (readonly YearlyWave[])[];

/** 0 for Monday to Friday, 1 for Saturday, 2 for Sunday. */
export function dayType(weekday: number): number {
  return Math.max(0, weekday - 5);
}

export interface ShapeOptions {
  /** Join the hours by straight lines. Otherwise each hour is level, as market prices are. */
  readonly smooth?: boolean;
  /** Runs the pattern this many hours late. */
  readonly delayHours?: number;
  /** Local dates that count as Sundays. */
  readonly holidays?: ReadonlySet<string>;
}

/** The value of a pattern in each step of a calendar. */
export function shapeOn(calendar: Calendar, shape: WeekShape, options: ShapeOptions = {}): Float64Array {
  const {smooth = true, delayHours = 0, holidays} = options;
  const values = new Float64Array(calendar.grid.steps);
  const halfStepHours = calendar.grid.stepMinutes / 120;
  for (const day of calendar.days) {
    const hours = shape[holidays?.has(day.date) ? 2 : dayType(day.weekday)].map((wave) => waveAt(wave, day.dayOfYear));
    for (let step = day.from; step < day.to; step++) {
      const middle = calendar.hour[step] + halfStepHours - delayHours + 48;
      const position = smooth ? middle - 0.5 : Math.floor(middle);
      const before = Math.floor(position);
      values[step] = hours[before % 24] + (position - before) * (hours[(before + 1) % 24] - hours[before % 24]);
    }
  }
  return values;
}
