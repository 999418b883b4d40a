import {stepHours} from "../../series/grid.js";
import {highest, total} from "../../series/vectors.js";
import type {Observation} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {GridTerms} from "./supply.js";

/** A month is expected to reach at least this share of the last month's peak. Below 1, a peak can come down again. */
const KEPT_SHARE = 0.4;
/** A slightly higher peak is expected to be of use for this many hours on each day that the month has left. */
const HOURS_A_DAY = 2;
const BANDS = 5;
/** The first band's width as a share of the stores' charging power. Each further band is this many times as wide. */
const FIRST_BAND_SHARE = 0.02;
const WIDER_BY = 2;
const LAST_HOURS = 1;
const SURPRISES_A_MONTH = 4;
const SURPRISE_HOURS = 1;
const SURPRISE_FACTOR = 1.2;
const REMEMBERED_DAYS = 30;

type PeakTerms = Pick<GridTerms, "freeKw" | "peakBands" | "reserves">;
const NO_CHARGE: PeakTerms = {freeKw: Infinity, peakBands: [], reserves: []};

/**
 * A monthly peak charge, as prices on energy. Import up to the month's peak is free of it. A little more shares its
 * cost with the many later hours that can use the higher peak too, and much more must bear it alone.
 */
export class PeakPrices {
  private month = 0;
  private peakKw = 0;
  private lastPeakKw = 0;
  private day = -1;
  private readonly deficitsKw = new Float64Array(REMEMBERED_DAYS);
  private terms = {thisMonth: NO_CHARGE, nextMonth: NO_CHARGE};

  /** `monthEnds` has the step after each month, if there is a peak charge. */
  constructor(
    private readonly site: SiteOutline,
    private readonly monthEnds?: readonly number[]
  ) {}

  /** Call this in every step. */
  record({step, surplusKw, lastGridKw = 0}: Observation): void {
    const {monthEnds} = this;
    if (!monthEnds) return;
    const hours = stepHours(this.site.grid);
    const [day, isNewMonth] = [Math.floor((step * hours) / 24), step >= monthEnds[this.month]];
    const today = day % REMEMBERED_DAYS;
    this.deficitsKw[today] = Math.max(day === this.day ? this.deficitsKw[today] : 0, -surplusKw);
    if (day === this.day && lastGridKw <= this.peakKw && !isNewMonth) return;
    this.day = day;
    this.peakKw = Math.max(this.peakKw, lastGridKw);
    if (isNewMonth) [this.month, this.lastPeakKw, this.peakKw] = [this.month + 1, this.peakKw, 0];
    const [end, nextEnd = end] = monthEnds.slice(this.month);
    const [daysLeft, nextDays] = [end - step, nextEnd - end].map((steps) => (steps * hours) / 24);
    const expectedKw = KEPT_SHARE * this.lastPeakKw * Math.min(1, daysLeft / 15);
    this.terms = {
      thisMonth: this.termsAbove(Math.max(this.peakKw, expectedKw), daysLeft),
      nextMonth: this.termsAbove(KEPT_SHARE * this.peakKw, nextDays)
    };
  }

  /** The terms that hold in a step, as far as is known now. */
  at(step: number): PeakTerms {
    return this.monthEnds && step >= this.monthEnds[this.month] ? this.terms.nextMonth : this.terms.thisMonth;
  }

  private termsAbove(freeKw: number, daysLeft: number): PeakTerms {
    const {tariff, stores} = this.site;
    const firstKw = FIRST_BAND_SHARE * total(stores.map(({chargeKw}) => chargeKw));
    const firstHours = Math.max(2 * LAST_HOURS, HOURS_A_DAY * daysLeft);
    const peakBands = Array.from({length: BANDS}, (_, band) => ({
      kw: band < BANDS - 1 ? firstKw * WIDER_BY ** band : Infinity,
      price: tariff!.peakEurPerKwMonth! / (firstHours * (LAST_HOURS / firstHours) ** (band / (BANDS - 1)))
    }));
    const surpriseKwh = SURPRISE_HOURS * Math.max(0, SURPRISE_FACTOR * highest(this.deficitsKw) - freeKw);
    const gain = (SURPRISES_A_MONTH * tariff!.peakEurPerKwMonth!) / SURPRISE_HOURS / (30 * 24);
    const reserves = [{kwh: surpriseKwh / 3, gain}, {kwh: surpriseKwh, gain: gain / 3}];
    return {freeKw, peakBands, reserves};
  }
}
