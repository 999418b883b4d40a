import {z} from "zod";
import type {Trip} from "../profiles/trips.js";
import {ageingSchema} from "./ageing.js";
import {kineticSchema} from "./kinetic.js";
import {cellKw, partLoadSchema, powerForCellKw, type PartLoadConverter} from "./part-load.js";
import {efficiency, fraction, nonNegative, positive} from "../validation/quantities.js";

/**
 * A battery's ratings. Power is measured at the bus it is connected to:
 * `E' = E + chargeEfficiency · charge · Δt − discharge · Δt / dischargeEfficiency`.
 */
export const storeRatingsSchema = z.strictObject({
  capacityKwh: positive.describe("Energy held when full, in kWh."),
  chargeKw: nonNegative.describe("Highest charging power, in kW."),
  dischargeKw: nonNegative.describe("Highest discharging power, in kW; 0 for a car without vehicle-to-grid."),
  chargeEfficiency: efficiency.describe("Share of the charging power that is stored."),
  dischargeEfficiency: efficiency.describe("Share of the energy taken out that is delivered."),
  minSoc: fraction.describe("State of charge below which neither discharging nor a trip may take it."),
  initialSoc: fraction.describe("State of charge at the start."),
  finalSoc: fraction
    .optional()
    .describe("Least state of charge in which optimisers end; initialSoc if left out, or none with a final value."),
  finalValueEurPerKwh: z
    .number()
    .optional()
    .describe(
      "What a plan takes each kWh to be worth that the store holds at its end. It is not on the bill. None by default."
    ),
  noGridCharging: z.boolean().optional().describe("It never charges while the site imports. False if left out."),
  noExport: z
    .boolean()
    .optional()
    .describe("It never discharges while the site exports, but may feed a car. False if left out."),
  phaseSwitching: z
    .boolean()
    .optional()
    .describe("It runs on one phase from minChargeKw, or on three up to chargeKw. False if left out."),
  minChargeKw: nonNegative
    .optional()
    .describe("The charger is off or runs at least at this power, in kW. 0 by default."),
  chargeTaper: z
    .strictObject({
      fromSoc: z.number().min(0).lt(1).describe("The state of charge at which the taper starts."),
      endShare: z.number().min(0).lt(1).describe("The share of chargeKw that is left when full.")
    })
    .optional()
    .describe("Above fromSoc, the charging limit falls in a line to endShare of chargeKw when full. None by default."),
  dischargeTaperSoc: fraction
    .optional()
    .describe(
      "Within this share of the capacity above minSoc, the discharging limit falls in a line to zero. 0 by default."
    ),
  departureSoc: fraction
    .optional()
    .describe("The least state of charge with which a vehicle should leave on any trip. None by default."),
  standbyKw: nonNegative
    .optional()
    .describe("Drawn from the site in every step, in kW, and booked as a loss. 0 if left out."),
  selfDischargePerDay: z
    .number()
    .min(0)
    .max(0.9)
    .optional()
    .describe("The share of the energy above minSoc that is lost in a day. 0 if left out."),
  partLoad: partLoadSchema
    .optional()
    .describe(
      "A battery's converter loss, by its power. The two efficiencies are then those of the cells alone. None by default."
    ),
  ageing: ageingSchema
    .optional()
    .describe("Lithium-ion ageing, which shrinks the capacity and has a cost. None by default."),
  kinetic: kineticSchema.optional().meta({
    title: "the kinetic battery's limits",
    description: "The limits of the kinetic battery model, as for a flow battery. None by default."
  })
});
/** What a battery can hold, take and give. Power is measured at the bus that it is connected to. */
export type StoreRatings = z.infer<typeof storeRatingsSchema>;

/** A stationary battery, or a vehicle's. */
export interface Store extends StoreRatings {
  /** Its name in ledgers and results. */
  readonly name: string;
  /** A `battery` stands still, and a `vehicle` may leave on trips. */
  readonly kind: "battery" | "vehicle";
  /** Its trips in order of time, without overlaps. */
  readonly trips: readonly Trip[];
  /** Charges to reach by a time. None by default. */
  readonly targets?: readonly ChargeTarget[];
}

/** A store should hold at least the share `soc` of its capacity when `step` starts, or at the end of the last step. */
export interface ChargeTarget {
  /** From 1 to the number of steps. */
  readonly step: number;
  /** From 0 to 1. */
  readonly soc: number;
}

/** The least state of charge in which a plan leaves a store. */
export function finalSocOf({finalSoc, finalValueEurPerKwh, initialSoc}: StoreRatings): number {
  return finalSoc ?? (finalValueEurPerKwh === undefined ? initialSoc : 0);
}

export type PartLoadStore = StoreRatings & PartLoadConverter;

export function hasPartLoad<Ratings extends StoreRatings>(store: Ratings): store is Ratings & PartLoadConverter {
  return store.partLoad !== undefined;
}

/** Refuses ratings that do not go together. */
export function checkRatings(store: Partial<StoreRatings>, context: z.RefinementCtx): void {
  const {phaseSwitching, minChargeKw = 0, chargeKw = 0} = store;
  if (phaseSwitching && !(minChargeKw > 0 && 3 * minChargeKw <= chargeKw + 1e-9))
    context.addIssue({
      code: "custom",
      path: ["minChargeKw"],
      message: "with phaseSwitching, the least power on one phase: above 0 and up to a third of chargeKw, such as 1.38"
    });
  for (const field of ["minChargeKw", "chargeTaper", "dischargeTaperSoc", "kinetic"] as const)
    if (store.partLoad && store[field])
      context.addIssue({code: "custom", path: [field], message: "none on a battery with partLoad or a preset"});
}

/** What all stores together draw in every step. */
export function standbyKwOf(stores: readonly StoreRatings[]): number {
  return stores.reduce((kw, {standbyKw = 0}) => kw + standbyKw, 0);
}

/** The share of the energy above the minimum that self-discharge leaves after `hours`. */
export function keptShare({selfDischargePerDay = 0}: StoreRatings, hours: number): number {
  return (1 - selfDischargePerDay) ** (hours / 24);
}

export function floorKwh(store: StoreRatings): number {
  return store.minSoc * store.capacityKwh;
}

export function departureKwh(store: StoreRatings): number {
  return (store.departureSoc ?? 0) * store.capacityKwh;
}

/** The change of stored energy from `powerKw` (positive charges) over `hours`. */
export function storedKwh(store: StoreRatings, powerKw: number, hours: number): number {
  const cellsKw = hasPartLoad(store) ? cellKw(store, powerKw) : powerKw;
  return cellsKw * hours * (powerKw > 0 ? store.chargeEfficiency : 1 / store.dischargeEfficiency);
}

/**
 * The share of its energy that a store gives back, if it takes a steady `powerKw` and later gives the same. That power
 * is the whole system's, standby included. Self-discharge is left out.
 */
export function roundTripAt(store: StoreRatings, powerKw: number): number {
  const {standbyKw = 0} = store;
  return storedKwh(store, Math.max(0, powerKw - standbyKw), 1) / -storedKwh(store, -powerKw - standbyKw, 1);
}

/** The power (positive charges) that changes the stored energy by `changeKwh` over `hours`. */
export function powerForKw(store: StoreRatings, changeKwh: number, hours: number): number {
  const cellsKw = (changeKwh / hours) * (changeKwh > 0 ? 1 / store.chargeEfficiency : store.dischargeEfficiency);
  return hasPartLoad(store) ? powerForCellKw(store, cellsKw) : cellsKw;
}

/**
 * The energy after charging at the limit for `hours`, not capped at capacity. With negative hours, the energy from
 * which one would have had to start. In the taper, the distance to the level at which charging would stop decays
 * exponentially; solving that exactly makes the result independent of the step length.
 */
export function chargedFor(
  store: StoreRatings,
  energyKwh: number,
  hours: number,
  capacityKwh = store.capacityKwh
): number {
  const rateKw = storedKwh(store, store.chargeKw, 1);
  if (!store.chargeTaper || rateKw === 0) return energyKwh + rateKw * hours;
  const kneeKwh = store.chargeTaper.fromSoc * capacityKwh;
  const spanKwh = (capacityKwh - kneeKwh) / (1 - store.chargeTaper.endShare);
  // Progress is the energy that the same time would have stored with no taper, counted from the knee.
  const above = energyKwh - kneeKwh;
  const progress = (above <= 0 ? above : -spanKwh * Math.log(Math.max(0, 1 - above / spanKwh))) + rateKw * hours;
  return kneeKwh + (progress <= 0 ? progress : spanKwh * (1 - Math.exp(-progress / spanKwh)));
}

/**
 * The energy that moves in a step when power tapers off towards a level. `distanceKwh` is the way to that level,
 * `taperKwh` the last part of it, in which the distance decays exponentially, and `fullKwh` what full power would move.
 */
export function taperedKwh(distanceKwh: number, taperKwh: number, fullKwh: number): number {
  const straightKwh = Math.min(fullKwh, Math.max(0, distanceKwh - taperKwh));
  if (taperKwh === 0 || straightKwh === fullKwh) return straightKwh;
  return straightKwh + (distanceKwh - straightKwh) * (1 - Math.exp(-(fullKwh - straightKwh) / taperKwh));
}

/** The energy above the floor that discharging at the limit for `hours` takes out. */
export function dischargeableKwh(store: StoreRatings, spareKwh: number, hours: number): number {
  const taperKwh = (store.dischargeTaperSoc ?? 0) * store.capacityKwh;
  return taperedKwh(spareKwh, taperKwh, (store.dischargeKw / store.dischargeEfficiency) * hours);
}

/** For each step: whether the store is connected, and the energy of the trip that leaves then. */
export function presenceOf(trips: readonly Trip[], steps: number): {present: Uint8Array; tripKwh: Float64Array} {
  const present = new Uint8Array(steps).fill(1);
  const tripKwh = new Float64Array(steps);
  for (const {leaveStep, backStep, energyKwh} of trips) {
    present.fill(0, Math.max(0, leaveStep), Math.max(0, backStep));
    if (leaveStep >= 0 && leaveStep < steps) tripKwh[leaveStep] += energyKwh;
  }
  return {present, tripKwh};
}

/** The targets that are due after one of the steps `[from, to)`, counted from `from`. */
export function targetsWithin(targets: readonly ChargeTarget[], from: number, to: number): ChargeTarget[] {
  return targets.filter(({step}) => step > from && step <= to).map(({step, soc}) => ({step: step - from, soc}));
}

/** The trips that touch the steps `[from, to)`, counted from `from`. One already under way has a negative start. */
export function tripsWithin(trips: readonly Trip[], from: number, to: number): Trip[] {
  return trips
    .filter(({leaveStep, backStep}) => leaveStep < to && (backStep > from || leaveStep >= from))
    .map(({leaveStep, backStep, energyKwh, expected}) => ({
      leaveStep: leaveStep - from,
      backStep: backStep - from,
      energyKwh,
      ...(expected && {expected: {...expected, backStep: expected.backStep - from}})
    }));
}
