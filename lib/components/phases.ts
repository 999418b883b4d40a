// A charger that switches between one phase and three. Its current has the same range on both, so its least power is
// that on one phase, its highest is that on three, and between the two ranges there may be a gap.
import type {StoreRatings} from "./store.js";

const PHASES = 3;
/** A power this little below the range on three phases is in it. Plans that are soon replaced are no more exact. */
const TRACE_KW = 2e-3;

/** The most that a charger draws on one phase, and the least on three. It cannot run between them. */
export interface PhaseGap {
  readonly fromKw: number;
  readonly toKw: number;
}

/** Nothing for a charger that does not switch, or whose ranges meet. */
export function phaseGapOf({phaseSwitching, chargeKw, minChargeKw = 0}: StoreRatings): PhaseGap | undefined {
  if (!phaseSwitching) return undefined;
  const gap = {fromKw: chargeKw / PHASES, toKw: PHASES * minChargeKw};
  return gap.fromKw < gap.toKw ? gap : undefined;
}

export function isInGap(gap: PhaseGap | undefined, kw: number): gap is PhaseGap {
  return gap !== undefined && kw > gap.fromKw && kw < gap.toKw - TRACE_KW;
}

/** The least power at which a charger can run that is no less than `kw`. */
export function runnableKw(store: StoreRatings, kw: number): number {
  const gap = phaseGapOf(store);
  return isInGap(gap, kw) && kw > gap.fromKw + 1e-6 ? gap.toKw : Math.max(kw, store.minChargeKw ?? 0);
}
