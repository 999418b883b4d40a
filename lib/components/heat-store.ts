// A steered heat pump, and the two places where it can keep heat: the building's mass and a hot-water tank. Each has
// one temperature T, and follows  T' = T + Δt / capacity · (COP · power + free heat − loss · T).
import {z} from "zod";
import {hourOfDay, interval, nonNegative, positive} from "../validation/quantities.js";
import {copOf, copTermsSchema} from "./cop.js";

const WATER_KWH_PER_LITRE_K = 1.163e-3;
/** The room in which a tank stands, and how much warmer than that a tank is when its standing loss is rated. */
const TANK_ROOM_C = 20;
const RATED_EXCESS_K = 45;

const roomC = z.number().min(0).max(40);
const waterC = z.number().min(25).max(90);

function checkBand({minC, maxC}: {minC: number; maxC: number}, context: z.RefinementCtx): void {
  if (maxC < minC)
    context.addIssue({code: "custom", path: ["maxC"], message: `a number of at least minC, which is ${minC}`});
}

export const steeringSchema = z
  .strictObject({
    capacityKwhPerK: positive.describe("Heat that warms the building by one kelvin, in kWh. From 5 to 13 for a house."),
    minC: roomC.describe("The rooms should be no colder than this, in °C."),
    maxC: roomC.describe("The heat pump warms the rooms no further than this, in °C."),
    initialC: roomC.describe(
      "The rooms' temperature at the start, in °C. A thermostat holds it, and optimisers end at it."
    ),
    maxKw: nonNegative.describe("The heat pump's highest electric power, in kW, for rooms and tank together.")
  })
  .superRefine(checkBand);

const tankShape = {
  litres: z.number().min(10).max(1e7).describe("The water that the tank holds, in litres."),
  minC: waterC.default(45).describe("Water colder than this is of no use, in °C."),
  maxC: waterC.default(55).describe("The heat pump warms it no further, in °C. Its COP is that for a flow this hot."),
  initialC: waterC
    .optional()
    .describe("At the start, in °C. A thermostat holds it, and optimisers end at it. minC if left out."),
  lossWPerK: positive
    .optional()
    .describe(
      "Heat lost, in W for each kelvin above a room of 20 °C. If left out, the most that EU energy class C allows."
    )
};

function checkTank(tank: {minC: number; maxC: number; initialC?: number}, context: z.RefinementCtx): void {
  const {minC, maxC, initialC = minC} = tank;
  checkBand(tank, context);
  if (minC <= maxC && (initialC < minC || initialC > maxC))
    context.addIssue({code: "custom", path: ["initialC"], message: `a number from ${minC} to ${maxC}`});
}

export const tankSchema = z.strictObject(tankShape).superRefine(checkTank);

export const steeredHeatPumpSchema = z.strictObject({
  ...copTermsSchema.shape,
  heatLossKwPerK: nonNegative,
  gainsK: nonNegative,
  steer: steeringSchema,
  tank: z
    .strictObject({...tankShape, minC: waterC, maxC: waterC, tapWaterKw: nonNegative, tapHours: interval(hourOfDay)})
    .superRefine(checkTank)
    .optional()
});

/** A heat pump that controllers steer. Its fields are those of a scenario's `heatPump`. */
export interface SteeredHeatPump {
  /** Heat lost for each kelvin between inside and outside, in kW/K. */
  readonly heatLossKwPerK: number;
  /** How much warmer people, appliances and the sun keep the building, in K. */
  readonly gainsK: number;
  /** A fixed coefficient of performance. If left out, it follows `copFit`. */
  readonly cop?: number;
  /** A share of Carnot's COP (the default), or one of two published fits to real units. */
  readonly copFit?: "carnot" | "hplib" | "when2heat";
  /** The water that heats the rooms, in °C, or a heating curve. 45 by default. */
  readonly flowC?: number | "radiators" | "floor";
  /** The building as a store, and the heat pump's rating. */
  readonly steer: {
    /** Heat that warms the building by one kelvin, in kWh/K. */
    readonly capacityKwhPerK: number;
    /** The rooms should be no colder than this, in °C. */
    readonly minC: number;
    /** The heat pump warms them no further than this, in °C. */
    readonly maxC: number;
    /** At the start, in °C. A thermostat holds it, and optimisers end at it or above. */
    readonly initialC: number;
    /** The highest electric power, for rooms and tank together, in kW. */
    readonly maxKw: number;
  };
  /** A hot-water tank. None by default. */
  readonly tank?: {
    /** The water that it holds. */
    readonly litres: number;
    /** Water colder than this is of no use, in °C. */
    readonly minC: number;
    /** The heat pump warms it no further than this, in °C. */
    readonly maxC: number;
    /** At the start, in °C. `minC` by default. */
    readonly initialC?: number;
    /** Its standing loss, in W/K. By default the most that EU energy class C allows. */
    readonly lossWPerK?: number;
    /** The mean heat that leaves as hot water, in kW. */
    readonly tapWaterKw: number;
    /** The two hours of the local clock between which it is drawn, evenly. */
    readonly tapHours: readonly [number, number];
  };
}

export interface HeatStore {
  /** A building can fall below its band. A tank cannot: the hot water that would take it there is not served. */
  readonly kind: "building" | "tank";
  readonly capacityKwhPerK: number;
  readonly lossKwPerK: number;
  readonly minC: number;
  readonly maxC: number;
  readonly initialC: number;
  /** What a thermostat holds, and what a plan ends at: the initial temperature, brought into the band. */
  readonly setC: number;
  copAt(outsideC: number): number;
  /** The heat that it would gain at 0 °C with the heat pump off, in kW. */
  freeHeatKw(outsideC: number, tapKw: number): number;
}

/** The building, and then any tank. */
export function heatStoresOf(pump: SteeredHeatPump): HeatStore[] {
  const {heatLossKwPerK, gainsK, steer, tank} = pump;
  const building: HeatStore = {
    ...steer,
    kind: "building",
    lossKwPerK: heatLossKwPerK,
    setC: Math.min(steer.maxC, Math.max(steer.minC, steer.initialC)),
    copAt: (outsideC) => copOf(pump, outsideC),
    freeHeatKw: (outsideC) => heatLossKwPerK * (outsideC + gainsK)
  };
  if (!tank) return [building];
  const {litres, minC, maxC, initialC = minC, lossWPerK = classCLossW(litres) / RATED_EXCESS_K} = tank;
  const hotPump = {...pump, flowC: maxC};
  return [
    building,
    {
      kind: "tank",
      capacityKwhPerK: litres * WATER_KWH_PER_LITRE_K,
      lossKwPerK: lossWPerK / 1000,
      minC,
      maxC,
      initialC,
      setC: initialC,
      copAt: (outsideC) => copOf(hotPump, outsideC),
      freeHeatKw: (_, tapKw) => (lossWPerK / 1000) * TANK_ROOM_C - tapKw
    }
  ];
}

/** The highest standing loss of a tank in energy class C. Source: Regulation (EU) 812/2013. */
function classCLossW(litres: number): number {
  return 16.66 + 8.33 * litres ** 0.4;
}

/** Over some time, `T' = kept · T + kelvinPerKw · (heat + free heat)`. */
export interface HeatResponse {
  readonly kept: number;
  readonly kelvinPerKw: number;
}

/** The response over a number of steps, each `hours` long, in which the heat is constant. */
export function responseOf({capacityKwhPerK, lossKwPerK}: HeatStore, hours: number, steps = 1): HeatResponse {
  const keptInStep = 1 - (hours * lossKwPerK) / capacityKwhPerK;
  let [kept, kelvinPerKw] = [1, 0];
  for (let step = 0; step < steps; step++) {
    kept *= keptInStep;
    kelvinPerKw = kelvinPerKw * keptInStep + hours / capacityKwhPerK;
  }
  return {kept, kelvinPerKw};
}

/** The electric power that would keep a store at its set-point for good. */
export function holdingKw(store: HeatStore, outsideC: number, tapKw: number): number {
  return Math.max(0, store.lossKwPerK * store.setC - store.freeHeatKw(outsideC, tapKw)) / store.copAt(outsideC);
}
