import {departureKwh, floorKwh, presenceOf, storedKwh, type Store} from "../../components/store.js";
import {stepHours} from "../../series/grid.js";
import {TOLERANCE_KWH} from "../../solvers/single-store/problem.js";
import {finalKwh, type Peaks, type Problem} from "./problem.js";

/** What one store may do in each step, if it is the only one on the site. */
export class StepLimits {
  /** Load less PV. */
  readonly netKw: Float64Array;
  /** PV that may be dropped. */
  readonly sparePvKw: Float64Array;
  readonly mostChargeKw: Float64Array;
  readonly mostDischargeKw: Float64Array;
  readonly tripKwh: Float64Array;
  readonly hours: number;
  readonly steps: number;

  constructor(
    {site, storesMayExport}: Problem,
    readonly store: Store
  ) {
    const steps = (this.steps = site.grid.steps);
    const {present, tripKwh} = presenceOf(store.trips, steps);
    this.hours = stepHours(site.grid);
    this.tripKwh = tripKwh;
    this.sparePvKw = site.connection?.curtailPv ? site.pvKw : new Float64Array(steps);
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

/** What a store must deliver: the trips, its minimum and its final charge, each as far as that is possible at all. */
export interface Duties {
  /** Energy supplied to the trip that leaves in each step. */
  readonly servedKwh: Float64Array;
  /** The least energy at the end of each step. */
  readonly floorKwh: Float64Array;
}

/** Follows the highest reachable level. A store that starts below its minimum returns to it as fast as it can. */
export function dutiesOf(limits: StepLimits, importKw: number): Duties {
  const {store, steps, hours, tripKwh} = limits;
  const minimumKwh = floorKwh(store);
  const duties = {servedKwh: new Float64Array(steps), floorKwh: new Float64Array(steps)};
  let highKwh = store.initialSoc * store.capacityKwh;
  let leastKwh = Math.min(minimumKwh, highKwh);
  for (let step = 0; step < steps; step++) {
    if (tripKwh[step] > 0 && highKwh > minimumKwh) {
      const servedKwh = (duties.servedKwh[step] = Math.min(tripKwh[step], highKwh - minimumKwh));
      if (step > 0)
        duties.floorKwh[step - 1] = Math.max(minimumKwh + servedKwh, Math.min(highKwh, departureKwh(store)));
      highKwh -= servedKwh;
    }
    highKwh = Math.min(store.capacityKwh, highKwh + storedKwh(store, limits.highKw(step, importKw), hours));
    duties.floorKwh[step] = leastKwh = Math.max(leastKwh, Math.min(minimumKwh, highKwh));
  }
  duties.floorKwh[steps - 1] = Math.max(leastKwh, Math.min(finalKwh(store), highKwh));
  return duties;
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
