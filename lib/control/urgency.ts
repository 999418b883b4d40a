import {nextDepartures, requiredEnergy} from "../components/needs.js";
import {floorKwh, type Store} from "../components/store.js";

/** Keeps the urgency finite for a car that has no time to spare. */
const LEAST_SLACK = 1e-3;

/**
 * How pressing it is to charge a car: the time to its departure over the part of that time it can afford to wait.
 * It is 1 for a car that has enough. Source: equation 3 of van der Kam (2013).
 *
 * @example urgency(4, 2, 2); // 4
 */
export function urgency(hoursLeft: number, hoursNeeded: number, exponent: number): number {
  return hoursNeeded <= 0 ? 1 : Math.max(LEAST_SLACK, 1 - hoursNeeded / hoursLeft) ** -exponent;
}

/** What a store's coming trips ask of it. */
export interface Needs {
  /** The least energy at the start of each step, and at the end. */
  readonly requiredKwh: Float64Array;
  /** For each step, the step of the next departure; −1 if there is none. */
  readonly nextDeparture: Int32Array;
  /** How fast the stored energy can rise. */
  readonly rateKw: number;
}

/** Needs worked backwards over all trips, with charging losses. */
export function needsOf(store: Store, steps: number, hours: number): Needs {
  return {
    requiredKwh: requiredEnergy(store, steps, hours),
    nextDeparture: nextDepartures(store, steps),
    rateKw: store.chargeKw * store.chargeEfficiency
  };
}

/** Needs as printed in equation 2 of van der Kam (2013): the next trip only, and no charging losses. */
export function printedNeedsOf(store: Store, steps: number, hours: number): Needs {
  const requiredKwh = new Float64Array(steps + 1).fill(floorKwh(store));
  let from = 0;
  for (const {leaveStep, energyKwh} of store.trips) {
    for (; from <= Math.min(leaveStep, steps); from++) {
      requiredKwh[from] += Math.max(0, energyKwh - store.chargeKw * (leaveStep - from) * hours);
    }
  }
  return {requiredKwh, nextDeparture: nextDepartures(store, steps), rateKw: store.chargeKw};
}
