// Which runs of an experiment are the very runs of the main case, and so need not be made again.
import {PLANS, RULES, STEERED, type ControllerName} from "./controllers.js";
import type {Experiment} from "./experiments.js";
import type {Parameters, Variant} from "./parameters.js";

/** The settings that leave the site as it is, and the controllers that each one changes. */
const CHANGED_BY: Partial<Record<keyof Variant, readonly ControllerName[]>> = {
  baselineStartsFull: ["uncontrolled"],
  printed: STEERED,
  urgencyExponent: RULES,
  flatTies: PLANS,
  forecastError: ["plan-realistic"],
  causalForecast: ["plan-realistic"]
};

/** Experiments on single days share their draws with the main case, so a controller that they leave alone repeats it. */
export function repeatsMainCase(
  {level, period, variant}: Experiment,
  controller: ControllerName,
  {pv}: Parameters
): boolean {
  const settings = Object.keys(variant) as (keyof Variant)[];
  const changes = (setting: keyof Variant): boolean =>
    !(setting === "forecastError" && variant.forecastError === pv.forecastError) &&
    (CHANGED_BY[setting]?.includes(controller) ?? true);
  return period === "day" && level !== "corrected" && !settings.some(changes);
}
