// A scenario's batteries and vehicles, as the stores of a site.
import type {Store} from "../components/store.js";
import type {Calendar} from "../series/calendar.js";
import {stepHours} from "../series/grid.js";
import {CAR_PARK_NAME} from "../simulation/ledger.js";
import {InputError, quote} from "../validation/input-error.js";
import {meteredTrips, takesTripsFromMeter, warnOfOtherTrips} from "./metered-trips.js";
import type {MeteredPower} from "./metered.js";
import type {Scenario} from "./schema.js";
import type {VehicleSpec} from "./store-schema.js";
import {targetsOf} from "./targets.js";
import {tripsOf} from "./trips.js";

type Warn = (message: string) => void;

export function storesOf(
  {batteries, vehicles, chargingSessions, timeZone}: Scenario,
  calendar: Calendar,
  powers: readonly MeteredPower[],
  warn: Warn
): Store[] {
  const numbered = (noun: string, index: number, all: unknown[]): string =>
    all.length > 1 ? `${noun} ${index + 1}` : noun;
  const period = {grid: calendar.grid, timeZone};
  const stores = [
    ...batteries.map(({name, dischargeKw, targets, metered, ...ratings}, index, all): Store => ({
      ...ratings,
      name: name ?? numbered("battery", index, all),
      kind: "battery",
      dischargeKw: dischargeKw ?? ratings.chargeKw,
      trips: [],
      ...(targets && {targets: targetsOf(targets, `batteries[${index}]`, period, warn)})
    })),
    ...vehicles.map((vehicle, index, all): Store => {
      const {name, trips, routine, targets, metered, ...ratings} = vehicle;
      return {
        ...ratings,
        name: name ?? numbered("vehicle", index, all),
        kind: "vehicle",
        ...travelOf(vehicle, `vehicles[${index}]`, {calendar, powers, warn}),
        ...(targets && {targets: targetsOf(targets, `vehicles[${index}]`, period, warn)})
      };
    })
  ];
  stores.forEach(({name, initialSoc, minSoc}, index) => {
    if (stores.findIndex((other) => other.name === name) < index || (chargingSessions && name === CAR_PARK_NAME))
      throw new InputError(`two stores are named ${quote(name)}; allowed: each name once`);
    if (initialSoc < minSoc) warn(`${name} starts below its minimum charge, and controllers first bring it up to that`);
  });
  return stores;
}

/** A vehicle's trips, and its charge at both ends if those come from its record too. */
function travelOf(
  vehicle: VehicleSpec,
  field: string,
  {calendar, powers, warn}: {calendar: Calendar; powers: readonly MeteredPower[]; warn: Warn}
): Pick<Store, "trips"> & Partial<Store> {
  const takenKw = powers.find((power) => power.field === field)?.kw;
  if (takesTripsFromMeter(vehicle)) {
    warn(
      `the trips of ${field} are read from its charging: it is taken to arrive when that starts, and to stay until ${vehicle.metered!.readyBy} (metered.readyBy)`
    );
    return meteredTrips(vehicle, field, takenKw!, calendar);
  }
  const trips = tripsOf(vehicle, field, calendar, warn);
  if (takenKw) warnOfOtherTrips(vehicle, field, {trips, takenKw, hours: stepHours(calendar.grid)}, warn);
  return {trips};
}
