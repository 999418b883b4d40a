import {DAY_MS, isoTime, MINUTE_MS} from "../series/grid.js";
import {memoised, picked} from "../series/vectors.js";
import {InputError} from "../validation/input-error.js";
import {firstMonthMs} from "./bills.js";
import {durationsOf, spacingOf, type Intervals, type Spacing} from "./gridding.js";
import {type Clock} from "./raw-column.js";
import {counted, type ReadOptions} from "./reading.js";
import {resolutionsOf} from "./resolutions.js";
import type {Timeline} from "./timeline.js";

type Spans = Required<Omit<Intervals, "values">>;

/** What the stamps alone say about the steps. It holds for all columns that share a clock. */
export interface Pace {
  readonly timeline: Timeline;
  /** Each of the timeline's times, once. */
  readonly timesMs: Float64Array;
  /** The interval that each of those times stands for. Counters need none, so they are worked out on first use. */
  readonly spans: () => Spans;
  /** The spacing that the file has, and the one to put its values on. */
  readonly found: Spacing;
  readonly wanted: Spacing;
  /** What to note about each column, if the steps are not all alike. */
  readonly remark?: string;
}

export function paceOf(clock: Clock, timeline: Timeline, {stepMinutes = 0}: ReadOptions): Pace {
  if (timeline.rows.length === 0) throw new InputError("no row has a possible time");
  const kept = firstOfEach(timeline.timesMs);
  const once = (values: Float64Array): Float64Array => (kept.length === values.length ? values : picked(values, kept));
  const timesMs = once(timeline.timesMs);
  const statedMs = clock.lengthMs && once(picked(clock.lengthMs, timeline.rows));
  const isStated = statedMs !== undefined && statedMs[0] > 0;
  const givenMs = stepMinutes * MINUTE_MS;
  const found = spacingOf(timesMs, timesMs.length < 2 && !isStated ? Float64Array.of(givenMs) : statedMs);
  const wanted = givenMs ? {stepMs: givenMs, isRegular: found.isRegular && givenMs <= found.stepMs} : found;
  const spans = memoised(() =>
    timeline.marksEnd ? spansUpTo(timesMs, found) : {fromMs: timesMs, lengthMs: durationsOf(timesMs, statedMs, found)}
  );
  const pace = {timeline, timesMs, spans, found, wanted};
  if (found.isRegular) return found.stepMs < DAY_MS && !isStated ? {...pace, remark: stepChanges(timesMs)} : pace;
  const step = counted(wanted.stepMs / MINUTE_MS, "minute");
  return {...pace, remark: `the times are irregular, and the values were spread over steps of ${step}.`};
}

/** The position at which each of some sorted times first occurs. */
function firstOfEach(timesMs: Float64Array): Uint32Array {
  const positions = new Uint32Array(timesMs.length);
  let count = 0;
  for (let index = 0; index < timesMs.length; index++)
    if (index === 0 || timesMs[index] !== timesMs[index - 1]) positions[count++] = index;
  return positions.subarray(0, count);
}

function spansUpTo(endsMs: Float64Array, spacing: Spacing): Spans {
  const lengthMs = durationsOf(endsMs.map((ms) => -ms).reverse(), undefined, spacing).reverse();
  lengthMs[0] = firstMonthMs(endsMs) ?? lengthMs[0];
  return {fromMs: endsMs.map((ms, index) => ms - lengthMs[index]), lengthMs};
}

function stepChanges(timesMs: Float64Array): string | undefined {
  const runs = resolutionsOf(timesMs);
  if (runs.length < 2) return undefined;
  const [before, after] = runs.map(({gapMs}) => gapMs / MINUTE_MS);
  const more = runs.length > 2 ? `, and ${counted(runs.length - 2, "more time")}` : "";
  return `the step changes from ${before} to ${counted(after, "minute")} at ${isoTime(timesMs[runs[1].from])}${more}.`;
}
