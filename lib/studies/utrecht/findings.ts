// Our side of each claim that tests the model.
import type {Finding} from "../../analysis/claims.js";
import {points} from "../../analysis/figures.js";
import {indices} from "../../series/vectors.js";
import {CONTROLLERS, PLANS, RULES, STEERED, type ControllerName} from "./controllers.js";
import {extraPvKwp, FORECAST_ERRORS, TESTED} from "./experiments.js";
import {selfConsumptionIn, type Indicator, type Measures} from "./measures.js";
import {SCENARIOS, type Parameters, type ScenarioName, type Variant} from "./parameters.js";
import {
  bounded,
  countPositive,
  exactly,
  highestOf,
  lowestOf,
  minus,
  over,
  plus,
  relativeTo,
  sizeOf,
  type Bounded,
  type Sampled
} from "./sampled.js";

const TWO_CARS = ["current", "low flexibility"] as const;
const FIVE_CARS = ["expansion", "high flexibility"] as const;
/** A controller that is level with another, to rounding, still counts as first. */
const LEVEL = exactly(1e-9);
/** The fewest days for each month on which the effect of a change to the steered cars is judged. */
const FEWEST_DAYS = 5;

type Figures = Record<string, Bounded & {evidence?: string}>;

/** A claim on sensitivity has a null figure where the measures lack its runs. */
export function findingsOf(measures: Measures, parameters: Parameters): Record<string, Finding> {
  const {draws, hasEffects} = measures;
  return {
    ...mapValues({...ranges(measures), ...rankings(measures)}, findingFrom),
    ...mapValues(monthRuns(measures), (figure) => effectFrom(figure, draws.main)),
    ...mapValues(sensitivities(measures, parameters), (figureOf) =>
      hasEffects ? effectFrom(figureOf(), draws.sensitivity) : {computed: null}
    )
  };
}

function mapValues<Value>(byId: Record<string, Value>, findingOf: (value: Value) => Finding): Record<string, Finding> {
  return Object.fromEntries(Object.entries(byId).map(([id, value]) => [id, findingOf(value)]));
}

function findingFrom({value, low, high, evidence}: Figures[string]): Finding {
  return Number.isFinite(high - low)
    ? {computed: value, interval: [low, high], evidence}
    : {computed: value, tooSmall: "One draw for each month gives no interval, so this run cannot tell.", evidence};
}

function effectFrom(figure: Figures[string], days: number): Finding {
  const tooSmall = `This effect arises on the few days on which the cars cannot take all the sun. With only ${days} of each month's days, a run can miss those, and its interval is then too narrow.`;
  return {...(days < FEWEST_DAYS && {tooSmall}), ...findingFrom(figure)};
}

function pairs<First, Second, Value>(
  firsts: readonly First[],
  seconds: readonly Second[],
  value: (first: First, second: Second) => Value
): Value[] {
  return firsts.flatMap((first) => seconds.map((second) => value(first, second)));
}

/** How many groups have all their figures above zero. */
function countAllPositive(groups: readonly Sampled[][]): Bounded {
  return countPositive(groups.map((figures) => lowestOf(figures.map(bounded))));
}

function ranges({level}: Measures): Figures {
  const range = (id: string, figures: Sampled[]): Figures => {
    const all = figures.map(bounded);
    return {[`${id}-lowest`]: lowestOf(all), [`${id}-highest`]: highestOf(all)};
  };
  const against = (
    baseline: ControllerName,
    controllers: readonly ControllerName[],
    indicator: Indicator,
    compare: (own: Sampled, baseline: Sampled) => Sampled
  ): Sampled[] =>
    pairs(SCENARIOS, controllers, (scenario, controller) =>
      compare(level(indicator, scenario, controller), level(indicator, scenario, baseline))
    );
  const cutMwh = (own: Sampled, baseline: Sampled): Sampled => over(minus(baseline, own), exactly(1000));
  const lag = (own: Sampled, baseline: Sampled): Sampled => minus(exactly(1), over(own, baseline));
  const peaks = range(
    "peak-reduction",
    pairs(SCENARIOS, STEERED, (scenario, controller) => level("peakReduction", scenario, controller))
  );
  return {
    ...range("gain", against("uncontrolled", STEERED, "selfConsumption", minus)),
    ...range("relative-gain", against("uncontrolled", STEERED, "selfConsumption", relativeTo)),
    ...range("export-cut", against("uncontrolled", STEERED, "exportKwh", cutMwh)),
    ...range("discharging-gain", against("solar-charge", ["solar-v2g", ...PLANS], "selfConsumption", relativeTo)),
    ...range("rule-peak-gap", against("plan-realistic", ["solar-v2g"], "peakReduction", lag)),
    ...peaks,
    "peak-reduction-highest": {
      ...peaks["peak-reduction-highest"],
      evidence: "The thesis gives two values for this figure; the next claim has the other."
    },
    "peak-reduction-highest-text": peaks["peak-reduction-highest"]
  };
}

function rankings({level}: Measures): Figures {
  const others = CONTROLLERS.filter((controller) => controller !== "plan-ideal");
  const idealLeads = (indicator: Indicator): Bounded =>
    countAllPositive(
      SCENARIOS.map((scenario) =>
        others.map((other) =>
          plus(LEVEL, minus(level(indicator, scenario, "plan-ideal"), level(indicator, scenario, other)))
        )
      )
    );
  const ranksAbove = (
    indicator: Indicator,
    controllers: readonly ControllerName[],
    higher: readonly ScenarioName[],
    lower: readonly ScenarioName[]
  ): Bounded =>
    countAllPositive(
      controllers.map((controller) =>
        pairs(higher, lower, (high, low) =>
          minus(level(indicator, high, controller), level(indicator, low, controller))
        )
      )
    );
  const statedLeads = indices(12).map((index) => {
    const [charging, discharging] = RULES.map((rule) => level("peakReduction", "current", rule, index + 1));
    const isWinter = index < 2 || index > 8;
    return bounded(isWinter ? minus(charging, discharging) : minus(discharging, charging));
  });
  return {
    "ideal-plan-first": idealLeads("selfConsumption"),
    "ideal-plan-flattest": idealLeads("peakReduction"),
    "small-sites-first": {
      ...ranksAbove("selfConsumption", CONTROLLERS, TWO_CARS, FIVE_CARS),
      evidence: "From this ranking the thesis concludes that more solar panels are not needed."
    },
    "small-sites-export": ranksAbove("exportKwh", CONTROLLERS, FIVE_CARS, TWO_CARS),
    "small-sites-flattest": ranksAbove("peakReduction", STEERED, TWO_CARS, FIVE_CARS),
    "winter-ranking": countPositive(statedLeads)
  };
}

function monthRuns({level, inMonthRuns}: Measures): Figures {
  const change = (scenario: ScenarioName, rule: ControllerName): Figures[string] => {
    const [months, days] = [inMonthRuns(scenario, rule), level("selfConsumption", scenario, rule)];
    return {
      ...bounded(relativeTo(months, days)),
      evidence: `The thesis may mean percentage points; ours is then ${points(months.value - days.value)}.`
    };
  };
  return {
    "month-charge-current": change("current", "solar-charge"),
    "month-charge-expansion": change("expansion", "solar-charge"),
    "month-v2g-current": change("current", "solar-v2g"),
    "month-v2g-expansion": change("expansion", "solar-v2g")
  };
}

function sensitivities({effect}: Measures, parameters: Parameters): Record<string, () => Figures[string]> {
  /** How far self-consumption in one variant lies above that in another, for each scenario and controller. */
  const leads = (
    scenarios: readonly ScenarioName[],
    controllers: readonly ControllerName[],
    [first, second]: [Variant, Variant],
    compare = minus
  ): Sampled[] =>
    pairs(scenarios, controllers, (scenario, controller) =>
      effect(scenario, controller, (totalIn) =>
        compare(selfConsumptionIn(totalIn, first), selfConsumptionIn(totalIn, second))
      )
    );
  const count = (figures: Sampled[]): Bounded => countPositive(figures.map(bounded));
  const errorCosts = (scenario: ScenarioName): Sampled[] =>
    FORECAST_ERRORS.slice(1).flatMap((forecastError, index) =>
      leads([scenario], ["plan-realistic"], [{forecastError: FORECAST_ERRORS[index]}, {forecastError}])
    );
  return {
    "capacity-effect": () => {
      const changes = leads(TESTED, STEERED, [{capacityShare: 0.9}, {}], relativeTo);
      return bounded(over(changes.reduce(plus), exactly(-changes.length)));
    },
    "more-trips-hurt": () => count(leads(["current"], STEERED, [{}, {tripsPerWeek: 6}])),
    "teslas-help": () => count(leads(TESTED, STEERED, [{model: "tesla"}, {}])),
    "leafs-hurt": () => count(leads(TESTED, STEERED, [{}, {model: "leaf"}])),
    "panels-alone-lower": () => ({
      ...count(leads(["current"], CONTROLLERS, [{}, {extraPvKwp: extraPvKwp(parameters)}])),
      evidence:
        "The thesis advises this in words, and has no run with the panels alone. The count is our reading of it."
    }),
    "forecast-error-hurts": () => countAllPositive(TESTED.map(errorCosts)),
    "urgency-effect": () =>
      highestOf(
        [1, 3]
          .flatMap((urgencyExponent) => leads(TESTED, RULES, [{urgencyExponent}, {}]))
          .map((change) => sizeOf(bounded(change)))
      )
  };
}
