import type {Edges, PastRecord} from "./record.js";

/** The load of this many hours counts as the present one. What is unusual in it fades with this time constant. */
const RECENT_HOURS = 0.5;
const FADE_HOURS = 1;
/** This share of the difference between the last 24 hours and those before an earlier day is expected to last. */
const LASTING_SHARE = 0.5;
/** The lasting difference scales a day by no more than this factor, up or down. */
const MOST_SCALING = 2;

/** Whether the day that lies some days before a step is of the same kind as that step's own: a workday or not. */
export type IsAlike = (step: number, daysBefore: number) => boolean;

/**
 * Ways in which the load may go, in kW for each case and slot. Each case repeats an earlier day of the same kind,
 * corrected by how the last half hour and the last 24 hours compare with those then.
 */
export function loadCases(record: PastRecord, edges: Edges, count: number, isAlike: IsAlike): Float64Array[] {
  const [now, slots] = [edges[0], edges.length - 1];
  const cases = Array.from({length: count}, () => new Float64Array(slots));
  const [recentFrom, dayFrom] = [now - record.stepsIn(RECENT_HOURS), now - record.stepsIn(24)];
  const [recentKw, dayKw] = [record.mean(recentFrom, now), record.mean(dayFrom, now)];
  const [scaling, unusualKw] = [new Float64Array(count).fill(1), new Float64Array(count)];
  const days: number[] = [];

  for (let slot = 0; slot < slots; slot++) {
    const [from, to] = [edges[slot], edges[slot + 1]];
    const [fewest, most] = [record.fewestDays(now, to), record.mostDays(from)];
    days.length = 0;
    for (let day = fewest; day <= most && days.length < count; day++) if (isAlike(from, day)) days.push(day);
    if (days.length === 0) for (let day = fewest; day <= most && days.length < count; day++) days.push(day);

    const weight = Math.exp(-record.leadHours(edges, slot) / FADE_HOURS);
    for (let index = 0; index < count; index++) {
      const day = days[index % days.length];
      if (slot === 0) {
        const thenKw = day <= record.mostDays(dayFrom) ? record.meanBefore(day, dayFrom, now) : 0;
        if (thenKw > 0) scaling[index] = lastingFactor(dayKw / thenKw);
        const usualKw = day <= record.mostDays(recentFrom) ? record.meanBefore(day, recentFrom, now) : dayKw;
        unusualKw[index] = recentKw - scaling[index] * usualKw;
      }
      // A time of day that has not been seen yet gets the mean of what has.
      const usualKw = days.length > 0 ? record.meanBefore(day, from, to) : dayKw;
      cases[index][slot] = Math.max(0, scaling[index] * usualKw + weight * unusualKw[index]);
    }
  }
  return cases;
}

function lastingFactor(ratio: number): number {
  return Math.min(MOST_SCALING, Math.max(1 / MOST_SCALING, ratio ** LASTING_SHARE));
}
