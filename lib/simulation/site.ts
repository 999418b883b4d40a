import {z} from "zod";
import {cableSchema} from "../components/cable.js";
import {carParkSchema, sessionsWithin, type CarPark} from "../components/car-park.js";
import {converterSchema, type Converter} from "../components/converter.js";
import {sliceFleet, type FuelCellFleet} from "../components/fuel-cells.js";
import {steeredHeatPumpSchema, type SteeredHeatPump} from "../components/heat-store.js";
import {checkRatings, storeRatingsSchema, targetsWithin, tripsWithin, type Store} from "../components/store.js";
import {billingSchema, sliceTariff, tariffTermsSchema, type Tariff} from "../components/tariff.js";
import {sliceGrid, timeGridSchema, type TimeGrid} from "../series/grid.js";
import {check} from "../validation/check.js";
import {checkLength, checkRange} from "../validation/columns.js";
import {nonNegative, positive} from "../validation/quantities.js";
import type {FeedInLimit} from "./feed-in.js";
import type {ReserveMarket} from "./reserve.js";

/** The connection to the public grid. */
export const connectionSchema = z.strictObject({
  importKw: nonNegative.optional().describe("The most that may be drawn, in kW. No limit by default."),
  exportKw: nonNegative.optional().describe("The most that may be fed in, in kW. No limit by default."),
  curtailPv: z.boolean().optional().describe("Whether controllers may drop PV. False if left out.")
});
/** A site's connection to the public grid. */
export type Connection = z.infer<typeof connectionSchema>;

/** The cable from the PV, and the one to each store. */
export const cablesSchema = z.strictObject({
  pv: cableSchema.optional().describe("The cable from the PV. By default it loses nothing."),
  store: cableSchema.optional().describe("The cable to each store. By default it loses nothing.")
});

/** All that is known of a site in advance. It has no load and no PV: those are the future. */
export interface SiteOutline {
  /** The steps of the run. */
  readonly grid: TimeGrid;
  /** The IANA name of the zone in which days and months are counted, such as `Europe/Amsterdam`. */
  readonly timeZone: string;
  /** Its batteries and vehicles. Observations, set-points and ledgers list them in this order. */
  readonly stores: readonly Store[];
  /** The connection to the public grid. By default it has no limits. */
  readonly connection?: Connection;
  /** What energy costs at the meter. If left out, energy is free. */
  readonly tariff?: Tariff;
  /** Losses in the cables. None by default. */
  readonly cables?: z.infer<typeof cablesSchema>;
  /** Puts the PV and the stores on a DC link. None by default. */
  readonly converter?: Converter;
  /** The grid operator's limits on export. None by default. */
  readonly feedInLimits?: readonly FeedInLimit[];
  /** A market for power that is kept ready for the grid. None by default. */
  readonly reserve?: ReserveMarket;
  /** Parked cars that can supply the AC side. None by default. */
  readonly fuelCells?: FuelCellFleet;
  /** A heat pump that controllers steer. None by default; one that is not steered is part of the load. */
  readonly heatPump?: SteeredHeatPump;
  /** What the PV's energy costs, in EUR/kWh. 0 by default. */
  readonly pvCost?: number;
  /** Chargers for visiting cars. None by default. */
  readonly carPark?: CarPark;
  /** For each step, what a kWh from the grid emits, in grams of CO₂ or its equivalent. Unknown by default. */
  readonly gridGramsPerKwh?: Float64Array;
}

/** A house, street or campus behind one grid connection, over a period. */
export interface Site extends SiteOutline {
  /** Demand in each step, in kW, without the stores. */
  readonly loadKw: Float64Array;
  /** PV on offer in each step, in kW, before any curtailment. */
  readonly pvKw: Float64Array;
  /**
   * The part of `pvKw` that is inferred from a meter's export or a negative load, and so depends on the load. A
   * realistic forecast takes it from the past alone. None if left out.
   */
  readonly inferredPvKw?: Float64Array;
  /** The outside temperature in each step, in °C. None by default; a site with a `heatPump` needs it. */
  readonly outsideC?: Float64Array;
  /** What happened before the period, for a forecast from the past to learn from. Nothing if left out. */
  readonly history?: History;
}

/** Values in the site's own steps. Each column ends where the period starts, and may have any length. */
export interface History {
  /** Demand without the stores, in kW. */
  readonly loadKw: Float64Array;
  /** PV on offer, in kW. */
  readonly pvKw: Float64Array;
  /** Market prices for buying, in EUR/kWh. */
  readonly buy?: Float64Array;
  /** Market prices for selling, in EUR/kWh. */
  readonly sell?: Float64Array;
}

/** Uncertain trips appear as they are expected to go, and a car park without its sessions. */
export function outlineOf(site: Site): SiteOutline {
  const {loadKw, pvKw, inferredPvKw, outsideC, history, carPark, ...outline} = site;
  const asExpected = (trips: Store["trips"]): Store["trips"] =>
    trips.some(({expected}) => expected) ? trips.map(({expected, ...trip}) => ({...trip, ...expected})) : trips;
  return {
    ...outline,
    ...(carPark && {carPark: {...carPark, sessions: []}}),
    stores: site.stores.map((store) => ({...store, trips: asExpected(store.trips)}))
  };
}

/** What a site pays and is paid, and what its imports emit. */
export type Terms = Pick<
  SiteOutline,
  "tariff" | "reserve" | "feedInLimits" | "pvCost" | "fuelCells" | "gridGramsPerKwh"
>;

/** The terms for the steps `[from, to)`. */
export function sliceTerms(terms: Terms, from: number, to: number): Terms {
  const {tariff, reserve, feedInLimits, pvCost, fuelCells, gridGramsPerKwh} = terms;
  return {
    tariff: tariff && sliceTariff(tariff, from, to),
    reserve: reserve && {
      ...reserve,
      upPrice: reserve.upPrice.subarray(from, to),
      downPrice: reserve.downPrice.subarray(from, to)
    },
    feedInLimits: feedInLimits?.map((limit) => ({
      ...limit,
      fromStep: limit.fromStep - from,
      toStep: limit.toStep - from
    })),
    pvCost,
    fuelCells: fuelCells && sliceFleet(fuelCells, from, to),
    ...(gridGramsPerKwh && {gridGramsPerKwh: gridGramsPerKwh.subarray(from, to)})
  };
}

/**
 * The steps `[from, to)` of a site. Its stores start at their `initialSoc`, and the steps before join its history.
 *
 * @param from The number of the first step, counted from 0.
 * @param to The number of the step after the last.
 */
export function sliceSite(site: Site, from: number, to: number): Site {
  check(sitePartsSchema, site, "sliceSite: site");
  checkLength("sliceSite: site.loadKw", site.loadKw, site.grid.steps);
  checkLength("sliceSite: site.pvKw", site.pvKw, site.grid.steps);
  checkRange("sliceSite", from, to, site.grid.steps);
  return {
    ...site,
    grid: sliceGrid(site.grid, from, to),
    loadKw: site.loadKw.subarray(from, to),
    pvKw: site.pvKw.subarray(from, to),
    ...(site.inferredPvKw && {inferredPvKw: site.inferredPvKw.subarray(from, to)}),
    ...(site.outsideC && {outsideC: site.outsideC.subarray(from, to)}),
    ...(from > 0 && {history: historyAt(site, from)}),
    ...sliceTerms(site, from, to),
    ...(site.carPark && {carPark: {...site.carPark, sessions: sessionsWithin(site.carPark.sessions, from, to)}}),
    stores: site.stores.map((store) => ({
      ...store,
      trips: tripsWithin(store.trips, from, to),
      ...(store.targets && {targets: targetsWithin(store.targets, from, to)})
    }))
  };
}

function historyAt({history, loadKw, pvKw, tariff}: Site, step: number): History {
  const joined = (earlier: Float64Array | undefined, values: Float64Array): Float64Array => {
    if (!earlier) return values.subarray(0, step);
    const all = new Float64Array(earlier.length + step);
    all.set(earlier);
    all.set(values.subarray(0, step), earlier.length);
    return all;
  };
  return {
    loadKw: joined(history?.loadKw, loadKw),
    pvKw: joined(history?.pvKw, pvKw),
    ...(tariff && {buy: joined(history?.buy, tariff.buy), sell: joined(history?.sell, tariff.sell)})
  };
}

/** What a site can have. */
export const sitePartsSchema = z.object({
  grid: timeGridSchema,
  stores: z.array(
    z
      .object({...storeRatingsSchema.shape, name: z.string(), kind: z.enum(["battery", "vehicle"])})
      .superRefine(checkRatings)
  ),
  connection: connectionSchema.optional(),
  tariff: z
    .object({
      ...tariffTermsSchema.shape,
      ...billingSchema.shape,
      periods: z.array(z.object({price: z.number()})).optional()
    })
    .optional(),
  cables: cablesSchema.optional(),
  converter: converterSchema.required().optional(),
  feedInLimits: z.array(z.object({exportKw: nonNegative})).optional(),
  reserve: z.object({}).optional(),
  fuelCells: z.object({kwhPerKg: positive, eurPerKg: nonNegative}).optional(),
  carPark: carParkSchema.optional(),
  heatPump: steeredHeatPumpSchema.optional(),
  pvCost: nonNegative.optional()
});
