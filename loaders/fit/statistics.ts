import {sampleCorrelation} from "simple-statistics";
import {yearAngle, type YearlyWave} from "../../lib/profiles/seasons.js";
import {dayType, type WeekShape} from "../../lib/profiles/shape.js";
import type {Calendar} from "../../lib/series/calendar.js";
import {average, indices} from "../../lib/series/vectors.js";

export interface DatedValue {
  readonly dayOfYear: number;
  readonly value: number;
}

/** The yearly wave through values that are spread evenly over the year: their first Fourier coefficients. */
export function fitWave(points: readonly DatedValue[]): YearlyWave {
  const mean = average(points.map(({value}) => value));
  const amplitude = (basis: (angle: number) => number): number =>
    2 * average(points.map(({dayOfYear, value}) => (value - mean) * basis(yearAngle(dayOfYear))));
  return [mean, amplitude(Math.cos), amplitude(Math.sin)];
}

/** The average pattern of a column that covers whole years. */
export function fitShape({days, hour}: Calendar, values: Float64Array): WeekShape {
  const points = indices(3).map(() => indices(24).map((): DatedValue[] => []));
  for (const {from, to, weekday, dayOfYear} of days) {
    for (let step = from; step < to; step++) {
      if (!Number.isNaN(values[step]))
        points[dayType(weekday)][Math.floor(hour[step])].push({dayOfYear, value: values[step]});
    }
  }
  return points.map((hours) => hours.map(fitWave));
}

/** The correlation of each value with the next, over the pairs in which both are known. */
export function persistence(values: ArrayLike<number>): number {
  const known = indices(values.length - 1).filter((i) => !Number.isNaN(values[i] + values[i + 1]));
  return sampleCorrelation(
    known.map((i) => values[i]),
    known.map((i) => values[i + 1])
  );
}

export function dailyMeans({days}: Calendar, values: Float64Array): number[] {
  return days.map(({from, to}) => average(values.subarray(from, to)));
}
