// The campus under one reading of the thesis, from which each claim takes its figure.
import type {ClaimRow} from "../../analysis/claims.js";
import {memoised} from "../../series/vectors.js";
import {thesisDesign} from "./campus.js";
import type {Inputs} from "./inputs.js";
import {costsOf, type Costs} from "./outcome.js";
import type {Battery, Rule} from "./parameters.js";
import type {Reading} from "./readings.js";
import type {Runner, Simulated} from "./runner.js";
import {sizesFor, type Sizes} from "./sizes.js";

/** The year of one of the thesis's four designs. */
export type Year = Simulated & {readonly soldKwh: number; readonly costs: Costs};

export interface Trial {
  readonly inputs: Inputs;
  readonly reading: Reading;
  /** Under the self-sufficiency rule, unless the other is named. */
  year: (battery: Battery, rule?: Rule) => Year;
  gridAlone: () => Simulated;
  sizes: () => Sizes;
}

/** A claim, and how our figure for it is found. */
export interface Check {
  readonly row: ClaimRow;
  figure: (trial: Trial) => number | null;
  evidence?: (trial: Trial) => string | false;
  /** Finding the sizes takes most of a trial's time. */
  readonly needsSizes?: boolean;
  /** The figure depends on more of the prices than their mean and spread. */
  readonly needsMeasuredPrices?: boolean;
}

export function trialOf(inputs: Inputs, run: Runner, reading: Reading): Trial {
  const {parameters} = inputs;
  const {load, batteryFactor, priceFactor} = reading;
  return {
    inputs,
    reading,
    year(battery, rule = "self-sufficiency") {
      const design = {...thesisDesign(parameters, load, rule, battery), priceFactor};
      // A battery is named and paid for by its printed size, whatever it holds.
      const year = {...run({...design, batteryKwh: batteryFactor * design.batteryKwh}), batteryKwh: design.batteryKwh};
      return {
        ...year,
        soldKwh: reading.areSalesLimited ? year.limitedExportKwh : year.exportKwh,
        costs: costsOf(parameters, year, parameters.costs[reading.costs])
      };
    },
    gridAlone: () =>
      run({
        ...thesisDesign(parameters, load, "self-sufficiency", "S2"),
        priceFactor,
        pvKwp: 0,
        batteryKwh: 0,
        terminals: 0
      }),
    sizes: memoised(() => sizesFor(inputs, run, load, batteryFactor))
  };
}
