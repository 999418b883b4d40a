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
  /** A claim rests on it, so it is repeated under each cause of a difference. */
  readonly hasClaim?: boolean;
}

/** The scenarios whose sensitivity the thesis tests. */
export const TESTED: readonly ScenarioName[] = ["current", "expansion"];

/** The standard deviations of the solar forecast that the thesis tests, as shares of the actual power. */
export const FORECAST_ERRORS = [0, 0.1, 0.2, 0.3, 0.4, 0.5];

/** The panels that the expansion adds to the current street. */
export function extraPvKwp({scenarios}: Parameters): number {
  return scenarios.expansion.pvKwp - scenarios.current.pvKwp;
}

function withClaim(experiment: Experiment): Experiment {
  return {...experiment, hasClaim: true};
}

export function experiments(parameters: Parameters, size: Size): Experiment[] {
  const {load} = parameters;
  const draws = parameters.draws[size];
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
  const only = (scenario: ScenarioName, factor: string, level: string, variant: Variant): Experiment => ({
    ...vary(factor, [[level, variant]])[0],
    scenarios: [scenario]
  });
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
    withClaim(main("corrected", {})),
    main("as printed", {printed: PRINTED_FORMS}),
    main("flat ties", {flatTies: true}, PLANS),
    main("baseline starts full", {baselineStartsFull: true}),
    withClaim({...continuous("month", {}, RULES), scenarios: TESTED}),
    {...continuous("month", {printed: PRINTED_FORMS}, RULES), level: "month as printed", scenarios: TESTED},

    // Table 3.4, §2.4.1 and §2.7
    ...vary(
      "household demand",
      [-1000, 1000].map((change) => Math.max(0, load.householdKwh + change)).map((kwh) => [kwh, {householdKwh: kwh}])
    ),
    ...vary("trips a week", [[1, {tripsPerWeek: 1}]]),
    withClaim(only("current", "trips a week", "6", {tripsPerWeek: 6})),
    only("expansion", "trips a week", "6", {tripsPerWeek: 6}),
    ...vary("car type", [
      ["all Tesla", {model: "tesla"}],
      ["all Leaf", {model: "leaf"}]
    ]).map(withClaim),
    ...vary("starting charge", [
      ["empty", {start: "empty"}],
      ["full", {start: "full"}]
    ]),
    ...vary(
      "forecast error",
      FORECAST_ERRORS.map((forecastError) => [forecastError, {forecastError}]),
      ["plan-realistic"]
    ).map(withClaim),
    ...vary("capacity", [["90%", {capacityShare: 0.9}]]).map(withClaim),
    ...vary(
      "urgency exponent",
      [1, 3].map((urgencyExponent) => [urgencyExponent, {urgencyExponent}]),
      RULES
    ).map(withClaim),

    // §4.3.2: the planned panels apart from the planned homes and cars
    withClaim(only("current", "panels", "more panels", {extraPvKwp: extraPvKwp(parameters)})),
    only("expansion", "panels", "fewer panels", {extraPvKwp: -extraPvKwp(parameters)}),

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
