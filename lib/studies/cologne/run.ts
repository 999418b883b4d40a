import {groupBy, memoised} from "../../series/vectors.js";
import type {Reading} from "./changes.js";
import type {Inputs} from "./inputs.js";
import {withoutCar, type Measure, type Measured} from "./measures.js";
import type {Strategy, Variant} from "./parameters.js";
import type {DriverYear} from "./tasks.js";

/** The results that claims are computed from: those of the main run, or those of an experiment. */
export interface Run {
  /** One value for each driver of a case, in the drivers' order. */
  drivers: (name: string, strategy: Strategy, measure: Measure) => number[];
  /** A home without a car: the paper's own, or one of the household types. */
  home: (measure: Measure, household?: number) => number;
  /** The paper's home with a battery and no car. */
  withBattery: (measure: Measure) => number;
}

export interface RunOptions extends Reading {
  /** The id of the experiment whose years are read. */
  readonly change?: string;
  /** What that experiment does to the homes without a car. */
  readonly variant?: Variant;
}

export function runOf(
  inputs: Inputs,
  years: readonly DriverYear[],
  {change, variant = {}, chargingIsDemand, singlePeak}: RunOptions = {}
): Run {
  const read = (year: Measured, measure: Measure): number =>
    year[chargingIsDemand && measure === "selfSufficiency" ? "shareOfLoadAndCharging" : measure];
  const readDriver = (year: DriverYear, measure: Measure): number =>
    singlePeak && measure === "peakImportKw" ? Math.max(year.peakImportKw, year.peakExportKw) : read(year, measure);
  const cases = groupBy(
    years.filter((year) => year.change === change),
    ({experiment, strategy}) => `${experiment}/${strategy}`
  );
  const bare = withoutCar(inputs, variant, false);
  const bareOfType = memoised((household: number) => withoutCar(inputs, {...variant, household}, false));
  const stored = withoutCar(inputs, variant, true);
  return {
    drivers: (name, strategy, measure) =>
      (cases.get(`${name}/${strategy}`) ?? []).map((year) => readDriver(year, measure)),
    home: (measure, household) => read(household === undefined ? bare : bareOfType(household), measure),
    withBattery: (measure) => read(stored, measure)
  };
}

/** A run cut down to the drivers that a smaller one has. */
export function onDriversOf(smaller: Run, run: Run): Run {
  return {...run, drivers: (...which) => run.drivers(...which).slice(0, smaller.drivers(...which).length)};
}
