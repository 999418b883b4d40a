// From the form's devices and quotes to those of a scenario.
import {PURCHASE_DEFAULTS} from "../../lib/scenario/purchase-defaults.js";
import type {ScenarioInput} from "../../lib/scenario/schema.js";
import {InputError} from "../../lib/validation/input-error.js";
import {OWN, type Battery, type Car, type HeatPump, type Panels, type Settings} from "./settings.js";

type Item<Field extends "batteries" | "vehicles" | "pvArrays" | "offers"> = NonNullable<ScenarioInput[Field]>[number];

/** Assumed: what a kWh of a car's battery costs to replace. It prices the wear of feeding back. */
const CAR_EUR_PER_KWH = 150;

/** A charger runs at no less than 6 A on each phase, at 230 V. */
const LEAST_KW = {any: 0, one: 1.38, three: 4.14, switching: 1.38};

export function vehicleOf(car: Car, number: number): Item<"vehicles"> {
  const {capacityKwh, chargeKw, days, leave, back, phases} = car;
  const name = number === 1 ? "Car" : `Car ${number}`;
  if (days.length > 0 && !(leave && back)) throw new InputError(`${name} needs a time to leave and a time to be back.`);
  if (LEAST_KW[phases] > chargeKw)
    throw new InputError(`${name} has a charger of ${chargeKw} kW, which is less than the least power chosen for it.`);
  return {
    name,
    capacityKwh,
    chargeKw,
    minSoc: car.keptPercent / 100,
    ...(car.readyPercent > 0 && {departureSoc: car.readyPercent / 100}),
    ...(phases !== "any" && {minChargeKw: LEAST_KW[phases]}),
    ...(phases === "switching" && {phaseSwitching: true}),
    ...(car.v2g && {dischargeKw: chargeKw, ageing: {eurPerKwh: CAR_EUR_PER_KWH, calendarPercentPerYear: 0}}),
    routine: days.length > 0 ? [{days, leave, back, energyKwh: (car.km * car.kwhPer100Km) / 100}] : []
  };
}

export function batteryOf({capacityKwh, hours, losses, roundTrip, standbyW, usesGrid}: Battery): Item<"batteries"> {
  const oneWay = Math.sqrt(roundTrip / 100);
  return {
    capacityKwh,
    chargeKw: capacityKwh / hours,
    ...(losses === OWN
      ? {chargeEfficiency: oneWay, dischargeEfficiency: oneWay, standbyKw: standbyW / 1000}
      : {preset: losses}),
    ...(!usesGrid && {noGridCharging: true})
  };
}

export function arrayOf({kwp, tiltDeg, azimuthDeg}: Panels): Item<"pvArrays"> {
  return {kwp, tiltDeg, azimuthDeg};
}

export function heatPumpOf(pump: HeatPump): ScenarioInput["heatPump"] {
  const {wattsPerK, tapWaterKwh, flow, hasDetails, minC, maxC, massKwhPerK, maxKw, tankLitres} = pump;
  if (hasDetails && maxC < minC)
    throw new InputError(`The rooms should be no colder than ${minC} °C, but may be heated to only ${maxC} °C.`);
  return {
    heatLossKwPerK: wattsPerK / 1000,
    tapWaterKw: tapWaterKwh / 24,
    ...(flow !== "usual" && {flowC: flow}),
    ...(hasDetails && {steer: {capacityKwhPerK: massKwhPerK, minC, maxC, initialC: minC, maxKw}}),
    ...(hasDetails && tankLitres > 0 && {tank: {litres: tankLitres}})
  };
}

/** The quotes that have a size. One without a price has the usual price, and each gets a name of its own. */
export function offersOf({batteryQuotes, pvQuotes, money}: Settings): Item<"offers">[] {
  const batteries = batteryQuotes
    .filter(({capacityKwh}) => capacityKwh > 0)
    .map((quote) => ({
      name: quote.name.trim() || `Quoted battery of ${quote.capacityKwh} kWh`,
      priceEur: quote.price ?? money.batteryFixed + money.batteryPerKwh * quote.capacityKwh,
      years: quote.years,
      battery: batteryOf(quote)
    }));
  const panels = pvQuotes
    .filter(({kwp}) => kwp > 0)
    .map((quote) => ({
      name: quote.name.trim() || `Quoted panels of ${quote.kwp} kWp`,
      priceEur: quote.price ?? money.pvFixed + money.pvPerKwp * quote.kwp,
      years: quote.years,
      upkeepEurPerYear: PURCHASE_DEFAULTS.pv.upkeepEurPerKwp * quote.kwp,
      pvArray: arrayOf(quote)
    }));
  return [...batteries, ...panels].map((offer, index, all) =>
    all.findIndex(({name}) => name === offer.name) < index ? {...offer, name: `${offer.name} (${index + 1})`} : offer
  );
}
