// What a store's coming trips and targets ask of it, worked backwards from each departure.
import {calendarFadePerHour} from "./ageing.js";
import {chargedFor, departureKwh, floorKwh, keptShare, presenceOf, type Store} from "./store.js";

/** Assumed for looking ahead: cycling wears away no more than this share of the capacity in an hour, or 9% a year. */
const MOST_CYCLE_FADE_PER_HOUR = 1e-5;

/** A store's trips, step by step. */
export class Timetable {
  readonly present: Uint8Array;
  readonly tripKwh: Float64Array;
  /** 1 in each step in which a trip leaves, also one that takes no energy. */
  readonly leaves: Uint8Array;
  private readonly floorKwh: number;
  /** For a store with targets, the energy that they ask at the start of each step, and at the end. */
  readonly targetKwh?: Float64Array;
  /** What must be held above the floor for each kWh that is to be left there after a step's self-discharge, less 1. */
  private readonly leakMargin: number;

  constructor(
    readonly store: Store,
    steps: number,
    private readonly hours: number
  ) {
    ({present: this.present, tripKwh: this.tripKwh} = presenceOf(store.trips, steps));
    this.leaves = new Uint8Array(steps);
    for (const {leaveStep} of store.trips) if (leaveStep >= 0 && leaveStep < steps) this.leaves[leaveStep] = 1;
    this.floorKwh = floorKwh(store);
    if (store.targets?.length) this.targetKwh = targetEnergy(store, steps);
    this.leakMargin = 1 / keptShare(store, hours) - 1;
  }

  /** The least energy from which charging at the limit during a step reaches `afterKwh`. */
  beforeChargingKwh(step: number, afterKwh: number): number {
    const {store, hours, floorKwh} = this;
    if (afterKwh <= floorKwh) return floorKwh;
    // How fast a kinetic battery charges depends on its past, so it counts on nothing.
    if (!this.present[step] || store.kinetic) return afterKwh;
    const beforeKwh = Math.max(floorKwh, chargedFor(store, afterKwh, -hours));
    if (!store.ageing || !store.chargeTaper) return beforeKwh;
    // In a battery that has aged, the taper starts lower.
    const fade = (calendarFadePerHour(store.ageing) + MOST_CYCLE_FADE_PER_HOUR) * hours * (step + 1);
    return Math.max(beforeKwh, chargedFor(store, afterKwh, -hours, Math.max(0.01, 1 - fade) * store.capacityKwh));
  }

  /**
   * The energy to hold at the start of a step for `afterKwh` to be left once its trip and its self-discharge have gone.
   * It may exceed the capacity.
   */
  beforeTripKwh(step: number, afterKwh: number): number {
    const keptKwh = afterKwh + this.leakMargin * Math.max(0, afterKwh - this.floorKwh);
    const wantedKwh = this.leaves[step] ? Math.max(keptKwh + this.tripKwh[step], departureKwh(this.store)) : keptKwh;
    return this.targetKwh ? Math.max(wantedKwh, this.targetKwh[step]) : wantedKwh;
  }
}

function targetEnergy({targets = [], capacityKwh}: Store, steps: number): Float64Array {
  const kwh = new Float64Array(steps + 1);
  for (const {step, soc} of targets) kwh[step] = Math.max(kwh[step], soc * capacityKwh);
  return kwh;
}

/**
 * The least energy at the start of each step, and at the end, from which all later trips can still be served by
 * charging at the limit. It is worked backwards over all trips, with the charging losses and the taper.
 */
export function requiredEnergy(store: Store, steps: number, hours: number, endKwh = 0): Float64Array {
  const timetable = new Timetable(store, steps, hours);
  const required = new Float64Array(steps + 1);
  required[steps] = Math.max(floorKwh(store), endKwh, timetable.targetKwh?.[steps] ?? 0);
  for (let step = steps - 1; step >= 0; step--) {
    const wantedKwh = timetable.beforeTripKwh(step, timetable.beforeChargingKwh(step, required[step + 1]));
    required[step] = Math.min(store.capacityKwh, wantedKwh);
  }
  return required;
}

/** For each step, the step of the next departure; −1 if there is none. */
export function nextDepartures({trips}: Store, steps: number): Int32Array {
  const next = new Int32Array(steps).fill(-1);
  let from = 0;
  for (const {leaveStep} of trips) {
    if (leaveStep <= from || leaveStep >= steps) continue;
    next.fill(leaveStep, from, leaveStep);
    from = leaveStep;
  }
  return next;
}
