// The changes that may explain why our figures differ from the thesis's.
import type {Experiment} from "../../analysis/explanations.js";
import {PRINTED_FORMS, type Variant} from "./parameters.js";

export interface Cause extends Omit<Experiment, "computed"> {
  /** What it adds to the variant of the cause that it comes after. */
  readonly variant: Variant;
  /** The peak reduction is the mean of each day's own ratio, in place of the ratio of the sums. */
  readonly averagesDays?: boolean;
  /** It runs on the sensitivity analysis's smaller sample. */
  readonly isSmall?: boolean;
}

const OPEN_TIES =
  "Many schedules store the same solar energy, and the thesis does not say which of them its solver returned.";

export const CAUSES: readonly Cause[] = [
  {
    id: "printed",
    label: "printed equations",
    change: "the controllers follow the thesis's equations as printed",
    ground:
      "Our main run corrects five of them. As printed, the rules let solar power go when one car cannot take its share, and the plans buy power only to discharge it.",
    variant: {printed: PRINTED_FORMS}
  },
  {
    id: "chargers",
    after: "printed",
    label: "slow chargers with five cars",
    change: "the chargers of the five-car scenarios have a quarter of their power",
    ground:
      "The thesis's code counts a charger's limit in energy per step, and is printed only for steps of 15 minutes. The five-car scenarios ran in steps of an hour. If the limits were kept, each charger passed a quarter-hour's energy in an hour. The thesis does not say that this happened.",
    isSolvedBack: true,
    variant: {quarterHourChargers: true}
  },
  {
    id: "printed-ties",
    after: "chargers",
    label: "flattest printed plan",
    change: "the plans take the flattest of their equally good schedules",
    ground: `${OPEN_TIES} We ran this on the smaller sample of the sensitivity analysis, and carried the difference over.`,
    isSmall: true,
    variant: {flatTies: true}
  },
  {
    id: "ties",
    label: "flattest corrected plan",
    change: "the corrected plans take the flattest of their equally good schedules",
    ground: `${OPEN_TIES} Our main run takes the one that stores and discharges earliest.`,
    variant: {flatTies: true}
  },
  {
    id: "baseline-full",
    label: "uncontrolled cars start full",
    change: "the uncontrolled cars start each day full",
    ground:
      "They do so in the thesis's example days (§4.1), having charged the night before. Its code gives them the same random charge as the steered cars, and so does our main run.",
    variant: {baselineStartsFull: true}
  },
  {
    id: "mean-of-days",
    label: "mean of the days",
    change: "the peak reduction is worked out for each day and then averaged",
    ground:
      "The thesis explains equation 34 for one day, and does not say how days add up to a year. Our main run sums over all days before it divides.",
    averagesDays: true,
    variant: {}
  }
];

export function causeNamed(id: string | undefined): Cause | undefined {
  return CAUSES.find((cause) => cause.id === id);
}

/** All that a cause changes, with the causes that it builds on. No cause is the main case. */
export function variantUnder(cause: Cause | undefined): Variant {
  return cause ? {...variantUnder(causeNamed(cause.after)), ...cause.variant} : {};
}
