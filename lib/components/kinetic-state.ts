import {clamp} from "../series/vectors.js";
import {stepResponse, type Kinetic} from "./kinetic.js";
import {StoreState} from "./store-state.js";
import {storedKwh, type StoreRatings} from "./store.js";

/** A store whose limits also follow the kinetic battery model. */
export class KineticState extends StoreState {
  private availableKwh: number;
  private readonly response: ReturnType<typeof stepResponse>;

  constructor(
    ratings: StoreRatings,
    hours: number,
    private readonly kinetic: Kinetic
  ) {
    super(ratings, hours);
    this.availableKwh = kinetic.availableShare * this.energyKwh;
    this.response = stepResponse(kinetic, hours);
  }

  override begin(present: boolean): void {
    super.begin(present);
    const {ratings, kinetic, capacityKwh} = this;
    const {drain} = this.response;
    const restingKwh = this.restingKwh();
    const intakeKw = Math.min(
      (kinetic.availableShare * capacityKwh - restingKwh) / drain,
      (kinetic.maxSoc * capacityKwh - this.energyKwh) / this.hours
    );
    this.chargeLimitKw = clamp(intakeKw / ratings.chargeEfficiency, 0, this.chargeLimitKw);
    this.dischargeLimitKw = clamp((restingKwh / drain) * ratings.dischargeEfficiency, 0, this.dischargeLimitKw);
  }

  override run(powerKw: number): void {
    this.availableKwh = this.restingKwh() + this.response.drain * storedKwh(this.ratings, powerKw, 1);
    super.run(powerKw);
  }

  /** What would be available after a step at rest. */
  private restingKwh(): number {
    return this.response.kept * this.availableKwh + this.response.fed * this.energyKwh;
  }
}
