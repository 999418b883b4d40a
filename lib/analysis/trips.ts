// The trips of a run that fell short.
import {isoTime, timeAt} from "../series/grid.js";
import type {Ledger, StoreLedger} from "../simulation/ledger.js";

/** A departure charge or a session's energy that is missed by less than this is a solver's rounding. */
const NEGLIGIBLE_KWH = 1e-5;

/** A trip on which a car left with too little. */
export interface UnservedTrip {
  /** The car's name. */
  readonly vehicle: string;
  /** The start of the step in which it leaves, in UTC. For a session of a car park, the moment itself. */
  readonly leave: string;
  /** What it lacked, in kWh. */
  readonly shortfallKwh: number;
}

function tripsShort({stores, grid}: Ledger, shortKwh: (store: StoreLedger, step: number) => number): UnservedTrip[] {
  return stores.flatMap((store) =>
    [...new Set(store.trips.map(({leaveStep}) => leaveStep))]
      .filter((step) => step >= 0 && step < grid.steps && shortKwh(store, step) > 0)
      .map((step) => ({vehicle: store.name, leave: isoTime(timeAt(grid, step)), shortfallKwh: shortKwh(store, step)}))
  );
}

/** The trips that needed more energy than the car had, and then the sessions of a car park that ended short. */
export function unservedTripsOf(ledger: Ledger): UnservedTrip[] {
  return [...tripsShort(ledger, ({unservedTripKwh}, step) => unservedTripKwh[step]), ...shortSessionsOf(ledger)];
}

/** The sessions of a car park that ended without all their energy. */
export function shortSessionsOf({stores, grid}: Ledger): UnservedTrip[] {
  return stores.flatMap(({name: carPark, sessions = []}) =>
    sessions
      .filter(({unservedKwh, leaveStep}) => unservedKwh > NEGLIGIBLE_KWH && leaveStep <= grid.steps)
      .map(({name, leaveStep, unservedKwh}) => ({
        vehicle: `${carPark}, ${name}`,
        leave: isoTime(Math.round(timeAt(grid, leaveStep))),
        shortfallKwh: unservedKwh
      }))
  );
}

/** The trips on which a car left with less than its `departureSoc`. */
export function missedDeparturesOf(ledger: Ledger): UnservedTrip[] {
  return tripsShort(ledger, ({departureKwh = 0, energyKwh, initialKwh}, step) => {
    const shortKwh = departureKwh - (energyKwh[step - 1] ?? initialKwh);
    return shortKwh > NEGLIGIBLE_KWH ? shortKwh : 0;
  });
}
