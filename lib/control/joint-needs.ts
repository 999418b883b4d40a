// What cars must hold, step by step, when they share less power than their chargers could draw together.
import type {Timetable} from "../components/needs.js";
import {isInGap, phaseGapOf, runnableKw} from "../components/phases.js";
import {floorKwh} from "../components/store.js";
import {indices} from "../series/vectors.js";

const TRACE_KWH = 1e-9;

/** A car's part in a joint schedule, for the steps from some first one on. */
export interface JointNeed {
  /** The least energy at the start of each step, and at the end. */
  readonly requiredKwh: Float64Array;
  /** The same once the step's trip has left. */
  readonly afterTripKwh: Float64Array;
}

export interface Window {
  readonly from: number;
  readonly to: number;
  readonly hours: number;
  /** The charging power that the cars share. */
  readonly sharedKw: number;
  /** What each car must hold at the end. */
  readonly endKwh: readonly number[];
}

/**
 * Works a schedule out backwards in which every car charges as late as it can and all keep within the shared power,
 * taking turns where their minimums do not fit together. Cars that hold what it asks can all still be served.
 *
 * Where no such schedule exists, because a car would have to come back with more than it can, it asks every car to be
 * full at that moment. They then meet the shortage as well prepared as if they had always charged at once.
 */
export function jointNeeds(cars: readonly Timetable[], {from, to, hours, sharedKw, endKwh}: Window): JointNeed[] {
  const needs = cars.map((_, car) => {
    const requiredKwh = new Float64Array(to - from + 1);
    requiredKwh[to - from] = endKwh[car];
    return {requiredKwh, afterTripKwh: new Float64Array(to - from)};
  });
  const mustLeaveFull = cars.map(() => false);
  const latestTrip = cars.map(({store}) => store.trips.length - 1);
  const order = indices(cars.length);
  const slackHours = new Float64Array(cars.length);

  for (let step = to - 1; step >= from; step--) {
    const at = step - from;
    // Going backwards, the car with the least time left since its arrival is served first.
    cars.forEach(({store}, car) => {
      while (latestTrip[car] >= 0 && store.trips[latestTrip[car]].leaveStep > step) latestTrip[car]--;
      const {backStep = 0, energyKwh = 0} = store.trips[latestTrip[car]] ?? {};
      const arrivesWithKwh = Math.max(floorKwh(store), store.capacityKwh - energyKwh);
      const rateKw = Math.max(1e-9, Math.min(store.chargeKw, sharedKw) * store.chargeEfficiency);
      slackHours[car] =
        (step - Math.max(from, backStep)) * hours - (needs[car].requiredKwh[at + 1] - arrivesWithKwh) / rateKw;
    });
    order.sort((a, b) => slackHours[a] - slackHours[b] || a - b);

    let [leftKw, isShort] = [sharedKw, false];
    for (const car of order) {
      const {store} = cars[car];
      const afterKwh = needs[car].requiredKwh[at + 1];
      const kwhPerKw = store.chargeEfficiency * hours;
      const wantedKw = (afterKwh - cars[car].beforeChargingKwh(step, afterKwh)) / kwhPerKw;
      const minimumKw = store.minChargeKw ?? 0;
      const gap = phaseGapOf(store);
      const kw =
        wantedKw <= 0 || leftKw < minimumKw ? 0 : Math.min(wantedKw, isInGap(gap, leftKw) ? gap.fromKw : leftKw);
      if (kw > 0) leftKw -= runnableKw(store, kw);
      const afterTripKwh = (needs[car].afterTripKwh[at] = afterKwh - kw * kwhPerKw);
      const wantedKwh = cars[car].beforeTripKwh(step, afterTripKwh);
      isShort ||= wantedKwh > store.capacityKwh + TRACE_KWH && afterTripKwh > floorKwh(store) + TRACE_KWH;
      const leavesFull = mustLeaveFull[car] && cars[car].leaves[step] === 1;
      needs[car].requiredKwh[at] = leavesFull ? store.capacityKwh : Math.min(store.capacityKwh, wantedKwh);
      if (leavesFull) mustLeaveFull[car] = false;
    }
    if (!isShort) continue;
    cars.forEach(({store, present, leaves}, car) => {
      if (leaves[step] || step === 0 || present[step - 1]) needs[car].requiredKwh[at] = store.capacityKwh;
      else mustLeaveFull[car] = true;
    });
  }
  return needs;
}
