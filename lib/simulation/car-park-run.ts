import {mostKw, visitsOf, type CarPark, type Visit} from "../components/car-park.js";
import {clamp} from "../series/vectors.js";
import type {VisitReading} from "./controller.js";
import type {SessionLedger, StoreLedger} from "./ledger.js";

/** A session that lacks less than this is complete: the rest is a solver's rounding. */
const NEGLIGIBLE_KWH = 1e-6;

type Writable<Value> = {-readonly [Key in keyof Value]: Value[Key]};

/** A car park through a run: who is plugged in, what each still lacks, and its columns of the ledger. */
export class CarParkRun {
  /** The cars that are plugged in for some of the present step and still lack energy, in order of arrival. */
  readonly present: Writable<VisitReading>[] = [];
  /** The set-point for each of those. */
  readonly wishesKw: number[] = [];
  private readonly visits: Visit[];
  private arrived = 0;
  private wishedKw = 0;

  constructor(
    carPark: CarPark,
    private readonly hours: number,
    private readonly columns: StoreLedger
  ) {
    this.visits = visitsOf(carPark);
  }

  /** Lets cars arrive, and sets every charger to full power. The steps must come in order. */
  begin(step: number): void {
    const {visits, present, wishesKw} = this;
    for (; this.arrived < visits.length && visits[this.arrived].arriveStep < step + 1; this.arrived++)
      present.push({...visits[this.arrived], limitKw: 0});
    wishesKw.length = 0;
    for (const visit of present) {
      visit.limitKw = Math.min(mostKw(visit, step), visit.neededKwh / this.hours);
      wishesKw.push(visit.limitKw);
    }
  }

  /** Brings the set-points within what each car can take, and returns their sum. */
  feasibleKw(): number {
    const {present, wishesKw} = this;
    this.wishedKw = 0;
    for (let at = 0; at < present.length; at++) {
      wishesKw[at] = clamp(wishesKw[at], 0, present[at].limitKw);
      this.wishedKw += wishesKw[at];
    }
    return this.wishedKw;
  }

  /** Runs the step, and books it. If `grantedKw` is less than was wished, every charger is cut by the same fraction. */
  finish(step: number, grantedKw: number): void {
    const {present, wishesKw, hours, columns} = this;
    const share = grantedKw < this.wishedKw ? grantedKw / this.wishedKw : 1;
    columns.chargeKw[step] = grantedKw;
    columns.tripKwh[step] = grantedKw * hours;
    let staying = 0;
    for (let at = 0; at < present.length; at++) {
      const visit = present[at];
      visit.neededKwh -= share * wishesKw[at] * hours;
      if (visit.neededKwh <= NEGLIGIBLE_KWH) continue;
      if (visit.leaveStep > step + 1) present[staying++] = visit;
      else this.bookShortfall(step, visit);
    }
    present.length = staying;
  }

  private bookShortfall(step: number, {id, neededKwh}: Visit): void {
    this.columns.unservedTripKwh[step] += neededKwh;
    (this.columns.sessions![id] as Writable<SessionLedger>).unservedKwh = neededKwh;
  }
}
