import {requiredEnergy} from "../../components/needs.js";
import {floorKwh, tripsWithin, type Store} from "../../components/store.js";
import {randomStream} from "../../profiles/random.js";
import {drawDayTrip} from "../../profiles/trips.js";
import type {Calendar, Day} from "../../series/calendar.js";
import {stepHours} from "../../series/grid.js";
import {lookUp} from "../../validation/check.js";
import type {Parameters, Variant} from "./parameters.js";

/** The appendix draws the starting charge from this multiple of the required energy up to full. */
const START_MARGIN = 1.1;

export interface CarDraw {
  readonly calendar: Calendar;
  readonly days: readonly Day[];
  readonly variant: Variant;
  /** Names the random streams. The same key gives the same trips in every scenario and variant. */
  readonly key: string;
}

/** One of the site's cars, with its trips and starting charge for a run of days. */
export function drawCar(parameters: Parameters, name: string, {calendar, days, variant, key}: CarDraw): Store {
  const car = lookUp(parameters.cars, name, "car");
  const {
    capacityKwh: ratedKwh,
    powerKw: ratedKw,
    kwhPerKm,
    efficiency,
    minSoc
  } = parameters.carModels[variant.model ?? car.model];
  const powerKw = variant.quarterHourChargers ? (ratedKw * 15) / calendar.grid.stepMinutes : ratedKw;
  const {shortestKm, ...use} = parameters.carUses[car.use];
  if (car.use === "occasional") use.tripsPerWeek = variant.tripsPerWeek ?? use.tripsPerWeek;

  // A smaller usable capacity keeps the floor and the trips, except those that no longer fit, which are cut.
  const capacityKwh = ratedKwh * (variant.capacityShare ?? 1);
  const floor = Math.min(minSoc * ratedKwh, capacityKwh);
  const rangeKm = (ratedKwh - floor) / kwhPerKm;
  const distanceKm: [number, number] = [Math.min(shortestKm, rangeKm), rangeKm];
  const random = randomStream(parameters.seed, "car", name, key);
  const startShare = random.uniform();
  const trips = days
    .flatMap((day) => drawDayTrip(calendar, day, {...use, distanceKm, kwhPerKm}, random) ?? [])
    .map((trip) => ({...trip, energyKwh: Math.min(trip.energyKwh, capacityKwh - floor)}));

  const store: Store = {
    name,
    kind: "vehicle",
    capacityKwh,
    chargeKw: powerKw,
    dischargeKw: powerKw,
    chargeEfficiency: efficiency,
    dischargeEfficiency: efficiency,
    minSoc: floor / capacityKwh,
    initialSoc: 1,
    ...(variant.taper && {chargeTaper: parameters.chargeTaper}),
    trips: tripsWithin(trips, days[0].from, days.at(-1)!.to)
  };
  if (variant.start === "full") return store;
  const leastKwh = Math.max(
    floorKwh(store),
    requiredEnergy(store, days[0].to - days[0].from, stepHours(calendar.grid))[0]
  );
  const lowKwh = Math.min(START_MARGIN * leastKwh, capacityKwh);
  const startKwh = variant.start === "empty" ? leastKwh : lowKwh + startShare * (capacityKwh - lowKwh);
  return {...store, initialSoc: Math.min(1, startKwh / capacityKwh)};
}
