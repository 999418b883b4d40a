// What could lie behind our differences from the paper: one change each, with its ground.
import type {Experiment} from "../../analysis/explanations.js";
import {decimal, euro, percent} from "../../analysis/figures.js";
import {CASES, type Case, type Parameters, type Variant} from "./parameters.js";

export interface Cause extends Omit<Experiment, "computed"> {
  readonly variant: Variant;
  /** The cases that the change can affect. The others keep their costs. */
  readonly cases: readonly Case[];
  /** True if it is cheap enough to run on all the days of the main run, and so needs no sample. */
  readonly isOnAllDays?: boolean;
}

export const RESERVE_CASES: readonly Case[] = ["predictive", "plan-only", "no-v2g"];

export function causesOf({solvedBack: {loadFactor, reserveEurPerMw, carWearShare}}: Parameters): Cause[] {
  const reservePrice = {
    change: `reserve pays ${euro(reserveEurPerMw)} a week for a MW`,
    isSolvedBack: true,
    variant: {reserveEurPerMw},
    cases: RESERVE_CASES
  };
  return [
    {
      id: "load",
      label: "larger load",
      change: `the building uses ${decimal(loadFactor, 2)} times as much power`,
      ground:
        "The paper calls its building's demand medium to high, and gives no figure. This factor brings the grid cost without control near that of its Table 3.",
      isSolvedBack: true,
      variant: {loadFactor},
      cases: CASES
    },
    {
      id: "reserve-price",
      label: "cheaper reserve",
      ground:
        "The paper draws its reserve prices, but lists no values. This is about the price at which a 10 kW inverter earns the reserve income of its Table 3.",
      after: "load",
      ...reservePrice
    },
    {
      id: "reserve-equations",
      label: "printed reserve limits",
      change: "reserve is limited by the paper's equations 46 and 52",
      ground:
        "Those equations let the building offer the inverter's whole rating as reserve, even while it trades through that inverter. Our main run departs from them, and offers only the power that is still free.",
      after: "reserve-price",
      variant: {printedReserve: true},
      cases: RESERVE_CASES
    },
    {
      id: "losses",
      label: "printed losses",
      change: "energy that is stored and sold again loses nothing",
      ground:
        "As printed, the paper's equations 20, 37, 38 and 42 put some losses on the wrong side, so that they cancel over a round trip through a battery. Our main run applies each loss once.",
      after: "reserve-equations",
      variant: {printedLosses: true},
      cases: CASES
    },
    {
      id: "car-wear",
      label: "cheaper car wear",
      change: `the car's wear costs ${percent(carWearShare, 0)} of what the equations give`,
      ground:
        "The paper says exactly how the car charges without control. Its Table 3 has about this share of the wear that its own equations give for that charging.",
      after: "losses",
      isSolvedBack: true,
      variant: {carWearShare},
      cases: CASES
    },
    {
      id: "other-half",
      label: "other half of the year",
      change: "the study covers the other half of 2018",
      ground:
        "The paper does not say which half of the year it simulates. This experiment compares different days, so it is less precise than the others.",
      after: "car-wear",
      variant: {otherHalf: true},
      cases: CASES
    },
    {
      id: "reserve-price-alone",
      label: "cheaper reserve alone",
      ground: "This is the same price as above, on our own load.",
      ...reservePrice
    },
    {
      id: "daily-plan",
      label: "one plan a day",
      change: "the case without the one-minute rule also plans only once a day",
      ground:
        "In §1.2 the paper credits its gain to re-planning and the one-minute rule together, while §6.1 describes a case that lacks only the rule.",
      variant: {dailyPlan: true},
      cases: ["plan-only"],
      isOnAllDays: true
    },
    {
      id: "shifted",
      label: "shifted prices",
      change: "a constant is added to the market price, in place of a factor",
      ground: "The paper moves the market price to a mean of 20 cents, and does not say how.",
      variant: {prices: "shifted"},
      cases: CASES
    }
  ];
}

/** The weekly prices for a MW that the sweep tries, besides the main run's and the one solved back. */
const SWEPT_EUR_PER_MW = [1000, 4000];

/** A change that is run like a cause, whether or not it is offered as an explanation. */
export type Change = Pick<Cause, "id" | "after" | "variant" | "cases" | "isOnAllDays">;

/** The causes, and the other points of the sweep of the reserve price. */
export function changesOf(parameters: Parameters): Change[] {
  const sweep = SWEPT_EUR_PER_MW.map((reserveEurPerMw) => ({
    id: `reserve-at-${reserveEurPerMw}`,
    variant: {reserveEurPerMw},
    cases: RESERVE_CASES
  }));
  return [...causesOf(parameters), ...sweep];
}

/** A change and those that it builds on, the latest first. */
export function lineOf(change: Change | undefined, all: readonly Change[]): Change[] {
  if (!change) return [];
  const earlier = all.find(({id}) => id === change.after);
  return [change, ...lineOf(earlier, all)];
}
