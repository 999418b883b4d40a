// Section 4.3.2 of the thesis: what more homes, more cars and more panels do to the street.
import {CONTROLLERS, type ControllerName} from "./controllers.js";
import {extraPvKwp} from "./experiments.js";
import {selfConsumptionIn, type Indicator, type Measures, type TotalIn} from "./measures.js";
import type {Parameters, ScenarioName, Variant} from "./parameters.js";
import {estimateOf, minus, over, type Sampled} from "./sampled.js";

type WithMargin<Name extends string> = Record<Name | `${Name}Margin`, number>;

function columns<Name extends string>(name: Name, figure: Sampled): WithMargin<Name> {
  const {value, margin} = estimateOf(figure);
  return {[name]: value, [`${name}Margin`]: margin} as WithMargin<Name>;
}

/** A scenario less the current one, on the same draws. */
export type Growth = {
  /** `main`, or the id of an experiment. */
  experiment: string;
  scenario: ScenarioName;
  controller: ControllerName;
} & WithMargin<`${Indicator}Change`>;

export function growthOf(experiment: string, {level}: Measures): Growth[] {
  return (["low flexibility", "high flexibility", "expansion"] as const).flatMap((scenario) =>
    CONTROLLERS.map((controller) => {
      const change = (indicator: Indicator): Sampled =>
        minus(level(indicator, scenario, controller), level(indicator, "current", controller));
      return {
        experiment,
        scenario,
        controller,
        ...columns("selfConsumptionChange", change("selfConsumption")),
        ...columns("exportKwhChange", change("exportKwh")),
        ...columns("peakReductionChange", change("peakReduction"))
      };
    })
  );
}

/** A scenario with the planned panels against the same scenario without them. `usedShare` is the part of their output that stays on the site. */
export type Panels = {
  scenario: ScenarioName;
  controller: ControllerName;
  extraKwp: number;
} & WithMargin<"usedShare" | "selfConsumptionChange">;

export function panelsOf({effect}: Measures, parameters: Parameters): Panels[] {
  const extraKwp = extraPvKwp(parameters);
  const cases: [ScenarioName, Variant, Variant][] = [
    ["current", {extraPvKwp: extraKwp}, {}],
    ["expansion", {}, {extraPvKwp: -extraKwp}]
  ];
  return cases.flatMap(([scenario, more, fewer]) => {
    const gained = (totalIn: TotalIn, score: "pvKwh" | "selfConsumedKwh"): Sampled =>
      minus(totalIn(more, score), totalIn(fewer, score));
    const usedShare = (totalIn: TotalIn): Sampled => over(gained(totalIn, "selfConsumedKwh"), gained(totalIn, "pvKwh"));
    const change = (totalIn: TotalIn): Sampled =>
      minus(selfConsumptionIn(totalIn, more), selfConsumptionIn(totalIn, fewer));
    return CONTROLLERS.map((controller) => ({
      scenario,
      controller,
      extraKwp,
      ...columns("usedShare", effect(scenario, controller, usedShare)),
      ...columns("selfConsumptionChange", effect(scenario, controller, change))
    }));
  });
}
