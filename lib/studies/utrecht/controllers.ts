import type {Store} from "../../components/store.js";
import {perfectForesight} from "../../control/forecast.js";
import {solarPlan} from "../../control/solar-plan.js";
import {solarCharge, solarV2g} from "../../control/solar-rule.js";
import {uncontrolled} from "../../control/uncontrolled.js";
import type {Ledger} from "../../simulation/ledger.js";
import {simulate} from "../../simulation/plant.js";
import type {Site} from "../../simulation/site.js";
import type {Solver} from "../../solvers/solver.js";
import type {Parameters, PrintedForm, Variant} from "./parameters.js";
import type {Trial} from "./trial.js";

export const RULES = ["solar-charge", "solar-v2g"] as const;
export const PLANS = ["plan-ideal", "plan-realistic"] as const;
export const STEERED = [...RULES, ...PLANS] as const;
export const CONTROLLERS = ["uncontrolled", ...STEERED] as const;
export type ControllerName = (typeof CONTROLLERS)[number];

export interface RunOptions {
  readonly parameters: Parameters;
  readonly variant: Variant;
  readonly solver: Solver;
}

/** Runs one of the thesis's five controllers on a trial. */
export function runController(
  name: ControllerName,
  {site, forecast}: Trial,
  {parameters, variant, solver}: RunOptions
): Ledger {
  const isPrinted = (form: PrintedForm): boolean => variant.printed?.includes(form) ?? false;
  const formOf = (form: PrintedForm): "printed" | "corrected" => (isPrinted(form) ? "printed" : "corrected");
  const withCars = (applies: boolean | undefined, change: Partial<Store>): Site =>
    applies ? {...site, stores: site.stores.map((store) => ({...store, ...change}))} : site;

  switch (name) {
    case "uncontrolled":
      return simulate(withCars(variant.baselineStartsFull, {initialSoc: 1}), uncontrolled());
    case "solar-charge":
    case "solar-v2g":
      return simulate(
        withCars(isPrinted("lossless rules"), {chargeEfficiency: 1, dischargeEfficiency: 1}),
        (name === "solar-charge" ? solarCharge : solarV2g)({
          urgencyExponent: variant.urgencyExponent ?? parameters.urgencyExponent,
          ramp: formOf("ramp"),
          sharing: formOf("sharing")
        })
      );
    case "plan-ideal":
    case "plan-realistic":
      return simulate(
        withCars(isPrinted("empty floor"), {minSoc: 0}),
        solarPlan({
          solver,
          forecast: name === "plan-ideal" ? perfectForesight(site) : forecast,
          objective: formOf("objective"),
          ties: variant.flatTies ? "flat" : "early"
        })
      );
  }
}
