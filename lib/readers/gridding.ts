import {DAY_MS, HOUR_MS, isoTime, MINUTE_MS, type TimeGrid} from "../series/grid.js";
import {InputError} from "../validation/input-error.js";
import {MOST_ROWS} from "./limits.js";
import {counted, Question, type ReadOptions, type Report} from "./reading.js";
import {isUsualStep, medianOf, resolutionsOf, spacingAt, spacingsOf, USUAL_STEPS_MS} from "./resolutions.js";

/** How far apart some stamps are. */
export interface Spacing {
  readonly stepMs: number;
  /** Whether most stamps are a whole number of steps apart. */
  readonly isRegular: boolean;
}

/**
 * The spacing of distinct times in rising order. In a file that changes resolution, it is a step that fits them all.
 * `statedMs` holds the length of each row's interval, where the file gives it.
 */
export function spacingOf(timesMs: Float64Array, statedMs: Float64Array = new Float64Array(0)): Spacing {
  if (timesMs.length < 2) {
    if (statedMs[0] > 0) return {stepMs: statedMs[0], isRegular: true};
    throw new Question("The file has only one time, so the length of its step is unknown.", "stepMinutes", [
      "15",
      "60"
    ]);
  }
  const runs = spacingsOf(timesMs);
  const gapCount = timesMs.length - 1;
  const stepMs = commonStep(
    [...resolutionsOf(timesMs, runs).map(({gapMs}) => gapMs), ...statedSteps(statedMs)],
    medianOf(runs)
  );
  const onStep = runs.reduce((count, {from, to, gapMs}) => count + (gapMs % stepMs === 0 ? to - from : 0), 0);
  if (onStep >= 0.9 * gapCount && stepMs >= MINUTE_MS && stepMs <= DAY_MS) return {stepMs, isRegular: true};
  // Bursts of readings should not make the step finer than most of the period can bear.
  const gapOfHalfTheTime = spacingAt(runs, (timesMs[gapCount] - timesMs[0] - 1) / 2, (gapMs) => gapMs);
  const typicalMs = Math.max(spacingAt(runs, gapCount >> 1), Math.min(HOUR_MS, gapOfHalfTheTime));
  return {stepMs: USUAL_STEPS_MS.findLast((usual) => usual <= 1.1 * typicalMs) ?? MINUTE_MS, isRegular: false};
}

/** The finest of some steps, or for usual ones that it does not divide, such as 10 and 15 minutes, one that does. */
function commonStep(stepsMs: readonly number[], medianMs: number): number {
  const finestMs = stepsMs.reduce((a, b) => Math.min(a, b), medianMs);
  if (!isUsualStep(finestMs) || !stepsMs.every(isUsualStep)) return finestMs;
  return USUAL_STEPS_MS.findLast((usual) => usual <= finestMs && stepsMs.every((ms) => ms % usual === 0))!;
}

/** The first of the stated lengths, and the usual ones if nearly all are. */
function statedSteps(statedMs: Float64Array): number[] {
  const usual = new Set<number>();
  let count = 0;
  for (const ms of statedMs) {
    if (!isUsualStep(ms)) continue;
    usual.add(ms);
    count++;
  }
  return [...(count >= 0.9 * statedMs.length ? usual : []), ...(statedMs[0] > 0 ? [statedMs[0]] : [])];
}

/**
 * How long each value holds: as stated, else until its neighbour, but not across a gap. Times rise for start stamps;
 * pass them negated and reversed for end stamps.
 */
export function durationsOf(
  timesMs: Float64Array,
  statedMs: Float64Array | undefined,
  {stepMs, isRegular}: Spacing
): Float64Array {
  const runs = spacingsOf(timesMs);
  const typicalMs = medianOf(runs) || stepMs;
  const resolutions = resolutionsOf(timesMs, runs);
  const last = timesMs.length - 1;
  const durationAt = (index: number, usualMs: number): number => {
    const gapMs = index === last ? usualMs : timesMs[index + 1] - timesMs[index];
    // A stated length is by the clock, so the one across a change of the clocks is an hour out.
    const stated = statedMs?.[index] ?? NaN;
    if (stated > 0 && stated <= gapMs && usualMs < DAY_MS) return stated;
    if (stated <= HOUR_MS && isUsualStep(stated) && (index === last || stated <= gapMs)) return stated;
    const longestMs = !isRegular ? 4 * Math.max(stepMs, typicalMs) : usualMs === DAY_MS ? DAY_MS + HOUR_MS : usualMs;
    return gapMs <= longestMs ? gapMs : usualMs;
  };
  const durations = new Float64Array(timesMs.length);
  for (const {from, to, gapMs} of resolutions)
    for (let index = from; index < to; index++) durations[index] = durationAt(index, gapMs);
  durations[last] = durationAt(last, resolutions.at(-1)?.gapMs ?? stepMs);
  return durations;
}

/** The grid that covers a period. Regular stamps keep their own phase; irregular ones are put on the clock's. */
export function gridOver(fromMs: number, toMs: number, {stepMs, isRegular}: Spacing): TimeGrid {
  const startMs = isRegular || stepMs === DAY_MS ? fromMs : Math.floor(fromMs / stepMs) * stepMs;
  const steps = Math.max(1, Math.ceil((toMs - startMs) / stepMs - 1e-9));
  if (steps > MOST_ROWS) {
    throw new InputError(
      `the times run from ${isoTime(fromMs)} to ${isoTime(toMs)}, which is more than the limit of ${counted(MOST_ROWS, "step")}; is a date wrong?`
    );
  }
  return {startMs, stepMinutes: stepMs / MINUTE_MS, steps};
}

export interface Intervals {
  readonly fromMs: Float64Array;
  /** Without it, each lasts until the next begins, and `fromMs` ends with the end of the last. */
  readonly lengthMs?: Float64Array;
  readonly values: Float64Array;
}

/**
 * Spreads intervals over a grid. An `amount` is divided by the hours it covers. Energy is conserved, so for power a
 * partly covered step counts the rest as zero; a `level`, such as a price, is the mean of what is known.
 */
export function onGrid(
  {fromMs, lengthMs, values}: Intervals,
  grid: TimeGrid,
  kind: "amount" | "power" | "level"
): Float64Array {
  const stepMs = grid.stepMinutes * MINUTE_MS;
  const sums = new Float64Array(grid.steps).fill(NaN);
  const covered = kind === "level" ? new Float64Array(grid.steps) : undefined;
  for (let index = 0; index < values.length; index++) {
    if (Number.isNaN(values[index])) continue;
    const ms = lengthMs ? lengthMs[index] : fromMs[index + 1] - fromMs[index];
    const value = kind === "amount" ? values[index] * (HOUR_MS / ms) : values[index];
    const from = (fromMs[index] - grid.startMs) / stepMs;
    const to = Math.min(grid.steps, from + ms / stepMs);
    for (let step = Math.max(0, Math.floor(from)); step < to; step++) {
      const share = Math.min(to, step + 1) - Math.max(from, step);
      if (share < 1e-9) continue;
      sums[step] = (sums[step] || 0) + share * value;
      if (covered) covered[step] += share;
    }
  }
  if (covered) for (let step = 0; step < grid.steps; step++) sums[step] /= covered[step];
  return sums;
}

/** Above this share of all times, different values under one stamp are no slip, and only the owner knows what they are. */
const MOST_CONFLICTS = {count: 10, share: 0.25};

/** Leaves one value for each time. Where many amounts of energy share their times, it asks. */
export function withoutDuplicates(
  timesMs: Float64Array,
  values: Float64Array,
  {duplicates, areAmounts}: Pick<ReadOptions, "duplicates"> & {areAmounts: boolean},
  {note, warn}: Report
): Float64Array {
  const rule = duplicates ?? "last";
  const merged = new Float64Array(timesMs.length);
  let [count, repeats, conflicts, firstConflictMs] = [0, 0, 0, NaN];
  for (let index = 0; index < timesMs.length; index++) {
    const value = values[index];
    if (index === 0 || timesMs[index] !== timesMs[index - 1]) {
      merged[count++] = value;
      continue;
    }
    const before = merged[count - 1];
    if (Number.isNaN(value + before)) merged[count - 1] = Number.isNaN(before) ? value : before;
    else if (rule === "sum") merged[count - 1] += value;
    else if (value === before) repeats++;
    else {
      if (conflicts++ === 0) firstConflictMs = timesMs[index];
      if (rule === "last") merged[count - 1] = value;
    }
  }
  if (repeats > 0) note(`dropped ${counted(repeats, "repeated row")}.`);
  if (!duplicates && areAmounts && conflicts > Math.max(MOST_CONFLICTS.count, MOST_CONFLICTS.share * count)) {
    const doubt = `${counted(conflicts, "row")} give another energy for a time that an earlier row has, first at ${isoTime(firstConflictMs)}, and nothing in the file shows whether they replace it or add to it.`;
    throw new Question(doubt, "duplicates", ["first", "last", "sum"]);
  }
  if (conflicts > 0)
    (duplicates ? note : warn)(
      `kept the ${rule} of different values under one stamp ${counted(conflicts, "time")}, first at ${isoTime(firstConflictMs)}.`
    );
  return merged.subarray(0, count);
}
