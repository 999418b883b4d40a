// Which runs are the very runs of another experiment, and so need not be made again.
import {PLANS, RULES, STEERED, type ControllerName} from "./controllers.js";
import type {Experiment} from "./experiments.js";
import type {Parameters, ScenarioName, Variant} from "./parameters.js";

/** The settings that leave the site as it is, and the controllers that each one changes. */
const CHANGED_BY: Partial<Record<keyof Variant, readonly ControllerName[]>> = {
  baselineStartsFull: ["uncontrolled"],
  printed: STEERED,
  urgencyExponent: RULES,
  flatTies: PLANS,
  forecastError: ["plan-realistic"],
  causalForecast: ["plan-realistic"]
};

function settingsThatChange(controller: ControllerName, variant: Variant, {pv}: Parameters): (keyof Variant)[] {
  return (Object.keys(variant) as (keyof Variant)[]).filter(
    (setting) =>
      !(setting === "forecastError" && variant.forecastError === pv.forecastError) &&
      (CHANGED_BY[setting]?.includes(controller) ?? true)
  );
}

/** Experiments on single days share their draws with the main case, so a controller that they leave alone repeats it. */
export function repeatsMainCase(
  {level, period, variant}: Experiment,
  controller: ControllerName,
  parameters: Parameters
): boolean {
  return period === "day" && level !== "corrected" && settingsThatChange(controller, variant, parameters).length === 0;
}

/** One controller in one scenario and variant. */
export interface Run {
  readonly period: Experiment["period"];
  readonly variant: Variant;
  readonly scenario: ScenarioName;
  readonly controller: ControllerName;
}

/** Runs with the same key give the same scores on the same draw. */
export function keyOf({period, variant, scenario, controller}: Run, parameters: Parameters): string {
  const stepMinutes = variant.stepMinutes ?? parameters.scenarios[scenario].stepMinutes;
  const settings = settingsThatChange(controller, variant, parameters)
    .filter((setting) => !(setting === "quarterHourChargers" && stepMinutes === 15))
    .sort();
  return JSON.stringify([period, scenario, controller, settings.map((setting) => [setting, variant[setting]])]);
}
