import {clamp} from "../../series/vectors.js";
import type {Edges, PastRecord} from "./record.js";

/** The sky is judged from this many hours, and the judgement fades with this time constant. */
const RECENT_HOURS = 1;
const SKY_FADE_HOURS = 5;
/** This share of the difference between the last 24 hours and those before an earlier day is expected to last. */
const LASTING_SHARE = 0.3;
/** A sun that gives less than this share of its highest output says little about the sky. */
const LOW_SUN_SHARE = 0.05;

/**
 * Ways in which the PV may go, in kW for each case and slot. Case `n` repeats what happened `n + 1` days ago, made
 * brighter or duller by how the present sky compares with the sky then. No case exceeds the best of those days.
 */
export function pvCases(record: PastRecord, edges: Edges, count: number): Float64Array[] {
  const [now, slots] = [edges[0], edges.length - 1];
  const cases = Array.from({length: count}, () => new Float64Array(slots));
  const clearKw = new Float64Array(slots);
  const recentFrom = now - record.stepsIn(RECENT_HOURS);
  let highestKw = 0;
  for (let slot = 0; slot < slots; slot++) {
    const [from, to] = [edges[slot], edges[slot + 1]];
    const fewest = record.fewestDays(now, to);
    const days = Math.min(count, record.mostDays(from) - fewest + 1);
    for (let index = 0; index < count; index++) {
      // A time of day that has not been seen yet gets what is left of the present output.
      cases[index][slot] =
        days > 0
          ? record.meanBefore(fewest + ((index + (count - 1) * (fewest - 1)) % days), from, to)
          : record.mean(recentFrom, now) * fading(record.leadHours(edges, slot));
      clearKw[slot] = Math.max(clearKw[slot], cases[index][slot]);
    }
    highestKw = Math.max(highestKw, clearKw[slot]);
  }

  const recent = brightening(record, {from: recentFrom, now, count, leastKw: LOW_SUN_SHARE * highestKw});
  const lasting = brightening(record, {from: now - record.stepsIn(24), now, count, leastKw: 0});
  for (let slot = 0; slot < slots; slot++) {
    if (clearKw[slot] === 0) continue;
    const weight = fading(record.leadHours(edges, slot));
    for (let index = 0; index < count; index++) {
      const share = weight * recent[index] + (1 - weight) * LASTING_SHARE * lasting[index];
      cases[index][slot] = clamp(cases[index][slot] + share * clearKw[slot], 0, clearKw[slot]);
    }
  }
  return cases;
}

function fading(leadHours: number): number {
  return Math.exp(-leadHours / SKY_FADE_HOURS);
}

/** For each case, how much brighter the steps `[from, now)` were than on its day, as a share of the brightest. */
function brightening(
  record: PastRecord,
  {from, now, count, leastKw}: Record<"from" | "now" | "count" | "leastKw", number>
): Float64Array {
  const shares = new Float64Array(count);
  const days = Math.min(count, record.mostDays(from));
  if (days < 1) return shares;
  const nowKw = record.mean(from, now);
  let brightestKw = nowKw;
  for (let index = 0; index < count; index++) {
    shares[index] = record.meanBefore(1 + (index % days), from, now);
    brightestKw = Math.max(brightestKw, shares[index]);
  }
  return shares.map((thenKw) => (brightestKw > 0 ? (nowKw - thenKw) / (brightestKw + leastKw) : 0));
}
