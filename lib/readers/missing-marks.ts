import {counted, type Note, type Role} from "./reading.js";
import {unitNamed, type UnitName} from "./units.js";

/**
 * What weather can be, in W/m², °C and m/s. A sensor in the dark reads a little below zero, and the edge of a cloud
 * can add to the sun.
 */
const POSSIBLE: Partial<Record<Role, {least: number; most: number}>> = {
  irradiance: {least: -50, most: 2000},
  "plane-irradiance": {least: -50, most: 2000},
  temperature: {least: -90, most: 70},
  wind: {least: 0, most: 90}
};

/** The hours of full sun that an amount of light may hold. A row may stand for a whole day. */
const MOST_SUN_HOURS = 6;

/** Weather files mark a missing value with an impossible one, such as −999 or 9999. Those become NaN. */
export function withoutMissingMarks(values: Float64Array, role: Role, unit: UnitName, note: Note): Float64Array {
  const possible = POSSIBLE[role];
  const {factor, isAmount, becomes} = unitNamed(unit);
  if (!possible || becomes === "kW") return values;
  const least = possible.least / factor;
  const most = (possible.most / factor) * (isAmount ? MOST_SUN_HOURS : 1);
  const isMark = (value: number): boolean => value < least || value > most || value === 9999;
  const marks = values.filter(isMark);
  if (marks.length === 0) return values;
  note(`took ${counted(marks.length, "impossible value")}, such as ${marks[0]}, as missing.`);
  return values.map((value) => (isMark(value) ? NaN : value));
}
