import {calendarOf, monthsOf} from "../../series/calendar.js";
import {total} from "../../series/vectors.js";
import type {Observation, SetPoints} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";

/** How much more may be bought by choice: within the import limit, and without raising a peak that is charged. */
export class Room {
  private readonly monthStarts?: Set<number>;
  private peakKw = 0;

  constructor(private readonly site: SiteOutline) {
    const {grid, timeZone, tariff} = site;
    if (tariff?.peakEurPerKwMonth)
      this.monthStarts = new Set(monthsOf(calendarOf(grid, timeZone)).map(({from}) => from));
  }

  /** Call this in every step. */
  record({step, lastGridKw = 0}: Observation): void {
    this.peakKw = this.monthStarts?.has(step) ? 0 : Math.max(this.peakKw, lastGridKw);
  }

  /** What is left beside the set-points so far, in kW. */
  leftKw({surplusKw}: Observation, {storeKw}: SetPoints): number {
    const {connection, tariff} = this.site;
    const paidKw = this.monthStarts ? Math.max(this.peakKw, tariff!.peakFloorKw ?? 0) : Infinity;
    return Math.max(0, Math.min(paidKw, connection?.importKw ?? Infinity) + surplusKw - total(storeKw));
  }
}
