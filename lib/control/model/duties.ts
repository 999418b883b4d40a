import {departureKwh, finalSocOf, floorKwh, presenceOf, type Store} from "../../components/store.js";
import type {StoreOutlook} from "./problem.js";

/** A duty this near to the most that can be reached is set to that. A gap of a solver's own tolerance can mislead it. */
const HAIR_KWH = 1e-6;

/** The least energy in which a plan leaves a store. */
export function finalKwh(store: Store): number {
  return finalSocOf(store) * store.capacityKwh;
}

/** What is asked of a store in each step. */
export type Routine = Pick<StoreOutlook, "present" | "tripKwh" | "leastKwh">;

/** A store's trips and targets in steps that are `stride` of the site's long. It counts as away in any step that it partly misses. */
export function routineOf(store: Store, steps: number, stride = 1): Routine {
  const trips =
    stride === 1
      ? store.trips
      : store.trips.map((trip) => ({
          ...trip,
          leaveStep: Math.floor(trip.leaveStep / stride),
          backStep: Math.ceil(trip.backStep / stride)
        }));
  const leastKwh = new Float64Array(steps).fill(floorKwh(store));
  for (const {leaveStep} of trips)
    if (leaveStep > 0 && leaveStep < steps) leastKwh[leaveStep - 1] = Math.max(floorKwh(store), departureKwh(store));
  for (const {step, soc} of store.targets ?? []) {
    const last = Math.floor(step / stride) - 1;
    if (last >= 0) leastKwh[last] = Math.max(leastKwh[last], soc * store.capacityKwh);
  }
  return {...presenceOf(trips, steps), leastKwh};
}

/** What a store must deliver: its routine, as far as that would be possible if it had the site to itself. */
export interface Duties {
  /** Energy supplied to the trip that leaves in each step. */
  readonly servedKwh: Float64Array;
  /** The least energy at the end of each step. It includes what the next step's trip takes. */
  readonly floorKwh: Float64Array;
}

/**
 * Follows the highest level that a store can reach, for which `charged` gives the end of a step from its start. A
 * store that starts below its minimum returns to it as fast as it can.
 */
export function dutiesOf(
  {tripKwh, leastKwh}: Routine,
  startKwh: number,
  minimumKwh: number,
  charged: (step: number, energyKwh: number) => number
): Duties {
  const steps = tripKwh.length;
  const servedKwh = new Float64Array(steps);
  const floorKwh = new Float64Array(steps);
  let highKwh = startKwh;
  let keptKwh = Math.min(minimumKwh, highKwh);
  for (let step = 0; step < steps; step++) {
    if (tripKwh[step] > 0 && highKwh > minimumKwh) {
      servedKwh[step] = Math.min(tripKwh[step], highKwh - minimumKwh);
      if (step > 0) floorKwh[step - 1] = Math.max(floorKwh[step - 1], reachable(minimumKwh + servedKwh[step], highKwh));
      highKwh -= servedKwh[step];
    }
    highKwh = charged(step, highKwh);
    keptKwh = Math.max(keptKwh, Math.min(minimumKwh, highKwh));
    floorKwh[step] = Math.max(keptKwh, reachable(leastKwh[step], highKwh));
  }
  return {servedKwh, floorKwh};
}

function reachable(kwh: number, highKwh: number): number {
  return kwh > highKwh - HAIR_KWH ? highKwh : kwh;
}
