// From a site and a forecast to what a plan expects of each of its steps.
import {peakMonths} from "../../components/billing-periods.js";
import {calendarFadePerHour} from "../../components/ageing.js";
import type {FuelCellFleet} from "../../components/fuel-cells.js";
import {heatStoresOf} from "../../components/heat-store.js";
import {nettingYears, type NettingYear} from "../../components/netting.js";
import {calendarOf, monthsOf} from "../../series/calendar.js";
import {stepHours} from "../../series/grid.js";
import {tabulate} from "../../series/vectors.js";
import {exportLimitKw} from "../../simulation/feed-in.js";
import {tankDrawKw} from "../../simulation/heating-run.js";
import type {SiteOutline} from "../../simulation/site.js";
import {InputError} from "../../validation/input-error.js";
import type {Forecast} from "../forecast.js";
import {finalKwh, routineOf} from "../model/duties.js";
import type {FuelCellOutlook, HeatOutlook, Outlook} from "../model/problem.js";

/** The mean of each run of `stride` values. The last may be shorter. */
export function coarsened(values: Float64Array, stride: number): Float64Array {
  if (stride === 1) return values;
  return tabulate(Math.ceil(values.length / stride), (block) => {
    const end = Math.min(values.length, (block + 1) * stride);
    let sum = 0;
    for (let step = block * stride; step < end; step++) sum += values[step];
    return sum / (end - block * stride);
  });
}

/** The lowest value in each run of `stride` steps. */
function lowestOfEach(steps: number, stride: number, valueAt: (step: number) => number): Float64Array {
  return tabulate(Math.ceil(steps / stride), (block) => {
    let lowest = Infinity;
    for (let step = block * stride; step < Math.min(steps, (block + 1) * stride); step++)
      lowest = Math.min(lowest, valueAt(step));
    return lowest;
  });
}

/** All that is known of a period in advance, in steps of a plan. */
export interface KnownTerms extends Omit<Outlook, "loadKw" | "pvKw" | "stores" | "months" | "nettingYears" | "heat"> {
  /** With a steered heat pump, the heat that leaves its tank as hot water. */
  readonly tapKw?: Float64Array;
  /** Under a peak charge, the step after each month. */
  readonly monthEnds?: readonly number[];
  readonly nettingYears?: readonly NettingYear[];
}

/** Prices, limits and fuel-cell cars for the whole period, in steps that are `stride` of the site's long. */
export function knownTerms(site: SiteOutline, stride: number): KnownTerms {
  const {grid, timeZone, tariff, reserve, feedInLimits, fuelCells} = site;
  const count = Math.ceil(grid.steps / stride);
  const calendar = tariff?.peakEurPerKwMonth || tariff?.netMetering ? calendarOf(grid, timeZone) : undefined;
  const inPlan = (step: number): number => Math.ceil(step / stride);
  return {
    buy: tariff ? coarsened(tariff.buy, stride) : new Float64Array(count),
    sell: tariff ? coarsened(tariff.sell, stride) : new Float64Array(count),
    upPrice: reserve && coarsened(reserve.upPrice, stride),
    downPrice: reserve && coarsened(reserve.downPrice, stride),
    gridGramsPerKwh: site.gridGramsPerKwh && coarsened(site.gridGramsPerKwh, stride),
    exportLimitKw: lowestOfEach(grid.steps, stride, (step) => exportLimitKw(site, step)),
    unpaidExportLimitKw: feedInLimits?.length
      ? lowestOfEach(grid.steps, stride, (step) => exportLimitKw(site, step, true))
      : undefined,
    fuelCells: fuelCells && fuelCellOutlook(fuelCells, stride),
    tapKw: site.heatPump && coarsened(tankDrawKw(site), stride),
    monthEnds: tariff?.peakEurPerKwMonth ? monthsOf(calendar!).map(({to}) => inPlan(to)) : undefined,
    nettingYears: tariff?.netMetering
      ? nettingYears(tariff, calendar!).map(({from, to, accounts}) => ({
          from: inPlan(from),
          to: inPlan(to),
          accounts: accounts.map((account) => ({...account, share: account.share && coarsened(account.share, stride)}))
        }))
      : undefined
  };
}

/** Within a longer step, only the terminals that are taken throughout count. */
function fuelCellOutlook(fleet: FuelCellFleet, stride: number): FuelCellOutlook {
  const steps = fleet.limitKw.length;
  const limitKw = lowestOfEach(steps, stride, (step) => fleet.limitKw[step]);
  const [keptShare, addedKwh] = [new Float64Array(limitKw.length).fill(1), new Float64Array(limitKw.length)];
  for (let step = 0; step < steps; step++) {
    const block = Math.floor(step / stride);
    keptShare[block] *= fleet.keptShare[step];
    addedKwh[block] = addedKwh[block] * fleet.keptShare[step] + fleet.addedKg[step] * fleet.kwhPerKg;
  }
  return {limitKw, keptShare, addedKwh};
}

function periodHeatOutlook({heatPump}: SiteOutline, {outsideC}: Forecast, tapKw: Float64Array): HeatOutlook {
  if (!outsideC)
    throw new InputError(
      "the forecast has no outsideC; allowed: one value for each step, which a steered heat pump needs"
    );
  return {outsideC, tapKw, temperaturesC: heatStoresOf(heatPump!).map(({initialC}) => initialC)};
}

/** A whole period in the site's own steps, from each store's initial charge to its final one. */
export function periodOutlook(site: SiteOutline, forecast: Forecast): Outlook {
  const {steps} = site.grid;
  const {monthEnds, nettingYears, tapKw, ...terms} = knownTerms(site, 1);
  return {
    ...terms,
    loadKw: forecast.loadKw,
    pvKw: forecast.pvKw,
    heat: tapKw && periodHeatOutlook(site, forecast, tapKw),
    months:
      monthEnds &&
      peakMonths(site.tariff!, calendarOf(site.grid, site.timeZone)).map(({to, share}) => ({to, paidKw: 0, share})),
    nettingYears: nettingYears?.map((year) => ({
      ...year,
      accounts: year.accounts.map((account) => ({...account, outsideKwh: 0}))
    })),
    stores: site.stores.map((store) => {
      const {capacityKwh, initialSoc, ageing} = store;
      const routine = routineOf(store, steps);
      routine.leastKwh[steps - 1] = Math.max(routine.leastKwh[steps - 1], finalKwh(store));
      const fadeKwh = ageing ? capacityKwh * calendarFadePerHour(ageing) * stepHours(site.grid) : 0;
      return {...routine, energyKwh: initialSoc * capacityKwh, capacityKwh, fadeKwh};
    })
  };
}
