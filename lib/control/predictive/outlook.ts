import {departureKwh, floorKwh, presenceOf, type Store} from "../../components/store.js";
import type {StoreReading} from "../../components/store-state.js";
import {tabulate} from "../../series/vectors.js";
import type {Observation} from "../../simulation/controller.js";
import {exportLimitKw} from "../../simulation/reserve.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {Forecaster} from "../forecast.js";
import {finalKwh} from "../optimal/problem.js";
import {reachableRequirements} from "../trip-guard.js";
import type {Outlook, StoreOutlook} from "./horizon.js";

export interface Timing {
  /** The site's steps in one step of the plan. */
  readonly stride: number;
  /** In steps of the plan: its length, and how long a forecast is kept. */
  readonly horizon: number;
  readonly forecastEvery: number;
}

/** The mean of each run of `stride` values. The last may be shorter. */
function coarsened(values: Float64Array, stride: number): Float64Array {
  return tabulate(Math.ceil(values.length / stride), (block) => {
    const end = Math.min(values.length, (block + 1) * stride);
    let sum = 0;
    for (let step = block * stride; step < end; step++) sum += values[step];
    return sum / (end - block * stride);
  });
}

/** Returns a function that says what to expect from now on, in the plan's steps. */
export function outlookMaker(
  site: SiteOutline,
  forecast: Forecaster,
  {stride, horizon, forecastEvery}: Timing
): (now: Observation) => Outlook {
  const {grid, tariff, reserve, stores} = site;
  const count = Math.ceil(grid.steps / stride);
  const [buy, sell] = [tariff?.buy, tariff?.sell].map((prices) =>
    prices ? coarsened(prices, stride) : new Float64Array(count)
  );
  const [upPrice, downPrice] = [reserve?.upPrice, reserve?.downPrice].map(
    (prices) => prices && coarsened(prices, stride)
  );
  const limitKw = tabulate(count, (block) =>
    Math.min(exportLimitKw(site, block * stride), exportLimitKw(site, (block + 1) * stride - 1))
  );
  const requiredKwh = reachableRequirements(site);
  const routines = stores.map((store) => routineOf(store, stride, count));
  let issued = {
    first: -Infinity,
    loadKw: new Float64Array(0) as Float64Array,
    pvKw: new Float64Array(0) as Float64Array
  };

  return ({step, stores: readings}) => {
    const first = step / stride;
    const last = Math.min(count, first + horizon);
    if (first >= issued.first + forecastEvery) {
      const {loadKw, pvKw} = forecast(step, Math.min(grid.steps, (last + forecastEvery - 1) * stride));
      issued = {first, loadKw: coarsened(loadKw, stride), pvKw: coarsened(pvKw, stride)};
    }
    const ahead = (values: Float64Array, origin = 0): Float64Array => values.subarray(first - origin, last - origin);
    return {
      loadKw: ahead(issued.loadKw, issued.first),
      pvKw: ahead(issued.pvKw, issued.first),
      buy: ahead(buy),
      sell: ahead(sell),
      upPrice: upPrice && ahead(upPrice),
      downPrice: downPrice && ahead(downPrice),
      exportLimitKw: ahead(limitKw),
      stores: stores.map((store, index) => {
        const endKwh = Math.max(finalKwh(store), requiredKwh[index][Math.min(grid.steps, last * stride)]);
        return storeOutlook(routines[index], readings[index], {
          first,
          last,
          endKwh,
          leavesNow: routines[index].leavesAt.has(step)
        });
      })
    };
  };
}

type Routine = Pick<StoreOutlook, "present" | "tripKwh" | "leastKwh"> & {readonly leavesAt: Set<number>};

/** A store's expected trips in the plan's steps. It counts as away in any step that it partly misses. */
function routineOf(store: Store, stride: number, count: number): Routine {
  const trips = store.trips.map((trip) => ({
    ...trip,
    leaveStep: Math.floor(trip.leaveStep / stride),
    backStep: Math.ceil(trip.backStep / stride)
  }));
  const {present, tripKwh} = presenceOf(trips, count);
  const leastKwh = new Float64Array(count).fill(floorKwh(store));
  for (const {leaveStep} of trips) {
    if (leaveStep < 0 || leaveStep >= count) continue;
    tripKwh[leaveStep] = Math.min(tripKwh[leaveStep], store.capacityKwh - floorKwh(store));
    if (leaveStep > 0) leastKwh[leaveStep - 1] = Math.max(floorKwh(store), departureKwh(store));
  }
  return {present, tripKwh, leastKwh, leavesAt: new Set(store.trips.map(({leaveStep}) => leaveStep))};
}

/** What is seen overrules what was expected: a car that is late is not counted on yet, and one that is early is. */
function storeOutlook(
  routine: Routine,
  reading: StoreReading,
  {first, last, endKwh, leavesNow}: {first: number; last: number; endKwh: number; leavesNow: boolean}
): StoreOutlook {
  const [present, tripKwh, leastKwh] = [
    routine.present.slice(first, last),
    routine.tripKwh.slice(first, last),
    routine.leastKwh.slice(first, last)
  ];
  if (leavesNow) tripKwh[0] = 0;
  if (!reading.present) present[0] = 0;
  else for (let step = 0; present[step] === 0 && routine.tripKwh[first + step] === 0; step++) present[step] = 1;
  leastKwh[last - first - 1] = Math.max(leastKwh[last - first - 1], endKwh);
  return {energyKwh: reading.energyKwh, capacityKwh: reading.capacityKwh, present, tripKwh, leastKwh};
}
