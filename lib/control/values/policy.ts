// Steers stores by what their energy is worth, over many cases of the future. It is the fast path for a forecast from
// the past, on a site whose parts it knows. The rest is left to the model.
import {standbyKwOf} from "../../components/store.js";
import {stepHours} from "../../series/grid.js";
import {highest, indices, total} from "../../series/vectors.js";
import type {Observation, Policy} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import type {Forecaster} from "../forecast.js";
import {withThermostat} from "../heating.js";
import {fieldsOf, ignoredParts} from "../model/assemble.js";
import {finalKwh} from "../model/duties.js";
import type {Goal} from "../model/goals.js";
import type {PastKnowledge} from "../past/forecast.js";
import type {Edges} from "../past/record.js";
import {MovingOutlook} from "../planning/moving-outlook.js";
import {progressReporter, type ProgressOptions} from "../progress.js";
import {TripGuard} from "../trip-guard.js";
import {auction} from "./auction.js";
import {Bids} from "./bids.js";
import {MarginalTerms} from "./grid-terms.js";
import {HeatBidders} from "./heating.js";
import {slotCutter, type SlotOptions} from "./slots.js";
import {StoreValues} from "./store-values.js";
import {Supply} from "./supply.js";

/** The optional fields that this method knows. Tapers bound each step, but not the plans. */
const KNOWN_FIELDS = new Set([
  "connection",
  "heatPump",
  "tariff",
  "peakEurPerKwMonth",
  "peakFloorKw",
  "netMetering",
  "gridGramsPerKwh",
  "pvCost",
  "finalSoc",
  "departureSoc",
  "minChargeKw",
  "phaseSwitching",
  "partLoad",
  "chargeTaper",
  "dischargeTaperSoc",
  "ageing",
  "standbyKw",
  "selfDischargePerDay",
  "finalValueEurPerKwh",
  "noGridCharging",
  "noExport"
]);

/** In EUR/kWh. Where waiting would gain less, a surplus is stored and a deficit covered at once. */
const LEAST_GAIN = 1e-7;

export interface ValueSettings extends SlotOptions, ProgressOptions {
  readonly forecast: Forecaster;
  readonly replanMinutes: number;
}

/** Whether the worth of stored energy can steer a site towards a goal. */
export function canSteerByValues(site: SiteOutline, goal: Goal): boolean {
  return (
    goal.peaks.length === 0 && !goal.minimisesEmissions && fieldsOf(site).every(({field}) => KNOWN_FIELDS.has(field))
  );
}

/**
 * Now and then it works out what a kWh in each store is worth. In every step each store bids that worth for the
 * power that is really there, so no schedule has to be corrected when the forecast is wrong.
 */
export function valuePolicy(site: SiteOutline, goal: Goal, past: PastKnowledge, settings: ValueSettings): Policy {
  const {grid, stores} = site;
  const replanEvery = Math.max(1, Math.round(settings.replanMinutes / grid.stepMinutes));
  const outlook = new MovingOutlook(site, 1);
  const gridTerms = new MarginalTerms(site, outlook, withThermostat(site, settings.forecast), past.prices);
  const guard = new TripGuard(site, stores.map(finalKwh));
  const supply = new Supply(site, goal.costs.pv * (site.pvCost ?? 0));
  const values = outlook.routines.map((routine, index) => new StoreValues(site, index, {goal, routine, supply}));
  const bids = values.map((one) => new Bids(one, stepHours(grid)));
  const heating = site.heatPump && new HeatBidders(site, supply, past.outside, outlook.terms.tapKw!);
  const bidders = [...bids, ...(heating?.bidders ?? [])];
  /** What each bidder wins: first the stores, and then the heat pump's. */
  const wonKw = new Float64Array(bidders.length);
  const [wonByStoresKw, wonByHeatKw] = [wonKw.subarray(0, stores.length), wonKw.subarray(stores.length)];
  // A car's needs are the firmer ones, so the batteries are valued around them.
  const carsFirst = indices(stores.length).sort(
    (a, b) => +(stores[a].kind === "battery") - +(stores[b].kind === "battery")
  );
  const batteriesFirst = carsFirst.toReversed();
  const standbyKw = standbyKwOf(stores);
  const cutSlots = slotCutter(site, settings);
  const report = progressReporter(settings);
  let edges: Edges = [];
  let [plans, nextPlan, slot] = [0, 0, 0];

  function replan(now: Observation): void {
    report?.(now.step / grid.steps);
    nextPlan = Math.min(grid.steps, now.step + replanEvery);
    edges = cutSlots(now.step, nextPlan);
    const cases = past.cases(edges);
    if (standbyKw > 0) for (const {loadKw} of cases) loadKw.set(loadKw.map((kw) => kw + standbyKw));
    guard.foresee(total(cases.map(({loadKw}) => highest(loadKw))) / cases.length);
    guard.observe(now);
    const slots = {edges, cases, terms: gridTerms.plan(edges), near: edges.indexOf(nextPlan)};
    heating?.plan(slots, now, stores.length > 0);
    for (const index of carsFirst) {
      const requiredKwh = edges.map((step) => guard.requiredKwh(index, step));
      values[index].plan(slots, now.stores[index], requiredKwh, index !== carsFirst.at(-1));
    }
    [plans, slot] = [plans + 1, 0];
  }

  function collectBids({stores: readings}: Observation, surplusKw: number): void {
    // Stores that may not export share the deficit between them. Unless the goal forbids it, they may feed a car too.
    const dutiesKw = goal.storesMayExport ? guard.leastKw.reduce((sum, kw) => sum + Math.max(0, kw), 0) : 0;
    let deficitKw = Math.max(0, dutiesKw - surplusKw);
    for (const index of batteriesFirst) {
      const {mayExport, store} = values[index];
      const leastKw = mayExport ? guard.leastKw[index] : Math.max(guard.leastKw[index], -deficitKw);
      const mostKw = Math.min(readings[index].chargeLimitKw, store.noGridCharging ? Math.max(0, surplusKw) : Infinity);
      bids[index].set(slot, readings[index], leastKw, Math.max(leastKw, mostKw));
      if (!mayExport) deficitKw += Math.min(0, leastKw);
    }
  }

  return {
    decide(now, setPoints) {
      const {step, pvKw} = now;
      const {storeKw, heatKw} = setPoints;
      const thermostatKw = heatKw ? total(heatKw) : 0;
      const loadKw = now.loadKw - thermostatKw;
      gridTerms.record(now);
      if (step === nextPlan || past.prices.areNewAt(step)) replan(now);
      else guard.observe(now);
      guard.watch(now);
      if (step === edges[slot + 1]) slot++;

      const leastHeatKw = heating?.bid(slot, now) ?? 0;
      collectBids(now, now.surplusKw + thermostatKw - leastHeatKw);
      const terms = gridTerms.during(step, step + 1);
      let [lowKw, highKw] = [0, 0];
      for (const bidder of bidders) [lowKw, highKw] = [lowKw + bidder.lowKw, highKw + bidder.highKw];
      supply.set({...terms, buy: terms.buy + LEAST_GAIN, sell: terms.sell - LEAST_GAIN}, loadKw, pvKw, lowKw, highKw);
      auction(bidders, supply, wonKw);
      if (heating?.capTo(wonByHeatKw)) auction(bidders, supply, wonKw);
      storeKw.set(wonByStoresKw);
      heatKw?.set(wonByHeatKw);
      const heatPumpKw = total(wonByHeatKw);
      guard.protect(heating ? {...now, loadKw: loadKw + heatPumpKw} : now, setPoints);
      setPoints.curtailKw = supply.droppedKw(total(storeKw) + heatPumpKw);
    },
    report: () => ({
      method: "store-values",
      plans,
      fallbacks: 0,
      optimal: false,
      gapEur: null,
      gapKw: null,
      ignored: ignoredParts(site)
    })
  };
}
