import {expose} from "comlink";
import type {Series} from "../../lib/series/series.js";
import {exploreDay, type DayRequest, type DayRun} from "../../lib/studies/utrecht/explorer.js";
import {prepareInputs, type Inputs} from "../../lib/studies/utrecht/inputs.js";
import type {Parameters} from "../../lib/studies/utrecht/parameters.js";
import {highs} from "../solver.js";

let inputs: Inputs;

const api = {
  load: (parameters: Parameters, pv: Series): void => void (inputs = prepareInputs(parameters, pv)),
  run: async (request: DayRequest): Promise<DayRun[]> => exploreDay(inputs, await highs(), request)
};
export type Api = typeof api;

expose(api);
