import type {Tariff} from "../../components/tariff.js";
import {scratch} from "../../series/scratch.js";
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

const lend = {
  lowestKwh: scratch(Float64Array),
  firstSegment: scratch(Int32Array),
  lengthKwh: scratch(Float64Array),
  price: scratch(Float64Array),
  isJump: scratch(Uint8Array)
};

/** The cost of one step's exchange with the grid, as a function of the store's power. */
export class StepCosts {
  /** Set by `asStoreProblem`. While it is false, every step's cost is known to be convex. */
  mayBeConcave = false;

  constructor(
    private readonly limits: StepLimits,
    private readonly tariff: Tariff,
    private readonly peaks: Peaks
  ) {}

  /** The cheapest exchange with the grid at a store power, positive for import. It drops PV only where that pays. */
  gridKw(step: number, storeKw: number): number {
    const undroppedKw = this.limits.netKw[step] + storeKw;
    return this.limits.sparePvKw[step] === 0 ? undroppedKw : this.gridKwAfterDropping(step, undroppedKw);
  }

  private gridKwAfterDropping(step: number, undroppedKw: number): number {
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

  /** The lowest corner above a store power that comes from the charger's minimum or from dropping PV. */
  private nextOtherCornerKw(step: number, afterKw: number): number {
    const {limits, peaks} = this;
    const netKw = limits.netKw[step];
    const sparePvKw = limits.sparePvKw[step];
    let nextKw = earlier(Infinity, limits.store.minChargeKw ?? 0, afterKw);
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

  /** The whole period, as segments of stored energy. Its columns last until the next call. */
  asStoreProblem({servedKwh, floorKwh}: Duties): StoreProblem {
    const {store, steps, hasSparePv} = this.limits;
    const {capacityKwh, initialSoc, minChargeKw = 0} = store;
    const room = steps * (3 + (minChargeKw > 0 ? 1 : 0) + (hasSparePv ? 6 : 0));
    const problem = {
      steps,
      initialKwh: initialSoc * capacityKwh,
      capacityKwh,
      floorKwh,
      drainKwh: servedKwh,
      lowestKwh: lend.lowestKwh(steps),
      firstSegment: lend.firstSegment(steps + 1),
      lengthKwh: lend.lengthKwh(room),
      price: lend.price(room),
      isJump: lend.isJump(room).fill(0)
    };
    this.writeSegments(problem);
    return problem;
  }

  /** Turns each step's change of stored energy into the store's power, in place. Writes the PV to drop, and returns the cost. */
  carryOut(changes: Float64Array, curtailKw?: Float64Array): number {
    const {steps, hours, netKw, chargeEfficiency, dischargeEfficiency} = this.limits;
    const {buy, sell} = this.tariff;
    const takenShare = 1 / chargeEfficiency;
    let costEur = 0;
    for (let step = 0; step < steps; step++) {
      const kwh = changes[step];
      const storeKw = Math.abs(kwh) < 1e-13 ? 0 : (kwh / hours) * (kwh > 0 ? takenShare : dischargeEfficiency);
      const gridKw = this.gridKw(step, storeKw);
      changes[step] = storeKw;
      if (curtailKw) curtailKw[step] = gridKw - (netKw[step] + storeKw);
      costEur += gridKw * hours * (gridKw > 0 ? buy[step] : sell[step]);
    }
    return costEur;
  }

  private writeSegments({lowestKwh, firstSegment, lengthKwh, price, isJump}: StoreProblem): void {
    const {limits} = this;
    const {import: importKw, export: exportKw} = this.peaks;
    const {buy, sell} = this.tariff;
    const {store, steps, hours, netKw, sparePvKw, chargeEfficiency} = limits;
    const {minChargeKw = 0} = store;
    const drawnShare = 1 / limits.dischargeEfficiency;
    let count = (firstSegment[0] = 0);
    for (let step = 0; step < steps; step++) {
      let fromKw = limits.lowKw(step, exportKw);
      const highKw = limits.highKw(step, importKw);
      // Most steps have only two corners: where the store turns, and where the meter does.
      const isPlain = sparePvKw[step] === 0 && minChargeKw === 0;
      const buyEur = buy[step];
      const sellEur = sell[step];
      // Where energy has a cost, and buying costs more than selling earns, a plain step's prices only rise.
      if (!(isPlain && sellEur >= 0 && sellEur <= buyEur)) this.mayBeConcave = true;
      const balancedKw = -netKw[step];
      lowestKwh[step] = fromKw * hours * (fromKw > 0 ? chargeEfficiency : drawnShare);
      while (fromKw < highKw) {
        const afterKw = fromKw + TOLERANCE_KW;
        let toKw = earlier(earlier(highKw, 0, afterKw), balancedKw, afterKw);
        if (!isPlain) toKw = Math.min(toKw, this.nextOtherCornerKw(step, afterKw));
        const middleKw = (fromKw + toKw) / 2;
        const eurPerKwh = isPlain ? (middleKw > balancedKw ? buyEur : sellEur) : this.marginalPrice(step, middleKw);
        if (middleKw > 0) {
          lengthKwh[count] = (toKw - fromKw) * hours * chargeEfficiency;
          price[count] = (eurPerKwh + IDLENESS_EUR_PER_KWH) / chargeEfficiency;
          if (middleKw < minChargeKw) isJump[count] = 1;
        } else {
          lengthKwh[count] = (toKw - fromKw) * hours * drawnShare;
          price[count] = (eurPerKwh - IDLENESS_EUR_PER_KWH) / drawnShare;
        }
        count++;
        fromKw = toKw;
      }
      firstSegment[step + 1] = count;
    }
  }
}

function earlier(bestKw: number, candidateKw: number, afterKw: number): number {
  return candidateKw > afterKw && candidateKw < bestKw ? candidateKw : bestKw;
}
