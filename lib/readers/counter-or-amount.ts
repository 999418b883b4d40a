// Tells the readings of a cumulative meter from amounts for each step.
import {HOUR_MS} from "../series/grid.js";
import type {Described} from "./meaning.js";
import {about, roughly, type Report} from "./reading.js";
import type {Timeline} from "./timeline.js";
import {unitNamed} from "./units.js";
import {says, wordsOf} from "./words.js";

/** No home keeps this up, step after step. */
const MOST_STEADY_KW = 30;
/** With this many values, it means something that none is lower than the one before. */
const LONG_RECORD = 12;

/** How a column's known values move, in order of time. */
interface Course {
  readonly count: number;
  readonly rises: number;
  readonly falls: number;
  /** Falls of about the size of a rise. A counter falls far, or by a rounding. */
  readonly dips: number;
  readonly first: number;
  readonly last: number;
  readonly hasNegatives: boolean;
  /** Most values are over a hundred times the usual rise. */
  readonly isHigh: boolean;
}

/**
 * Which columns of energy are counters. One whose values leave that open follows its neighbours or its heading, and
 * after those common sense.
 */
export function findCounters(
  columns: readonly Described[],
  timelineOf: (entry: Described) => Timeline,
  report: Report
): boolean[] {
  const isEnergy = ({unit}: Described): boolean => unitNamed(unit!).isAmount === true;
  const courses = columns.map((entry) =>
    isEnergy(entry) ? courseOf(entry.column.values, timelineOf(entry)) : undefined
  );
  const verdicts = columns.map(({given, known}, index) => {
    const course = courses[index];
    return course && (given.counter ?? known?.counter ?? verdictOn(course));
  });
  const bySense = verdicts.map((verdict, index) => {
    const [entry, course] = [columns[index], courses[index]];
    if (!course || verdict !== undefined) return verdict;
    const isNamed = says(wordsOf(entry.column.heading), "counter");
    return isNamed || makesNoSenseAsAmounts(course, entry, timelineOf(entry)) ? true : undefined;
  });
  const neighboursCount = bySense.includes(true) && !bySense.includes(false);
  return bySense.map((verdict, index) => {
    const course = courses[index];
    if (course && verdict === undefined && !neighboursCount) doubtAmounts(course, columns[index], report);
    return course !== undefined && (verdict ?? neighboursCount);
  });
}

function courseOf(values: Float64Array, {rows}: Timeline): Course {
  let [count, rises, falls, first, last, hasNegatives] = [0, 0, 0, NaN, NaN, false];
  const firstRises: number[] = [];
  for (let index = 0; index < rows.length; index++) {
    const value = values[rows[index]];
    if (Number.isNaN(value)) continue;
    if (count++ === 0) first = value;
    if (value > last && rises++ < 1000) firstRises.push(value - last);
    if (value < last) falls++;
    if (value < 0) hasNegatives = true;
    last = value;
  }
  const usualRise = firstRises.sort((a, b) => a - b)[firstRises.length >> 1];
  let [high, dips] = [0, 0];
  for (let index = 0; index < rows.length; index++) {
    const value = values[rows[index]];
    const fall = index > 0 ? values[rows[index - 1]] - value : 0;
    if (value > 100 * usualRise) high++;
    if (fall > Math.max(usualRise / 2, value / 1000) && fall < 20 * usualRise) dips++;
  }
  return {count, rises, falls, dips, first, last, hasNegatives, isHigh: high > count / 2};
}

/** A counter rises far more often than it falls. It is left open for values that never change, or rise only a few times. */
function verdictOn({rises, falls, dips, hasNegatives, isHigh}: Course): boolean | undefined {
  if (hasNegatives) return false;
  if (rises + falls === 0) return undefined;
  if (isHigh && rises >= 2 * falls + 1 && rises >= 10 * dips) return true;
  if (rises < 5 * falls) return false;
  return rises >= LONG_RECORD ? true : undefined;
}

/** People who make up a flat or stepped profile take round numbers. A meter that stands still shows any number. */
function isRound(value: number): boolean {
  return Number(value.toPrecision(2)) === value;
}

function makesNoSenseAsAmounts(
  {count, rises, falls, first, last}: Course,
  {unit, role}: Described,
  {timesMs}: Timeline
): boolean {
  if (falls > 0 || count < 2 || last === 0 || (isRound(first) && isRound(last))) return false;
  const hours = (timesMs.at(-1)! - timesMs[0]) / HOUR_MS;
  const stepHours = hours / (timesMs.length - 1);
  const {factor, becomes} = unitNamed(unit!);
  if (becomes !== "kW") return false;
  if (rises > 0 && count >= LONG_RECORD && (rises >= 3 || last < 1.25 * first)) return true;
  if (role === "load") return false;
  const shinesAtNight = (role === "pv" || role === "export") && hours >= 20 && stepHours <= 1 && first > 0;
  return shinesAtNight || ((first || last) * factor) / stepHours > MOST_STEADY_KW;
}

function doubtAmounts({count, falls, first, last}: Course, {column, unit}: Described, report: Report): void {
  if (falls > 0 || count < LONG_RECORD || last === 0 || (isRound(first) && isRound(last))) return;
  about(column.name, report).warn(
    `never falls, and ends at ${roughly(last)} ${unit}. It is read as the energy of each step; if it is a meter's reading, say that it is a counter.`
  );
}
