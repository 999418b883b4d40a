import {z} from "zod";
import {heatStoresOf, holdingKw} from "../../components/heat-store.js";
import {runnableKw} from "../../components/phases.js";
import {powerForKw} from "../../components/store.js";
import {stepHours} from "../../series/grid.js";
import {clamp, indices, total} from "../../series/vectors.js";
import type {Controller, Observation, Policy, SetPoints} from "../../simulation/controller.js";
import type {SiteOutline} from "../../simulation/site.js";
import {checkOptions} from "../../validation/check.js";
import {fraction, nonNegative, positive} from "../../validation/quantities.js";
import {Patience} from "../car-park/patience.js";
import {withCarPark} from "../car-park/steering.js";
import {withSurplusHeating} from "../heating.js";
import {keepPv} from "../keep-pv.js";
import {guardedSolarRule} from "../solar-rule.js";
import {TripGuard} from "../trip-guard.js";
import {needsOf} from "../urgency.js";
import {BatteryLevels} from "./batteries.js";
import {PricesAhead} from "./prices.js";
import {Room} from "./room.js";

export const cheapestHoursOptionsSchema = z.strictObject({
  untilSoc: fraction
    .default(0)
    .describe("Cars leave with this state of charge, or with what their trips need if that is more."),
  powerKw: positive
    .optional()
    .describe(
      "Cars buy at no more than this unless a trip needs it, in kW. By default, at their charger's full power."
    ),
  leastGainEurPerKwh: nonNegative
    .default(0.02)
    .describe("A battery buys or keeps energy for later only if it gains this much after its losses, in EUR/kWh."),
  publishedHour: z
    .number()
    .min(0)
    .max(24)
    .default(13)
    .describe("The hour of the local clock at which the next day's market prices come out.")
});
/** The options of {@link cheapestHours}. */
export type CheapestHoursOptions = z.input<typeof cheapestHoursOptionsSchema>;
type Settings = z.output<typeof cheapestHoursOptionsSchema>;

/** A car looks no further ahead than this, even where prices are known. */
const CAR_HOURS = 48;
/** Assumed: heat is bought ahead in the cheapest quarter of the coming hours, if they cost a quarter more on average. */
const HEAT = {hours: 12, cheapestShare: 0.25, leastRatio: 1.25, extraK: 1};
const TRACE_KWH = 1e-6;

/**
 * The plain rule of a smart charger: use the solar surplus, and buy the rest in the cheapest hours whose prices are
 * published. A car buys what its next trips need. A battery buys or keeps what the last days suggest that dearer hours
 * will take. A steered heat pump warms its tank, and the rooms by one kelvin more. With one price it is `solarCharge`.
 *
 * @example
 * const period = {start: "2026-06-01T18:00", end: "2026-06-02T09:00"};
 * const trips = [{leave: "2026-06-02T08:00", back: "2026-06-02T09:00", energyKwh: 9.5}];
 * const tariff = {buy: {timeOfUse: [{from: "01:00", to: "03:00", price: 0.1}], otherwise: 0.3}};
 * const vehicles = [{capacityKwh: 50, chargeKw: 11, initialSoc: 0, trips}];
 * const {site} = await loadSite({version: 1, period, load: 0, tariff, vehicles});
 * indicators(simulate(site, cheapestHours())).costEur; // 1.00
 */
export function cheapestHours(options: CheapestHoursOptions = {}): Controller {
  const settings = checkOptions(cheapestHoursOptionsSchema, options, "cheapest-hours");
  return {
    name: "cheapest-hours",
    start: (site) => ({decide: withCarPark(site, new Patience(site), startRule(site, settings))})
  };
}

function startRule(site: SiteOutline, settings: Settings): Policy["decide"] {
  const {grid, stores} = site;
  const hours = stepHours(grid);
  const guard = new TripGuard(site);
  const onSurplus = guardedSolarRule(site, guard);
  const prices = new PricesAhead(site, settings.publishedHour);
  const levels = new BatteryLevels(site, prices, settings.leastGainEurPerKwh);
  const room = new Room(site);
  const [cars, batteries] = ["vehicle", "battery"].map((kind) =>
    indices(stores.length).filter((at) => stores[at].kind === kind)
  );
  const departures = stores.map((store) => needsOf(store, grid.steps, hours).nextDeparture);
  const heatStores = site.heatPump ? heatStoresOf(site.heatPump) : [];

  /** What the car lacks for its departure, less what it can get in hours that are no dearer. */
  function carKw(index: number, {step, stores: readings}: Observation): number {
    const [store, {energyKwh, present, capacityKwh}] = [stores[index], readings[index]];
    const departure = departures[index][step];
    if (!present || store.noGridCharging) return 0;
    const mostKw = Math.min(store.chargeKw, settings.powerKw ?? Infinity);
    if (prices.buy[step] < 0) return runnableKw(store, mostKw);
    const known = prices.end(step, CAR_HOURS);
    const leavesSoon = departure > step && departure <= known;
    const end = leavesSoon ? departure : known;
    const wantedKwh = Math.max(guard.requiredKwh(index, end), leavesSoon ? settings.untilSoc * capacityKwh : 0);
    if (wantedKwh <= energyKwh) return 0;
    const laterKwh = prices.hoursAtMost(prices.buy[step], step, end) * mostKw * store.chargeEfficiency;
    const nowKwh = wantedKwh - energyKwh - laterKwh;
    return nowKwh > TRACE_KWH ? runnableKw(store, Math.min(mostKw, powerForKw(store, nowKwh, hours))) : 0;
  }

  function batteryKw(index: number, now: Observation, setPoints: SetPoints): number {
    const [store, kw] = [stores[index], setPoints.storeKw[index]];
    const {energyKwh, capacityKwh, chargeLimitKw} = now.stores[index];
    const heldKwh = Math.max(0, energyKwh - store.minSoc * capacityKwh);
    const lackingKwh = store.noGridCharging ? 0 : levels.worthBuyingKwh(store, now.step) - heldKwh;
    const keptKwh = kw < 0 ? Math.min(heldKwh, levels.worthKeepingKwh(store, now.step)) : 0;
    const wantedKw = powerForKw(store, lackingKwh > TRACE_KWH ? lackingKwh : keptKwh - heldKwh, hours);
    return Math.max(kw, Math.min(wantedKw, chargeLimitKw, kw + room.leftKw(now, setPoints)));
  }

  function heatAhead(now: Observation, setPoints: SetPoints, thermostatKw: number): void {
    const {step, outsideC} = now;
    const [price, end] = [prices.buy[step], prices.end(step, HEAT.hours)];
    const cheaperHours = prices.hoursAtMost(price, step, end);
    const isCheap = prices.mean(step, end) > price + (HEAT.leastRatio - 1) * Math.abs(price);
    if (!isCheap || cheaperHours >= HEAT.cheapestShare * HEAT.hours) return;
    const heatKw = setPoints.heatKw!;
    let leftKw = Math.min(site.heatPump!.steer.maxKw, thermostatKw + room.leftKw(now, setPoints)) - total(heatKw);
    for (let index = heatStores.length - 1; index >= 0 && leftKw > 0; index--) {
      const store = heatStores[index];
      if (holdingKw(store, outsideC!, 0) === 0) continue;
      const targetC = store.kind === "tank" ? store.maxC : store.setC + HEAT.extraK;
      const extraKw = clamp(now.heatStores![index].powerToReachKw(targetC) - heatKw[index], 0, leftKw);
      heatKw[index] += extraKw;
      leftKw -= extraKw;
    }
  }

  const steerStores = withSurplusHeating(site, (now, setPoints) => {
    const {storeKw} = setPoints;
    onSurplus(now, setPoints);
    for (const car of cars)
      storeKw[car] = Math.max(storeKw[car], Math.min(now.stores[car].chargeLimitKw, carKw(car, now)));
    for (const battery of batteries) storeKw[battery] = batteryKw(battery, now, setPoints);
    keepPv(site, now, storeKw);
    guard.protect(now, setPoints);
  });

  return (now, setPoints) => {
    guard.observe(now);
    guard.watch(now);
    levels.record(now);
    room.record(now);
    const thermostatKw = setPoints.heatKw ? total(setPoints.heatKw) : 0;
    steerStores(now, setPoints);
    if (site.heatPump) heatAhead(now, setPoints, thermostatKw);
  };
}
