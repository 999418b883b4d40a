// Near full and near empty a store's power tapers off. The limit is a concave function of the energy held, so it is
// the lowest of some straight lines.
import {taperedKwh, type Store} from "../../components/store.js";
import {stepHours} from "../../series/grid.js";
import {clamp, indices} from "../../series/vectors.js";
import type {Detail, Problem} from "./problem.js";

/** How far a line may be from the curve in a step, and how many chords may be spent on that. */
const TOLERANCE_KWH: Record<Detail, number> = {fine: 5e-4, medium: 0.02, coarse: 0.05};
const MOST_CHORDS: Record<Detail, number> = {fine: 32, medium: 3, coarse: 1};

/** Power is at most `kw + slope · energy`. */
export interface Line {
  readonly kw: number;
  readonly slope: number;
}

/** The limit on charging in one of the site's steps, by the energy at its start. */
export function chargeLines(problem: Problem, store: Store, capacityKwh: number): Line[] {
  if (!store.chargeTaper || store.chargeKw === 0) return [];
  const {fromSoc, endShare} = store.chargeTaper;
  const kneeKwh = fromSoc * capacityKwh;
  const taperKwh = (capacityKwh - kneeKwh) / (1 - endShare);
  const kwhPerKw = stepHours(problem.site.grid) * store.chargeEfficiency;
  return linesByDistance(problem, taperKwh, store.chargeKw * kwhPerKw).map(({kwh, share}) => ({
    kw: (kwh + share * (kneeKwh + taperKwh)) / kwhPerKw,
    slope: -share / kwhPerKw
  }));
}

/** The limit on discharging in one of the site's steps, by the energy at its start. */
export function dischargeLines(problem: Problem, store: Store, floorKwh: number): Line[] {
  if (!store.dischargeTaperSoc || store.dischargeKw === 0) return [];
  const kwhPerKw = stepHours(problem.site.grid) / store.dischargeEfficiency;
  const taperKwh = store.dischargeTaperSoc * store.capacityKwh;
  return linesByDistance(problem, taperKwh, store.dischargeKw * kwhPerKw).map(({kwh, share}) => ({
    kw: (kwh - share * floorKwh) / kwhPerKw,
    slope: share / kwhPerKw
  }));
}

/**
 * Lines `kwh + share · distance` for `taperedKwh`. Within the taper that curve is straight. It bends only where a step
 * starts outside the taper and ends inside, and there it gets chords. Those are raised above it for a bound.
 */
function linesByDistance(
  {detail, isHopeful}: Problem,
  taperKwh: number,
  fullKwh: number
): {kwh: number; share: number}[] {
  const curve = (distanceKwh: number): number => taperedKwh(distanceKwh, taperKwh, fullKwh);
  const straight = {kwh: 0, share: curve(taperKwh) / taperKwh};
  // The curve's second derivative is at most 1 / taperKwh, which bounds a chord's error.
  const errorKwh = (widthKwh: number): number => widthKwh ** 2 / (8 * taperKwh);
  if (detail !== "fine" && errorKwh(fullKwh) < TOLERANCE_KWH[detail] / 4)
    return [isHopeful ? straight : {kwh: 0, share: fullKwh / (taperKwh + fullKwh)}];
  const count = clamp(Math.ceil(Math.sqrt(errorKwh(fullKwh) / TOLERANCE_KWH[detail])), 1, MOST_CHORDS[detail]);
  const widthKwh = fullKwh / count;
  const chords = indices(count).map((chord) => {
    const fromKwh = taperKwh + chord * widthKwh;
    const share = (curve(fromKwh + widthKwh) - curve(fromKwh)) / widthKwh;
    return {kwh: curve(fromKwh) - share * fromKwh + (isHopeful ? errorKwh(widthKwh) : 0), share};
  });
  return [straight, ...chords];
}
