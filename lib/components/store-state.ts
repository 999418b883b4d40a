import {calendarFadePerHour, cellCurrent, cycleFadePerHour, type Ageing} from "./ageing.js";
import {isInGap, phaseGapOf, type PhaseGap} from "./phases.js";
import {chargedFor, dischargeableKwh, floorKwh, keptShare, type StoreRatings} from "./store.js";

/** What can be measured of a store at the start of a step. */
export interface StoreReading {
  /** False while a vehicle is away. */
  readonly present: boolean;
  /** What it holds, in kWh. */
  readonly energyKwh: number;
  /** What ageing has left of its capacity, in kWh. */
  readonly capacityKwh: number;
  /** The most that it can take, in kW, as a mean over this step. It is 0 while it is away. */
  readonly chargeLimitKw: number;
  /** The most that it can give, in the same way. */
  readonly dischargeLimitKw: number;
}

/** A store in operation. */
export class StoreState implements StoreReading {
  present = true;
  // A field that starts as a number is updated in place. One that starts undefined allocates at every write.
  energyKwh = 0;
  capacityKwh = 0;
  /** Capacity lost in the last step. */
  cycleFadeKwh = 0;
  calendarFadeKwh = 0;
  chargeLimitKw = 0;
  dischargeLimitKw = 0;
  /** Copied from the ratings, which come in too many shapes to be read quickly in every step. */
  private readonly rated: {
    readonly floorKwh: number;
    readonly chargeKw: number;
    readonly dischargeKw: number;
    readonly minChargeKw: number;
    readonly chargeEfficiency: number;
    readonly dischargeEfficiency: number;
    /** What leaves the store for each kWh that it delivers. */
    readonly drawnShare: number;
    /** What a step at full power adds and takes out. */
    readonly gainKwh: number;
    readonly drainKwh: number;
    readonly tapers: boolean;
    /** The share of the energy above the floor that self-discharge takes in a step. */
    readonly leakShare: number;
    readonly ageing?: Ageing;
    readonly phaseGap?: PhaseGap;
  };

  constructor(
    protected readonly ratings: StoreRatings,
    protected readonly hours: number
  ) {
    this.capacityKwh = ratings.capacityKwh;
    this.energyKwh = ratings.initialSoc * ratings.capacityKwh;
    const {chargeKw, dischargeKw, minChargeKw = 0, chargeEfficiency, dischargeEfficiency, ageing} = ratings;
    this.rated = {
      floorKwh: floorKwh(ratings),
      chargeKw,
      dischargeKw,
      minChargeKw,
      chargeEfficiency,
      dischargeEfficiency,
      drawnShare: 1 / dischargeEfficiency,
      gainKwh: chargeKw * chargeEfficiency * hours,
      drainKwh: (dischargeKw / dischargeEfficiency) * hours,
      tapers: Boolean(ratings.chargeTaper || ratings.dischargeTaperSoc),
      leakShare: 1 - keptShare(ratings, hours),
      ageing,
      phaseGap: phaseGapOf(ratings)
    };
  }

  /** Takes a trip's energy, as far as the minimum charge allows, and returns what was supplied. */
  drive(tripKwh: number): number {
    const suppliedKwh = Math.min(tripKwh, Math.max(0, this.energyKwh - this.rated.floorKwh));
    this.energyKwh -= suppliedKwh;
    return suppliedKwh;
  }

  /** Takes the coming step's self-discharge, and returns it in kWh. */
  leak(): number {
    const lostKwh = this.rated.leakShare * Math.max(0, this.energyKwh - this.rated.floorKwh);
    this.energyKwh -= lostKwh;
    return lostKwh;
  }

  /** Works out the limits for the coming step. */
  begin(present: boolean): void {
    this.present = present;
    if (!present) this.chargeLimitKw = this.dischargeLimitKw = 0;
    else if (this.rated.tapers) this.findTaperedLimits();
    else this.findPlainLimits();
  }

  private findPlainLimits(): void {
    const {rated, energyKwh} = this;
    const roomKwh = this.capacityKwh - energyKwh;
    const spareKwh = energyKwh - rated.floorKwh;
    this.chargeLimitKw = roomKwh >= rated.gainKwh ? rated.chargeKw : this.powerToAddKw(roomKwh);
    this.dischargeLimitKw = spareKwh >= rated.drainKwh ? rated.dischargeKw : this.powerToTakeKw(spareKwh);
  }

  private findTaperedLimits(): void {
    const {ratings, hours, energyKwh, capacityKwh} = this;
    const reachedKwh =
      energyKwh >= capacityKwh
        ? capacityKwh
        : Math.min(capacityKwh, chargedFor(ratings, energyKwh, hours, capacityKwh));
    const spareKwh = energyKwh - this.rated.floorKwh;
    this.chargeLimitKw = this.powerToAddKw(reachedKwh - energyKwh);
    this.dischargeLimitKw = spareKwh > 0 ? this.powerToTakeKw(dischargeableKwh(ratings, spareKwh, hours)) : 0;
  }

  private powerToAddKw(kwh: number): number {
    return kwh > 0 ? Math.min(this.rated.chargeKw, kwh / (this.rated.chargeEfficiency * this.hours)) : 0;
  }

  private powerToTakeKw(kwh: number): number {
    return kwh > 0 ? Math.min(this.rated.dischargeKw, (kwh * this.rated.dischargeEfficiency) / this.hours) : 0;
  }

  /**
   * The power nearest to a wish that the store can run at. A charger asked for less than its minimum stays off, and one
   * asked for less than three phases need runs on one, unless that is all the battery can still take: then it runs for
   * part of the step.
   */
  feasibleKw(wishKw: number): number {
    if (wishKw <= 0) return Math.max(wishKw, -this.dischargeLimitKw);
    const {phaseGap} = this.rated;
    if (isInGap(phaseGap, wishKw) && wishKw < this.chargeLimitKw - 1e-6) return phaseGap.fromKw;
    const leastKw = Math.min(this.rated.minChargeKw, this.chargeLimitKw);
    return wishKw < leastKw - 1e-6 ? 0 : Math.min(wishKw, this.chargeLimitKw);
  }

  /** Runs the step at a feasible power; positive charges. */
  run(powerKw: number): void {
    const changeKwh = this.changeKwh(powerKw);
    this.energyKwh += changeKwh;
    if (this.rated.ageing) this.age(this.rated.ageing, changeKwh);
  }

  protected changeKwh(powerKw: number): number {
    return powerKw * this.hours * (powerKw > 0 ? this.rated.chargeEfficiency : this.rated.drawnShare);
  }

  private age(ageing: Ageing, changeKwh: number): void {
    const {ratings, hours} = this;
    const soc = (this.energyKwh - changeKwh / 2) / this.capacityKwh;
    const fade =
      changeKwh === 0 ? 0 : cycleFadePerHour(cellCurrent(ageing, ratings.capacityKwh, changeKwh / hours, soc));
    // A battery that is worn out keeps a sliver of capacity, so that its state of charge stays defined.
    const leftKwh = Math.max(0, this.capacityKwh - 1e-3 * ratings.capacityKwh);
    this.cycleFadeKwh = Math.min(leftKwh, ratings.capacityKwh * hours * fade);
    this.calendarFadeKwh = Math.min(
      leftKwh - this.cycleFadeKwh,
      ratings.capacityKwh * hours * calendarFadePerHour(ageing)
    );
    this.capacityKwh -= this.cycleFadeKwh + this.calendarFadeKwh;
    this.energyKwh = Math.min(this.energyKwh, this.capacityKwh);
  }
}
