import {heatStoresOf} from "../components/heat-store.js";
import {isoTime, stepHours, timeAt, type TimeGrid} from "../series/grid.js";
import {check} from "../validation/check.js";
import {isList, refuse} from "../validation/columns.js";
import {InputError} from "../validation/input-error.js";
import type {CarPark} from "../components/car-park.js";
import type {ChargeTarget, Store} from "../components/store.js";
import {sitePartsSchema, type Site} from "./site.js";

/** Refuses a site that the plant cannot run, naming the field. */
export function checkSite(site: Site): void {
  check(sitePartsSchema, site, "site");
  const {grid, tariff, reserve, fuelCells} = site;
  checkColumn("loadKw", site.loadKw, grid, 0);
  checkColumn("pvKw", site.pvKw, grid, 0);
  for (const side of tariff ? (["buy", "sell"] as const) : [])
    checkColumn(`tariff.${side}`, tariff![side], grid, -Infinity);
  tariff?.periods?.forEach(({share}, index) => checkColumn(`tariff.periods[${index}].share`, share, grid, 0));
  for (const side of reserve ? (["upPrice", "downPrice"] as const) : [])
    checkColumn(`reserve.${side}`, reserve![side], grid, 0);
  for (const part of fuelCells ? (["limitKw", "keptShare", "addedKg"] as const) : [])
    checkColumn(`fuelCells.${part}`, fuelCells![part], grid, 0);
  if (site.gridGramsPerKwh) checkColumn("gridGramsPerKwh", site.gridGramsPerKwh, grid, 0);
  if (site.carPark) checkSessions(site.carPark, grid);
  if (site.heatPump) checkHeating(site);
  site.stores.forEach(({trips, targets = [], kind, partLoad}, store) => {
    checkTrips(`site: stores[${store}].trips`, trips);
    checkTargets(`site: stores[${store}].targets`, targets, grid);
    if (partLoad && (kind === "vehicle" || trips.length > 0))
      refuse(`site: stores[${store}].partLoad`, partLoad, "none on a vehicle");
  });
}

function checkTrips(name: string, trips: Store["trips"]): void {
  if (!isList(trips)) refuse(name, trips, "a list, which is empty for a stationary battery");
  let backStep = -Infinity;
  trips.forEach((trip, index) => {
    const onGrid = Number.isInteger(trip?.leaveStep) && Number.isInteger(trip.backStep);
    const inOrder = onGrid && backStep <= trip.leaveStep && trip.leaveStep <= trip.backStep;
    if (!inOrder || !(Number.isFinite(trip.energyKwh) && trip.energyKwh >= 0))
      refuse(`${name}[${index}]`, trip, "whole steps in order, after the trip before, and an energy of at least 0");
    backStep = trip.backStep;
  });
}

function checkSessions({sessions}: CarPark, {steps}: TimeGrid): void {
  if (!Array.isArray(sessions)) refuse("site: carPark.sessions", sessions, "a list");
  (sessions as CarPark["sessions"]).forEach((session, index) => {
    const refuseUnless = (isAllowed: boolean, allowed: string): void =>
      isAllowed ? undefined : refuse(`site: carPark.sessions[${index}]`, session, allowed);
    const {arriveStep, leaveStep, energyKwh, chargeKw = 1} = session ?? {};
    refuseUnless(
      [arriveStep, leaveStep, energyKwh, chargeKw].every(Number.isFinite),
      "numbers for arriveStep, leaveStep and energyKwh"
    );
    refuseUnless(
      0 <= arriveStep && arriveStep < leaveStep && leaveStep <= steps,
      `an arriveStep before its leaveStep, both from 0 to ${steps}`
    );
    refuseUnless(energyKwh >= 0 && chargeKw > 0, "an energyKwh of at least 0, and a chargeKw above 0");
  });
}

/** In a step that is longer than its time constant, a building or a tank would cool to below its surroundings. */
function checkHeating({heatPump, outsideC, grid}: Site): void {
  checkColumn("outsideC", outsideC!, grid, -Infinity);
  for (const {kind, capacityKwhPerK, lossKwPerK} of heatStoresOf(heatPump!)) {
    if (stepHours(grid) * lossKwPerK <= capacityKwhPerK) continue;
    const minutes = Math.floor((60 * capacityKwhPerK) / lossKwPerK);
    throw new InputError(
      `site: the heatPump's ${kind} cools down within ${minutes} minutes, and a step has ${grid.stepMinutes}; allowed: a shorter step, a larger capacity or a smaller loss`
    );
  }
}

function checkTargets(name: string, targets: readonly ChargeTarget[], {steps}: TimeGrid): void {
  if (!isList(targets)) refuse(name, targets, "a list");
  targets.forEach((target, index) => {
    if (!(
      Number.isInteger(target?.step) &&
      target.step >= 1 &&
      target.step <= steps &&
      target.soc >= 0 &&
      target.soc <= 1
    ))
      refuse(`${name}[${index}]`, target, `a whole step from 1 to ${steps}, and a soc from 0 to 1`);
  });
}

function checkColumn(name: string, values: Float64Array, grid: TimeGrid, least: number): void {
  if (!isList(values) || values.length !== grid.steps) {
    throw new InputError(
      `site: ${name} has ${isList(values) ? values.length : "no"} values; allowed: one for each of the ${grid.steps} steps`
    );
  }
  if (values instanceof Float64Array && areAllowed(values, least)) return;
  for (let step = 0; step < values.length; step++) {
    if (values[step] >= least && Number.isFinite(values[step])) continue;
    const allowed = least > -Infinity ? `a number of at least ${least}` : "a number";
    throw new InputError(`site: ${name} is ${values[step]} at ${isoTime(timeAt(grid, step))}; allowed: ${allowed}`);
  }
}

/** A quick test of a whole column. Zero times a value is zero only if the value is finite. */
function areAllowed(values: Float64Array, least: number): boolean {
  const {length} = values;
  for (let step = 0; step < length; step++) if (values[step] < least || 0 * values[step] !== 0) return false;
  return true;
}
