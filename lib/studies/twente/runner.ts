import {runDesign} from "./campus.js";
import type {Inputs} from "./inputs.js";
import {exportUpToKwh, outcomeOf, type Outcome} from "./outcome.js";
import {designSchema, type Design} from "./parameters.js";

/** A design and its year. `limitedExportKwh` is the surplus that lies below the new reading's limit on sales. */
export type Simulated = Design & Outcome & {readonly limitedExportKwh: number};

export type Runner = (design: Design) => Simulated;

const DESIGN_FIELDS = Object.keys(designSchema.shape) as (keyof Design)[];

/** Returns a function that simulates each design only once, and none of those that are `known`. */
export function runnerFor(inputs: Inputs, known: readonly Simulated[] = []): Runner {
  const {prices, newReading} = inputs.parameters;
  const keyOf = (design: Design): string => {
    const whole = {...design, priceFactor: design.priceFactor ?? prices.factor2030};
    return DESIGN_FIELDS.map((field) => whole[field]).join();
  };
  const done = new Map<string, Outcome & {limitedExportKwh: number}>(known.map((run) => [keyOf(run), run]));
  return (design) => {
    const key = keyOf(design);
    if (!done.has(key)) {
      const ledger = runDesign(inputs, design);
      const limitedExportKwh = exportUpToKwh(ledger, newReading.soldUpToKw);
      done.set(key, {...outcomeOf(ledger, inputs.calendar), limitedExportKwh});
    }
    return {...design, ...done.get(key)!};
  };
}
