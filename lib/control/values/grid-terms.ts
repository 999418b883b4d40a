import {nettingOf, ownRefund} from "../../components/netting.js";
import {stepHours} from "../../series/grid.js";
import {total} from "../../series/vectors.js";
import type {Observation} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {Forecaster} from "../forecast.js";
import type {NettingOutlook} from "../model/problem.js";
import type {Prices, PublishedPrices} from "../past/prices.js";
import type {Edges} from "../past/record.js";
import {MeterMemory} from "../planning/meter-memory.js";
import type {MovingOutlook} from "../planning/moving-outlook.js";
import {PeakPrices} from "./peak-prices.js";
import type {GridTerms} from "./supply.js";

/** A netting account's balance at the year's end is uncertain by this share of the load that is still to come. */
const BALANCE_DOUBT = 0.25;

/** What one more kWh through the meter costs, with its effect on the netting year and on the month's peak. */
export class MarginalTerms {
  private readonly meter: MeterMemory;
  private readonly peaks: PeakPrices;
  private loadKwh = 0;
  /** The prices of the latest plan, from its first step on. */
  private planned!: Prices & {first: number};

  constructor(
    private readonly site: SiteOutline,
    private readonly outlook: MovingOutlook,
    forecast: Forecaster,
    private readonly prices: PublishedPrices
  ) {
    this.meter = new MeterMemory(site, outlook, forecast, 1, prices);
    this.peaks = new PeakPrices(site, outlook.terms.monthEnds);
  }

  /** Call this in every step, before anything else. */
  record(now: Observation): void {
    this.meter.record(now);
    this.peaks.record(now);
    this.loadKwh += now.loadKw * stepHours(this.site.grid);
  }

  /** The terms of each slot of a new plan. */
  plan(edges: Edges): GridTerms[] {
    const [first, last] = [edges[0], edges.at(-1)!];
    this.planned = {first, ...this.netted(this.prices.at(first, first, last), first)};
    return edges.slice(1).map((to, slot) => this.during(edges[slot], to));
  }

  /** The terms of the steps `[from, to)` of the latest plan. */
  during(from: number, to: number): GridTerms {
    const {first, buy, sell} = this.planned;
    let [buySum, sellSum, exportLimitKw] = [0, 0, Infinity];
    for (let step = from; step < to; step++) {
      buySum += buy[step - first];
      sellSum += sell[step - first];
      exportLimitKw = Math.min(exportLimitKw, this.outlook.terms.exportLimitKw[step]);
    }
    const {freeKw, peakBands, reserves} = this.peaks.at(from);
    return {buy: buySum / (to - from), sell: sellSum / (to - from), exportLimitKw, freeKw, peakBands, reserves};
  }

  /** Every export earns its account's refund, and every kWh also moves the balance that is settled at the year's end. */
  private netted(prices: Prices, first: number): Prices {
    const year = this.outlook.terms.nettingYears?.find(({to}) => first < to);
    if (!year) return prices;
    const {accounts} = this.meter.termsFor(first, first + 1).nettingYears![0];
    const doubtKwh = 1 + (BALANCE_DOUBT * this.loadKwh * (year.to - first)) / (first + 1);
    const [buy, sell] = [prices.buy.slice(), prices.sell.slice()];
    accounts.forEach((account, index) => {
      const gain = (settledEur(accounts, index, doubtKwh) - settledEur(accounts, index, -doubtKwh)) / (2 * doubtKwh);
      const [{share}, refund] = [year.accounts[index], ownRefund(account)];
      for (let step = 0; step < buy.length; step++) {
        const part = share ? share[first + step] : 1;
        buy[step] -= part * gain;
        sell[step] += part * (refund - gain);
      }
    });
    return {buy, sell};
  }
}

/** The year's refund, less what its exports were paid in advance, if one account imports `moreKwh` more than expected. */
function settledEur(accounts: NettingOutlook["accounts"], changed: number, moreKwh: number): number {
  const balances = accounts.map(({buy, sell, outsideKwh}, index) => {
    const netKwh = outsideKwh + (index === changed ? moreKwh : 0);
    return {buy, sell, importKwh: Math.max(0, netKwh), exportKwh: Math.max(0, -netKwh)};
  });
  return nettingOf(balances).eur - total(balances.map((balance) => ownRefund(balance) * balance.exportKwh));
}
