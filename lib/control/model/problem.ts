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
  readonly loadKw: Float64Array;
  readonly pvKw: Float64Array;
  readonly buy: Float64Array;
  readonly sell: Float64Array;
  /** What reserve earns, in EUR for each kW and hour, on a site that has a market for it. */
  readonly upPrice?: Float64Array;
  readonly downPrice?: Float64Array;
  readonly exportLimitKw: Float64Array;
  /** What the export limit would be without the operator's compensated limits, on a site that has those. */
  readonly unpaidExportLimitKw?: Float64Array;
  readonly stores: readonly StoreOutlook[];
  /** The months that the plan touches, under a peak charge. */
  readonly months?: readonly MonthOutlook[];
  /** The netting years that the plan touches, under net metering. */
  readonly nettingYears?: readonly NettingOutlook[];
  readonly fuelCells?: FuelCellOutlook;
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

export interface StoreOutlook {
  /** What it holds now, and what is left of its capacity. */
  readonly energyKwh: number;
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
  readonly to: number;
  /** The month's peak before the plan starts, which must be paid for anyway. */
  readonly paidKw: number;
}

/** The steps `[from, to)` of a plan that lie in one netting year. */
export interface NettingOutlook {
  readonly from: number;
  readonly to: number;
  /** Each account, with its import less its export in the part of the year that the plan does not cover. */
  readonly accounts: readonly (NettingAccount & {readonly outsideKwh: number})[];
}

/** Hydrogen is counted as the electricity that it gives. */
export interface FuelCellOutlook {
  readonly limitKw: Float64Array;
  /** At the start of a step, this share of the hydrogen stays, and this much is added. */
  readonly keptShare: Float64Array;
  readonly addedKwh: Float64Array;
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
  readonly curtailKw: Float64Array;
  /** The reserve to offer. */
  readonly upKw: Float64Array;
  readonly downKw: Float64Array;
  /** Positive imports. */
  readonly gridKw: Float64Array;
  /** On a site with fuel-cell cars. */
  readonly fuelCellKw?: Float64Array;
  /** On a site with a car park: the power of all its chargers, and by its id each session's, from its first step on. */
  readonly carPark?: {
    readonly kw: Float64Array;
    readonly sessions: Map<number, {readonly firstStep: number; readonly kw: readonly number[]}>;
  };
}
