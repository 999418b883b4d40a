// What each experiment changes, and on what ground.
import type {Experiment} from "../../analysis/explanations.js";
import type {Variant} from "./parameters.js";

/** Other ways to read a measure from the same year. */
export interface Reading {
  readonly chargingIsDemand?: boolean;
  /** A household type's peak with a car is the higher of its import and export peaks. */
  readonly singlePeak?: boolean;
}

export interface Change extends Omit<Experiment, "computed"> {
  /** The departure from the main run. Without one, the years of the experiment before are only read in another way. */
  readonly variant?: Variant;
  readonly reading?: Reading;
  /** The only homes that the change can affect. The others are not run again. */
  readonly only?: "standard home" | "household types";
}

/** Whether a change can affect the standard home, or one of the household types. */
export function affects({only}: Pick<Change, "only">, household: number | undefined): boolean {
  return only !== (household === undefined ? "household types" : "standard home");
}

export const NO_CLIPPING: Change = {
  id: "no-clipping",
  label: "no clipping",
  change: "the home's load keeps its spikes",
  ground:
    "The paper does not print its load profile, only that profile's peak. Our main run clips a modelled load at that peak, so the home reaches it on many evenings, and nearly every car charges on top of it at some time. Without clipping the peak is rare, but it is also far higher than the paper's.",
  variant: {spikyHome: true},
  only: "standard home"
};

/** Each of these keeps the changes before it. */
const STEPS: Change[] = [
  {
    id: "charging-is-demand",
    label: "charging counts as demand",
    change: "all charging counts as demand, also what a battery or car later gives back to the home",
    ground:
      "The paper does not define the share of demand that solar power meets. The four figures of its Table 1 fit each other if that share is the solar energy used at home, divided by the load plus all charging. We count stored energy only once.",
    isSolvedBack: true,
    reading: {chargingIsDemand: true}
  },
  {
    id: "printed-peaks",
    label: "homes peak as printed",
    change: "each home's spikes are scaled so that it reaches the paper's peak once a year",
    ground:
      "The paper takes its load profiles from two outside sources, and prints only each home's yearly energy and peak (Tables 4, 6 and .15). Our main run clips the standard home at its peak, and leaves the six household types with the peaks that our generator gives them.",
    isSolvedBack: true,
    variant: {printedPeak: true}
  },
  {
    id: "less-load-by-day",
    label: "less load by day",
    change: "the homes use less of their energy in daylight",
    ground:
      "The paper's home without a car uses less of its solar power than ours, at the same yearly load and yield (Table 1). We move load from day to night until the two about agree, and weight the six household types by the same factor.",
    isSolvedBack: true,
    variant: {lessLoadByDay: true}
  },
  {
    id: "short-outings",
    label: "many short outings",
    change: "drivers cover their daily distance in twice as many outings of equal length",
    ground:
      "The paper starts from the survey's average number of trips a day and their distances, and gives every trip a purpose and a stay (§3.1.2). A survey counts the way home as a trip too. Our main run joins both ways into one outing and draws its distance, so its cars leave less often, and some go far.",
    variant: {shortOutings: true}
  },
  {
    id: "home-earlier",
    label: "cars home earlier",
    change: "every outing starts and ends two hours earlier",
    ground:
      "The paper prints neither its times of departure nor its hours of work. Its uncontrolled cars take more solar power than ours, which suggests that they come home in daylight more often. Two hours is a round figure and was not fitted.",
    isSolvedBack: true,
    variant: {hoursEarlier: 2}
  },
  {
    id: "more-sun",
    label: "more sun for the six types",
    change: "the six household types get the whole yield of our model of the panels",
    ground:
      "The paper gives no yield, and we scale ours down to fit its standard home. For three household types, its Table .15 has peaks that gather at 7.4 kW although the homes' own peaks differ. That is about the export peak of a roof whose yield is not scaled down.",
    isSolvedBack: true,
    variant: {fullYield: true},
    only: "household types"
  },
  {
    id: "single-peak",
    label: "one peak for the six types",
    change: "a household type's peak is the higher of its import and export peaks",
    ground:
      "The paper's equation 1 minimises one peak for both directions. Its Table .15, unlike its other tables, gives only one peak for each home and does not name the direction. Our main run takes it for the import peak.",
    isSolvedBack: true,
    reading: {singlePeak: true},
    only: "household types"
  }
];

export const CHANGES: Change[] = [
  NO_CLIPPING,
  ...STEPS.map((step, index): Change => {
    const soFar = STEPS.slice(0, index + 1);
    return {
      ...step,
      after: STEPS[index - 1]?.id,
      reading: soFar.reduce<Reading>((all, {reading}) => ({...all, ...reading}), {}),
      variant: step.variant && soFar.reduce<Variant>((all, {variant}) => ({...all, ...variant}), {})
    };
  })
];
