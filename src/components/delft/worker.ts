import {expose} from "comlink";
import {exploreDay, type DayRequest, type DayRun} from "../../lib/studies/delft/explorer.js";
import {prepareInputs, type Hourly, type Inputs} from "../../lib/studies/delft/inputs.js";
import type {Parameters} from "../../lib/studies/delft/parameters.js";
import {highs} from "../solver.js";

let inputs: Inputs;

const api = {
  load: (parameters: Parameters, hourly: Hourly): void => void (inputs = prepareInputs(parameters, hourly)),
  /** The minutes of one day. */
  minutes(date: string): Record<"pv" | "load" | "heat", Float64Array> {
    const {from, to} = inputs.calendar.days.find((day) => day.date === date)!;
    const [pv, load, heat] = [inputs.pvKw, inputs.appliances.values, inputs.heatPumpKw].map((kw) => kw.slice(from, to));
    return {pv, load, heat};
  },
  run: async (request: DayRequest): Promise<DayRun> => exploreDay(inputs, request, await highs())
};
export type Api = typeof api;

expose(api);
