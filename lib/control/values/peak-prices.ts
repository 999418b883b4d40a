import {stepHours} from "../../series/grid.js";
import {highest, indices, total} from "../../series/vectors.js";
import type {Observation} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {GridTerms} from "./supply.js";

/** A month is expected to reach at least this share of the last month's peak, while it has this many days left. */
const KEPT_SHARE = 0.4;
const KEPT_DAYS = 15;
/** A slightly higher peak is expected to be of use for this many hours on each day that the month has left. */
const HOURS_A_DAY = 2;
/** A much higher one is of use for just this many hours. */
const FEWEST_HOURS = 2;
const BANDS = 5;
/** The first band's width, as a share of the stores' charging power. Each further band is twice as wide. */
const FIRST_BAND_SHARE = 0.02;
/** Assumed: a few times a month, load comes unforeseen for an hour, at up to this many times its highest in 30 days. */
const SURPRISES_A_MONTH = 4;
const SURPRISE_FACTOR = 1.2;
const MONTH_DAYS = 30;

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
  /** The highest load less PV on each of the last days. */
  private readonly deficitsKw = new Float64Array(MONTH_DAYS);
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
    const today = day % MONTH_DAYS;
    this.deficitsKw[today] = Math.max(day === this.day ? this.deficitsKw[today] : 0, -surplusKw);
    if (day === this.day && lastGridKw <= this.peakKw && !isNewMonth) return;
    this.day = day;
    this.peakKw = Math.max(this.peakKw, lastGridKw);
    if (isNewMonth) [this.month, this.lastPeakKw, this.peakKw] = [this.month + 1, this.peakKw, 0];
    const [end, nextEnd = end] = monthEnds.slice(this.month);
    const [daysLeft, nextDays] = [end - step, nextEnd - end].map((steps) => (steps * hours) / 24);
    const expectedKw = KEPT_SHARE * this.lastPeakKw * Math.min(1, daysLeft / KEPT_DAYS);
    this.terms = {
      thisMonth: this.termsAbove(Math.max(this.peakKw, expectedKw), daysLeft),
      nextMonth: this.termsAbove(KEPT_SHARE * this.peakKw, nextDays)
    };
  }

  /** The terms that hold in a step, as far as is known now. */
  at(step: number): PeakTerms {
    return this.monthEnds && step >= this.monthEnds[this.month] ? this.terms.nextMonth : this.terms.thisMonth;
  }

  private termsAbove(peakKw: number, daysLeft: number): PeakTerms {
    const {peakEurPerKwMonth: eurPerKw = 0, peakFloorKw = 0} = this.site.tariff!;
    const freeKw = Math.max(peakKw, peakFloorKw);
    const firstKw = FIRST_BAND_SHARE * total(this.site.stores.map(({chargeKw}) => chargeKw));
    const mostHours = Math.max(2 * FEWEST_HOURS, HOURS_A_DAY * daysLeft);
    const peakBands = indices(BANDS).map((band) => ({
      kw: band < BANDS - 1 ? firstKw * 2 ** band : Infinity,
      price: eurPerKw / (mostHours * (FEWEST_HOURS / mostHours) ** (band / (BANDS - 1)))
    }));
    // A surprise lasts an hour, so each kWh that is held against it saves a kW. Small ones are the likelier.
    const surpriseKwh = Math.max(0, SURPRISE_FACTOR * highest(this.deficitsKw) - freeKw);
    const gain = (SURPRISES_A_MONTH * eurPerKw) / (MONTH_DAYS * 24);
    const reserves = [
      {kwh: surpriseKwh / 3, gain},
      {kwh: surpriseKwh, gain: gain / 3}
    ];
    return {freeKw, peakBands, reserves};
  }
}
