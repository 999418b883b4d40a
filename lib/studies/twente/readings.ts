// The thesis as it is printed, and the experiments that read it otherwise, one change at a time.
import type {Experiment} from "../../analysis/explanations.js";
import {decimal, euro, percent} from "../../analysis/figures.js";
import type {COST_BASES, Load, Parameters} from "./parameters.js";

/** What we take the thesis's sizes, prices and tables to mean. */
export interface Reading {
  readonly load: Load;
  /** What a battery holds, over its printed size. */
  readonly batteryFactor: number;
  /** Whether the surplus above a limit on power is curtailed instead of sold. */
  readonly areSalesLimited: boolean;
  /** Whether Table 4.6 divides by the PV output instead of the load. */
  readonly isTable46OverPv: boolean;
  readonly costs: (typeof COST_BASES)[number];
  /** The prices of 2030 over those of 2019. */
  readonly priceFactor: number;
}

export type Rereading = Omit<Experiment, "computed"> & {readonly changes: Partial<Reading>};

/** The id of the main run's reading. */
export const PRINTED = "printed";
/** The last experiment on the sizes. With those before it, it is the new reading of the sizes. */
export const NEW_SIZES = "even-split";
/** The last experiment of that chain, which also has the new meanings of "sold" and Table 4.6. */
export const NEW_READING = "table-4.6";

/** Every price for 2030 in Table 2.8 is the one for 2019 times this. */
const TABLE_FACTOR = 1.338;

export function rereadings({newReading, costs, load, prices}: Parameters): Rereading[] {
  const {loadFactor, batteryFactor, electricityShare, soldUpToKw} = newReading;
  const {electricityGwh, heatingGwh} = load.printed;
  const printedGwh = electricityGwh + heatingGwh;
  return [
    {
      id: "smaller-load",
      label: "smaller load",
      change: `the load is ${percent(loadFactor, 0)} of the printed one`,
      ground:
        "The thesis's panels cannot yield the share of the printed load that they are said to meet. Its arrays in Table 4.1, which are sized to yield a year's load, also fit a load about ten times smaller.",
      isSolvedBack: true,
      changes: {load: "tenth"}
    },
    {
      id: "larger-battery",
      label: "larger battery",
      change: `each battery holds ${batteryFactor} times its printed size`,
      ground:
        "Section 3.1 gives the battery's capacity in “kWh/15 mins”, and an hour has four such steps. The battery is still named and paid for by its printed size.",
      after: "smaller-load",
      isSolvedBack: true,
      changes: {batteryFactor}
    },
    {
      id: NEW_SIZES,
      label: "less heating",
      change: `heating is ${percent(1 - electricityShare, 0)} of the load`,
      ground: `Table 2.2 makes heating ${percent(heatingGwh / printedGwh, 0)} of the load. But in Table 4.1, the array for the load without heating is half as large as the array for the whole load.`,
      after: "larger-battery",
      isSolvedBack: true,
      changes: {load: "even"}
    },
    {
      id: "curtailment",
      label: "part of the surplus curtailed",
      change: `solar surplus above ${decimal(soldUpToKw)} kW is curtailed instead of sold`,
      ground:
        "The thesis's shares of solar energy that is used, stored and sold add up to only about 60%. Section 4.4.1 puts the rest down to losses and curtailment, but gives no rule for it. A limit on power is our stand-in for that rule, and its size is solved back from the small battery's row in Table 4.4.",
      after: NEW_SIZES,
      isSolvedBack: true,
      changes: {areSalesLimited: true}
    },
    {
      id: NEW_READING,
      label: "Table 4.6 over solar output",
      change: "Table 4.6 divides by the solar output instead of the load",
      ground:
        "The cars do the same under both rules, yet their share is 6.83% in Table 4.6 and 5.92% in Table 4.4. Table 4.6's self-sufficiency of 47.54% exceeds the text's 41.31% by the same factor, 1.15. The thesis's two figures for direct use of solar energy make its load 1.16 times its solar output.",
      after: "curtailment",
      isSolvedBack: true,
      changes: {isTable46OverPv: true}
    },
    {
      id: "implied-costs",
      label: "costs behind Table E.1",
      change: `costs are those behind Table E.1's totals (${euro(costs.implied.pvEurPerKwp)} a kWp, ${percent(costs.implied.rate, 0)} interest)`,
      ground: `The yearly costs in Table E.1 do not follow from the ${euro(costs.stated.pvEurPerKwp, 2)} a kWp and ${percent(costs.stated.rate, 0)} interest that the thesis states. We calibrated the price and the rate to those totals. The battery's total is also that of 100 kWh, where its row says 50.`,
      after: NEW_READING,
      isSolvedBack: true,
      changes: {costs: "implied"}
    },
    {
      id: "price-factor",
      label: "Table 2.8's price factor",
      change: `the prices of 2030 are ${TABLE_FACTOR} times those of 2019`,
      ground: `The main run uses a factor of ${prices.factor2030}, after §2.6.1. But each price for 2030 in Table 2.8 is ${TABLE_FACTOR} times the one for 2019.`,
      isSolvedBack: true,
      changes: {priceFactor: TABLE_FACTOR}
    }
  ];
}

/** The printed reading and that of each experiment, by their ids. */
export function readingsFor(parameters: Parameters): Record<string, Reading> {
  const readings: Record<string, Reading> = {
    [PRINTED]: {
      load: "printed",
      batteryFactor: 1,
      areSalesLimited: false,
      isTable46OverPv: false,
      costs: "stated",
      priceFactor: parameters.prices.factor2030
    }
  };
  for (const {id, after = PRINTED, changes} of rereadings(parameters)) readings[id] = {...readings[after], ...changes};
  return readings;
}
