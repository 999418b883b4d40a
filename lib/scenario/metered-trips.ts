// A car's trips, as far as the record of its charger shows them.
import type {Trip} from "../profiles/trips.js";
import {stepAtHour, type Calendar} from "../series/calendar.js";
import {isoTime, stepHours, timeAt} from "../series/grid.js";
import {total} from "../series/vectors.js";
import type {Site} from "../simulation/site.js";
import {InputError} from "../validation/input-error.js";
import {decimalsApart} from "../validation/numbers.js";
import type {Scenario} from "./schema.js";
import {hoursOf} from "./series-schema.js";
import type {VehicleSpec} from "./store-schema.js";

/** Stated trips may differ from what was charged by this share, and by a full battery, without a warning. */
const MOST_APART = 0.2;

/** The steps `[from, to)` at the charger, and the energy that reached the battery in them. */
interface Stay {
  from: number;
  to: number;
  kwh: number;
}

export const takesTripsFromMeter = ({metered, trips, routine}: VehicleSpec): boolean =>
  metered !== undefined && trips.length + routine.length === 0;

/**
 * The car arrives when it starts to charge, having used what it then takes. It leaves full at the next `readyBy`, or
 * when it has finished if that is later. At all other times it is taken to be away.
 */
export function meteredTrips(
  vehicle: VehicleSpec,
  field: string,
  takenKw: Float64Array,
  calendar: Calendar
): {trips: Trip[]; initialSoc: number; finalSoc: number} {
  const {capacityKwh, finalSoc = 1} = vehicle;
  const stays = staysOf(vehicle, field, takenKw, calendar);
  const [{steps}, last] = [calendar.grid, stays.at(-1)];
  const trips = [
    ...stays.map(({from, kwh}, index) => ({
      leaveStep: stays[index - 1]?.to ?? 0,
      backStep: from,
      energyKwh: index > 0 ? kwh : 0
    })),
    {leaveStep: last?.to ?? 0, backStep: steps, energyKwh: 0}
  ].filter(({leaveStep, backStep}) => backStep > leaveStep);
  return {trips, initialSoc: 1 - (stays[0]?.kwh ?? 0) / capacityKwh, finalSoc};
}

function staysOf(vehicle: VehicleSpec, field: string, takenKw: Float64Array, calendar: Calendar): Stay[] {
  const {grid, days} = calendar;
  const usableKwh = (1 - vehicle.minSoc) * vehicle.capacityKwh;
  const readySteps = days.map((day) => stepAtHour(calendar, day, hoursOf(vehicle.metered!.readyBy)));
  const stays: Stay[] = [];
  for (const {from, to, kwh} of chargesOf(vehicle, takenKw, stepHours(grid))) {
    if (kwh > usableKwh + 1e-9) {
      const [charged, held] = decimalsApart(kwh, usableKwh, 1);
      throw new InputError(
        `${field}.metered charges ${charged} kWh without a pause from ${isoTime(timeAt(grid, from))}, and the car holds ${held} kWh above its minSoc; raise capacityKwh, lower minSoc, or state its trips or routine`
      );
    }
    const last = stays.at(-1);
    if (last && from <= last.to && last.kwh + kwh <= usableKwh) {
      [last.to, last.kwh] = [Math.max(last.to, to), last.kwh + kwh];
      continue;
    }
    // A car that takes more in one stay than it holds has been away in the pause.
    if (last) last.to = Math.min(last.to, from - 1);
    stays.push({from, to: Math.max(to, readySteps.find((step) => step > from) ?? grid.steps), kwh});
  }
  return stays;
}

/** The stretches in which the charger ran without a pause. */
function chargesOf({chargeEfficiency, dischargeEfficiency}: VehicleSpec, takenKw: Float64Array, hours: number): Stay[] {
  const charges: Stay[] = [];
  takenKw.forEach((kw, step) => {
    if (kw === 0) return;
    if (charges.at(-1)?.to !== step) charges.push({from: step, to: step, kwh: 0});
    const charge = charges.at(-1)!;
    charge.to++;
    charge.kwh += hours * (kw > 0 ? kw * chargeEfficiency : kw / dischargeEfficiency);
  });
  return charges.map((charge) => ({...charge, kwh: Math.max(0, charge.kwh)}));
}

/** Says so if the trips that a scenario states need much more or less than the car charged. */
export function warnOfOtherTrips(
  vehicle: VehicleSpec,
  field: string,
  {trips, takenKw, hours}: {trips: readonly Trip[]; takenKw: Float64Array; hours: number},
  warn: (message: string) => void
): void {
  const chargedKwh = total(takenKw) * hours * vehicle.chargeEfficiency;
  const drivenKwh = total(trips.map(({energyKwh}) => energyKwh));
  if (Math.abs(drivenKwh - chargedKwh) <= Math.max(MOST_APART * chargedKwh, vehicle.capacityKwh)) return;
  const [driven, charged] = decimalsApart(drivenKwh, chargedKwh);
  warn(
    `the trips of ${field} take ${driven} kWh, but its metered series charged ${charged} kWh; leave the trips out to read them from the series`
  );
}

/** A scenario's stores as they are once the load is without them: with no series, and with the trips that it showed. */
export function unmeteredStores(
  {batteries, vehicles}: Scenario,
  {stores, grid}: Site
): Pick<Scenario, "batteries" | "vehicles"> {
  const at = (step: number): string => isoTime(timeAt(grid, step));
  return {
    batteries: batteries.map(({metered, ...battery}) => battery),
    vehicles: vehicles.map((given, index) => {
      const {metered, ...vehicle} = given;
      if (!takesTripsFromMeter(given)) return vehicle;
      const {trips, initialSoc, finalSoc} = stores[batteries.length + index];
      const dated = trips.map(({leaveStep, backStep, energyKwh}) => ({
        leave: at(leaveStep),
        back: at(backStep),
        energyKwh
      }));
      return {...vehicle, initialSoc, finalSoc, trips: dated};
    })
  };
}
