import {expose} from "comlink";
import {energyFlows, type Flow} from "../../lib/analysis/flows.js";
import type {Ledger} from "../../lib/simulation/ledger.js";
import {runDesign} from "../../lib/studies/twente/campus.js";
import {prepareInputs, type Hourly, type Inputs} from "../../lib/studies/twente/inputs.js";
import {outcomeOf, type Outcome} from "../../lib/studies/twente/outcome.js";
import {designSchema, type Design, type Load, type Parameters} from "../../lib/studies/twente/parameters.js";

let inputs: Inputs;

const api = {
  load: (parameters: Parameters, hourly: Hourly): void => void (inputs = prepareInputs(parameters, hourly)),
  demand: (load: Load): ReturnType<Inputs["load"]> => inputs.load(load),
  run(request: unknown): Design & Outcome & {ledger: Ledger; flows: Flow[]} {
    const design = designSchema.parse(request);
    const ledger = runDesign(inputs, design);
    return {...design, ...outcomeOf(ledger, inputs.calendar), ledger, flows: energyFlows(ledger)};
  }
};
export type Api = typeof api;

expose(api);
