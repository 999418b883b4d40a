import {storedKwh} from "../../components/store.js";
import type {Tariff} from "../../components/tariff.js";
import {clamp} from "../../series/vectors.js";
import type {StoreProblem} from "../../solvers/single-store/problem.js";
import type {Duties} from "../model/duties.js";
import type {Peaks, StepLimits} from "./step-limits.js";

/** Added to every kWh moved, so that a store stays idle where moving energy would gain nothing. */
const IDLENESS_EUR_PER_KWH = 1e-11;
/** Taken off every kWh that is stored and would else be dropped, so that the store takes it while there is room. */
const THRIFT_EUR_PER_KWH = 1.5 * IDLENESS_EUR_PER_KWH;
/** Corners closer than this are one. */
const TOLERANCE_KW = 1e-12;

/** The cost of one step's exchange with the grid, as a function of the store's power. */
export class StepCosts {
  constructor(
    private readonly limits: StepLimits,
    private readonly tariff: Tariff,
    private readonly peaks: Peaks
  ) {}

  /** The cheapest exchange with the grid at a store power, positive for import. It drops PV only where that pays. */
  gridKw(step: number, storeKw: number): number {
    const undroppedKw = this.limits.netKw[step] + storeKw;
    if (this.limits.sparePvKw[step] === 0) return undroppedKw;
    const lowKw = Math.max(undroppedKw, -this.peaks.export);
    const highKw = Math.max(lowKw, Math.min(undroppedKw + this.limits.sparePvKw[step], this.peaks.import));
    const middleKw = clamp(0, lowKw, highKw);
    const bestKw = this.eurPerHour(step, middleKw) < this.eurPerHour(step, lowKw) ? middleKw : lowKw;
    return this.eurPerHour(step, highKw) < this.eurPerHour(step, bestKw) ? highKw : bestKw;
  }

  private eurPerHour(step: number, gridKw: number): number {
    return gridKw * (gridKw > 0 ? this.tariff.buy[step] : this.tariff.sell[step]);
  }

  /** What one more kWh through the store's terminals costs, at a power that is not a corner. */
  private marginalPrice(step: number, storeKw: number): number {
    const gridKw = this.gridKw(step, storeKw);
    const undroppedKw = this.limits.netKw[step] + storeKw;
    const followsStore = gridKw === undroppedKw || gridKw === undroppedKw + this.limits.sparePvKw[step];
    return !followsStore ? -THRIFT_EUR_PER_KWH : gridKw > 0 ? this.tariff.buy[step] : this.tariff.sell[step];
  }

  /** The lowest corner of the cost above a store power. */
  private nextCornerKw(step: number, aboveKw: number): number {
    const {limits, peaks} = this;
    const netKw = limits.netKw[step];
    const sparePvKw = limits.sparePvKw[step];
    const afterKw = aboveKw + TOLERANCE_KW;
    let nextKw = earlier(
      earlier(earlier(Infinity, 0, afterKw), -netKw, afterKw),
      limits.store.minChargeKw ?? 0,
      afterKw
    );
    if (sparePvKw === 0) return nextKw;
    for (const gridKw of [-sparePvKw, -peaks.export, peaks.import - sparePvKw])
      nextKw = earlier(nextKw, gridKw - netKw, afterKw);
    const [buy, sell] = [this.tariff.buy[step], this.tariff.sell[step]];
    if (!(buy < 0 && sell > 0)) return nextKw;
    // Both directions earn money. The choice flips where exporting all earns as much as dropping all and importing,
    // with neither, one or the other at its limit.
    for (const gridKw of [
      (buy * sparePvKw) / (sell - buy),
      (buy * peaks.import) / sell,
      (-sell * peaks.export) / buy - sparePvKw
    ]) {
      nextKw = earlier(nextKw, gridKw - netKw, afterKw);
    }
    return nextKw;
  }

  /** The whole period, as segments of stored energy. */
  asStoreProblem({servedKwh, floorKwh}: Duties): StoreProblem {
    const {limits, peaks} = this;
    const {store, steps, hours} = limits;
    const minChargeKw = store.minChargeKw ?? 0;
    const room = steps * (3 + (minChargeKw > 0 ? 1 : 0) + (limits.sparePvKw.some((kw) => kw > 0) ? 6 : 0));
    const [lengthKwh, price, isJump] = [new Float64Array(room), new Float64Array(room), new Uint8Array(room)];
    const lowestKwh = new Float64Array(steps);
    const firstSegment = new Int32Array(steps + 1);
    let count = 0;
    for (let step = 0; step < steps; step++) {
      let fromKw = limits.lowKw(step, peaks.export);
      const highKw = limits.highKw(step, peaks.import);
      lowestKwh[step] = storedKwh(store, fromKw, hours);
      while (fromKw < highKw) {
        const toKw = Math.min(highKw, this.nextCornerKw(step, fromKw));
        const middleKw = (fromKw + toKw) / 2;
        const storedShare = middleKw > 0 ? store.chargeEfficiency : 1 / store.dischargeEfficiency;
        lengthKwh[count] = (toKw - fromKw) * hours * storedShare;
        price[count] = (this.marginalPrice(step, middleKw) + Math.sign(middleKw) * IDLENESS_EUR_PER_KWH) / storedShare;
        if (middleKw > 0 && middleKw < minChargeKw) isJump[count] = 1;
        count++;
        fromKw = toKw;
      }
      firstSegment[step + 1] = count;
    }
    const {capacityKwh, initialSoc} = store;
    return {
      steps,
      initialKwh: initialSoc * capacityKwh,
      capacityKwh,
      floorKwh,
      drainKwh: servedKwh,
      lowestKwh,
      firstSegment,
      lengthKwh,
      price,
      isJump
    };
  }
}

function earlier(bestKw: number, candidateKw: number, afterKw: number): number {
  return candidateKw > afterKw && candidateKw < bestKw ? candidateKw : bestKw;
}
