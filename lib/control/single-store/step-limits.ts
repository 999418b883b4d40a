import type {Store} from "../../components/store.js";
import type {Tariff} from "../../components/tariff.js";
import {stepHours} from "../../series/grid.js";
import {scratch} from "../../series/scratch.js";
import {clamp, highest} from "../../series/vectors.js";
import type {Site} from "../../simulation/site.js";
import type {Ties} from "../../solvers/single-store/sweep.js";
import {finalKwh, routineOf, type Routine} from "../model/duties.js";
import type {Direction, Goal} from "../model/goals.js";

/** A limit for each direction, in kW. */
export type Peaks = Record<Direction, number>;

/** A site whose future is taken as known, and what to make of it. */
export interface SweptProblem {
  readonly site: Site & {readonly tariff: Tariff};
  readonly goal: Goal;
  readonly ties: Ties;
  /** Told the share of a long search that is done. It returns false to stop it. */
  readonly goesOn: (share: number) => boolean;
}

const lend = {
  netKw: scratch(Float64Array),
  sparePvKw: scratch(Float64Array),
  mostChargeKw: scratch(Float64Array),
  mostDischargeKw: scratch(Float64Array)
};

/** What one store may do in each step, if it is the only one on the site. Its columns last until the next is made. */
export class StepLimits {
  /** Load less PV. */
  readonly netKw: Float64Array;
  /** PV that may be dropped, or that the export limit clips if the store rests. */
  readonly sparePvKw: Float64Array;
  readonly hasSparePv: boolean;
  readonly mostChargeKw: Float64Array;
  readonly mostDischargeKw: Float64Array;
  readonly routine: Routine;
  readonly hours: number;
  readonly steps: number;
  /** The store's ratings, in fields that only ever hold numbers. Loops that choose between those need not allocate. */
  readonly capacityKwh: number = 0;
  readonly dischargeKw: number = 0;
  readonly chargeEfficiency: number = 0;
  readonly dischargeEfficiency: number = 0;

  constructor(
    {site, goal: {storesMayExport}}: SweptProblem,
    readonly store: Store
  ) {
    const steps = (this.steps = site.grid.steps);
    const {leastKwh} = (this.routine = routineOf(store, steps));
    leastKwh[steps - 1] = Math.max(leastKwh[steps - 1], finalKwh(store));
    this.hours = stepHours(site.grid);
    this.capacityKwh = store.capacityKwh;
    this.dischargeKw = store.dischargeKw;
    this.chargeEfficiency = store.chargeEfficiency;
    this.dischargeEfficiency = store.dischargeEfficiency;
    this.netKw = lend.netKw(steps);
    this.sparePvKw = lend.sparePvKw(steps);
    this.mostChargeKw = lend.mostChargeKw(steps);
    this.mostDischargeKw = lend.mostDischargeKw(steps);
    this.fill(site, storesMayExport);
    this.hasSparePv = site.connection !== undefined && highest(this.sparePvKw) > 0;
  }

  private fill({loadKw, pvKw, connection}: Site, storesMayExport: boolean): void {
    const {steps, dischargeKw, netKw, sparePvKw, mostChargeKw, mostDischargeKw} = this;
    const {present} = this.routine;
    const {chargeKw} = this.store;
    const {curtailPv = false, exportKw = Infinity} = connection ?? {};
    for (let step = 0; step < steps; step++) {
      const kw = (netKw[step] = loadKw[step] - pvKw[step]);
      sparePvKw[step] = curtailPv ? pvKw[step] : -kw > exportKw ? -kw - exportKw : 0;
      mostChargeKw[step] = present[step] * chargeKw;
      mostDischargeKw[step] = present[step] * (storesMayExport ? dischargeKw : clamp(kw, 0, dischargeKw));
    }
  }

  /** The store's lowest power in a step, under a limit on export. */
  lowKw(step: number, exportKw: number): number {
    const kw = -exportKw - this.netKw[step] - this.sparePvKw[step];
    const leastKw = -this.mostDischargeKw[step];
    return kw > leastKw ? kw : leastKw;
  }

  /** The store's highest power in a step, under a limit on import. */
  highKw(step: number, importKw: number): number {
    const kw = importKw - this.netKw[step];
    const mostKw = this.mostChargeKw[step];
    return kw < mostKw ? kw : mostKw;
  }
}
