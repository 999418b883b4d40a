import {clamp} from "../../series/vectors.js";
import type {SiteOutline} from "../../simulation/site.js";

/** In EUR/kWh, for load beyond the import limit. It is far above any price. */
const SHEDDING_PRICE = 1e4;
/** No site exchanges this much, in kW. It stands for a limit that is not there, and keeps the sums exact enough. */
const UNLIMITED_KW = 2 ** 22;
/** PV that would be dropped counts as this much cheaper than it is, in EUR/kWh, so that a tie keeps it. */
const THRIFT = 1e-6;
const TRACE_KW = 1e-9;

/** What the grid offers during a step or a slot. */
export interface GridTerms {
  /** What one more kWh of import costs, and of export earns, in EUR. */
  readonly buy: number;
  readonly sell: number;
  readonly exportLimitKw: number;
  /** Under a peak charge, the import that adds nothing to it; else Infinity. */
  readonly freeKw: number;
  /** What import above that costs on top, band after band. */
  readonly peakBands: readonly {readonly kw: number; readonly price: number}[];
  /** Energy that is worth holding against a peak that no case foresees, with what a kWh of it gains in EUR an hour. */
  readonly reserves: readonly {readonly kwh: number; readonly gain: number}[];
}

/**
 * The power that the stores can have, cheapest first. It starts from the most that they could give, with the export at
 * its limit and all PV dropped that may be. From there each offer adds power: less export, less PV dropped, or import.
 */
export class Supply {
  /** The stores' total power where the first offer starts; negative is discharging. */
  leastKw = 0;
  count = 0;
  /** For each offer, the stores' total power where it ends, and its price in EUR/kWh. */
  readonly endsKw = new Float64Array(16);
  readonly prices = new Float64Array(16);

  private readonly importLimitKw: number;
  private readonly mayCurtail: boolean;
  private readonly pvPrice: number;
  /** The PV that may be dropped and is not yet on offer, its price, and the number of its offer once it has one. */
  private spareKw = 0;
  private sparePrice = 0;
  private spareOffer = -1;

  /** `pvCost` is what a kWh of PV costs, as far as the goal counts that. */
  constructor({connection}: SiteOutline, pvCost: number) {
    this.importLimitKw = connection?.importKw ?? UNLIMITED_KW;
    this.mayCurtail = connection?.curtailPv ?? false;
    this.pvPrice = pvCost - THRIFT;
  }

  /** Lists the offers beside a load and a PV output, for stores whose power can range from `lowKw` to `highKw`. */
  set(terms: GridTerms, loadKw: number, pvKw: number, lowKw: number, highKw: number): void {
    const exportKw = Math.min(terms.exportLimitKw, UNLIMITED_KW);
    let {buy, sell} = terms;
    // Prices must rise along the list. Where selling pays more than buying costs, it is best to go all the way in one
    // direction. So both become their mean over the stores' range, which is exact at its two ends.
    if (sell > buy) {
      const exportShare = clamp((pvKw - loadKw - lowKw) / Math.max(highKw - lowKw, TRACE_KW), 0, 1);
      buy = sell = buy + exportShare * (sell - buy);
    }
    this.spareKw = this.mayCurtail ? pvKw : Math.max(0, pvKw - loadKw - exportKw);
    this.sparePrice = this.mayCurtail ? this.pvPrice : Math.min(sell, this.pvPrice);
    this.leastKw = pvKw - this.spareKw - loadKw - exportKw;
    this.count = 0;
    this.spareOffer = -1;

    this.offer(exportKw, sell);
    let leftKw = this.importLimitKw - this.offer(Math.min(this.importLimitKw, terms.freeKw), buy);
    for (let band = 0; band < terms.peakBands.length && leftKw > 0; band++)
      leftKw -= this.offer(Math.min(leftKw, terms.peakBands[band].kw), buy + terms.peakBands[band].price);
    this.offer(UNLIMITED_KW, SHEDDING_PRICE);
  }

  /** The PV that is best dropped when the stores take `takenKw` in all. */
  droppedKw(takenKw: number): number {
    const {spareOffer: offer, endsKw} = this;
    if (offer < 0) return 0;
    return Math.max(0, endsKw[offer] - Math.max(takenKw, offer > 0 ? endsKw[offer - 1] : this.leastKw));
  }

  private offer(kw: number, price: number): number {
    if (this.spareKw > 0 && this.sparePrice <= price) {
      this.spareOffer = this.count;
      this.append(this.spareKw, this.sparePrice);
      this.spareKw = 0;
    }
    if (kw > 0) this.append(kw, price);
    return kw;
  }

  private append(kw: number, price: number): void {
    this.endsKw[this.count] = kw + (this.count > 0 ? this.endsKw[this.count - 1] : this.leastKw);
    this.prices[this.count++] = price;
  }
}
