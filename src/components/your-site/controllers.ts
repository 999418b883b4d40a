// The controllers that the closer look can compare.
import {ADVICE_CONTROLLER} from "../../lib/advice/defaults.js";
import type {ControllerSpec} from "../../lib/scenario/controllers.js";
import {labelOf} from "../palette.js";

/** The label of the controller on which the advice rests. */
export const ADVISED = "smart-control";

/** From the simplest up. */
export const CONTROLLERS: Record<string, ControllerSpec & object> = {
  "solar-charge": {name: "solar-charge"},
  "solar-v2g": {name: "solar-v2g"},
  "self-sufficiency": {name: "self-sufficiency"},
  "price-based": {name: "price-based"},
  "cheapest-hours": {name: "cheapest-hours"},
  [ADVISED]: {...ADVICE_CONTROLLER, label: ADVISED},
  "plan-realistic": {name: "solar-plan", label: "plan-realistic", ...{forecast: "realistic"}},
  predictive: {name: "predictive", ...{planMinutes: 60, replanMinutes: 180}},
  "min-cost": {name: "min-cost"},
  "min-operating-cost": {name: "min-operating-cost"},
  "min-peak": {name: "min-peak"}
};

export const USUAL_CONTROLLERS = ["solar-v2g", "cheapest-hours", ADVISED];

/** These know the future, so they are ceilings that no real controller reaches. */
export const CEILINGS = ["min-cost", "min-operating-cost", "min-peak"];

export function controllerName(label: string): string {
  return label === ADVISED ? "Smart control" : labelOf(label);
}
