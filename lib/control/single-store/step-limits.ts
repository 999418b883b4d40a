import type {Store} from "../../components/store.js";
import type {Tariff} from "../../components/tariff.js";
import {stepHours} from "../../series/grid.js";
import type {Site} from "../../simulation/site.js";
import {TOLERANCE_KWH} from "../../solvers/single-store/problem.js";
import type {Ties} from "../../solvers/single-store/sweep.js";
import {finalKwh, routineOf, type Duties, type Routine} from "../model/duties.js";
import type {Direction, Goal} from "../model/goals.js";

/** A limit for each direction, in kW. */
export type Peaks = Record<Direction, number>;

/** A site whose future is taken as known, and what to make of it. */
export interface SweptProblem {
  readonly site: Site & {readonly tariff: Tariff};
  readonly goal: Goal;
  readonly ties: Ties;
}

/** What one store may do in each step, if it is the only one on the site. */
export class StepLimits {
  /** Load less PV. */
  readonly netKw: Float64Array;
  /** PV that may be dropped, or that the export limit clips if the store rests. */
  readonly sparePvKw: Float64Array;
  readonly mostChargeKw: Float64Array;
  readonly mostDischargeKw: Float64Array;
  readonly routine: Routine;
  readonly hours: number;
  readonly steps: number;

  constructor(
    {site, goal: {storesMayExport}}: SweptProblem,
    readonly store: Store
  ) {
    const steps = (this.steps = site.grid.steps);
    const {present, leastKwh} = (this.routine = routineOf(store, steps));
    leastKwh[steps - 1] = Math.max(leastKwh[steps - 1], finalKwh(store));
    this.hours = stepHours(site.grid);
    const {curtailPv, exportKw} = site.connection ?? {};
    this.sparePvKw = curtailPv
      ? site.pvKw
      : exportKw === undefined
        ? new Float64Array(steps)
        : site.pvKw.map((kw, step) => Math.max(0, kw - site.loadKw[step] - exportKw));
    const netKw = (this.netKw = new Float64Array(steps));
    const chargeKw = (this.mostChargeKw = new Float64Array(steps));
    const dischargeKw = (this.mostDischargeKw = new Float64Array(steps));
    for (let step = 0; step < steps; step++) {
      netKw[step] = site.loadKw[step] - site.pvKw[step];
      if (!present[step]) continue;
      chargeKw[step] = store.chargeKw;
      dischargeKw[step] = storesMayExport ? store.dischargeKw : Math.min(store.dischargeKw, Math.max(0, netKw[step]));
    }
  }

  /** The store's lowest power in a step, under a limit on export. */
  lowKw(step: number, exportKw: number): number {
    return Math.max(-this.mostDischargeKw[step], -exportKw - this.netKw[step] - this.sparePvKw[step]);
  }

  /** The store's highest power in a step, under a limit on import. */
  highKw(step: number, importKw: number): number {
    return Math.min(this.mostChargeKw[step], importKw - this.netKw[step]);
  }
}

/** Whether some schedule meets the duties within the peaks. One pass follows the lowest and highest reachable level. */
export function isFeasible(limits: StepLimits, {servedKwh, floorKwh}: Duties, peaks: Peaks): boolean {
  const {store, steps, hours} = limits;
  const {import: importKw, export: exportKw} = peaks;
  const {capacityKwh} = store;
  const [gain, drain] = [hours * store.chargeEfficiency, hours / store.dischargeEfficiency];
  let lowKwh = store.initialSoc * capacityKwh;
  let highKwh = lowKwh;
  for (let step = 0; step < steps; step++) {
    const lowKw = limits.lowKw(step, exportKw);
    const highKw = limits.highKw(step, importKw);
    lowKwh += lowKw * (lowKw > 0 ? gain : drain) - servedKwh[step];
    highKwh += highKw * (highKw > 0 ? gain : drain) - servedKwh[step];
    if (lowKwh < floorKwh[step]) lowKwh = floorKwh[step];
    if (highKwh > capacityKwh) highKwh = capacityKwh;
    if (lowKw > highKw || lowKwh > highKwh + TOLERANCE_KWH / 100) return false;
  }
  return true;
}
