import {billedDays, peakMonths, type PeakMonth} from "../components/billing-periods.js";
import {accountKwh, nettingOf, nettingYears} from "../components/netting.js";
import type {Tariff} from "../components/tariff.js";
import {calendarOf, type Calendar} from "../series/calendar.js";
import {stepHours, type TimeGrid} from "../series/grid.js";
import {highest, total} from "../series/vectors.js";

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
  /** The export that net metering set against import. */
  readonly nettedKwh: number;
  readonly peakEur: number;
  readonly standingEur: number;
  /** Bought, peak and standing, less sold and netted. */
  readonly totalEur: number;
}

/** The electricity bill. */
export function billOf({grid, timeZone, importKw, exportKw, tariff}: Metered): Bill {
  let [boughtEur, soldEur, nettedEur, nettedKwh, peakEur, standingEur] = [0, 0, 0, 0, 0, 0];
  if (tariff) {
    const hours = stepHours(grid);
    const {buy, sell, netMetering, peakEurPerKwMonth = 0, standingCharges} = tariff;
    for (let step = 0; step < grid.steps; step++) {
      boughtEur += buy[step] * importKw[step] * hours;
      soldEur += sell[step] * exportKw[step] * hours;
    }
    if (standingCharges)
      standingEur = billedDays(grid, timeZone) * total(standingCharges.map(({eurPerDay}) => eurPerDay));
    if (netMetering || peakEurPerKwMonth > 0) {
      const calendar = calendarOf(grid, timeZone);
      for (const {kw, share} of chargedPeaks(importKw, tariff, calendar)) peakEur += peakEurPerKwMonth * kw * share;
      for (const {from, to, accounts} of nettingYears(tariff, calendar)) {
        const span = {from, to, hours};
        const {eur, kwh} = nettingOf(
          accounts.map((account) => ({
            ...account,
            importKwh: accountKwh(account, importKw, span),
            exportKwh: accountKwh(account, exportKw, span)
          }))
        );
        nettedEur += eur;
        nettedKwh += kwh;
      }
    }
  }
  const totalEur = boughtEur + peakEur - soldEur - nettedEur + standingEur;
  return {boughtEur, soldEur, nettedEur, nettedKwh, peakEur, standingEur, totalEur};
}

/** Each month with the power on which it is charged: its highest import, or the tariff's floor. */
export function chargedPeaks(importKw: Float64Array, tariff: Tariff, calendar: Calendar): (PeakMonth & {kw: number})[] {
  return peakMonths(tariff, calendar).map((month) => ({
    ...month,
    kw: Math.max(tariff.peakFloorKw ?? 0, highest(importKw.subarray(month.from, month.to)))
  }));
}
