import type {Experiment} from "../../analysis/explanations.js";
import {affects, CHANGES} from "./changes.js";
import type {Check} from "./claims.js";
import type {Inputs} from "./inputs.js";
import {onDriversOf, runOf} from "./run.js";
import type {DriverYear} from "./tasks.js";

/**
 * Every claim under every change. An experiment has fewer drivers than the main run, so it is set against those same
 * drivers in the main run, and the difference is added to the figure of all drivers.
 */
export function experimentsOf(inputs: Inputs, checks: readonly Check[], years: readonly DriverYear[]): Experiment[] {
  return CHANGES.map((change) => {
    const {variant, reading, only, ...experiment} = change;
    const source = variant ? change : CHANGES.find(({id}) => id === change.after);
    const whole = runOf(inputs, years, reading);
    const changed = source ? runOf(inputs, years, {change: source.id, variant: source.variant, ...reading}) : whole;
    const unchanged = onDriversOf(changed, whole);
    const figures = checks
      .filter(({household}) => affects({only}, household))
      .map(({row: [id], figure, least = -Infinity}): [string, number] => [
        id,
        Math.max(least, figure(whole) + (figure(changed) - figure(unchanged)))
      ]);
    return {...experiment, computed: Object.fromEntries(figures)};
  });
}
