import {requiredEnergy, Timetable} from "../components/needs.js";
import {runnableKw} from "../components/phases.js";
import {powerForKw} from "../components/store.js";
import {stepHours} from "../series/grid.js";
import {clamp, indices, total} from "../series/vectors.js";
import type {Observation, SetPoints} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";
import {intakeKw, linkPvKw, mostIntakeKw, storeKwFor} from "../simulation/wiring.js";
import {jointNeeds, type JointNeed} from "./joint-needs.js";
import {LoadMargin} from "./load-margin.js";

/** A joint schedule looks this far ahead, and is made again when half of that has passed. */
const WINDOW_HOURS = 14 * 24;
const TRACE_KWH = 9e-7;

/**
 * Keeps a controller from stranding a car. In each step it says the least power at which every store must run.
 *
 * If the connection or the inverter cannot feed all chargers beside a margin for the site's own load, the cars are
 * held to a joint schedule. While any of them is behind it, all charge at once, as they would with no control.
 */
export class TripGuard {
  /** For each store, set by `watch`. It is negative for a store that may discharge. */
  readonly leastKw: Float64Array;
  private readonly hours: number;
  private readonly cars: number[];
  /** What each store must hold if it has its charger's full power. */
  private readonly aloneKwh: Float64Array[];
  private readonly margin?: LoadMargin;
  private readonly isLimited: boolean;
  private timetables?: Timetable[];
  private joint?: {from: number; to: number; sharedKw: number; needs: JointNeed[]};
  private isBehind = false;

  /** With `endKwh`, each store is also brought to that energy by the end of the period. */
  constructor(
    private readonly site: SiteOutline,
    endKwh: readonly number[] = []
  ) {
    const {grid, stores, connection, converter} = site;
    this.hours = stepHours(grid);
    this.leastKw = new Float64Array(stores.length);
    this.cars = indices(stores.length).filter(
      (index) => stores[index].kind === "vehicle" || stores[index].trips.length > 0
    );
    this.aloneKwh = stores.map((store, index) => requiredEnergy(store, grid.steps, this.hours, endKwh[index]));
    if (connection?.importKw !== undefined) this.margin = new LoadMargin(grid, connection.importKw);
    this.isLimited = this.margin !== undefined || converter !== undefined;
  }

  /** Whether the cars are held to a joint schedule at present. */
  get isCrowded(): boolean {
    return this.joint !== undefined;
  }

  /** Takes note of the highest load in the latest forecast. */
  foresee(loadKw: number): void {
    this.margin?.foresee(loadKw);
  }

  /** The least energy that a store must hold at the start of a step that is still to come. */
  requiredKwh(store: number, step: number): number {
    const {joint} = this;
    const car = joint && step <= joint.to ? this.cars.indexOf(store) : -1;
    return car < 0 ? this.aloneKwh[store][step] : joint!.needs[car].requiredKwh[step - joint!.from];
  }

  /** Call this in every step, before asking anything else. */
  observe({step, loadKw}: Observation): void {
    if (!this.isLimited || this.cars.length === 0) return;
    const {site, cars, hours, joint} = this;
    this.margin?.record(step, loadKw);
    const sharedKw = storeKwFor(site, Math.max(0, mostIntakeKw(site, this.margin?.kw ?? 0, 0)));
    const steps = Math.ceil(WINDOW_HOURS / hours);
    if (joint?.sharedKw === sharedKw && step < joint.from + steps / 2) return;
    this.joint = undefined;
    if (total(cars.map((car) => site.stores[car].chargeKw)) <= sharedKw) return;
    const to = Math.min(site.grid.steps, step + steps);
    this.timetables ??= cars.map((car) => new Timetable(site.stores[car], site.grid.steps, hours));
    const endKwh = cars.map((car) => this.aloneKwh[car][to]);
    this.joint = {
      from: step,
      to,
      sharedKw,
      needs: jointNeeds(this.timetables, {from: step, to, hours, sharedKw, endKwh})
    };
  }

  /**
   * Sets `leastKw`. A controller that has a sound plan for the true future can waive the joint schedule, since its
   * plan is a better one.
   */
  watch({step, stores: readings}: Observation, waivesJoint = false): void {
    const {site, hours, cars, leastKw} = this;
    const joint = waivesJoint ? undefined : this.joint;
    for (let index = 0; index < leastKw.length; index++) {
      const store = site.stores[index];
      const {energyKwh, chargeLimitKw, dischargeLimitKw} = readings[index];
      const requiredKwh = joint ? this.requiredKwh(index, step + 1) : this.aloneKwh[index][step + 1];
      const neededKw = powerForKw(store, requiredKwh - energyKwh, hours);
      // A charger is not switched on for what is only a solver's rounding.
      const runKw = requiredKwh - energyKwh > TRACE_KWH ? runnableKw(store, neededKw) : neededKw;
      leastKw[index] = clamp(runKw, -dischargeLimitKw, chargeLimitKw);
    }
    this.isBehind =
      joint?.needs.some(({afterTripKwh}, at) => {
        const {energyKwh, capacityKwh} = readings[cars[at]];
        return energyKwh < Math.min(capacityKwh, afterTripKwh[step - joint.from]) - TRACE_KWH;
      }) ?? false;
    if (this.isBehind) for (const car of cars) leastKw[car] = readings[car].chargeLimitKw;
  }

  /** Raises set-points to `leastKw`, and cuts what goes beyond that if there is not power for it all. */
  protect(now: Observation, {storeKw, fuelCellKw}: SetPoints): void {
    const {site, leastKw} = this;
    for (let index = 0; index < leastKw.length; index++)
      storeKw[index] = clamp(storeKw[index], leastKw[index], now.stores[index].chargeLimitKw);
    // Cars that are behind take their turns in the plant.
    if (!this.isLimited || this.isBehind) return;
    let overKw = -mostIntakeKw(site, now.loadKw - Math.min(fuelCellKw, now.fuelCellLimitKw), linkPvKw(site, now.pvKw));
    for (let index = 0; index < leastKw.length; index++) overKw += intakeKw(site, storeKw[index]);
    for (const kind of overKw > 1e-7 ? ["battery", "vehicle"] : []) {
      site.stores.forEach((store, index) => {
        if (store.kind !== kind || storeKw[index] <= 0 || overKw <= 0) return;
        const takenKw = intakeKw(site, storeKw[index]);
        const cutKw = storeKwFor(site, Math.max(0, takenKw - overKw));
        storeKw[index] = Math.max(leastKw[index], cutKw < (store.minChargeKw ?? 0) ? 0 : cutKw);
        overKw -= takenKw - intakeKw(site, storeKw[index]);
      });
    }
  }
}
