import {KineticState} from "../components/kinetic-state.js";
import {PartLoadState} from "../components/part-load-state.js";
import {StoreState, type StoreReading} from "../components/store-state.js";
import {floorKwh, hasPartLoad, type Store} from "../components/store.js";
import {stepHours, type TimeGrid} from "../series/grid.js";
import type {StoreLedger} from "./ledger.js";

/** Shortfalls below this are a solver's rounding, not an unserved trip. */
const NEGLIGIBLE_KWH = 1e-6;

function stateOf(store: Store, hours: number): StoreState {
  if (hasPartLoad(store)) return new PartLoadState(store, hours);
  return store.kinetic ? new KineticState(store, hours, store.kinetic) : new StoreState(store, hours);
}

/** One store through a run: its trips, its state, and its columns of the ledger. */
export class StoreRun {
  readonly state: StoreState;
  /** The first trip that has not left yet, and the step in which it will. */
  private nextTrip = 0;
  private nextLeaveStep = 0;
  /** The step in which the latest trip ends. */
  private backStep = 0;
  private readonly hours: number;
  /** Whether a step without power leaves the store as it is. */
  private readonly restsUnchanged: boolean;
  private readonly leaks: boolean;
  /** What a controller is shown during an uncertain trip, whose real energy it cannot know until the car is back. */
  private presumed?: StoreReading;

  constructor(
    private readonly store: Store,
    grid: TimeGrid,
    private readonly columns: StoreLedger
  ) {
    this.hours = stepHours(grid);
    this.restsUnchanged = !store.ageing && !store.kinetic;
    this.leaks = Boolean(store.selfDischargePerDay);
    this.state = stateOf(store, this.hours);
  }

  /** Lets any trip leave, and returns what can be measured of the store. The steps must come in order. */
  begin(step: number): StoreReading {
    if (step >= this.nextLeaveStep) this.leave(step);
    if (this.leaks) this.columns.lossKw[step] = this.state.leak() / this.hours;
    const isPresent = step >= this.backStep;
    this.state.begin(isPresent);
    if (isPresent) this.presumed = undefined;
    return this.presumed ?? this.state;
  }

  /** A trip that left before the period keeps the car away, but its energy is already gone. */
  private leave(step: number): void {
    const {state, columns} = this;
    const {trips} = this.store;
    let tripKwh = 0;
    let expectedKwh: number | undefined;
    for (; this.nextTrip < trips.length && trips[this.nextTrip].leaveStep <= step; this.nextTrip++) {
      const {leaveStep, backStep, energyKwh, expected} = trips[this.nextTrip];
      this.backStep = backStep;
      if (leaveStep < step) continue;
      tripKwh += energyKwh;
      if (expected) expectedKwh = expected.energyKwh;
    }
    this.nextLeaveStep = trips[this.nextTrip]?.leaveStep ?? columns.energyKwh.length;
    if (tripKwh === 0) return;
    const energyKwh = Math.max(Math.min(state.energyKwh, floorKwh(this.store)), state.energyKwh - (expectedKwh ?? 0));
    this.presumed =
      expectedKwh === undefined
        ? undefined
        : {present: false, energyKwh, capacityKwh: state.capacityKwh, chargeLimitKw: 0, dischargeLimitKw: 0};
    const missingKwh = tripKwh - (columns.tripKwh[step] = state.drive(tripKwh));
    if (missingKwh > NEGLIGIBLE_KWH) columns.unservedTripKwh[step] = missingKwh;
  }

  /** Runs the step at a feasible power, and books it. */
  finish(step: number, powerKw: number): void {
    const {state, columns} = this;
    const beforeKwh = state.energyKwh;
    if (powerKw === 0 && this.restsUnchanged) {
      columns.energyKwh[step] = beforeKwh;
      return;
    }
    state.run(powerKw);
    if (powerKw > 0) columns.chargeKw[step] = powerKw;
    else if (powerKw < 0) columns.dischargeKw[step] = -powerKw;
    columns.lossKw[step] += powerKw - (state.energyKwh - beforeKwh) / this.hours;
    columns.energyKwh[step] = state.energyKwh;
    if (!columns.ageing) return;
    columns.cycleFadeKwh![step] = state.cycleFadeKwh;
    columns.calendarFadeKwh![step] = state.calendarFadeKwh;
  }
}
