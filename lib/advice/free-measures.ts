// What costs nothing: steering the cars, and steering the heat pump. Another contract is judged in the same way.
import type {Scenario} from "../scenario/schema.js";
import type {Measure} from "./answer.js";
import {
  allOf,
  besideOf,
  NOT_RUN,
  otherYearsOf,
  savingOf,
  type Comparison,
  type Context,
  type Judged
} from "./comparison.js";
import {ADVICE_CONTROLLER, HEATING_CONTROLLER, USUAL_BUILDING, WORTHWHILE_EUR} from "./defaults.js";
import {STAGES, type Supply, type Variation} from "./jobs.js";
import {influencesOfSavings, rangeOf, strongestFirst} from "./range.js";
import type {Era} from "./rules.js";
import {freeMeasureInWords} from "./words.js";

/** A free measure can be undone, so only the changes of rules within this many years matter to it. */
const NEAR_YEARS = 5;

export const nearEras = (eras: readonly Era[]): Era[] => eras.filter(({fromYears}) => fromYears < NEAR_YEARS);

export function nameOf(controller: Variation["controller"]): string {
  return typeof controller === "string" ? controller : controller.name;
}

/** `comparisons` has one for each of the near eras. */
export function judgeFree(
  context: Context,
  {kind, name}: Pick<Measure, "kind" | "name">,
  comparisons: readonly Comparison[],
  stage: number
): Judged | undefined {
  const {book, eras, survey} = context;
  const savings = allOf(comparisons.map((comparison) => savingOf(book, stage, comparison)));
  if (!savings) return undefined;
  const [{eur}] = savings;
  const otherYears = otherYearsOf(context, comparisons.slice(0, 1));
  const dependsOn = strongestFirst(
    influencesOfSavings({savings, otherYears, currency: survey.currency}, ([first]) => first)
  );
  const range = rangeOf(eur, dependsOn);
  const figures = {
    kind,
    name,
    isOffer: false,
    savedEurPerYear: eur,
    savedRangeEur: otherYears ? range : null,
    later: savings
      .slice(1)
      .map(({eur}, index) => ({from: eras[index + 1].from, what: eras[index + 1].what!, savedEurPerYear: eur})),
    ...(kind === "contract" ? NOT_RUN : besideOf(book, comparisons[0])),
    worth: null,
    netPresentRangeEur: null,
    dependsOn,
    verdict: eur < WORTHWHILE_EUR ? "do-not" : range[0] > 0 ? "do" : "close"
  } as const;
  return {measure: {...figures, ...freeMeasureInWords(figures, survey.currency)}, comparison: comparisons[0]};
}

export function steeringOf(context: Context): Judged[] {
  const {site, controller, isOwnController} = context.question;
  const steers = isOwnController && nameOf(controller) !== "uncontrolled";
  const compared = (unsteered: Variation["unsteered"], sideOf: (supply: Supply) => Variation): Comparison[] =>
    nearEras(context.eras).map(({supply}) => ({
      without: {...sideOf(supply), unsteered},
      with: sideOf(supply),
      valuesCharge: true
    }));
  const judged: (Judged | undefined)[] = [];
  if (site.vehicles.length > 0 || site.chargingSessions) {
    const name = site.vehicles.length === 1 && !site.chargingSessions ? "Steer the car" : "Steer the cars";
    const usual = site.heatPump?.steer ? HEATING_CONTROLLER : ADVICE_CONTROLLER;
    const comparisons = compared("cars", (supply) => ({controller: steers ? controller : usual, supply}));
    judged.push(judgeFree(context, {kind: "steer-cars", name}, comparisons, STAGES.first));
  }
  if (site.heatPump && site.heatPump.heatLossKwPerK > 0) {
    const heatPump = site.heatPump.steer ? undefined : steerable(site.heatPump);
    const comparisons = compared("heat-pump", (supply) => ({
      controller: steers ? controller : HEATING_CONTROLLER,
      supply,
      heatPump
    }));
    judged.push(
      judgeFree(context, {kind: "steer-heat-pump", name: "Steer the heat pump"}, comparisons, STAGES.measures)
    );
  }
  return judged.filter((one) => one !== undefined);
}

/** A heat pump in a usual building, which is never colder than its day's set-point. */
function steerable(heatPump: NonNullable<Scenario["heatPump"]>): Scenario["heatPump"] {
  const {heatLossKwPerK, dayC, cop = Infinity, tapWaterKw, dayHours} = heatPump;
  const {timeConstantHours, bandK, designC, designCop} = USUAL_BUILDING;
  return {
    ...heatPump,
    tapWaterKw: dayHours[0] === dayHours[1] ? 0 : tapWaterKw,
    steer: {
      capacityKwhPerK: timeConstantHours * heatLossKwPerK,
      minC: dayC,
      maxC: dayC + bandK,
      initialC: dayC,
      maxKw: (heatLossKwPerK * (dayC - designC)) / Math.min(cop, designCop)
    }
  };
}
