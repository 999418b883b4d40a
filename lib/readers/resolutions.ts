// Tells a change of a file's step from missing rows.
import {HOUR_MS, MINUTE_MS} from "../series/grid.js";

export const USUAL_STEPS_MS = [1, 5, 10, 15, 30, 60, 1440].map((minutes) => minutes * MINUTE_MS);

/** This many equal spacings in a row are a resolution, whatever their length. */
const LONG_RUN = 8;
/** Fewer rows than this may be missing in an even pattern by chance. */
const FEWEST_ROWS_IN_PATTERN = 6;
/** Short runs are trusted only in a file where this share of the spacings then equals the resolution. */
const LEAST_EVEN_SHARE = 2 / 3;

/** The equal spacings `[from, to)`. */
interface Run {
  readonly from: number;
  readonly to: number;
  readonly gapMs: number;
}

export function isUsualStep(ms: number): boolean {
  return USUAL_STEPS_MS.includes(ms);
}

/** The time from each stamp to the next. */
export function gapsOf(timesMs: Float64Array): Float64Array {
  const gaps = new Float64Array(Math.max(0, timesMs.length - 1));
  for (let index = 0; index < gaps.length; index++) gaps[index] = timesMs[index + 1] - timesMs[index];
  return gaps;
}

/** For each stamp but the last, the step that the file has there. A longer spacing after it holds missing rows. */
export function resolutionsOf(timesMs: Float64Array): Float64Array {
  const gaps = gapsOf(timesMs);
  const runs = runsOf(gaps);
  const isLong = ({from, to}: Run): boolean => to - from >= LONG_RUN;
  const firstMs = runs.find(isLong)?.gapMs ?? gaps.toSorted()[(gaps.length - 1) >> 1];

  const follow = (isChange: (run: Run, settledMs: number) => boolean): Float64Array => {
    const resolutions = new Float64Array(gaps.length);
    let [settledMs, presentMs] = [firstMs, firstMs];
    for (const run of runs) {
      if (isLong(run)) settledMs = run.gapMs;
      if (run.gapMs === settledMs || isChange(run, settledMs)) presentMs = run.gapMs;
      resolutions.fill(presentMs, run.from, run.to);
    }
    return resolutions;
  };
  const withShortRuns = follow((run, settledMs) => isShortChange(run, settledMs, timesMs));
  const even = runs.reduce((count, {from, to, gapMs}) => count + (gapMs === withShortRuns[from] ? to - from : 0), 0);
  return even >= LEAST_EVEN_SHARE * gaps.length ? withShortRuns : follow(() => false);
}

/** The stretches in which some spacings or resolutions stay the same. */
export function runsOf(gaps: Float64Array): Run[] {
  const runs: Run[] = [];
  for (let from = 0, to = 1; from < gaps.length; to++) {
    if (gaps[to] === gaps[from]) continue;
    runs.push({from, to, gapMs: gaps[from]});
    from = to;
  }
  return runs;
}

/** Whether a few equal spacings are a step of their own, rather than a stray stamp or missing rows. */
function isShortChange({from, to, gapMs}: Run, settledMs: number, timesMs: Float64Array): boolean {
  if (!isUsualStep(gapMs) || gapMs > HOUR_MS) return false;
  const count = to - from;
  if (gapMs < settledMs) {
    // At either end a finer step decides where the period starts or stops, so less evidence must do.
    const isAtAnEnd = from === 0 || to === timesMs.length - 1;
    return isAtAnEnd ? count > 1 || gapMs > MINUTE_MS : count > 1 && count * gapMs >= settledMs / 2;
  }
  if (count < 2 || timesMs[from] % gapMs !== 0) return false;
  return gapMs % settledMs !== 0 || count * (gapMs / settledMs - 1) >= FEWEST_ROWS_IN_PATTERN;
}
