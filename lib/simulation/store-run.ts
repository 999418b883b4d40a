import {KineticState} from "../components/kinetic-state.js";
import {StoreState, type StoreReading} from "../components/store-state.js";
import {floorKwh, presenceOf, type Store} from "../components/store.js";
import {stepHours, type TimeGrid} from "../series/grid.js";
import type {StoreLedger} from "./ledger.js";

/** Shortfalls below this are a solver's rounding, not an unserved trip. */
const NEGLIGIBLE_KWH = 1e-6;

/** One store through a run: its trips, its state, and its columns of the ledger. */
export class StoreRun {
  readonly state: StoreState;
  private readonly present: Uint8Array;
  private readonly tripKwh: Float64Array;
  private readonly expectedKwh = new Map<number, number>();
  private readonly hours: number;
  /** What a controller is shown during an uncertain trip, whose real energy it cannot know until the car is back. */
  private presumed?: StoreReading;

  constructor(
    private readonly store: Store,
    grid: TimeGrid,
    private readonly columns: StoreLedger
  ) {
    this.hours = stepHours(grid);
    this.state = store.kinetic ? new KineticState(store, this.hours, store.kinetic) : new StoreState(store, this.hours);
    ({present: this.present, tripKwh: this.tripKwh} = presenceOf(store.trips, grid.steps));
    for (const {leaveStep, expected} of store.trips) if (expected) this.expectedKwh.set(leaveStep, expected.energyKwh);
  }

  /** Lets any trip leave, and returns what can be measured of the store. */
  begin(step: number): StoreReading {
    const {state, columns} = this;
    const isPresent = this.present[step] === 1;
    if (this.tripKwh[step] > 0) {
      const expectedKwh = this.expectedKwh.get(step);
      const energyKwh = Math.max(Math.min(state.energyKwh, floorKwh(this.store)), state.energyKwh - (expectedKwh ?? 0));
      this.presumed =
        expectedKwh === undefined
          ? undefined
          : {present: false, energyKwh, capacityKwh: state.capacityKwh, chargeLimitKw: 0, dischargeLimitKw: 0};
      const missingKwh = this.tripKwh[step] - (columns.tripKwh[step] = state.drive(this.tripKwh[step]));
      if (missingKwh > NEGLIGIBLE_KWH) columns.unservedTripKwh[step] = missingKwh;
    }
    state.begin(isPresent);
    if (isPresent) this.presumed = undefined;
    return this.presumed ?? state;
  }

  /** Runs the step at a feasible power, and books it. */
  finish(step: number, powerKw: number): void {
    const {state, columns} = this;
    const beforeKwh = state.energyKwh;
    state.run(powerKw);
    if (powerKw > 0) columns.chargeKw[step] = powerKw;
    else if (powerKw < 0) columns.dischargeKw[step] = -powerKw;
    columns.lossKw[step] = powerKw - (state.energyKwh - beforeKwh) / this.hours;
    columns.energyKwh[step] = state.energyKwh;
    if (!columns.ageing) return;
    columns.cycleFadeKwh![step] = state.cycleFadeKwh;
    columns.calendarFadeKwh![step] = state.calendarFadeKwh;
  }
}
