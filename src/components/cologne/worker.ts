import {expose} from "comlink";
import type {Driver} from "../../lib/profiles/drivers.js";
import type {Series} from "../../lib/series/series.js";
import {exploreYear, type YearRequest, type YearRun} from "../../lib/studies/cologne/explorer.js";
import {prepareInputs, representativeWeeks, type Inputs} from "../../lib/studies/cologne/inputs.js";
import type {Parameters} from "../../lib/studies/cologne/parameters.js";

let inputs: Inputs;

const api = {
  load: (parameters: Parameters, pv: Series): void => void (inputs = prepareInputs(parameters, pv)),
  weeks: (): {summer: number; winter: number} => representativeWeeks(inputs),
  pvKw: (): Float64Array => inputs.pvKw,
  drivers: (numbers: number[]): Driver[] => numbers.map((number) => inputs.driver(number)),
  run: (request: YearRequest): YearRun => exploreYear(inputs, request)
};
export type Api = typeof api;

expose(api);
