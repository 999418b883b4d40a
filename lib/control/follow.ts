import {powerForKw} from "../components/store.js";
import {stepHours} from "../series/grid.js";
import {highest, total} from "../series/vectors.js";
import type {Observation, Policy, SetPoints} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";
import type {Forecast} from "./forecast.js";
import {finalKwh} from "./model/duties.js";
import type {Plan} from "./model/problem.js";
import {TripGuard} from "./trip-guard.js";

/** Planned power below this is a solver's rounding. */
const TRACE_KW = 1e-5;

export interface FollowOptions {
  /** What the plan took the load and the PV to be. */
  readonly expected: Forecast;
  /** Whether the plant can carry the plan out, and no other plan serves the trips better. */
  readonly isSound: boolean;
  /** Whether the plan lets a duty slip on purpose, which a guard would then fight. */
  readonly slips: boolean;
}

/**
 * Carries out a plan for a whole period. A plan that gives the stores' energy is steered towards that, so that the
 * small errors of its straight pieces do not add up. The trip guard takes over in full for a plan that is not sound,
 * and from the first step that differs from the forecast.
 */
export function follower(
  site: SiteOutline,
  plan: Pick<Plan, "storeKw"> & Partial<Plan>,
  {expected, isSound, slips}: FollowOptions
): Pick<Policy, "decide"> & {wasForeseen(): boolean} {
  const {storeKw: plannedKw, energyKwh, curtailKw, fuelCellKw, upKw, downKw} = plan;
  const hours = stepHours(site.grid);
  const {loadKw, pvKw} = expected;
  const minChargeKw = Float64Array.from(site.stores, (store) => store.minChargeKw ?? 0);
  let wasForeseen = true;
  let guard: TripGuard | undefined;

  function protect(now: Observation, setPoints: SetPoints): void {
    if (!guard) {
      guard = new TripGuard(site, slips ? [] : site.stores.map(finalKwh));
      guard.foresee(highest(loadKw));
    }
    const isTrusted = isSound && wasForeseen;
    if (!isTrusted) guard.observe(now);
    guard.watch(now, isTrusted);
    guard.protect(now, setPoints);
  }

  /** A plan of powers alone is applied as it stands. */
  function applyPowers({step}: Observation, {storeKw}: SetPoints): void {
    for (let index = 0; index < plannedKw.length; index++) {
      const kw = plannedKw[index][step];
      storeKw[index] = kw > TRACE_KW && kw < minChargeKw[index] ? minChargeKw[index] : kw;
    }
  }

  function steerTowards(energyKwh: readonly Float64Array[], {step, stores}: Observation, {storeKw}: SetPoints): void {
    for (let index = 0; index < plannedKw.length; index++) {
      const kw = plannedKw[index][step];
      const wishKw = powerForKw(site.stores[index], energyKwh[index][step] - stores[index].energyKwh, hours);
      storeKw[index] =
        kw > TRACE_KW && wishKw > TRACE_KW ? Math.max(wishKw, minChargeKw[index]) : wishKw * kw > 0 ? wishKw : 0;
    }
  }

  return {
    wasForeseen: () => wasForeseen,
    decide: (now, setPoints) => {
      const {step} = now;
      const ownLoadKw = setPoints.heatKw ? now.loadKw - total(setPoints.heatKw) : now.loadKw;
      if (!(Math.abs(ownLoadKw - loadKw[step]) + Math.abs(now.pvKw - pvKw[step]) < 1e-9)) wasForeseen = false;
      if (energyKwh) steerTowards(energyKwh, now, setPoints);
      else applyPowers(now, setPoints);
      if (curtailKw) setPoints.curtailKw = curtailKw[step];
      if (fuelCellKw) setPoints.fuelCellKw = fuelCellKw[step];
      if (upKw) setPoints.reserveUpKw = upKw[step];
      if (downKw) setPoints.reserveDownKw = downKw[step];
      if (!isSound || !wasForeseen || (energyKwh && !slips)) protect(now, setPoints);
    }
  };
}
