// What the model of a site is given, and what is read back from its solution.
import type {Visit} from "../../components/car-park.js";
import {dcKwOf, NO_CONVERTER} from "../../components/converter.js";
import type {NettingAccount} from "../../components/netting.js";
import type {SiteOutline} from "../../simulation/site.js";
import {linkPvKw} from "../../simulation/wiring.js";
import type {Goal} from "./goals.js";
import type {Pieces} from "./pieces.js";

/** What is expected of each step of a plan. Power is in kW, and prices are in EUR/kWh. */
export interface Outlook {
  /** Demand without the stores. */
  readonly loadKw: Float64Array;
  /** PV on offer. */
  readonly pvKw: Float64Array;
  /** The price of imported energy. */
  readonly buy: Float64Array;
  /** What exported energy earns. */
  readonly sell: Float64Array;
  /** What upward reserve earns, in EUR for each kW and hour, on a site that has a market for it. */
  readonly upPrice?: Float64Array;
  /** The same for downward reserve. */
  readonly downPrice?: Float64Array;
  /** The most that may be fed in. */
  readonly exportLimitKw: Float64Array;
  /** What the export limit would be without the operator's compensated limits, on a site that has those. */
  readonly unpaidExportLimitKw?: Float64Array;
  /** What is expected of each store, in the order of the site's `stores`. */
  readonly stores: readonly StoreOutlook[];
  /** The months that the plan touches, under a peak charge. */
  readonly months?: readonly MonthOutlook[];
  /** The netting years that the plan touches, under net metering. */
  readonly nettingYears?: readonly NettingOutlook[];
  /** What is expected of fuel-cell cars, on a site that has them. */
  readonly fuelCells?: FuelCellOutlook;
  /** On a site with a steered heat pump. */
  readonly heat?: HeatOutlook;
  /** The sessions that a plan counts on, in order of arrival, on a site with a car park. */
  readonly visits?: readonly VisitOutlook[];
  /** What a kWh from the grid emits, on a site where that is known. */
  readonly gridGramsPerKwh?: Float64Array;
}

/** A session within a plan, with its moments in the plan's steps. */
export interface VisitOutlook extends Visit {
  /** What each kWh that it misses counts for: 1, or less for a car that is only expected. */
  readonly weight: number;
}

/** What is expected of one store in each step of a plan. */
export interface StoreOutlook {
  /** What it holds now, in kWh. */
  readonly energyKwh: number;
  /** What ageing has left of its capacity, in kWh. */
  readonly capacityKwh: number;
  /** 1 where it is connected throughout the step. */
  readonly present: Uint8Array;
  /** The energy of the trip that leaves in each step. */
  readonly tripKwh: Float64Array;
  /** What it should hold at the end of each step: its minimum, its departure charge or its final charge. */
  readonly leastKwh: Float64Array;
  /** The capacity that time alone takes in each step. 0 if left out. */
  readonly fadeKwh?: number;
  /** The state of charge expected in each step, which sets the cell voltage for wear. A half if left out. */
  readonly soc?: Float64Array;
}

/** The steps of a plan up to `to` that no earlier month has. */
export interface MonthOutlook {
  /** The number of the plan's step after the month's last. */
  readonly to: number;
  /** The month's peak before the plan starts, which must be paid for anyway. */
  readonly paidKw: number;
  /** The share of a month's peak charge that it pays. 1 if left out. */
  readonly share?: number;
}

/** The steps `[from, to)` of a plan that lie in one netting year. */
export interface NettingOutlook {
  /** The number of the first step. */
  readonly from: number;
  /** The number of the step after the last. */
  readonly to: number;
  /** Each account, with its import less its export in the part of the year that the plan does not cover. */
  readonly accounts: readonly (NettingAccount & {readonly outsideKwh: number})[];
}

/** Hydrogen is counted as the electricity that it gives. */
export interface FuelCellOutlook {
  /** The most that the cars can give in each step, in kW. */
  readonly limitKw: Float64Array;
  /** The share of the hydrogen that stays at the start of each step. */
  readonly keptShare: Float64Array;
  /** What is added then, in kWh. */
  readonly addedKwh: Float64Array;
}

/** What a plan expects of the weather and the hot water, and where it starts. */
export interface HeatOutlook {
  /** The outside temperature in each step, in °C. */
  readonly outsideC: Float64Array;
  /** The heat that leaves the tank as hot water in each step, in kW. */
  readonly tapKw: Float64Array;
  /** The present temperature of the building, and then of any tank, in °C. */
  readonly temperaturesC: readonly number[];
}

/** What a plan does with the building or the tank. */
export interface HeatPlan {
  /** The heat pump's electric power for it in each step, in kW. */
  readonly powerKw: Float64Array;
  /** The temperature to which that leads, in °C. For a tank it is below the band by the hot water that is not served. */
  readonly targetC: Float64Array;
}

/** How closely curves are followed by straight pieces. More pieces take more time. */
export type Detail = "fine" | "medium" | "coarse";

export interface Problem {
  readonly site: SiteOutline;
  readonly outlook: Outlook;
  readonly goal: Goal;
  /** The length of a step of the plan: one or more of the site's steps. */
  readonly hours: number;
  readonly detail: Detail;
  /** The pieces for the wear of each direction, in place of the number that `detail` gives. */
  readonly wearSegments?: number;
  /** Each store's pieces, from a planner that keeps them from one program to the next. */
  readonly pieces?: readonly ((soc: number) => Pieces)[];
  /**
   * Straight pieces normally err on the safe side, so that the plant can follow the plan. With this they err on the
   * hopeful side, so that no real schedule can beat the program's optimum.
   */
  readonly isHopeful?: boolean;
  /** Adds rows that lead a program without binaries towards what is possible, though they may cut off its optimum. */
  readonly isGuided?: boolean;
  /**
   * Bit `n` turns the program's `n`th fork from its likelier branch to the other; see `Assembly.fork`. With `open`,
   * neither branch is imposed.
   */
  readonly branches?: number | "open";
}

/** What the stores would have to take for nothing to be exported or imported; negative for a deficit. */
export function surplusKw({site, outlook}: Problem, step: number, steeredKw = 0): number {
  return linkPvKw(site, outlook.pvKw[step]) - dcKwOf(site.converter ?? NO_CONVERTER, outlook.loadKw[step] + steeredKw);
}

/** What to do in each step of a plan, and what that leads to. Power is in kW. */
export interface Plan {
  /** For each store and step; positive charges. */
  readonly storeKw: Float64Array[];
  /** For each store, what it holds at the end of each step. */
  readonly energyKwh: Float64Array[];
  /** The PV to drop. */
  readonly curtailKw: Float64Array;
  /** The upward reserve to offer. */
  readonly upKw: Float64Array;
  /** The downward reserve to offer. */
  readonly downKw: Float64Array;
  /** The exchange with the grid; positive imports. */
  readonly gridKw: Float64Array;
  /** The power to take from fuel-cell cars, on a site that has them. */
  readonly fuelCellKw?: Float64Array;
  /** On a site with a steered heat pump: the building, and then any tank. */
  readonly heat?: HeatPlan[];
  /** On a site with a car park: the power of all its chargers, and by its id each session's, from its first step on. */
  readonly carPark?: {
    readonly kw: Float64Array;
    readonly sessions: Map<number, {readonly firstStep: number; readonly kw: readonly number[]}>;
  };
}
