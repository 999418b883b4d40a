import {accountKwh, nettingYears, refundEur} from "../components/netting.js";
import type {Tariff} from "../components/tariff.js";
import {calendarOf, monthsOf} from "../series/calendar.js";
import {stepHours, type TimeGrid} from "../series/grid.js";
import {highest} from "../series/vectors.js";

/** What the meter recorded. A ledger is one. */
export interface Metered {
  readonly grid: TimeGrid;
  readonly timeZone: string;
  readonly importKw: Float64Array;
  readonly exportKw: Float64Array;
  readonly tariff?: Tariff;
}

export interface Bill {
  readonly boughtEur: number;
  readonly soldEur: number;
  /** The refund from net metering. */
  readonly nettedEur: number;
  readonly peakEur: number;
  /** Bought and peak, less sold and netted. */
  readonly totalEur: number;
}

/** The electricity bill, without fixed charges. A month that is only partly covered pays its whole peak charge. */
export function billOf({grid, timeZone, importKw, exportKw, tariff}: Metered): Bill {
  let [boughtEur, soldEur, nettedEur, peakEur] = [0, 0, 0, 0];
  if (tariff) {
    const hours = stepHours(grid);
    const {buy, sell, netMetering, peakEurPerKwMonth = 0, peakFloorKw = 0} = tariff;
    for (let step = 0; step < grid.steps; step++) {
      boughtEur += buy[step] * importKw[step] * hours;
      soldEur += sell[step] * exportKw[step] * hours;
    }
    if (netMetering || peakEurPerKwMonth > 0) {
      const calendar = calendarOf(grid, timeZone);
      for (const {from, to} of monthsOf(calendar))
        peakEur += peakEurPerKwMonth * Math.max(peakFloorKw, highest(importKw.subarray(from, to)));
      for (const {from, to, accounts} of nettingYears(tariff, calendar)) {
        const span = {from, to, hours};
        nettedEur += refundEur(
          accounts.map((account) => ({
            ...account,
            importKwh: accountKwh(account, importKw, span),
            exportKwh: accountKwh(account, exportKw, span)
          }))
        );
      }
    }
  }
  return {boughtEur, soldEur, nettedEur, peakEur, totalEur: boughtEur + peakEur - soldEur - nettedEur};
}
