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
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly gapMs: number;
}

export function isUsualStep(ms: number): boolean {
  return USUAL_STEPS_MS.includes(ms);
}

/** The stretches in which the time from each stamp to the next stays the same. */
export function spacingsOf(timesMs: Float64Array): Run[] {
  const runs: Run[] = [];
  for (let from = 0, to = 1; to < timesMs.length; to++) {
    const gapMs = timesMs[from + 1] - timesMs[from];
    if (timesMs[to + 1] - timesMs[to] === gapMs) continue;
    runs.push({from, to, gapMs});
    from = to;
  }
  return runs;
}

/** The spacing at a position in the list of all, from short to long. With `weightOf`, the one at which their weights reach it. */
export function spacingAt(
  runs: readonly Run[],
  position: number,
  weightOf: (gapMs: number) => number = () => 1
): number {
  const weights = new Map<number, number>();
  for (const {from, to, gapMs} of runs) weights.set(gapMs, (weights.get(gapMs) ?? 0) + (to - from) * weightOf(gapMs));
  let reached = 0;
  for (const gapMs of Float64Array.from(weights.keys()).sort()) {
    reached += weights.get(gapMs)!;
    if (reached > position) return gapMs;
  }
  return NaN;
}

/** The lower median of the spacings. */
export function medianOf(runs: readonly Run[]): number {
  return spacingAt(runs, ((runs.at(-1)?.to ?? 0) - 1) >> 1);
}

/** The step that the file has at each stamp but the last. A longer spacing after a stamp holds missing rows. */
export function resolutionsOf(timesMs: Float64Array, runs = spacingsOf(timesMs)): Run[] {
  const isLong = ({from, to}: Run): boolean => to - from >= LONG_RUN;
  const firstMs = runs.find(isLong)?.gapMs ?? medianOf(runs);

  const follow = (isChange: (run: Run, settledMs: number) => boolean): {resolutions: Run[]; even: number} => {
    const resolutions: Run[] = [];
    let [settledMs, presentMs, even] = [firstMs, firstMs, 0];
    for (const run of runs) {
      if (isLong(run)) settledMs = run.gapMs;
      if (run.gapMs === settledMs || isChange(run, settledMs)) presentMs = run.gapMs;
      if (run.gapMs === presentMs) even += run.to - run.from;
      const from = resolutions.at(-1)?.gapMs === presentMs ? resolutions.pop()!.from : run.from;
      resolutions.push({from, to: run.to, gapMs: presentMs});
    }
    return {resolutions, even};
  };
  const {resolutions, even} = follow((run, settledMs) => isShortChange(run, settledMs, timesMs));
  return even >= LEAST_EVEN_SHARE * (timesMs.length - 1) ? resolutions : follow(() => false).resolutions;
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
