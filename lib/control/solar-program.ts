import {floorKwh, presenceOf, type Store} from "../components/store.js";
import {tabulate} from "../series/vectors.js";
import {ProgramBuilder, valueOf, type LinearProgram, type Term} from "../solvers/program.js";
import type {Forecast} from "./forecast.js";

/** The worth of 1 kW of stored PV against 1 kW from the grid: the k of equation 29 in van der Kam (2013). */
const SOLAR_WEIGHT = 100;
/** Small enough never to outweigh energy, large enough for a solver to see. */
const TIE_WEIGHT = 1e-2;

export interface SolarProgramOptions {
  /**
   * `corrected` stores as much PV as it can and then imports as little as it can. `printed` is equation 29, which
   * pays as much for discharging as for storing PV, and so charges from the grid only to discharge.
   */
  readonly objective: "corrected" | "printed";
  /**
   * Among equally good plans, `early` stores and discharges as early, and draws from the grid as late, as it can,
   * as the real-time rules do. `flat` takes the one whose grid power strays least from its mean.
   */
  readonly ties: "early" | "flat";
}

/** A program for the highest self-consumption, and how to read each store's power from its solution. */
export interface SolarProgram {
  readonly program: LinearProgram;
  storeKw(values: Float64Array): Float64Array[];
}

interface Frame extends SolarProgramOptions {
  readonly builder: ProgramBuilder;
  readonly surplusKw: Float64Array;
  readonly hours: number;
}

/** A store's variables in one step. Each list is empty where that flow is not possible. */
interface Flows {
  readonly fromSun: Term[];
  readonly fromGrid: Term[];
  readonly toLoad: Term[];
}

/**
 * Equations 11 to 17 of van der Kam (2013), with one variable for the stored energy in each step in place of
 * running sums. Stores start at their `initialSoc` and end with at least `endKwh`, as far as that can be reached.
 */
export function solarProgram(
  stores: readonly Store[],
  {loadKw, pvKw}: Forecast,
  {hours, endKwh, ...options}: SolarProgramOptions & {hours: number; endKwh: readonly number[]}
): SolarProgram {
  const surplusKw = tabulate(pvKw.length, (step) => pvKw[step] - loadKw[step]);
  const frame: Frame = {...options, builder: new ProgramBuilder(), surplusKw, hours};
  const flows = stores.map((store, index) => addFlows(frame, store, index / stores.length));
  stores.forEach((store, index) => addEnergyBalance(frame, store, flows[index], endKwh[index]));
  addSurplusLimits(frame, flows);
  if (options.ties === "flat") addFlatness(frame, flows);
  return {
    program: frame.builder.build(),
    storeKw: (values) => flows.map((steps) => Float64Array.from(steps, (flow) => valueOf(netTerms(flow), values)))
  };
}

function times(terms: readonly Term[], factor: number): Term[] {
  return terms.map(([variable, coefficient]) => [variable, coefficient * factor]);
}

function netTerms({fromSun, fromGrid, toLoad}: Flows): Term[] {
  return [...fromSun, ...fromGrid, ...times(toLoad, -1)];
}

/** Equations 12, 13 and 29: the flows of a store, their limits and their worth. `rank` breaks ties between stores. */
function addFlows({builder, surplusKw, objective, ties}: Frame, store: Store, rank: number): Flows[] {
  const steps = surplusKw.length;
  const {present} = presenceOf(store.trips, steps);
  const flow = (limitKw: number, cost: number): Term[] =>
    limitKw > 0 ? [[builder.variable(0, limitKw, cost), 1]] : [];
  return Array.from(surplusKw, (surplus, step) => {
    if (!present[step]) return {fromSun: [], fromGrid: [], toLoad: []};
    const lateness = ties === "early" ? (TIE_WEIGHT * (1 + rank) * (step - steps)) / steps : 0;
    const sunLimitKw = Math.min(store.chargeKw, Math.max(0, surplus));
    return {
      fromSun: flow(sunLimitKw, -SOLAR_WEIGHT + lateness),
      fromGrid: flow(store.chargeKw, 1 - lateness),
      toLoad: flow(Math.min(store.dischargeKw, -surplus), (objective === "printed" ? -SOLAR_WEIGHT : -1) + lateness)
    };
  });
}

/**
 * Equations 14 and 15. A trip or an end level that cannot be reached even at full power is cut to what can,
 * so the program always has a solution.
 */
function addEnergyBalance({builder, surplusKw, hours}: Frame, store: Store, flows: Flows[], endKwh: number): void {
  const steps = flows.length;
  const {present, tripKwh} = presenceOf(store.trips, steps);
  const floor = floorKwh(store);
  const gain = store.chargeEfficiency * hours;
  let reachableKwh = store.initialSoc * store.capacityKwh;
  let before = builder.variable(reachableKwh, reachableKwh);
  flows.forEach(({fromSun, fromGrid, toLoad}, step) => {
    const servedKwh = Math.min(tripKwh[step], Math.max(0, reachableKwh - floor));
    if (servedKwh > 0 && present[step]) builder.row(floor + servedKwh, Infinity, [[before, 1]]);
    reachableKwh = Math.min(store.capacityKwh, reachableKwh - servedKwh + present[step] * store.chargeKw * gain);
    const least = Math.min(reachableKwh, step === steps - 1 ? Math.max(floor, endKwh) : floor);
    const after = builder.variable(least, store.capacityKwh);
    const charging = [...fromSun, ...fromGrid];
    builder.equation(servedKwh, [
      [before, 1],
      [after, -1],
      ...times(charging, gain),
      ...times(toLoad, -hours / store.dischargeEfficiency)
    ]);
    if (surplusKw[step] > 0 && charging.length > 1) builder.row(-Infinity, store.chargeKw, charging);
    before = after;
  });
}

/** Equations 16 and 17: together, the stores take no more than the surplus and give no more than the deficit. */
function addSurplusLimits({builder, surplusKw}: Frame, flows: Flows[][]): void {
  surplusKw.forEach((surplus, step) => {
    const terms = flows.flatMap((steps) => (surplus > 0 ? steps[step].fromSun : steps[step].toLoad));
    if (terms.length > 1) builder.row(-Infinity, Math.abs(surplus), terms);
  });
}

/** A small cost on the distance of grid power from its mean: the numerator of equation 34. */
function addFlatness({builder, surplusKw}: Frame, flows: Flows[][]): void {
  const mean = builder.variable(-Infinity, Infinity);
  const departures = Array.from(surplusKw).flatMap((surplus, step) => {
    const departure: Term[] = [
      [builder.variable(0, Infinity, TIE_WEIGHT), -1],
      [builder.variable(0, Infinity, TIE_WEIGHT), 1]
    ];
    builder.equation(surplus, [...flows.flatMap((steps) => netTerms(steps[step])), [mean, -1], ...departure]);
    return departure;
  });
  builder.equation(0, departures);
}
