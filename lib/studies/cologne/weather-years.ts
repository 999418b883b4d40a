// Modelled weather is itself one draw, which stands in for the paper's test reference year.
import {estimateMean} from "../../analysis/estimate.js";
import {indices} from "../../series/vectors.js";
import {pvFor, pvKwOf, weatherFor, type Inputs} from "./inputs.js";
import {runOf, type Run} from "./run.js";

const YEARS = 5;

/** The same homes, without cars, under other modelled years. */
export function otherWeatherYears(inputs: Inputs): Run[] {
  const {parameters, calendar} = inputs;
  return indices(YEARS).map((year) => {
    const weather = weatherFor({...parameters, seed: parameters.seed + 1 + year});
    return runOf({...inputs, ...pvKwOf(parameters, pvFor(parameters, weather), calendar)}, []);
  });
}

/** How far a figure of one year may lie from that of a typical year, at 95%. */
export function marginOfOneYear(figures: readonly number[]): number {
  return estimateMean(figures).margin * Math.sqrt(figures.length);
}
