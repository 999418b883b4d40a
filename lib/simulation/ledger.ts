import type {CarPark, ChargingSession} from "../components/car-park.js";
import type {SteeredHeatPump} from "../components/heat-store.js";
import {tripsWithin, type Store} from "../components/store.js";

import {sliceGrid, type TimeGrid} from "../series/grid.js";
import {scratch} from "../series/scratch.js";
import {checkRange} from "../validation/columns.js";
import {checkLedger} from "../validation/ledger.js";
import type {PlanReport} from "./controller.js";
import {sliceTerms, type Site, type Terms} from "./site.js";

/** A session of a car park, with how it ended. */
export interface SessionLedger extends ChargingSession {
  readonly name: string;
  /** What the car still lacked when it left, in kWh. */
  readonly unservedKwh: number;
}

/** What one battery or vehicle did in each step of a run. */
export interface StoreLedger {
  /** The store's name. */
  readonly name: string;
  /** Whether it stands still or may leave on trips. */
  readonly kind: Store["kind"];
  /** Its capacity when new, in kWh. */
  readonly capacityKwh: number;
  /** What it held at the start, in kWh. */
  readonly initialKwh: number;
  /** The trips that it was to make. */
  readonly trips: Store["trips"];
  /** For a vehicle with a `departureSoc`: the least energy with which it should leave. */
  readonly departureKwh?: number;
  /** For a store that has one: what each kWh that it holds at the end is worth to a plan. */
  readonly finalValueEurPerKwh?: number;
  /** The power that it took, in kW at the bus. */
  readonly chargeKw: Float64Array;
  /** The power that it gave, in kW at the bus. */
  readonly dischargeKw: Float64Array;
  /** Lost in charging and discharging, and by self-discharge. */
  readonly lossKw: Float64Array;
  /** Supplied to the trip that leaves in this step. */
  readonly tripKwh: Float64Array;
  /** What that trip needed beyond this. */
  readonly unservedTripKwh: Float64Array;
  /** Held at the end of the step. */
  readonly energyKwh: Float64Array;
  /** For a store that ages: the constants of its ageing. */
  readonly ageing?: Store["ageing"];
  /** For a store that ages: the capacity that charging and discharging wore away in each step, in kWh. */
  readonly cycleFadeKwh?: Float64Array;
  /** For a store that ages: the capacity that time alone took in each step, in kWh. */
  readonly calendarFadeKwh?: Float64Array;
  /**
   * For a car park alone. All its cars are booked as one vehicle that holds nothing: what they charge counts as
   * `tripKwh` at once, and what one lacks counts as `unservedTripKwh` in its last step.
   */
  readonly sessions?: readonly SessionLedger[];
}

/**
 * Everything that happened in a run, step by step. In each step,
 * `pv − curtailed + import + fuelCell + Σ discharge = load − unservedLoad + export + wiringLoss + Σ charge`.
 */
export interface Ledger extends Terms {
  /** The name of the controller that steered. */
  readonly controller: string;
  /** The steps of the run. */
  readonly grid: TimeGrid;
  /** The zone in which days and months are counted. */
  readonly timeZone: string;
  /** Demand without the stores, in kW. */
  readonly loadKw: Float64Array;
  /** Load that the import limit left unmet. */
  readonly unservedLoadKw: Float64Array;
  /** PV on offer. */
  readonly pvKw: Float64Array;
  /** PV that was on offer and not taken, in kW. */
  readonly curtailedKw: Float64Array;
  /** Power taken from the grid, in kW. */
  readonly importKw: Float64Array;
  /** Power fed into the grid, in kW. */
  readonly exportKw: Float64Array;
  /** Lost between the parts of the site, and as the stores' standby. */
  readonly wiringLossKw: Float64Array;
  /** On a site whose stores draw standby power: that part of `wiringLossKw`. */
  readonly standbyKw?: Float64Array;
  /** On a site with a steered heat pump: its ratings. */
  readonly heatPump?: SteeredHeatPump;
  /** On such a site: the heat pump's electric power, in kW. It is part of `loadKw`. */
  readonly heatPumpKw?: Float64Array;
  /** On such a site: the outside temperature, in °C. */
  readonly outsideC?: Float64Array;
  /** On such a site: the rooms' temperature at the end of each step, in °C. */
  readonly roomC?: Float64Array;
  /** With a hot-water tank: its temperature at the end of each step, in °C. */
  readonly tankC?: Float64Array;
  /** With a hot-water tank: the heat that it lacked to stay in its band, in kWh. */
  readonly unservedHotWaterKwh?: Float64Array;
  /** The site's stores in their order, and then its car park, if it has one. */
  readonly stores: readonly StoreLedger[];
  /** On a site with fuel-cell cars: the power that they gave, in kW. */
  readonly fuelCellKw?: Float64Array;
  /** On a site with a reserve market: the upward reserve that was offered and could have been delivered, in kW. */
  readonly reserveUpKw?: Float64Array;
  /** The same for downward reserve. */
  readonly reserveDownKw?: Float64Array;
  /** The reserve that was offered and could not have been delivered, in kW. */
  readonly reserveShortKw?: Float64Array;
  /** On a site with compensated feed-in limits: the export that they prevented. */
  readonly compensatedKw?: Float64Array;
  /** For a controller that plans: how it came by its set-points. */
  readonly plan?: PlanReport;
}

/** Gives a column of zeros. */
export type ColumnSource = (steps: number) => Float64Array;

export const newColumn: ColumnSource = (steps) => new Float64Array(steps);

/**
 * Memory for one ledger at a time, for callers that run many long simulations and keep none of them. Each call gives
 * a source of columns that overwrite those from the call before.
 */
export function reusedColumns(): () => ColumnSource {
  const lenders: ((length: number) => Float64Array)[] = [];
  return () => {
    let count = 0;
    return (steps) => (lenders[count++] ??= scratch(Float64Array))(steps).fill(0);
  };
}

export function emptyLedger(site: Site, controller: string, source = newColumn): Ledger {
  const {heatPump, outsideC} = site;
  const column = (): Float64Array => source(site.grid.steps);
  const flows = (): Record<StoreColumn, Float64Array> => ({
    chargeKw: column(),
    dischargeKw: column(),
    lossKw: column(),
    tripKwh: column(),
    unservedTripKwh: column(),
    energyKwh: column()
  });
  return {
    controller,
    grid: site.grid,
    timeZone: site.timeZone,
    ...sliceTerms(site, 0, site.grid.steps),
    loadKw: heatPump ? column() : site.loadKw,
    unservedLoadKw: column(),
    pvKw: site.pvKw,
    curtailedKw: column(),
    importKw: column(),
    exportKw: column(),
    wiringLossKw: column(),
    ...(site.stores.some(({standbyKw}) => standbyKw) && {standbyKw: column()}),
    ...(heatPump && {heatPump, heatPumpKw: column(), outsideC, roomC: column()}),
    ...(heatPump?.tank && {tankC: column(), unservedHotWaterKwh: column()}),
    ...(site.fuelCells && {fuelCellKw: column()}),
    ...(site.reserve && {reserveUpKw: column(), reserveDownKw: column(), reserveShortKw: column()}),
    ...(site.feedInLimits?.some(({compensated}) => compensated) && {compensatedKw: column()}),
    stores: site.stores
      .map(({name, kind, capacityKwh, initialSoc, trips, departureSoc, finalValueEurPerKwh, ageing}): StoreLedger => ({
        name,
        kind,
        capacityKwh,
        initialKwh: initialSoc * capacityKwh,
        trips,
        ...(departureSoc && {departureKwh: departureSoc * capacityKwh}),
        ...(finalValueEurPerKwh && {finalValueEurPerKwh}),
        ...flows(),
        ...(ageing && {ageing, cycleFadeKwh: column(), calendarFadeKwh: column()})
      }))
      .concat(site.carPark ? {...carParkEntry(site.carPark), ...flows()} : [])
  };
}

type StoreColumn = "chargeKw" | "dischargeKw" | "lossKw" | "tripKwh" | "unservedTripKwh" | "energyKwh";

/** The name of a car park among a ledger's stores. */
export const CAR_PARK_NAME = "car park";

function carParkEntry({sessions}: CarPark): Omit<StoreLedger, StoreColumn> {
  return {
    name: CAR_PARK_NAME,
    kind: "vehicle",
    capacityKwh: 0,
    initialKwh: 0,
    trips: [],
    sessions: sessions.map((session, index) => ({name: `session ${index + 1}`, ...session, unservedKwh: 0}))
  };
}

/** The sessions that touch the steps `[from, to)`, counted from `from`. Each stays whole, and so may reach beyond. */
function sessionsTouching(sessions: readonly SessionLedger[], from: number, to: number): SessionLedger[] {
  return sessions
    .filter(({arriveStep, leaveStep}) => leaveStep > from && arriveStep < to)
    .map((session) => ({...session, arriveStep: session.arriveStep - from, leaveStep: session.leaveStep - from}));
}

/**
 * The steps `[from, to)` of a ledger, sharing its memory.
 *
 * @param from The number of the first step, counted from 0.
 * @param to The number of the step after the last.
 */
export function sliceLedger(ledger: Ledger, from: number, to: number): Ledger {
  checkLedger(ledger, "sliceLedger");
  checkRange("sliceLedger", from, to, ledger.grid.steps);
  const cut = <Part extends object>(whole: Part): Part => {
    const part = {...whole} as Record<string, unknown>;
    for (const key in part) {
      const value = part[key];
      if (value instanceof Float64Array) part[key] = value.subarray(from, to);
    }
    return part as Part;
  };
  return {
    ...cut(ledger),
    grid: sliceGrid(ledger.grid, from, to),
    ...sliceTerms(ledger, from, to),
    stores: ledger.stores.map((store) => ({
      ...cut(store),
      initialKwh: store.energyKwh[from - 1] ?? store.initialKwh,
      trips: tripsWithin(store.trips, from, to),
      ...(store.sessions && {sessions: sessionsTouching(store.sessions, from, to)})
    }))
  };
}
