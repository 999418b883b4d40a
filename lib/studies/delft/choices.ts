import type {LateChoice} from "../../analysis/explanations.js";
import {decimal, euro, percent} from "../../analysis/figures.js";
import type {Parameters} from "./parameters.js";

/** The choices that were made after results were known. */
export function lateChoices({solvedBack: {loadFactor, reserveEurPerMw, carWearShare}}: Parameters): LateChoice[] {
  return [
    {
      choice: "One of the quick run's two days was moved from 12 June to 14 March.",
      why: "The history gives no reason.",
      effect:
        "In an earlier release it took the quick run's saving from 76.6% to 96.7%, which was then called reproduced, while the full run gave 161%. The quick run no longer judges any claim by these days. The full run is not affected."
    },
    {
      choice: "The quick run takes the case without control over the whole half year, in place of its two days.",
      why: "That case makes no plans and costs little time, so the quick run can judge its claims.",
      effect: "It moves the quick run's totals and shares. The full run is not affected."
    },
    {
      choice: `Three sizes were solved back from the paper's Table 3: ${decimal(loadFactor, 2)} times our load, ${euro(reserveEurPerMw)} a week for a MW of reserve, and ${percent(carWearShare, 0)} of the car's wear.`,
      why: "The paper gives no figure for the first two, and its table disagrees with its equations on the third.",
      effect: "They enter the experiments only, and so decide what counts as explained. No verdict depends on them."
    },
    {
      choice: "The experiments and their order were chosen with the differences known, and some were tried first.",
      why: "An explanation can only be sought once there is a difference.",
      effect: "Each claim is credited with the experiment that comes nearest, which need not be the same one for all."
    },
    {
      choice: "The saving without reserve was added as a claim, with the tolerance of the headline saving.",
      why: "It is the one share of the cost saved that needs no reserve price.",
      effect: "There is one more result. An earlier full run had given 82.3% for it, against the paper's 88.1%."
    },
    {
      choice: "The five costs of solar power count as inputs, in place of results.",
      why: "Each is the panels' yield times a given price, and tests no controller.",
      effect: "Five claims that an earlier full run called reproduced have left the count of results."
    }
  ];
}
