import {nettingYears, type NettingYear} from "../../components/netting.js";
import {calendarOf, type Calendar} from "../../series/calendar.js";
import {stepHours} from "../../series/grid.js";
import type {Observation} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {Forecaster} from "../forecast.js";
import type {Outlook} from "../model/problem.js";
import type {PublishedPrices} from "../past/prices.js";
import type {MovingOutlook} from "./moving-outlook.js";
import {coarsened} from "./outlook.js";

/** What is expected of the rest of a netting year is forecast afresh this often. */
const YEAR_FORECAST_HOURS = 168;

/**
 * What a bill depends on beyond a plan's horizon: the month's peak so far, and each netting account's balance so far
 * and as expected for the rest of its year.
 */
export class MeterMemory {
  private month = 0;
  private peakKw = 0;
  private year = 0;
  private readonly balanceKwh: number[][];
  /** For each year and account, the import less the export that is expected from each step on. */
  private expected = {first: -Infinity, lastYear: -1, remainingKwh: [] as Float64Array[][]};
  /** The netting years at the prices that were known when that was forecast. */
  private priced?: NettingYear[];
  private calendar?: Calendar;

  /** With `prices`, refunds are worked out from the prices that are published, and not from the true ones. */
  constructor(
    private readonly site: SiteOutline,
    private readonly outlook: MovingOutlook,
    private readonly forecast: Forecaster,
    private readonly stride: number,
    private readonly prices?: PublishedPrices
  ) {
    this.balanceKwh = (outlook.terms.nettingYears ?? []).map(({accounts}) => accounts.map(() => 0));
  }

  /** Call this in every one of the site's steps. */
  record({step, lastGridKw = 0}: Observation): void {
    const {monthEnds, nettingYears} = this.outlook.terms;
    const [before, current] = [Math.floor((step - 1) / this.stride), Math.floor(step / this.stride)];
    this.peakKw = Math.max(this.peakKw, lastGridKw);
    if (monthEnds && current >= monthEnds[this.month]) [this.month, this.peakKw] = [this.month + 1, 0];
    if (!nettingYears || step === 0) return;
    nettingYears[this.year].accounts.forEach(({share}, account) => {
      this.balanceKwh[this.year][account] += lastGridKw * stepHours(this.site.grid) * (share?.[before] ?? 1);
    });
    if (current >= nettingYears[this.year].to) this.year++;
  }

  /** The months and netting years of the plan's steps `[first, last)`. */
  termsFor(first: number, last: number): Pick<Outlook, "months" | "nettingYears"> {
    const {monthEnds, nettingYears} = this.outlook.terms;
    const months = monthEnds
      ?.slice(this.month, monthEnds.findIndex((end) => end >= last) + 1)
      .map((end, index) => ({to: end - first, paidKw: index === 0 ? this.peakKw : 0}));
    if (!nettingYears) return {months};
    const lastYear = nettingYears.findIndex(({to}) => to >= last);
    if (this.prices) this.expectedFrom(first, lastYear);
    const remainingKwh = (year: number, account: number): number =>
      last >= nettingYears[year].to ? 0 : this.expectedFrom(first, lastYear)[year][account][last - this.expected.first];
    return {
      months,
      nettingYears: nettingYears.slice(this.year, lastYear + 1).map(({from, to, accounts}, index) => ({
        from: Math.max(0, from - first),
        to: Math.min(to, last) - first,
        accounts: accounts.map((account, at) => ({
          ...(this.priced?.[this.year + index].accounts[at] ?? account),
          share: account.share?.subarray(first, last),
          outsideKwh: this.balanceKwh[this.year + index][at] + remainingKwh(this.year + index, at)
        }))
      }))
    };
  }

  /** Load and trips less PV, summed backwards from the end of each year. Cars are taken to charge in the cheapest account. */
  private expectedFrom(first: number, lastYear: number): Float64Array[][] {
    const {site, stride, expected} = this;
    const hours = stride * stepHours(site.grid);
    if (lastYear === expected.lastYear && (first - expected.first) * hours < YEAR_FORECAST_HOURS)
      return expected.remainingKwh;
    const years = this.outlook.terms.nettingYears!.slice(0, lastYear + 1);
    const forecast = this.forecast(first * stride, Math.min(site.grid.steps, years[lastYear].to * stride));
    const [loadKw, pvKw] = [coarsened(forecast.loadKw, stride), coarsened(forecast.pvKw, stride)];
    const tripsKwh = (step: number): number =>
      this.outlook.routines.reduce(
        (kwh, {tripKwh}, store) => kwh + tripKwh[step] / site.stores[store].chargeEfficiency,
        0
      );
    const remainingKwh = years.map(({from, to, accounts}) => {
      const cheapest = accounts.reduce((best, account) => (account.buy < best.buy ? account : best));
      return accounts.map((account) => {
        const sums = new Float64Array(Math.max(0, to - first) + 1);
        for (let step = to - 1; step >= Math.max(from, first); step--) {
          const netKwh = hours * (account.share?.[step] ?? 1) * (loadKw[step - first] - pvKw[step - first]);
          sums[step - first] = sums[step - first + 1] + netKwh + (account === cheapest ? tripsKwh(step) : 0);
        }
        return sums;
      });
    });
    this.expected = {first, lastYear, remainingKwh};
    if (this.prices) {
      const tariff = {...site.tariff!, ...this.prices.at(first * stride, 0, site.grid.steps)};
      this.priced = nettingYears(tariff, (this.calendar ??= calendarOf(site.grid, site.timeZone)));
    }
    return remainingKwh;
  }
}
