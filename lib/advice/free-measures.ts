// What costs nothing: steering the cars, and steering the heat pump. Another contract is judged in the same way.
import {contractTerms} from "../scenario/contracts/index.js";
import {sourceOfPrice} from "../scenario/prices.js";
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
import {USUAL_BUILDING, usualController, WORTHWHILE_EUR} from "./defaults.js";
import {STAGES, type Variation} from "./jobs.js";
import type {Question} from "./question.js";
import {influencesOfSavings, rangeOf, strongestFirst} from "./range.js";
import type {Era} from "./rules.js";
import {freeMeasureInWords} from "./words.js";

/** A free measure can be undone, so only the changes of rules within this many years matter to it. */
const NEAR_YEARS = 5;

export const nearEras = (eras: readonly Era[]): Era[] => eras.filter(({fromYears}) => fromYears < NEAR_YEARS);

export function nameOf(controller: Variation["controller"]): string {
  return typeof controller === "string" ? controller : controller.name;
}

function hasModelledMarket({supply: {tariff, contract}}: Variation): boolean {
  const source = sourceOfPrice((tariff ?? contractTerms(contract!).tariff).buy);
  return source !== undefined && "model" in source;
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
  const isModelled = kind === "contract" && [comparisons[0].without, comparisons[0].with].some(hasModelledMarket);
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
  return {
    measure: {...figures, ...freeMeasureInWords(figures, survey.currency, isModelled)},
    comparison: comparisons[0]
  };
}

/** How the site is steered with its heat pump too, also where the scenario has that as a fixed load. */
export function allSteered({site: {heatPump}, controller}: Question): Omit<Variation, "supply"> {
  if (!heatPump || heatPump.steer || heatPump.heatLossKwPerK === 0) return {controller};
  return {controller, heatPump: steerable(heatPump)};
}

export function steeringOf(context: Context): Judged[] {
  const {question, eras} = context;
  const {vehicles, chargingSessions, heatPump} = question.site;
  const compared = (part: "cars" | "heat-pump", steered: Omit<Variation, "supply">): Comparison[] => {
    // A first controller that steers nothing cannot show what steering saves.
    const side =
      nameOf(steered.controller) === "uncontrolled"
        ? {...steered, controller: usualController(question.site)}
        : steered;
    return nearEras(eras).map(({supply}) => ({
      without: {...side, supply, unsteered: [part]},
      with: {...side, supply},
      valuesCharge: true
    }));
  };
  const judged: (Judged | undefined)[] = [];
  if (vehicles.length > 0 || chargingSessions) {
    const name = vehicles.length === 1 && !chargingSessions ? "Steer the car" : "Steer the cars";
    const comparisons = compared("cars", {controller: question.controller});
    judged.push(judgeFree(context, {kind: "steer-cars", name}, comparisons, STAGES.first));
  }
  if (heatPump && (heatPump.steer || heatPump.heatLossKwPerK > 0)) {
    const comparisons = compared("heat-pump", allSteered(question));
    judged.push(
      judgeFree(context, {kind: "steer-heat-pump", name: "Steer the heat pump"}, comparisons, STAGES.measures)
    );
  }
  return judged.filter((one) => one !== undefined);
}

/** A heat pump in a usual building. Its thermostat holds the mean of the two set-points, and so needs as much heat. */
function steerable(heatPump: NonNullable<Scenario["heatPump"]>): Scenario["heatPump"] {
  const {heatLossKwPerK, dayC, nightC, cop = Infinity, tapWaterKw, dayHours} = heatPump;
  const meanC = nightC + ((dayC - nightC) * (dayHours[1] - dayHours[0])) / 24;
  const {timeConstantHours, bandK, designC, designCop} = USUAL_BUILDING;
  return {
    ...heatPump,
    tapWaterKw: dayHours[0] === dayHours[1] ? 0 : tapWaterKw,
    steer: {
      capacityKwhPerK: timeConstantHours * heatLossKwPerK,
      minC: meanC,
      maxC: meanC + bandK,
      initialC: meanC,
      maxKw: (heatLossKwPerK * (dayC - designC)) / Math.min(cop, designCop)
    }
  };
}
