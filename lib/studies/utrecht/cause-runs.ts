// The runs that it takes to compute every claim again under each cause.
import type {Size} from "../../analysis/study.js";
import {CAUSES, variantUnder, type Cause} from "./causes.js";
import type {ControllerName} from "./controllers.js";
import type {Experiment} from "./experiments.js";
import type {Parameters, ScenarioName} from "./parameters.js";
import {keyOf} from "./repeats.js";

/** The factor of these runs. They feed the explanations, and are no part of the table of outcomes. */
export const UNDER_A_CAUSE = "cause";

/** The runs for each month on which the main results, and the tests of sensitivity, are computed under a cause. */
export function drawsUnder({isSmall}: Cause, {draws}: Parameters, size: Size): {main: number; sensitivity: number} {
  const {main, sensitivity} = draws[size];
  // A quick run has too few days to tell how a cause changes the effect of another change.
  return {main: isSmall ? sensitivity : main, sensitivity: size === "quick" ? 0 : Math.ceil(sensitivity / 2)};
}

/** Repeats under each cause the experiments that claims rest on, less the runs that the study makes anyway. */
export function runsForCauses(experiments: readonly Experiment[], parameters: Parameters, size: Size): Experiment[] {
  const made = new Set<string>();
  /** Notes an experiment's runs as made, and returns the controllers whose runs were not. */
  const note = (experiment: Experiment, scenario: ScenarioName): ControllerName[] =>
    (["uncontrolled", ...experiment.controllers] as const).filter((controller) => {
      const key = keyOf({...experiment, scenario, controller}, parameters);
      const isNew = !made.has(key);
      made.add(key);
      return isNew;
    });
  for (const experiment of experiments) for (const scenario of experiment.scenarios) note(experiment, scenario);

  const runs: Experiment[] = [];
  for (const cause of CAUSES) {
    const sizes = drawsUnder(cause, parameters, size);
    for (const original of experiments.filter(({hasClaim}) => hasClaim)) {
      const {factor, level, period, variant} = original;
      const draws = period === "day" ? sizes[factor === "main" ? "main" : "sensitivity"] : original.draws;
      const repeat = {
        ...original,
        factor: UNDER_A_CAUSE,
        level: `${cause.id}: ${factor}, ${level}`,
        variant: {...variant, ...variantUnder(cause)},
        draws
      };
      for (const scenario of draws > 0 ? original.scenarios : []) {
        const missing = note(repeat, scenario);
        const controllers = missing.filter((controller) => controller !== "uncontrolled");
        // The claims on long runs are about the rules alone.
        if (period === "day" ? missing.length > 0 : controllers.length > 0)
          runs.push({...repeat, scenarios: [scenario], controllers});
      }
    }
  }
  return runs;
}
