// What a plan is for. Shortfalls always come first, then any peaks and emissions, then the cost, and last the ties.
import type {Ties} from "../../solvers/single-store/sweep.js";
import type {Part} from "./assembly.js";
import {emissionsGoal} from "./emissions.js";
import {peakGoal} from "./peaks.js";

/**
 * What can fall short, the gravest first: energy for trips, load beyond the import limit, a store's minimum or
 * departure charge, and its final charge. Load is never shed to charge a car; trips come first so that no car is
 * emptied for the load either. Hot water counts with the load, and the rooms' comfort with the minimum charges.
 */
export const SHORTFALLS = ["trips", "load", "minimum", "final"] as const;
export type Shortfall = (typeof SHORTFALLS)[number];

const NOTHING = {
  /** These four are in EUR. Services are hydrogen, less the income from reserve and compensation. */
  bill: 0,
  pv: 0,
  wear: 0,
  services: 0,
  /** These three are in kW for a step: into or out of a store, through the inverter, and PV that is dropped. */
  moved: 0,
  converted: 0,
  dropped: 0,
  /** In kWh that a store holds, scaled so that the whole plan's count for a tenth of moving them once. */
  held: 0
};
export type CostKind = keyof typeof NOTHING;
export type Weights = Readonly<Record<CostKind, number>>;

export type Direction = "import" | "export";

export const NO_FLOORS = {import: 0, export: 0};

export interface Goal {
  /** What each kind of cost weighs in the cost, and in choosing among equally good plans. */
  readonly costs: Weights;
  readonly ties: Weights;
  /** Peaks to minimise, in this order, before the cost. */
  readonly peaks: readonly Direction[];
  /** Whether the emissions of what is imported are minimised after those peaks, before the cost. False if left out. */
  readonly minimisesEmissions?: boolean;
  /** No effort is spent on bringing a peak below this. */
  readonly peakFloorsKw: Readonly<Record<Direction, number>>;
  /** If false, stores discharge only into the site's own deficit. */
  readonly storesMayExport: boolean;
  readonly offersReserve: boolean;
  /** Whether the goal rewards getting rid of energy in any step, whatever the prices. */
  readonly invitesWaste: boolean;
  /** Whether shortfalls, peaks, cost and ties are minimised strictly in turn, rather than as one weighted sum. */
  readonly isStrict: boolean;
  /** Variables and rows that only this goal needs. */
  readonly parts: readonly Part[];
}

export function weights(some: Partial<Weights>): Weights {
  return {...NOTHING, ...some};
}

/**
 * Dropping a kWh is worse than storing it, so PV is kept while there is room. It is not so much worse that it would
 * pay to burn PV off in the losses of a store or the inverter.
 */
const LEAST_WASTE = {moved: 1, converted: 0.7, dropped: 1.5};

/** Among equal bills, a euro of other operating cost outweighs moving this many kW for a step. */
const OTHER_EURO = 1e4;

export interface MoneyGoalOptions extends Partial<
  Pick<Goal, "peaks" | "minimisesEmissions" | "peakFloorsKw" | "storesMayExport" | "offersReserve">
> {
  /** The electricity bill alone, or with the PV's cost, wear, hydrogen, reserve and compensation. */
  readonly cost: "bill" | "operating";
  readonly ties?: Ties;
  readonly isStrict: boolean;
}

/** The least cost in EUR, after any peaks. */
export function moneyGoal(options: MoneyGoalOptions): Goal {
  const {
    cost,
    ties,
    isStrict,
    peaks = [],
    minimisesEmissions = false,
    peakFloorsKw = NO_FLOORS,
    storesMayExport = true,
    offersReserve = true
  } = options;
  const held = ties === undefined ? 0 : ties === "early" ? -1 : 1;
  return {
    costs: weights(cost === "bill" ? {bill: 1} : {bill: 1, pv: 1, wear: 1, services: 1}),
    ties: weights({...LEAST_WASTE, held, services: cost === "bill" ? OTHER_EURO : 0}),
    peaks,
    minimisesEmissions,
    peakFloorsKw,
    storesMayExport,
    offersReserve,
    invitesWaste: peaks.includes("export"),
    isStrict,
    parts: [...(peaks.length > 0 ? [peakGoal] : []), ...(minimisesEmissions ? [emissionsGoal] : [])]
  };
}

/** Whether a kind of cost matters to a goal at all. */
export function heeds({costs, ties}: Goal, kind: CostKind): boolean {
  return costs[kind] !== 0 || ties[kind] !== 0;
}
