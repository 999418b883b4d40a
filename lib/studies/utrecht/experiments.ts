import type {Size} from "../../analysis/study.js";
import {PLANS, RULES, STEERED, type ControllerName} from "./controllers.js";
import {PRINTED_FORMS, SCENARIOS, type Parameters, type ScenarioName, type Variant} from "./parameters.js";

/** A variant, and how it is sampled. Uncontrolled charging always runs too, as the baseline. */
export interface Experiment {
  /** The question that it belongs to, and its setting within that. */
  readonly factor: string;
  readonly level: string;
  readonly variant: Variant;
  readonly scenarios: readonly ScenarioName[];
  readonly controllers: readonly ControllerName[];
  /** The length of one run. Days start from a random charge, as in the thesis. */
  readonly period: "day" | "month" | "year";
  /** Runs for each month. Experiments on days share their first draws, so they can be compared pairwise. */
  readonly draws: number;
}

/** The scenarios whose sensitivity the thesis tests. */
export const TESTED: readonly ScenarioName[] = ["current", "expansion"];

export function experiments({draws: sizes, load}: Parameters, size: Size): Experiment[] {
  const draws = sizes[size];
  const main = (level: string, variant: Variant, controllers: readonly ControllerName[] = STEERED): Experiment => ({
    factor: "main",
    level,
    variant,
    scenarios: SCENARIOS,
    controllers,
    period: "day",
    draws: draws.main
  });
  const vary = (
    factor: string,
    levels: [string | number, Variant][],
    controllers: readonly ControllerName[] = STEERED
  ): Experiment[] =>
    levels.map(([level, variant]) => ({
      ...main(String(level), variant, controllers),
      factor,
      scenarios: TESTED,
      draws: draws.sensitivity
    }));
  const continuous = (
    period: "month" | "year",
    variant: Variant,
    controllers: readonly ControllerName[]
  ): Experiment => ({
    ...main(period, variant, controllers),
    factor: "run length",
    period,
    draws: draws[`${period}s`]
  });
  const isQuick = size === "quick";

  return [
    {
      ...continuous("year", {causalForecast: true, ...(isQuick && {stepMinutes: 60})}, STEERED),
      scenarios: isQuick ? TESTED : SCENARIOS
    },
    main("corrected", {}),
    main("as printed", {printed: PRINTED_FORMS}),
    main("flat ties", {flatTies: true}, PLANS),
    main("baseline starts full", {baselineStartsFull: true}),
    {...continuous("month", {}, RULES), scenarios: TESTED},
    {...continuous("month", {printed: PRINTED_FORMS}, RULES), level: "month as printed", scenarios: TESTED},

    // Table 3.4, §2.4.1 and §2.7
    ...vary(
      "household demand",
      [-1000, 1000].map((change) => Math.max(0, load.householdKwh + change)).map((kwh) => [kwh, {householdKwh: kwh}])
    ),
    ...vary(
      "trips a week",
      [1, 6].map((tripsPerWeek) => [tripsPerWeek, {tripsPerWeek}])
    ),
    ...vary("car type", [
      ["all Tesla", {model: "tesla"}],
      ["all Leaf", {model: "leaf"}]
    ]),
    ...vary("starting charge", [
      ["empty", {start: "empty"}],
      ["full", {start: "full"}]
    ]),
    ...vary(
      "forecast error",
      [0, 0.1, 0.2, 0.3, 0.4, 0.5].map((forecastError) => [forecastError, {forecastError}]),
      ["plan-realistic"]
    ),
    ...vary("capacity", [["90%", {capacityShare: 0.9}]]),
    ...vary(
      "urgency exponent",
      [1, 3].map((urgencyExponent) => [urgencyExponent, {urgencyExponent}]),
      RULES
    ),

    // The printed forms, one at a time
    ...vary(
      "printed form",
      (["ramp", "sharing", "lossless rules"] as const).map((form) => [form, {printed: [form]}]),
      RULES
    ),
    ...vary(
      "printed form",
      (["empty floor", "objective"] as const).map((form) => [form, {printed: [form]}]),
      PLANS
    ),

    // What the author could not run
    ...vary("beyond", [
      ["slower near full", {taper: true}],
      ["cable losses", {cables: true}]
    ]),
    ...vary("beyond", [["past days only", {causalForecast: true}]], ["plan-realistic"]),
    {...main("15-minute steps", {stepMinutes: 15}), factor: "beyond", scenarios: ["expansion", "high flexibility"]}
  ];
}
