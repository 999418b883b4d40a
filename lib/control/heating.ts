// How controllers steer a heat pump. One that does nothing leaves it to its thermostat.
import {acKwOf, dcKwOf, NO_CONVERTER} from "../components/converter.js";
import {heatStoresOf, holdingKw, type SteeredHeatPump} from "../components/heat-store.js";
import {clamp, total} from "../series/vectors.js";
import type {Observation, Policy, SetPoints} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";
import {intakeKw, linkPvKw} from "../simulation/wiring.js";
import type {Forecaster} from "./forecast.js";
import type {HeatPlan} from "./model/problem.js";

/** Adds to a rule that the heat pump takes the surplus which is left over. */
export function withSurplusHeating(site: SiteOutline, decide: Policy["decide"]): Policy["decide"] {
  const {heatPump, converter = NO_CONVERTER} = site;
  if (!heatPump) return decide;
  const shiftHeat = heatShifter(heatPump);
  return (now, setPoints) => {
    decide(now, setPoints);
    const {storeKw, heatKw} = setPoints;
    const chargingKw = total(
      now.stores.map(({chargeLimitKw}, at) => intakeKw(site, clamp(storeKw[at], 0, chargeLimitKw)))
    );
    const fedKw = Math.min(converter.inverterKw, acKwOf(converter, linkPvKw(site, now.pvKw) - chargingKw));
    shiftHeat(now, heatKw!, Math.max(0, fedKw - now.loadKw));
  };
}

/**
 * Returns a function that adds power to a heat pump's set-points, up to the top of its bands and the tank first. A
 * building that needs no heat in the present weather gets none. Negative power is taken off, down to the bands' bottom.
 */
export function heatShifter(heatPump: SteeredHeatPump): (now: Observation, heatKw: Float64Array, kw: number) => void {
  const stores = heatStoresOf(heatPump);
  return (now, heatKw, kw) => {
    let leftKw = Math.min(kw, Math.max(0, heatPump.steer.maxKw - total(heatKw)));
    for (let index = stores.length - 1; index >= 0 && leftKw !== 0; index--) {
      if (leftKw > 0 && holdingKw(stores[index], now.outsideC!, 0) === 0) continue;
      const roomKw = now.heatStores![index].powerToReachKw(leftKw > 0 ? Infinity : stores[index].minC) - heatKw[index];
      const extraKw = clamp(roomKw, Math.min(0, leftKw), Math.max(0, leftKw));
      heatKw[index] += extraKw;
      leftKw -= extraKw;
    }
  };
}

/** Where a controller is in a plan: in its step `at`, of which `stepsLeft` of the site's steps are still to run. */
export interface PlanPosition {
  readonly at: number;
  readonly stepsLeft?: number;
}

/**
 * Steers towards the planned temperatures, so that a wrong forecast of the weather costs no comfort. Returns what the
 * meters show with the heat pump at that power, for the rest of a controller to act on. Without a plan the thermostat
 * stays in charge.
 */
export function followHeatPlan(
  {heatPump, converter = NO_CONVERTER}: SiteOutline,
  now: Observation,
  {heatKw}: SetPoints,
  plans: readonly HeatPlan[] | undefined,
  {at, stepsLeft = 1}: PlanPosition
): Observation {
  if (!plans) return now;
  const thermostatKw = total(heatKw!);
  let leftKw = heatPump!.steer.maxKw;
  for (let index = plans.length - 1; index >= 0; index--) {
    const reading = now.heatStores![index];
    const targetC = reading.temperatureC + (plans[index].targetC[at] - reading.temperatureC) / stepsLeft;
    leftKw -= heatKw![index] = Math.min(leftKw, reading.powerToReachKw(targetC));
  }
  const loadKw = now.loadKw + total(heatKw!) - thermostatKw;
  return {...now, loadKw, surplusKw: now.surplusKw + dcKwOf(converter, now.loadKw) - dcKwOf(converter, loadKw)};
}

/** The heat pump's power in a step of a plan; 0 on a site without one. */
export function plannedHeatKw(plans: readonly HeatPlan[] | undefined, step: number): number {
  return plans?.reduce((kw, {powerKw}) => kw + powerKw[step], 0) ?? 0;
}

/** A forecaster whose load includes what a thermostat would draw, for the time beyond a plan. */
export function withThermostat({heatPump}: SiteOutline, forecast: Forecaster): Forecaster {
  if (!heatPump) return forecast;
  const stores = heatStoresOf(heatPump);
  const tapKw = heatPump.tank?.tapWaterKw ?? 0;
  return (from, to) => {
    const {outsideC, ...expected} = forecast(from, to);
    if (!outsideC) return expected;
    const heatKw = (step: number): number => total(stores.map((store) => holdingKw(store, outsideC[step], tapKw)));
    return {...expected, loadKw: expected.loadKw.map((kw, step) => kw + Math.min(heatPump.steer.maxKw, heatKw(step)))};
  };
}
