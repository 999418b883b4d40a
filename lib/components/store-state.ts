import {calendarFadePerHour, cellCurrent, cycleFadePerHour} from "./ageing.js";
import {chargedFor, dischargeableKwh, floorKwh, storedKwh, type StoreRatings} from "./store.js";

/** What can be measured of a store at the start of a step. */
export interface StoreReading {
  readonly present: boolean;
  readonly energyKwh: number;
  /** What is left of the capacity. */
  readonly capacityKwh: number;
  /** The most that it can take or give, as a mean over this step. Both are 0 while it is away. */
  readonly chargeLimitKw: number;
  readonly dischargeLimitKw: number;
}

/** A store in operation. */
export class StoreState implements StoreReading {
  present = true;
  energyKwh: number;
  capacityKwh: number;
  /** Capacity lost in the last step. */
  cycleFadeKwh = 0;
  calendarFadeKwh = 0;
  chargeLimitKw = 0;
  dischargeLimitKw = 0;

  constructor(
    protected readonly ratings: StoreRatings,
    protected readonly hours: number
  ) {
    this.capacityKwh = ratings.capacityKwh;
    this.energyKwh = ratings.initialSoc * ratings.capacityKwh;
  }

  /** Takes a trip's energy, as far as the minimum charge allows, and returns what was supplied. */
  drive(tripKwh: number): number {
    const suppliedKwh = Math.min(tripKwh, Math.max(0, this.energyKwh - floorKwh(this.ratings)));
    this.energyKwh -= suppliedKwh;
    return suppliedKwh;
  }

  /** Works out the limits for the coming step. */
  begin(present: boolean): void {
    const {ratings, hours, energyKwh, capacityKwh} = this;
    this.present = present;
    this.chargeLimitKw = this.dischargeLimitKw = 0;
    if (!present) return;
    const roomKwh = Math.min(capacityKwh, chargedFor(ratings, energyKwh, hours, capacityKwh)) - energyKwh;
    const spareKwh = energyKwh - floorKwh(ratings);
    if (roomKwh > 0) this.chargeLimitKw = Math.min(ratings.chargeKw, roomKwh / (ratings.chargeEfficiency * hours));
    if (spareKwh > 0)
      this.dischargeLimitKw = Math.min(
        ratings.dischargeKw,
        (dischargeableKwh(ratings, spareKwh, hours) * ratings.dischargeEfficiency) / hours
      );
  }

  /**
   * The power nearest to a wish that the store can run at. A charger asked for less than its minimum stays off,
   * unless that is all the battery can still take: then it runs for part of the step.
   */
  feasibleKw(wishKw: number): number {
    if (wishKw <= 0) return Math.max(wishKw, -this.dischargeLimitKw);
    const leastKw = Math.min(this.ratings.minChargeKw ?? 0, this.chargeLimitKw);
    return wishKw < leastKw - 1e-6 ? 0 : Math.min(wishKw, this.chargeLimitKw);
  }

  /** Runs the step at a feasible power; positive charges. */
  run(powerKw: number): void {
    const {ratings, hours} = this;
    const changeKwh = storedKwh(ratings, powerKw, hours);
    this.energyKwh += changeKwh;
    if (!ratings.ageing) return;
    const soc = (this.energyKwh - changeKwh / 2) / this.capacityKwh;
    const fade = cycleFadePerHour(cellCurrent(ratings.ageing, ratings.capacityKwh, changeKwh / hours, soc));
    // A battery that is worn out keeps a sliver of capacity, so that its state of charge stays defined.
    const leftKwh = Math.max(0, this.capacityKwh - 1e-3 * ratings.capacityKwh);
    this.cycleFadeKwh = Math.min(leftKwh, ratings.capacityKwh * hours * fade);
    this.calendarFadeKwh = Math.min(
      leftKwh - this.cycleFadeKwh,
      ratings.capacityKwh * hours * calendarFadePerHour(ratings.ageing)
    );
    this.capacityKwh -= this.cycleFadeKwh + this.calendarFadeKwh;
    this.energyKwh = Math.min(this.energyKwh, this.capacityKwh);
  }
}
