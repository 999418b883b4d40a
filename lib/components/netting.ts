// Net metering: over a year, the energy that a site exports cancels the energy that it imports.
import type {Calendar} from "../series/calendar.js";
import type {PricePeriod, Tariff} from "./tariff.js";

/** Imports and exports that cancel each other first: those of one price period, or of the whole year. */
export interface NettingAccount {
  /** For each step, the share of it that counts here. All of it, if left out. */
  readonly share?: Float64Array;
  /** What a cancelled kWh of import no longer costs, in EUR. */
  readonly buy: number;
  /** What a cancelled kWh of export no longer earns, in EUR. */
  readonly sell: number;
}

/** The steps `[from, to)` that are settled together. */
export interface NettingYear {
  readonly from: number;
  readonly to: number;
  readonly accounts: readonly NettingAccount[];
}

/** The netting years of a period; none without net metering. The first and the last may be cut short. */
export function nettingYears(tariff: Tariff, calendar: Calendar): NettingYear[] {
  if (!tariff.netMetering) return [];
  const {refundEurPerKwh, yearStarts} = tariff.netMetering === true ? {} : tariff.netMetering;
  const starts = firstSteps(calendar, yearStarts);
  return starts.map((from, index) => {
    const to = starts[index + 1] ?? calendar.grid.steps;
    const accounts =
      refundEurPerKwh === undefined && tariff.periods
        ? tariff.periods.flatMap((period) => accountOf(period, tariff, from, to) ?? [])
        : [{buy: refundEurPerKwh ?? smallestGap(tariff, from, to), sell: 0}];
    return {from, to, accounts};
  });
}

/** The first step of each year, which begins on a day given as `MM-DD` or else on the anniversary of the start. */
function firstSteps({days, hour}: Calendar, yearStarts?: string): number[] {
  const [startDay, startHour] = yearStarts ? [yearStarts, 0] : [days[0].date.slice(5), hour[0]];
  const starts = [0];
  let nextYear = days[0].year + (days[0].date.slice(5) >= startDay ? 1 : 0);
  for (const {date, from, to} of days) {
    const anniversary = `${nextYear}-${startDay}`;
    if (date < anniversary) continue;
    let step = from;
    while (date === anniversary && step < to && hour[step] < startHour) step++;
    if (step === to) continue;
    starts.push(step);
    nextYear++;
  }
  return starts;
}

/** With flat prices, this refund makes a netted kWh worth exactly the buying price. */
function smallestGap(tariff: Tariff, from: number, to: number): number {
  const {buy, sell} = tariff;
  let gap = Infinity;
  for (let step = from; step < to; step++) gap = Math.min(gap, buy[step] - sell[step]);
  return Math.max(0, gap - exportChargeOf(tariff));
}

/** What is charged on each exported kWh, netted or not. The selling price is already less by it. */
function exportChargeOf({charges = []}: Tariff): number {
  return charges.reduce((sum, {side, price}) => sum + (side === "sell" && typeof price === "number" ? price : 0), 0);
}

/** A period's selling price is its highest. Steps that it shares with another period count only if it has no others. */
function accountOf({price, share}: PricePeriod, tariff: Tariff, from: number, to: number): NettingAccount | undefined {
  const {sell} = tariff;
  let [inWhole, inPart] = [-Infinity, -Infinity];
  for (let step = from; step < to; step++) {
    if (share[step] > 1 - 1e-9) inWhole = Math.max(inWhole, sell[step]);
    else if (share[step] > 0) inPart = Math.max(inPart, sell[step]);
  }
  const highestSell = inWhole > -Infinity ? inWhole : inPart;
  return highestSell > -Infinity ? {share, buy: price, sell: highestSell + exportChargeOf(tariff)} : undefined;
}

/** The refund for a kWh of export that cancels a kWh of import in the same account. */
export function ownRefund({buy, sell}: NettingAccount): number {
  return Math.max(0, buy - sell);
}

/** The energy of a flow that counts for an account during the steps `[from, to)`. */
export function accountKwh(
  {share}: NettingAccount,
  powerKw: Float64Array,
  {from, to, hours}: {from: number; to: number; hours: number}
): number {
  let sum = 0;
  for (let step = from; step < to; step++) sum += powerKw[step] * (share ? share[step] : 1);
  return sum * hours;
}

/**
 * What a year's netting takes off a bill that has charged every import and paid every export, and the energy that it
 * cancels. Exports first cancel the imports of their own account. What is left cancels other imports, the dearest first.
 */
export function nettingOf(
  accounts: readonly (NettingAccount & {readonly importKwh: number; readonly exportKwh: number})[]
): {eur: number; kwh: number} {
  const netted = {eur: 0, kwh: 0};
  const cancel = (kwh: number, refund: number): void => {
    netted.eur += kwh * refund;
    netted.kwh += kwh;
  };
  for (const account of accounts) cancel(Math.min(account.importKwh, account.exportKwh), ownRefund(account));
  const open = accounts.map(({buy, sell, importKwh, exportKwh}) => ({buy, sell, netKwh: importKwh - exportKwh}));
  for (const buyer of open.toSorted((a, b) => b.buy - a.buy)) {
    for (const seller of open.toSorted((a, b) => a.sell - b.sell)) {
      const kwh = Math.min(buyer.netKwh, -seller.netKwh);
      if (kwh <= 0 || buyer.buy <= seller.sell) continue;
      cancel(kwh, buyer.buy - seller.sell);
      buyer.netKwh -= kwh;
      seller.netKwh += kwh;
    }
  }
  return netted;
}
